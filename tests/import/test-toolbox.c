#include "cases.h"

#include "core/scenario/document.h"
#include "core/scenario/environment.h"

#define WATER                                                                                      \
    "'A bank, ''north'''  ! title\n200.0\n1\n'CVW'\n0 0.0 400.0\n0.0 1490 /\n 100 /\n400, 1480 / " \
    "! deep\n"
#define BELLHOP                                                                                    \
    WATER "'A~' 0.0\n400 1600 0 1.7 0.4 /\n1\n25 /\n41\n0 400 /\n101\n0 12 /\n'C'\n0\n-20 20 /\n"

/* Converts through files, and builds the result. @other is a file beside the first, with @ending.
 * @left_out is part of what must be left out, or NULL if nothing may be. */
static MfScenario *convert_with(const char *name, const char *text, const char *ending,
                                const char *other, const char *left_out)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autoptr(GError) error = NULL;
    g_autofree char *other_name = g_strconcat("case", ending, NULL);
    if (other)
        mf_scratch_write(scratch, other_name, other, -1);
    g_autoptr(MfConversion) conversion =
        mf_import_scenario(mf_scratch_write(scratch, name, text, -1), &error);
    g_assert_no_error(error);
    if (left_out) {
        assert_noted(conversion->left_out, left_out);
        mf_assert_contains(conversion->scenario, left_out);
    } else {
        g_assert_cmpstr(conversion->left_out->len > 0 ? conversion->left_out->pdata[0] : NULL, ==,
                        NULL);
    }
    MfScenario *scenario = mf_scenario_parse(conversion->scenario, NULL, &error);
    g_assert_no_error(error);
    return scenario;
}

static MfScenario *convert(const char *env, const char *bty, const char *left_out)
{
    return convert_with("case.env", env, ".bty", bty, left_out);
}

static void test_bellhop(void)
{
    g_autoptr(MfScenario) scenario =
        convert(BELLHOP, "'L'\n3\n0 400\n6 80 ! the bank\n12 400\n", NULL);
    g_assert_cmpint(scenario->kind, ==, MF_KIND_SEA_2D);
    g_assert_cmpstr(scenario->title, ==, "A bank, 'north'");
    g_assert_cmpfloat(scenario->source.frequency_hz, ==, 200);
    g_assert_cmpfloat(scenario->source.depth_m, ==, 25);
    g_assert_cmpfloat(scenario->domain.range_m, ==, 12000);
    g_assert_cmpfloat(mf_environment_depth_m(scenario, 6000, 0), ==, 80);
    g_autoptr(MfTable) water = mf_environment_water_profile(scenario, 0);
    assert_rows(water, "0 1490; 100 1490; 400 1480", 1e-9);
    const MfFluid seabed = mf_environment_halfspace(scenario);
    g_assert_true(seabed.speed_m_s == 1600 && seabed.density == 1.7 && seabed.loss_db == 0.4);

    g_autoptr(MfScenario) flat = convert(BELLHOP, NULL, "case.bty is not beside");
    g_assert_cmpfloat(mf_environment_depth_m(flat, 6000, 0), ==, 400);
}

static void test_padded_profile(void)
{
    g_autoptr(MfScenario) scenario =
        convert("'T'\n50\n1\n'CVW ~'\n0 0 20000\n-200 1400 /\n-100 1490 /\n100 1510 /\n"
                "4000 1500 /\n20000 1700 /\n'A~' 0\n20000 1800 /\n1\n25\n1\n30\n1\n9\n'C'\n",
                "'L'\n2\n0 400\n9 15000\n", "raised to 12000 m");
    g_autoptr(MfTable) water = mf_environment_water_profile(scenario, 0);
    assert_rows(water, "0 1500; 100 1510; 4000 1500; 12000 1600", 1e-9);
}

static void test_long_bathymetry(void)
{
    g_autoptr(MfScenario) scenario = convert(
        BELLHOP, "'LL'\n3\n0 400 1750 0 1.9 0.8 0\n5 300 1550 0 1.2 0.2 0\n12 300 /\n", NULL);
    const MfFluid seabed = mf_environment_halfspace(scenario);
    g_assert_true(seabed.speed_m_s == 1750 && seabed.density == 1.9 && seabed.loss_db == 0.8);
    assert_rows(scenario->seabed.halfspace_changes, "5000 1550", 1e-9);
}

