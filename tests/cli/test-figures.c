#include "harness.h"

static void test_files(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autofree char *out =
        output_of(scratch, "$cli figures new/paper --only poles,radio --format png,csv");
    mf_assert_contains(out, "radio: At a height of 30 m");
    g_assert_cmpstr(mf_scratch_list(scratch, "new/paper"), ==,
                    "poles.csv poles.png radio.csv radio.png");
    g_assert_true(
        g_str_has_prefix(mf_scratch_read(scratch, "new/paper/poles.png", NULL), "\x89PNG"));
    mf_assert_contains(mf_scratch_read(scratch, "new/paper/radio.csv", NULL),
                       "\nfinite-difference,1000,");
}

static void test_refusals(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_auto(Outcome) format = shell(scratch, "$cli figures out --format gif");
    g_auto(Outcome) name = shell(scratch, "$cli figures out --only wedges");
    g_auto(Outcome) folder = shell(scratch, "touch file && $cli figures file/out");
    g_assert_cmpint(format.status, ==, 2);
    mf_assert_contains(format.err, "--format gif");
    g_assert_cmpint(name.status, ==, 2);
    mf_assert_contains(name.err, "poles, radio, flat, wedge");
    g_assert_cmpint(folder.status, ==, 1);
    mf_assert_contains(folder.err, "file/out: the folder cannot be made");
    g_assert_cmpstr(mf_scratch_list(scratch, ""), ==, "file");
}

void add_figure_tests(void)
{
    g_test_add_func("/figures/files", test_files);
    g_test_add_func("/figures/refusals", test_refusals);
}
