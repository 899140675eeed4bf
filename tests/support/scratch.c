#include "tests/support/scratch.h"

#include <glib/gstdio.h>

struct MfScratch {
    char *folder;
    GPtrArray *strings;
};

MfScratch *mf_scratch_new(void)
{
    MfScratch *self = g_new(MfScratch, 1);
    *self = (MfScratch){g_dir_make_tmp("marchfield-test-XXXXXX", NULL),
                        g_ptr_array_new_with_free_func(g_free)};
    g_assert_nonnull(self->folder);
    return self;
}

static void remove_tree(const char *path)
{
    if (g_unlink(path) == 0)
        return;
    g_chmod(path, 0700);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        remove_tree(child);
    }
    g_rmdir(path);
}

void mf_scratch_free(MfScratch *self)
{
    remove_tree(self->folder);
    g_free(self->folder);
    g_ptr_array_unref(self->strings);
    g_free(self);
}

static const char *keep(MfScratch *self, char *text)
{
    g_ptr_array_add(self->strings, text);
    return text;
}

const char *mf_scratch_path(MfScratch *self, const char *name)
{
    return keep(self, g_build_filename(self->folder, name, NULL));
}

const char *mf_scratch_write(MfScratch *self, const char *name, const char *contents, gssize size)
{
    const char *path = mf_scratch_path(self, name);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_no_errno(g_mkdir_with_parents(folder, 0777));
    g_unlink(path); /* GLib 2.74 would not cut a longer file short */
    g_assert_true(
        g_file_set_contents_full(path, contents, size, G_FILE_SET_CONTENTS_NONE, 0666, NULL));
    return path;
}

const char *mf_scratch_read(MfScratch *self, const char *name, gsize *size)
{
    char *contents = NULL;
    g_file_get_contents(mf_scratch_path(self, name), &contents, size, NULL);
    return keep(self, contents);
}

static int by_name(gconstpointer one, gconstpointer other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

const char *mf_scratch_list(MfScratch *self, const char *name)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) folder = g_dir_open(mf_scratch_path(self, name), 0, NULL);
    for (const char *entry; folder && (entry = g_dir_read_name(folder));)
        g_ptr_array_add(names, g_strdup(entry));
    g_ptr_array_sort(names, by_name);
    g_ptr_array_add(names, NULL);
    return keep(self, g_strjoinv(" ", (GStrv)names->pdata));
}