/* Each is 0.5 dB for the wavelength of 16 m in the sediment. */
static void test_kraken_losses(void)
{
    static const char *const losses[][2] = {{"W", "0.5"},      {"M", "0.03125"},
                                            {"F", "0.3125"},   {"N", "3.597789d-3"},
                                            {"Q", "54.57505"}, {"L", "9.161695e-3"}};
    for (gsize index = 0; index < G_N_ELEMENTS(losses); index++) {
        g_autofree char *env =
            g_strdup_printf("'Layer'\n100\n2\n'CV%s'\n0 0 90\n0 1500 /\n90 /\n0 0 110\n90 1600 0 "
                            "1.5 %s /\n110 1650 /\n"
                            "'A' 0\n110 1800 400 2 /\n1400 2000\n8\n1\n40\n1\n60\n",
                            losses[index][0], losses[index][1]);
        g_autoptr(MfScenario) scenario = convert(env, NULL, "no receiver ranges");
        g_assert_cmpfloat(mf_table_at(scenario->seabed.halfspace, 0, 3), ==, 400);
        const MfLayer layer = mf_environment_layer(scenario, 0);
        g_assert_cmpint(mf_environment_layer_count(scenario), ==, 1);
        g_assert_true(layer.thickness_m == 20 && layer.bottom.speed_m_s == 1650 &&
                      layer.bottom.density == 1.5);
        g_assert_cmpfloat_with_epsilon(layer.top.loss_db, 0.5, 1e-6);
        g_assert_cmpfloat(mf_environment_depth_m(scenario, 0, 0), ==, 90);
        g_assert_cmpfloat(scenario->receiver.depth_m, ==, 60);
    }
}

static void test_three_dimensions(void)
{
    g_autoptr(MfScenario) scenario = convert(
        WATER
        "'A~' 0\n400 1600 /\n1\n0 /\n1\n-2 /\n1\n20 /\n1\n50 /\n11\n0 8 /\n3\n0 90 /\n'C^   3'\n",
        "'R'\n3\n-10 10 /\n2\n-4 0\n300 300\n300\n3*100\n", "fan of bearings");
    g_assert_cmpint(scenario->kind, ==, MF_KIND_SEA_3D);
    g_assert_cmpfloat_with_epsilon(mf_environment_depth_m(scenario, 5000, 0), 200, 1e-6);
    g_assert_cmpfloat_with_epsilon(mf_environment_depth_m(scenario, 5000, 1000), 150, 1e-6);
}

#define BEAMS "1\n25 /\n1\n50 /\n11\n0 5 /\n"
#define SAND "'A' 0\n100 1700 0 1.5 0.5 /\n"

static void test_as_fortran_reads(void)
{
    g_autoptr(MfScenario) split =
        convert("'T'\n50\n1\n'CVW'\n0 0 50\n-50 1500 /\n50\n1490 /\n'A' 0\n50 1700 0\n1.8 0.5 "
                "/\n1\n10 /\n1\n20 /\n2\n0 5\n'C'\n",
                NULL, NULL);
    g_assert_cmpfloat(mf_environment_halfspace(split).density, ==, 1.8);
    g_assert_cmpfloat(split->source.depth_m, ==, 60);
    g_assert_cmpfloat(mf_environment_depth_m(split, 0, 0), ==, 100);
    g_autoptr(MfScenario) loose = convert(
        "'T'\n50\n1\n'CVW'\n0 0 100\n0 1500\n100 1490\n" SAND BEAMS "'C'\n", NULL, "stop short");
    assert_rows(loose->water.profile, "0 1500; 100 1490", 1e-9);

    /* 0.1 dB/m over 4.25 m, and a quarter of that for the square law up to 100 Hz. */
    g_autoptr(MfScenario) modes =
        convert_with("case.env",
                     "'T'\n400\n1\n'CVm'\n0 0.5 100 2 100\n0 1500 /\n100 /\n'A' 0 2 100\n100 1700 "
                     "0 1.5 0.1 /\n1400 2000\n10\n1\n50 /\n1\n50 /\n",
                     ".flp", "/\n'RA'\n9999\n1\n0 /\n501\n0 7 /\n1\n30 /\n1\n70 /\n1\n0 /\n", NULL);
    g_assert_cmpfloat_with_epsilon(mf_environment_halfspace(modes).loss_db, 0.10625, 1e-9);
    g_assert_true(modes->domain.range_m == 7000 && modes->source.depth_m == 30 &&
                  modes->water.roughness_m == 0.5);

    static const char *const types[][2] = {
        {"I", "incoherent"}, {"C *", "beam pattern"}, {"C  X", "line source"}};
    for (gsize index = 0; index < G_N_ELEMENTS(types); index++) {
        g_autofree char *env = g_strdup_printf(
            "'T'\n50\n1\n'CVW'\n0 0 100\n0 1500 /\n100 /\n" SAND BEAMS "'%s'\n", types[index][0]);
        mf_scenario_unref(convert(env, NULL, types[index][1]));
    }
}

