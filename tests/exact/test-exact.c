/* The exact answers against independent solutions, and against one another. */
#include "../support/runs.h"

#include "core/base/error.h"
#include "core/exact/exact.h"
#include "core/exact/hankel.h"
#include "core/numerics/gauss.h"

#include <math.h>

static const char beach[] = "[scenario]\nformat = 1\nkind = radio\n"
                            "[source]\nfrequency_hz = 6e8\nheight_m = 20\nbeamwidth_deg = 20\n"
                            "elevation_deg = -3\n[receiver]\nheight_m = 35\n"
                            "[atmosphere]\nmodel = uniform\n"
                            "[domain]\nrange_m = 1500\nheight_m = 80\n";

static float complex *compute(MfExact exact, const MfScenario *scenario, MfCut cut,
                              MfAxis positions)
{
    float complex *values = g_new(float complex, positions.count);
    g_autoptr(GError) error = NULL;
    mf_exact_compute(exact, scenario, &cut, &positions, values, NULL, &error);
    g_assert_no_error(error);
    return values;
}

static MfCut plan_cut(MfCutKind kind, double at_m)
{
    return (MfCut){{MF_PLANE_PLAN, 30, 0}, kind, at_m};
}

/* The mean distance in dB from a column of a reference case, between two of its ranges. */
static double distance_db(MfExact exact, const MfScenario *scenario, double y_m, const char *name,
                          const char *column, double from_m, double to_m)
{
    g_autoptr(MfTable) reference = reference_of(name, column);
    const MfAxis ranges = mf_axis_multiples(from_m, to_m, 100);
    g_autofree float complex *values =
        compute(exact, scenario, (MfCut){mf_section_main(scenario), MF_CUT_ALONG_U, y_m}, ranges);
    double sum = 0;
    for (int i = 0; i < ranges.count; i++) {
        const double loss_db = mf_table_interpolate(reference, 1, mf_axis_at(&ranges, i));
        sum += fabs(loss_db + 20 * log10(cabs(values[i])));
    }
    g_test_message("%s is %.3f dB from %s of %s", mf_exact_key(exact), sum / ranges.count, column,
                   name);
    return sum / ranges.count;
}

static void test_gauss(void)
{
    for (int n = 0; n < 30; n++) {
        const double phase = pow(1.3, n) / 4;
        int panels = 0;
        const MfGaussRule *rule = mf_gauss_rule_for_phase(phase, &panels);
        double complex sum = 0;
        for (int panel = 0; panel < panels; panel++) {
            for (int i = 0; i < rule->count; i++)
                sum +=
                    rule->weight[i] / panels * cexp(I * phase * (panel + rule->node[i]) / panels);
        }
        g_assert_cmpfloat(cabs(sum - (cexp(I * phase) - 1) / (I * phase)), <, 2e-5);
    }
}

static void test_two_rays(gconstpointer overrides)
{
    g_autoptr(MfRun) run = run_of(beach, overrides, NULL);
    const MfScenario *scenario = mf_field_plan(mf_run_field(run))->chosen;
    const MfAxis ranges = mf_axis_spanning(200, 1500, 300);
    g_autofree float complex *marched = receiver_line(run, &ranges);
    g_autofree float complex *rays =
        compute(MF_EXACT_TWO_RAYS, scenario, mf_cut_receiver(scenario), ranges);
    g_assert_true(mf_exact_solves(MF_EXACT_TWO_RAYS, scenario));
    g_assert_cmpfloat(relative_distance(marched, rays, ranges.count), <, 0.015);
}

static void test_free_space(void)
{
    g_autoptr(MfScenario) scenario =
        scenario_of(beach, OVERRIDES("source.elevation_deg=0", "receiver.height_m=20"));
    g_autofree float complex *values =
        compute(MF_EXACT_FREE_SPACE, scenario, mf_cut_receiver(scenario), (MfAxis){0, 1000, 2});
    g_assert_true(isnan(crealf(values[0])));
    /* Friis: 32.45 + 20 log10 MHz + 20 log10 km. */
    g_assert_cmpfloat_with_epsilon(mf_quantity_of(scenario, MF_QUANTITY_LOSS, 1000, values[1]),
                                   32.45 + 20 * log10(600), 0.01);
}

