#include "core/base/locale.h"

#include <libintl.h>
#include <locale.h>

#include "config.h"

/* Programs lie at most this far below the top of the build folder, as in src/cli/NAME. */
#define BUILD_DEPTH 3

static char *find_build_folder(const char *program)
{
    g_autofree char *path = g_strdup(program);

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

char *mf_find_data(const char *in_build, const char *in_share, const char *installed)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *build = find_build_folder(program);
    if (build)
        return g_build_filename(build, in_build, NULL);

    g_autofree char *folder = program ? g_path_get_dirname(program) : NULL;
    g_autofree char *beside =
        folder ? g_build_filename(folder, "..", "share", in_share, NULL) : NULL;
    return beside && g_file_test(beside, G_FILE_TEST_IS_DIR) ? g_steal_pointer(&beside)
                                                             : g_strdup(installed);
}

void mf_locale_init(void)
{
    g_autofree char *catalogues = mf_find_data("po", "locale", MF_LOCALEDIR);

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, catalogues);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