static double cubic_m_s(double depth_m)
{
    return 1520 - 0.6 * depth_m + 3e-5 * pow(depth_m, 3);
}

/* A spline with no knot at its ends gives back a cubic, and PCHIP never overshoots a step. */
static void test_curves(void)
{
    g_autoptr(MfScenario) spline =
        convert("'T'\n50\n1\n'SVW'\n0 0 100\n0 1520 /\n10 1514.03 /\n40 1497.92 /\n50 1493.75 "
                "/\n100 1490 /\n" SAND BEAMS "'C'\n",
                NULL, NULL);
    g_autoptr(MfScenario) step = convert(
        "'T'\n50\n1\n'PVW'\n0 0 100\n0 1520 /\n40 1520 /\n60 1480 /\n100 1480 /\n" SAND BEAMS
        "'C'\n",
        NULL, NULL);
    g_autoptr(MfScenario) squared = convert(
        "'T'\n50\n1\n'NVW'\n0 0 100\n0 1400 /\n100 1600 /\n" SAND BEAMS "'C'\n", NULL, NULL);
    for (int depth_m = 0; depth_m <= 100; depth_m++) {
        const double share = CLAMP((depth_m - 40) / 20.0, 0, 1);
        g_assert_cmpfloat_with_epsilon(mf_table_interpolate(spline->water.profile, 1, depth_m),
                                       cubic_m_s(depth_m), 0.01);
        g_assert_cmpfloat_with_epsilon(mf_table_interpolate(step->water.profile, 1, depth_m),
                                       1520 - 40 * share * share * (3 - 2 * share), 0.01);
        g_assert_cmpfloat_with_epsilon(mf_table_interpolate(squared->water.profile, 1, depth_m),
                                       pow((100 - depth_m) / 1.96e8 + depth_m / 2.56e8, -0.5),
                                       0.01);
    }
}

static void test_front(void)
{
    g_autoptr(MfScenario) scenario =
        convert_with("case.env", "'T'\n50\n1\n'QVW'\n0 0 100\n0 1500 /\n100 /\n" SAND BEAMS "'C'\n",
                     ".ssp", "2\n0 4\n1500 1530\n1500\n1480\n", NULL);
    g_autoptr(MfTable) water = mf_environment_water_profile(scenario, 2000);
    assert_rows(water, "0 1515; 100 1490", 1e-9);
}

#define RAM_LISTS(SPEED)                                                                           \
    "0 " SPEED "\n-1 -1\n0 1600\n250 1700\n-1 -1\n0 1.5\n-1 -1\n0 0.5\n500 0.5\n600 10\n-1 -1\n"
#define RAM                                                                                        \
    "A sea\n50 40 30 freq zs zr\n5000 20 1\n600 1 1 300\n1500 4 1 0\n0 200\n-1 -1\n" RAM_LISTS(    \
        "1500") "3000\n" RAM_LISTS("1510")

#define RAM_HEAD "A sea\n50 40 30\n5000 20 1\n600 1 1 300\n1500 4 1 0\n"
#define RAMS(SHEAR)                                                                                \
    RAM_HEAD "0 200\n-1 -1\n0 1500\n-1 -1\n0 2400\n-1 -1\n" SHEAR "-1 -1\n0 2.2\n-1 -1\n"          \
             "0 0.2\n500 0.2\n600 10\n-1 -1\n0 0.5\n500 0.5\n600 10\n-1 -1\n"