static void test_hankel(void)
{
    for (int n = 0; n < 60; n++) {
        const double x = 0.01 * pow(1.2, n);
        g_assert_cmpfloat(cabs(mf_hankel(x) - (j0(x) + I * y0(x))), <, 1e-9);
    }
    /* H0(ix) = 2K0(x)/(iπ), and K0(1) = 0.4210244382. */
    g_assert_cmpfloat(cabs(mf_hankel(I) * I * G_PI_2 - 0.4210244382), <, 1e-9);
}

static void test_mode_sum(void)
{
    g_autoptr(MfScenario) flat = scenario_of("paper-flat.march", NULL);
    g_autoptr(MfScenario) layered = scenario_of("layered.march", NULL);
    g_assert_cmpfloat(distance_db(MF_EXACT_MODE_SUM, flat, 0, "flat.csv", "loss_db", 500, 25000), <,
                      0.01);
    g_assert_cmpfloat(
        distance_db(MF_EXACT_MODE_SUM, layered, 0, "layered.csv", "loss_db", 1000, 10000), <, 0.01);
}

static void test_one_mode(void)
{
    g_autoptr(MfRun) run = run_of("flat.march", NULL, NULL);
    const MfCut cut = {{MF_PLANE_ACROSS, 6000, 2}, MF_CUT_ALONG_V, 1500};
    const MfAxis depths = {5, 10, 24};
    float complex marched[24];
    mf_field_sample_cut(mf_run_field(run), &cut, &depths, marched);
    g_autofree float complex *exact =
        compute(MF_EXACT_MODE_SUM, mf_field_plan(mf_run_field(run))->chosen, cut, depths);
    g_assert_cmpfloat(relative_distance(marched, exact, depths.count), <, 0.01);
}

static void test_wedge_reference(void)
{
    g_autoptr(MfScenario) wedge = scenario_of("wedge.march", NULL);
    const MfExact images = MF_EXACT_WEDGE_IMAGES;
    g_assert_cmpfloat(distance_db(images, wedge, 0, "wedge.csv", "loss_db@0", 1000, 25000), <, 0.1);
    g_assert_cmpfloat(distance_db(images, wedge, -1000, "wedge.csv", "loss_db@-1000", 1000, 25000),
                      <, 0.1);
}

static void test_wedge_flat_limit(void)
{
    g_autoptr(MfScenario) wedge = scenario_of("wedge.march", OVERRIDES("bathymetry.slope_deg=0.1"));
    g_assert_cmpfloat(
        distance_db(MF_EXACT_WEDGE_IMAGES, wedge, 0, "flat.csv", "loss_db", 500, 3000), <, 0.02);
}

/* One point, reached along the shore, across it and downward; and in the wedge's mirror image. */
static void test_wedge_cuts(void)
{
    const MfExact images = MF_EXACT_WEDGE_IMAGES;
    g_autoptr(MfScenario) wedge = scenario_of("wedge.march", OVERRIDES("bathymetry.slope_deg=8"));
    g_autoptr(MfScenario) mirrored =
        scenario_of("wedge.march", OVERRIDES("bathymetry.slope_deg=-8"));
    const MfCut vertical = {{MF_PLANE_ACROSS, 1500, 0}, MF_CUT_ALONG_V, -500};
    g_autofree float complex *along =
        compute(images, wedge, plan_cut(MF_CUT_ALONG_U, -500), (MfAxis){500, 1000, 2});
    g_autofree float complex *across =
        compute(images, wedge, plan_cut(MF_CUT_ALONG_V, 1500), (MfAxis){-1500, 100, 30});
    g_autofree float complex *down = compute(images, wedge, vertical, (MfAxis){0, 10, 20});
    g_autofree float complex *other =
        compute(images, mirrored, plan_cut(MF_CUT_ALONG_U, 500), (MfAxis){1500, 1, 1});
    g_assert_cmpfloat(relative_distance(&across[10], &along[1], 1), <, 1e-3);
    g_assert_cmpfloat(relative_distance(&down[3], &along[1], 1), <, 1e-3);
    g_assert_cmpfloat(relative_distance(other, &along[1], 1), <, 1e-3);
    g_assert_cmpfloat(cabs(down[0]), <, 1e-3 * cabs(down[3]));
    g_assert_true(isnan(crealf(across[0])) && isnan(crealf(down[19])));
}

