/* Loading, saving, and the data files that a scenario names. */
#include "core/base/error.h"
#include "core/scenario/environment.h"
#include "core/scenario/examples.h"
#include "suite.h"

static void test_encodings(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autoptr(MfScenario) clean = load("paper-wedge", NULL);
    g_autoptr(GString) text = g_string_new(mf_example_text(mf_example_find("paper-wedge")));
    g_string_replace(text, "\n", "\r\n", 0);
    static const char *const encodings[] = {"UTF-16", "UTF-16BE", "WINDOWS-1252"};
    for (guint index = 0; index < G_N_ELEMENTS(encodings); index++) {
        gsize size = 0;
        g_autofree char *bytes =
            g_convert(text->str, -1, encodings[index], "UTF-8", NULL, &size, NULL);
        g_autoptr(MfScenario) read =
            load(mf_scratch_write(scratch, "a.march", bytes, (gssize)size), NULL);
        assert_same(read, clean);
    }
}

static void test_refusals(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *const cases[][2] = {
        {mf_scratch_path(scratch, "absent.march"),
         "absent.march: there is no such file or example"},
        {mf_scratch_path(scratch, ""), "cannot be read"},
        {mf_scratch_write(scratch, "new.march", "[scenario]\nformat = 7\n", -1),
         "new.march:2: scenario.format = 7 is newer"},
        {mf_scratch_write(scratch, "binary", "\1\0\0\0\0\0\0\2\3\0", 10), "not a text file"},
        {mf_scratch_write(scratch, "cast.csv", "depth_m,speed_m_s\n0,1500\n9,1490\n", -1),
         "cast.csv: this is not a scenario"},
    };
    for (guint index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(mf_document_load(cases[index][0], &error));
        g_assert_error(error, MF_ERROR, MF_ERROR_INPUT);
        mf_assert_contains(error->message, cases[index][1]);
    }
}

static double speed_of(const char *path)
{
    g_autoptr(MfScenario) scenario = load(path, NULL);
    g_autoptr(MfTable) profile = mf_environment_water_profile(scenario, 0);
    return mf_table_interpolate(profile, 1, 50);
}

static void test_paths_follow_a_save(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const MfParam *key = mf_param_find("water.profile_file");
    mf_scratch_write(scratch, "a/data/cast.csv", "depth_m,speed_m_s\n0,1500\n100,1480\n", -1);
    mf_scratch_write(scratch, "b/c/keep", "", -1);
    g_autoptr(MfDocument) document = mf_document_load("flat", NULL);
    g_assert_null(mf_document_path(document));
    mf_document_set_origin(document, NULL, mf_scratch_path(scratch, "a"));
    mf_document_set(document, key, "data\\cast.csv");

    const char *moved = mf_scratch_path(scratch, "b/c/moved.march");
    g_assert_true(mf_document_save(document, moved, NULL));
    g_assert_cmpstr(mf_document_get(document, key), ==, "../../a/data/cast.csv");
    g_assert_cmpstr(mf_document_path(document), ==, moved);
    g_assert_cmpfloat(speed_of(moved), ==, 1490);

    g_autofree char *portable = mf_document_portable_text(document);
    g_assert_cmpfloat(speed_of(mf_scratch_write(scratch, "elsewhere.march", portable, -1)), ==,
                      1490);

    g_assert_false(mf_document_save(document, mf_scratch_path(scratch, "absent/x.march"), NULL));
    g_assert_cmpstr(mf_document_get(document, key), ==, "../../a/data/cast.csv");
    g_assert_cmpstr(mf_document_path(document), ==, moved);

    mf_scratch_write(scratch, "a/data/cast.csv", "depth_m,speed_m_s\n0,1500\n1000,1480\n", -1);
    g_assert_cmpfloat(speed_of(moved), ==, 1499);
}

/* A grid in metres whose elevation is −100 + east/100, with a hole in its far corner. */
static char *chart_key(MfScratch *scratch, const char *key)
{
    const char *path = mf_scratch_write(scratch, "chart.asc",
                                        "ncols 4\nnrows 3\nxllcenter 400000\nyllcenter 5000000\n"
                                        "cellsize 5000\nNODATA_value -9999\n"
                                        "-100 -50 0 -9999\n-100 -50 0 50\n-100 -50 0 50\n",
                                        -1);
    return g_strconcat(key, "=", path, NULL);
}

#define PLACED "site.easting_m=401000", "site.northing_m=5002000"

static void test_charts(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autofree char *bottom = chart_key(scratch, "bathymetry.file");
    g_autoptr(MfScenario) plan =
        load("wedge", WITH("bathymetry.shape=file", bottom, PLACED, "site.bearing_deg=0",
                           "source.depth_m=20", "domain.range_m=5000", "domain.half_width_m=900"));
    g_assert_cmpfloat_with_epsilon(mf_environment_depth_m(plan, 3000, 500), 95, 1e-3);

    g_autoptr(MfScenario) slice =
        load("slice-flat", WITH("bathymetry.shape=file", bottom, PLACED, "source.depth_m=20",
                                "domain.range_m=5000"));
    g_assert_cmpfloat_with_epsilon(mf_environment_depth_m(slice, 3000, 0), 60, 1e-3);

    g_autofree char *terrain = chart_key(scratch, "ground.terrain_file");
    g_autoptr(MfScenario) radio = load("hill", WITH(terrain, PLACED, "domain.range_m=13000"));
    g_assert_cmpfloat(mf_environment_ground_m(radio, 3000), ==, 0);
    g_assert_cmpfloat_with_epsilon(mf_environment_ground_m(radio, 12000), 30, 1e-3);

    const char *const faults[][2] = {
        {"site.northing_m=5009000", "terrain_file"},
        {"site.latitude_deg=45", "does not suit a grid in metres"},
        {"ground.terrain_file=absent.asc", "absent.asc"},
    };
    for (guint index = 0; index < G_N_ELEMENTS(faults); index++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(mf_scenario_load(
            "hill", WITH(terrain, PLACED, "domain.range_m=13000", faults[index][0]), &error));
        mf_assert_contains(error->message, faults[index][1]);
    }
}

void add_file_tests(void)
{
    g_test_add_func("/files/encodings", test_encodings);
    g_test_add_func("/files/refusals", test_refusals);
    g_test_add_func("/files/paths-follow-a-save", test_paths_follow_a_save);
    g_test_add_func("/files/charts", test_charts);
}