static void test_ram_kin(void)
{
    g_autoptr(MfScenario) rams = convert_with("a.in", RAMS("0 1000\n"), "", NULL, NULL);
    g_autofree char *text = mf_scenario_to_text(rams);
    mf_assert_contains(text, "halfspace = 2400 2.2 0.2 1000 0.5");
    g_autoptr(MfScenario) graded =
        convert_with("a.in", RAMS("200 0\n260 1000\n"), "", NULL, "Shear in the layers");
    assert_rows(graded->seabed.layers, "60 2400", 1e-9);
    g_autoptr(MfScenario) level = convert_with(
        "a.in", RAM_HEAD "0 0\n-1 -1\n0 200\n-1 -1\n" RAM_LISTS("1500"), "", NULL, NULL);
    assert_rows(level->seabed.layers, "250 1600", 1e-9);
    g_autoptr(MfScenario) keeled =
        convert_with("a.in", RAM_HEAD "0 0\n900 8\n-1 -1\n0 200\n-1 -1\n" RAM_LISTS("1500"), "",
                     NULL, "shape of the surface");
    g_assert_cmpfloat(mf_environment_depth_m(keeled, 900, 0), ==, 200);
}

static void test_ram(void)
{
    g_autoptr(MfScenario) ram = convert_with("ram.in", RAM, "", NULL, "counted from the surface");
    g_autoptr(MfScenario) geo = convert_with("ramgeo.in", RAM, "", NULL, NULL);
    g_assert_true(ram->source.depth_m == 40 && ram->receiver.depth_m == 30 &&
                  ram->domain.range_m == 5000);
    assert_rows(ram->seabed.layers, "50 1680", 1e-9);
    assert_rows(geo->seabed.layers, "250 1600", 1e-9);
    g_assert_cmpfloat(mf_environment_halfspace(geo).loss_db, ==, 0.5);
    g_autoptr(MfTable) before = mf_environment_water_profile(ram, 2980);
    g_autoptr(MfTable) after = mf_environment_water_profile(ram, 3000);
    g_assert_true(mf_table_at(before, 0, 1) == 1500 && mf_table_at(after, 0, 1) == 1510);
}

static void test_refusals(void)
{
    static const char *const cases[][3] = {
        {WATER, NULL, "the file ends before this: the bottom option"},
        {"'T'\n50\n1\n'CVW'\n0 0 100\n0 1500 /\n120 1500 /\n", NULL, "a.env:7: the depth 120 m"},
        {"'T'\n50\n1\n'CVW'\n0 0 100\n0 15o0 /\n", NULL, "a.env:6: “0 15o0 /”"},
        {"'T'\n50\n1\n'AVW'\n", NULL, "analytic"},
        {"'T'\n-50\n1\n'CVW'\n", NULL, "the frequency is -50 Hz"},
        {BELLHOP, "'L'\n3\n0 400\n6 80\n", "a.bty:4: the file ends"},
        {BELLHOP, "'L'\n2\n6 400\n0 80\n", "rising order"},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(MfScratch) scratch = mf_scratch_new();
        if (cases[index][1])
            mf_scratch_write(scratch, "a.bty", cases[index][1], -1);
        g_assert_null(
            mf_import_scenario(mf_scratch_write(scratch, "a.env", cases[index][0], -1), &error));
        mf_assert_contains(error->message, cases[index][2]);
    }
}

void add_toolbox_tests(void)
{
    g_test_add_func("/toolbox/bellhop", test_bellhop);
    g_test_add_func("/toolbox/padded-profile", test_padded_profile);
    g_test_add_func("/toolbox/long-bathymetry", test_long_bathymetry);
    g_test_add_func("/toolbox/kraken-losses", test_kraken_losses);
    g_test_add_func("/toolbox/three-dimensions", test_three_dimensions);
    g_test_add_func("/toolbox/as-fortran-reads", test_as_fortran_reads);
    g_test_add_func("/toolbox/curves", test_curves);
    g_test_add_func("/toolbox/front", test_front);
    g_test_add_func("/toolbox/ram", test_ram);
    g_test_add_func("/toolbox/ram-kin", test_ram_kin);
    g_test_add_func("/toolbox/refusals", test_refusals);
}
