/* The stored field: strips, thinning, interpolation and the distance between two. */
#include "../support/runs.h"

#include "core/run/convergence.h"

#include <math.h>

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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/field/only-cut", test_only_cut);
    g_test_add_func("/field/long-steps", test_long_steps);
    g_test_add_func("/field/thinning", test_thinning);
    g_test_add_func("/field/difference", test_difference);
    const int status = g_test_run();
    mf_run_drain();
    return status;
}
