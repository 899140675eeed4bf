/* Replays the fuzzers' seeds, and every input that once found a fault. */
#include "targets.h"

static void test_corpus(gconstpointer data)
{
    const MfFuzzTarget *target = data;
    g_autofree char *folder =
        g_test_build_filename(G_TEST_DIST, "fuzz", "corpus", target->name, NULL);
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(files);
    int count = 0;
    for (const char *name = g_dir_read_name(files); name; name = g_dir_read_name(files), count++) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *bytes = NULL;
        gsize size = 0;
        g_test_message("%s", name);
        g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
        mf_fuzz_run(target, bytes, size);
    }
    g_assert_cmpint(count, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const MfFuzzTarget *target = mf_fuzz_targets; target->name; target++) {
        g_autofree char *path = g_strconcat("/corpus/", target->name, NULL);
        g_test_add_data_func(path, target, test_corpus);
    }
    return g_test_run();
}
