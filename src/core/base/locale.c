#include "core/base/locale.h"

#include <libintl.h>
#include <locale.h>

#include "config.h"

/* Programs lie at most this far below the top of the build folder, as in src/cli/NAME. */
#define BUILD_DEPTH 3

char *mf_find_build_folder(void)
{
    g_autofree char *path = g_file_read_link("/proc/self/exe", NULL);

    for (int depth = 0; path && depth < BUILD_DEPTH; depth++) {
        char *folder = g_path_get_dirname(path);
        g_free(path);
        path = folder;

        g_autofree char *mark = g_build_filename(path, "meson-info", NULL);
        if (g_file_test(mark, G_FILE_TEST_IS_DIR))
            return g_steal_pointer(&path);
    }
    return NULL;
}

void mf_locale_init(void)
{
    g_autofree char *build = mf_find_build_folder();
    g_autofree char *catalogues =
        build ? g_build_filename(build, "po", NULL) : g_strdup(MF_LOCALEDIR);

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, catalogues);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
