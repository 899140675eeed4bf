/* Threads, cancelling, pausing and the stored field. */
#include "../support/runs.h"

#include "core/run/convergence.h"

#include <math.h>

#define SHORT_WEDGE "domain.range_m=6000", "domain.half_width_m=1500"

static void test_threads_change_nothing(void)
{
    g_autoptr(MfRun) one = run_of("paper-wedge.march", OVERRIDES("domain.range_m=1500"),
                                  &(const MfRunOptions){.threads = 1});
    for (int threads = 2; threads <= 8; threads *= 4) {
        g_autoptr(MfRun) many = run_of("paper-wedge.march", OVERRIDES("domain.range_m=1500"),
                                       &(const MfRunOptions){.threads = threads});
        g_assert_cmpfloat(field_distance(many, one, 500), ==, 0);
        g_assert_cmpint(mf_run_stats(many).operator_applications, ==,
                        mf_run_stats(one).operator_applications);
    }
    const int steps = mf_run_iterations(one, 7)->rows;
    g_assert_cmpint(steps, >, 20);
    g_assert_cmpint(mf_run_stats(one).solves, ==, (gint64)steps * 9 * 8);
}

static void wait_until_reached(MfRun *run, double x_m)
{
    while (!mf_run_field(run) || mf_field_reached_m(mf_run_field(run)) < x_m)
        g_assert_false(mf_run_wait(run, 0.001));
}

/* What is read while the run is held is what the finished field says there. */
static void test_horizon(void)
{
    g_autoptr(MfScenario) scenario = scenario_of("wedge.march", OVERRIDES(SHORT_WEDGE));
    g_autoptr(MfRun) run =
        mf_run_start(scenario, &(const MfRunOptions){.threads = 3, .held = TRUE});
    wait_until_reached(run, 0);
    g_assert_false(mf_run_wait(run, 0.02));
    g_assert_cmpfloat(mf_run_progress(run), ==, 0);

    mf_run_set_horizon(run, 2000);
    wait_until_reached(run, 2000);
    g_assert_false(mf_run_wait(run, 0.02));
    g_assert_cmpfloat(mf_field_reached_m(mf_run_field(run)), <, 2400);
    const MfAxis ranges = {100, 100, 30};
    g_autofree float complex *early = receiver_line(run, &ranges);
    g_assert_true(isnan(crealf(early[29])));

    mf_run_set_horizon(run, INFINITY);
    g_assert_true(mf_run_finish(run, NULL));
    g_autofree float complex *late = receiver_line(run, &ranges);
    g_assert_cmpfloat(relative_distance(early, late, 20), ==, 0);
}