static void cancel_at_a_tenth(double share, gpointer cancellable)
{
    g_assert_cmpfloat(share, <, 0.11);
    if (share > 0.1)
        g_cancellable_cancel(cancellable);
}

static void test_wedge_stops(void)
{
    g_autoptr(MfScenario) wedge = scenario_of("wedge.march", NULL);
    g_autoptr(MfScenario) shrill =
        scenario_of("wedge.march", OVERRIDES("source.frequency_hz=5000"));
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    const MfWatch watch = {cancellable, cancel_at_a_tenth, cancellable};
    const MfCut cut = mf_cut_receiver(wedge);
    const MfAxis far = {25000, 1, 1};
    float complex value = 0;
    g_autoptr(GError) error = NULL;
    g_assert_false(
        mf_exact_compute(MF_EXACT_WEDGE_IMAGES, wedge, &cut, &far, &value, &watch, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_clear_error(&error);
    g_assert_false(
        mf_exact_compute(MF_EXACT_WEDGE_IMAGES, shrill, &cut, &far, &value, NULL, &error));
    g_assert_error(error, MF_ERROR, MF_ERROR_LIMIT);
    g_clear_error(&error);
    g_assert_false(mf_exact_compute(MF_EXACT_TWO_RAYS, wedge, &cut, &far, &value, NULL, &error));
    g_assert_error(error, MF_ERROR, MF_ERROR_INPUT);
}

static void test_offers(void)
{
    static const char *const cases[][3] = {
        {"standard.march", NULL, "free-space two-rays "},
        {"flat.march", NULL, "lloyd-mirror mode-sum! "},
        {"slice-munk.march", NULL, "lloyd-mirror mode-sum! "},
        {"wedge.march", "bathymetry.slope_deg=0", "lloyd-mirror mode-sum! "},
        {"wedge.march", NULL, "lloyd-mirror wedge-images! "},
        {"wedge.march", "water.profile=0 1500; 100 1490", "lloyd-mirror "},
        {"wedge.march", "seabed.layers=5 1600 1.6 0.2", "lloyd-mirror "},
        {"slice-upslope.march", NULL, "lloyd-mirror "},
        {"slice-flat.march", "seabed.halfspace=1500 1 0", "lloyd-mirror! "},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(MfScenario) scenario = scenario_of(cases[i][0], OVERRIDES(cases[i][1]));
        g_autoptr(GString) offered = g_string_new(NULL);
        const MfCut cut = mf_cut_receiver(scenario);
        for (int n = 0; n < MF_EXACT_COUNT; n++) {
            MfExact exact = MF_EXACT_FREE_SPACE;
            g_assert_true(mf_exact_from_key(mf_exact_key((MfExact)n), &exact));
            if (mf_exact_applies(exact, scenario, &cut))
                g_string_append_printf(offered, "%s%s ", mf_exact_key(exact),
                                       mf_exact_solves(exact, scenario) ? "!" : "");
        }
        g_assert_cmpstr(offered->str, ==, cases[i][2]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/exact/gauss", test_gauss);
    g_test_add_func("/exact/offers", test_offers);
    g_test_add_func("/exact/free-space", test_free_space);
    g_test_add_data_func("/exact/two-rays/conductor", OVERRIDES("source.polarisation=vertical"),
                         test_two_rays);
    g_test_add_data_func("/exact/two-rays/horizontal", OVERRIDES("ground.surface=dry-ground"),
                         test_two_rays);
    g_test_add_data_func("/exact/two-rays/brewster",
                         OVERRIDES("ground.surface=wet-ground", "source.polarisation=vertical"),
                         test_two_rays);
    g_test_add_func("/exact/hankel", test_hankel);
    g_test_add_func("/exact/modes/sum", test_mode_sum);
    g_test_add_func("/exact/modes/one", test_one_mode);
    g_test_add_func("/exact/wedge/reference", test_wedge_reference);
    g_test_add_func("/exact/wedge/flat-limit", test_wedge_flat_limit);
    g_test_add_func("/exact/wedge/cuts", test_wedge_cuts);
    g_test_add_func("/exact/wedge/stops", test_wedge_stops);
    const int status = g_test_run();
    mf_run_drain();
    return status;
}