static void test_cancel(void)
{
    g_autoptr(MfScenario) scenario = scenario_of(
        "paper-wedge.march", OVERRIDES("solver.preconditioner=none", "solver.step_m=5"));
    g_autoptr(MfRun) run = mf_run_start(scenario, &(const MfRunOptions){.threads = 1});
    wait_until_reached(run, 0);
    mf_run_cancel(run);
    g_autoptr(GError) error = NULL;
    g_assert_false(mf_run_finish(run, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpfloat(mf_run_progress(run), <, 0.5);
}

/* Fields are read while they fill, and outlive runs that are dropped at any moment. */
static void test_abandoned_runs(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autoptr(MfScenario) scenario = scenario_of("wedge.march", OVERRIDES(SHORT_WEDGE));
    g_autoptr(MfRun) whole = run_of("wedge.march", OVERRIDES(SHORT_WEDGE), NULL);
    const MfAxis ranges = {150, 150, 40};
    const MfCut cut = mf_cut_receiver(scenario);
    g_autofree float complex *wanted = receiver_line(whole, &ranges);
    for (int trial = 0; trial < 40; trial++) {
        MfRun *run = mf_run_start(scenario,
                                  &(const MfRunOptions){.threads = g_rand_int_range(random, 1, 4)});
        mf_run_wait(run, g_rand_double_range(random, 0, 2 * mf_run_stats(whole).seconds));
        g_autoptr(MfField) field = mf_run_field(run) ? mf_field_ref(mf_run_field(run)) : NULL;
        mf_run_free(run);
        if (!field)
            continue;
        float complex values[40];
        mf_field_sample_cut(field, &cut, &ranges, values);
        for (int i = 0; i < ranges.count; i++)
            g_assert_true(isnan(crealf(values[i])) || values[i] == wanted[i]);
    }
}

static double cut_distance(const char *name, const char *const *overrides, MfCut cut,
                           MfAxis positions)
{
    g_autoptr(MfRun) whole = run_of(name, overrides, NULL);
    g_autoptr(MfRun) strip =
        run_of(name, overrides, &(const MfRunOptions){.keep = &cut, .only_cut = TRUE});
    g_autofree float complex *values = g_new(float complex, (size_t)2 * positions.count);
    mf_field_sample_cut(mf_run_field(strip), &cut, &positions, values);
    mf_field_sample_cut(mf_run_field(whole), &cut, &positions, values + positions.count);
    return relative_distance(values, values + positions.count, positions.count);
}

static void test_only_cut(void)
{
    const MfSection plan = {MF_PLANE_PLAN, 30, 0};
    const MfSection along = {MF_PLANE_ALONG, 700, 0};
    const MfSection across = {MF_PLANE_ACROSS, 5555, 0};
    const MfAxis ranges = mf_axis_spanning(1, 6000, 300);
    const char *const *wedge = OVERRIDES(SHORT_WEDGE);
    g_assert_cmpfloat(
        cut_distance("wedge.march", wedge, (MfCut){plan, MF_CUT_ALONG_U, -1500}, ranges), <, 1e-5);
    g_assert_cmpfloat(cut_distance("wedge.march", wedge, (MfCut){plan, MF_CUT_ALONG_V, 4321},
                                   mf_axis_spanning(-1500, 1500, 99)),
                      <, 1e-3);
    g_assert_cmpfloat(
        cut_distance("wedge.march", wedge, (MfCut){along, MF_CUT_ALONG_U, 50}, ranges), <, 1e-5);
    g_assert_cmpfloat(cut_distance("wedge.march", wedge, (MfCut){across, MF_CUT_ALONG_V, 100},
                                   mf_axis_spanning(0, 200, 9)),
                      <, 1e-3);

    const char *const *hill = OVERRIDES("source.frequency_hz=5e7", "domain.range_m=14000");
    const MfSection side = {MF_PLANE_ALONG, 0, 0};
    g_assert_cmpfloat(cut_distance("hill.march", hill, (MfCut){side, MF_CUT_ALONG_U, 90},
                                   mf_axis_spanning(2000, 14000, 999)),
                      <, 1e-5);
    g_assert_cmpfloat(cut_distance("hill.march", hill, (MfCut){side, MF_CUT_ABOVE_GROUND, 1},
                                   mf_axis_spanning(2000, 14000, 999)),
                      <, 1e-5);
}

/* The lengthening steps and the interpolation between them, against short steps all the way. */
static void test_long_steps(void)
{
    g_autoptr(MfRun) lengthening =
        run_of("knife-edge.march",
               OVERRIDES("source.frequency_hz=1e8", "ground.knife_edges=10000 1"), NULL);
    g_autoptr(MfRun) steady = run_of(
        "knife-edge.march",
        OVERRIDES("source.frequency_hz=1e8", "ground.knife_edges=10000 1", "solver.step_m=8"),
        NULL);
    const MfRunStats stats = mf_run_stats(lengthening);
    g_assert_cmpfloat(stats.longest_step_m, >,
                      8 * mf_field_plan(mf_run_field(lengthening))->chosen->solver.step_m);
    g_assert_cmpfloat(field_distance(lengthening, steady, 1000), <, 2e-3);
}

/* 40,000 steps of 2048 points do not fit. The level is still near, and the kept cut is exact. */
static void test_thinning(void)
{
    const char *const *overrides =
        OVERRIDES("solver.step_m=1.25", "solver.pade_order=1", "solver.points=4096",
                  "domain.range_m=50000", "solver.max_angle_deg=55", "pml.width_m=100",
                  "source.beamwidth_deg=3", "ground.knife_edges=10000 20");
    g_autoptr(MfRun) thin = run_of("knife-edge.march", overrides, NULL);
    g_autoptr(MfRun) strip =
        run_of("knife-edge.march", overrides, &(const MfRunOptions){.only_cut = TRUE});
    double along_m = 0;
    g_assert_true(mf_field_thinned(mf_run_field(thin), &along_m, NULL));
    g_assert_cmpfloat(along_m, >, 2.5);

    const MfAxis ranges = mf_axis_spanning(20000, 50000, 777);
    g_autofree float complex *kept = receiver_line(thin, &ranges);
    g_autofree float complex *wanted = receiver_line(strip, &ranges);
    g_assert_cmpfloat(relative_distance(kept, wanted, ranges.count), ==, 0);

    g_autoptr(MfRun) whole = run_of(
        "knife-edge.march",
        OVERRIDES("domain.range_m=50000", "source.beamwidth_deg=3", "ground.knife_edges=10000 20"),
        NULL);
    g_assert_false(mf_field_thinned(mf_run_field(whole), NULL, NULL));
    const MfCut other = {{MF_PLANE_ALONG, 0, 0}, MF_CUT_ALONG_U, 200};
    mf_field_sample_cut(mf_run_field(thin), &other, &ranges, kept);
    mf_field_sample_cut(mf_run_field(whole), &other, &ranges, wanted);
    for (int i = 0; i < ranges.count; i++)
        g_assert_cmpfloat_with_epsilon(20 * log10(cabs(kept[i] / wanted[i])), 0, 0.1);
}

static void test_difference(void)
{
    g_autoptr(MfRun) run = run_of("flat.march", OVERRIDES(SHORT_WEDGE), NULL);
    g_autoptr(MfRun) finer = run_of("flat.march", OVERRIDES(SHORT_WEDGE),
                                    &(const MfRunOptions){.effort = MF_EFFORT_FINER});
    g_autoptr(MfRun) wrapped = run_of("flat.march", OVERRIDES(SHORT_WEDGE, "pml.width_m=0"), NULL);
    g_assert_cmpint(mf_field_plan(mf_run_field(finer))->chosen->solver.points, >,
                    mf_field_plan(mf_run_field(run))->chosen->solver.points);
    g_assert_cmpfloat(mf_field_difference(mf_run_field(run), mf_run_field(finer)).mean_db, <, 0.1);
    g_assert_cmpfloat(mf_field_difference(mf_run_field(wrapped), mf_run_field(finer)).mean_db, >,
                      2);
}

static void test_few_applications(gconstpointer points)
{
    g_autoptr(MfRun) run =
        run_of("paper-wedge.march", OVERRIDES(points), &(const MfRunOptions){.only_cut = TRUE});
    const MfRunStats stats = mf_run_stats(run);
    g_assert_cmpint(stats.operator_applications, >=, stats.solves);
    g_assert_cmpint(stats.operator_applications, <=, 6 * stats.solves);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/run/threads-change-nothing", test_threads_change_nothing);
    g_test_add_func("/run/horizon", test_horizon);
    g_test_add_func("/run/cancel", test_cancel);
    g_test_add_func("/run/abandoned-runs", test_abandoned_runs);
    g_test_add_func("/field/only-cut", test_only_cut);
    g_test_add_func("/field/long-steps", test_long_steps);
    g_test_add_func("/field/thinning", test_thinning);
    g_test_add_func("/field/difference", test_difference);
    g_test_add_data_func("/wedge/few-applications/512", "solver.points=512", test_few_applications);
    g_test_add_data_func("/wedge/few-applications/4096", "solver.points=4096",
                         test_few_applications);
    const int status = g_test_run();
    mf_run_drain();
    return status;
}
