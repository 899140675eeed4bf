/* The vertical slice against closed forms and conservation laws. */
#include "../support/runs.h"

#include "core/base/error.h"
#include "core/exact/exact.h"
#include "core/run/convergence.h"
#include "core/scenario/environment.h"

#include <math.h>

static const char pekeris[] = "slice-flat.march";

static const MfScenario *chosen_of(MfRun *run)
{
    return mf_field_plan(mf_run_field(run))->chosen;
}

static double mean_distance_db(const float complex *a, const float complex *b, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += fabs(20 * log10(cabs(a[i]) / cabs(b[i])));
    return sum / count;
}

static float complex *exact_line(MfExact exact, const MfScenario *scenario, const MfAxis *ranges)
{
    const MfCut cut = mf_cut_receiver(scenario);
    float complex *values = g_new(float complex, ranges->count);
    g_autoptr(GError) error = NULL;
    g_assert_true(mf_exact_solves(exact, scenario));
    mf_exact_compute(exact, scenario, &cut, ranges, values, NULL, &error);
    g_assert_no_error(error);
    return values;
}

/* The relative distance, phase and all, of the receiver's line from an exact answer. */
static double distance_from(MfExact exact, MfRun *run, double from_m)
{
    const MfAxis ranges = mf_axis_spanning(from_m, chosen_of(run)->domain.range_m, 200);
    g_autofree float complex *line = receiver_line(run, &ranges);
    g_autofree float complex *wanted = exact_line(exact, chosen_of(run), &ranges);
    return relative_distance(line, wanted, ranges.count);
}

static void test_lloyd_mirror(gconstpointer setting)
{
    g_autoptr(MfRun) run = run_of(pekeris,
                                  OVERRIDES("seabed.halfspace=1500 1 0", "source.frequency_hz=150",
                                            "source.depth_m=27", "receiver.depth_m=141",
                                            "domain.range_m=5000", setting),
                                  NULL);
    g_assert_cmpfloat(distance_from(MF_EXACT_LLOYD_MIRROR, run, 1000), <, 0.01);
    assert_no_warning(run);
}

/* The source may lie between nodes, next to the surface; and the water may absorb. */
static void test_absorption(void)
{
    g_autoptr(MfRun) run =
        run_of(pekeris,
               OVERRIDES("seabed.halfspace=1500 1.03 0.06", "water.density_g_cm3=1.03",
                         "water.absorption=constant", "water.absorption_db_km=4",
                         "source.frequency_hz=100", "source.depth_m=0.4", "domain.range_m=3000"),
               NULL);
    const MfAxis ranges = mf_axis_spanning(500, 3000, 20);
    g_autofree float complex *line = receiver_line(run, &ranges);
    for (int i = 0; i < ranges.count; i++) {
        const double x_m = mf_axis_at(&ranges, i);
        const double dipole = 2 * sin(2 * G_PI / 15 * 0.4 * 30 / x_m) / x_m;
        g_assert_cmpfloat_with_epsilon(20 * log10(cabs(line[i]) / dipole), -4e-3 * x_m, 0.1);
    }
}

static double complex at_end(const char *const *overrides)
{
    g_autoptr(MfRun) run = run_of("slice-upslope.march", overrides, NULL);
    const MfAxis end = {chosen_of(run)->domain.range_m, 1, 1};
    g_autofree float complex *value = receiver_line(run, &end);
    return value[0];
}

/* Over a ridge and through a warm eddy, and back. The ends are alike, for a sea that is the same at
 * every bearing is reciprocal only as far as each mode has the same wavenumber at both. */
static void test_reciprocity(void)
{
    const char *const layers = "seabed.layers=12 1600 1.6 0.2 1750 1.8 0.3";
    const double complex out = at_end(OVERRIDES(
        layers, "seabed.halfspace=1900 2 0.2", "source.frequency_hz=50", "domain.range_m=8000",
        "bathymetry.table=0 200; 1500 130; 6000 230; 8000 200", "source.depth_m=150",
        "receiver.depth_m=40", "water.profiles=0 0 1500; 2000 0 1520; 8000 0 1500"));
    const double complex back = at_end(OVERRIDES(
        layers, "seabed.halfspace=1900 2 0.2", "source.frequency_hz=50", "domain.range_m=8000",
        "bathymetry.table=0 200; 2000 230; 6500 130; 8000 200", "source.depth_m=40",
        "receiver.depth_m=150", "water.profiles=0 0 1500; 6000 0 1520; 8000 0 1500"));
    g_test_message("out and back differ by %.4f", cabs(out / back - 1));
    g_assert_cmpfloat(cabs(out / back - 1), <, 0.01);
}

/* x·Im ∫ p* ∂p/∂x / ρ dz, which is the power that passes the range. */
static double flux(MfRun *run, double x_m)
{
    const MfScenario *scenario = chosen_of(run);
    const MfSection section = mf_section_main(scenario);
    const MfAxis pair = {x_m, 0.5, 2};
    const MfAxis depths = {0.25, 0.5, (int)(2 * scenario->domain.depth_m)};
    g_autofree float complex *values = g_new(float complex, (size_t)2 * depths.count);
    mf_field_sample(mf_run_field(run), &section, &pair, &depths, values);
    double sum = 0;
    for (int i = 0; i < depths.count; i++) {
        const gboolean wet = mf_axis_at(&depths, i) < mf_environment_depth_m(scenario, x_m, 0);
        sum += cimag(conj(values[i]) * values[depths.count + i]) /
               (wet ? 1 : mf_environment_halfspace(scenario).density);
    }
    return x_m * sum;
}

/* Down a slope no mode is cut off, so all the power stays. */
static void test_energy(void)
{
    g_autoptr(MfRun) run = run_of("slice-upslope.march",
                                  OVERRIDES("seabed.halfspace=2200 2.5 0", "domain.range_m=16000",
                                            "bathymetry.table=10000 120; 15000 360",
                                            "domain.depth_m=600", "source.depth_m=25"),
                                  NULL);
    const double gain_db = 10 * log10(flux(run, 15700) / flux(run, 9500));
    g_test_message("the flux changes by %.4f dB", gain_db);
    g_assert_cmpfloat(fabs(gain_db), <, chosen_of(run)->solver.accuracy_db);
}

/* Straight up or down a wedge, the slice differs from the 3D field only in how it spreads: by
 * up to 0.2 dB, as the wedge bends rays across the slice. */
static void test_wedge(gconstpointer bearing)
{
    g_autoptr(MfRun) run = run_of(
        "wedge.march", OVERRIDES("scenario.kind=sea-2d", bearing, "domain.range_m=2500"), NULL);
    g_autoptr(MfScenario) solid = scenario_of("wedge.march", OVERRIDES(bearing));
    const MfAxis ranges = mf_axis_spanning(400, 2500, 43);
    g_autofree float complex *line = receiver_line(run, &ranges);
    g_autofree float complex *wanted = exact_line(MF_EXACT_WEDGE_IMAGES, solid, &ranges);
    g_test_message("%.3f dB", mean_distance_db(line, wanted, ranges.count));
    g_assert_cmpfloat(mean_distance_db(line, wanted, ranges.count), <, 0.25);
}

/* Against the modes, which share no code with the march: in the water, on the seabed and in it. */
static void test_modes(gconstpointer receiver)
{
    const char *const layers =
        "seabed.layers=6 1450 1.4 0.1 1480 1.5 0.2; 0.4 1900 2 0.5; 15 1650 1.8 0.3 1750 1.9 0.6";
    g_autoptr(MfRun) run =
        run_of(pekeris,
               OVERRIDES("source.frequency_hz=120", "source.depth_m=70", "bathymetry.depth_m=77",
                         "domain.range_m=8000", "water.profile=0 1520; 20 1520; 35 1490; 80 1485",
                         layers, "seabed.halfspace=1900 2.1 0.5", receiver),
               NULL);
    g_assert_cmpfloat(distance_from(MF_EXACT_MODE_SUM, run, 1000), <, 0.005);
}

/* A layer of the halfspace's own fluid, however it is cut up, is no layer. */
static void test_idle_layers(void)
{
    g_autoptr(MfRun) plain = run_of(pekeris, NULL, NULL);
    g_autoptr(MfRun) layered =
        run_of(pekeris,
               OVERRIDES("seabed.layers=0.3 1700 1.5 0.5; 2 1700 1.5 0.5; 31 1700 1.5 0.5"), NULL);
    g_assert_cmpfloat(mf_field_difference(mf_run_field(plain), mf_run_field(layered)).mean_db, <,
                      0.05);
}

/* Sound dies on the shore, and a cliff adds none. */
static void test_land(gconstpointer table)
{
    g_autoptr(MfRun) run =
        run_of("slice-upslope.march", OVERRIDES(table, "domain.range_m=9000"), NULL);
    const double before = flux(run, 2700);
    g_assert_cmpfloat(flux(run, 3200), <, before);
    g_assert_cmpfloat(flux(run, 3200), >, 0.3 * before);
    g_assert_cmpfloat(flux(run, 8900), <, 1e-3 * before);
}

/* Each is right at a grazing angle, and says when the sea traps more. */
static void test_bells(gconstpointer starter)
{
    g_autoptr(MfRun) open = run_of(
        pekeris, OVERRIDES("seabed.halfspace=1500 1 0", "domain.range_m=10000", starter), NULL);
    g_assert_cmpfloat(distance_from(MF_EXACT_LLOYD_MIRROR, open, 4000), <, 0.02);
    g_autoptr(MfRun) hard =
        run_of(pekeris, OVERRIDES("seabed.halfspace=3000 2 0.5", starter), NULL);
    g_assert_nonnull(warning_of(hard, MF_CAUSE_STARTER));
}

/* The classical narrow-angle equation is out in phase, but loses no power. */
static void test_first_order(void)
{
    g_autoptr(MfRun) narrow = run_of("slice-upslope.march", OVERRIDES("solver.pade_order=1"), NULL);
    g_autoptr(MfRun) wide = run_of("slice-upslope.march", NULL, NULL);
    g_assert_cmpfloat_with_epsilon(flux(narrow, 2000) / flux(wide, 2000), 1, 0.05);
}

static void test_warnings(void)
{
    static const struct {
        const char *overrides[3];
        MfCause cause;
    } cases[] = {
        {{"solver.max_angle_deg=20"}, MF_CAUSE_ANGLES},
        {{"domain.range_m=500"}, MF_CAUSE_NEAR_FIELD},
        {{"solver.method=spectral"}, MF_CAUSE_METHOD},
        {{"solver.points=24"}, MF_CAUSE_GRID},
        {{"seabed.layers=200 1600 1.5 0.1", "domain.depth_m=300"}, MF_CAUSE_FLOOR},
        {{"bathymetry.table=2000 200; 2100 100"}, MF_CAUSE_SLOPE},
        {{"bathymetry.table=0 200; 4000 600", "seabed.halfspace=3000 2.5 0.1"}, MF_CAUSE_SLOPE},
        {{"bathymetry.table=0 200; 4000 60", "seabed.halfspace=5000 2.7 0.1"}, MF_CAUSE_SLOPE},
        {{"seabed.halfspace=1700 1 0.5", "solver.method=compact"}, MF_CAUSE_METHOD},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(MfRun) run = run_of("slice-upslope.march", cases[i].overrides, NULL);
        g_test_message("%s", cases[i].overrides[0]);
        g_assert_nonnull(warning_of(run, cases[i].cause));
    }
}

/* Seas in which the automatic numerics are hard pressed. */
static const char *const shallow[] = {
    "source.frequency_hz=10",         "source.depth_m=25",
    "domain.range_m=120000",          "bathymetry.table=0 234; 40000 315; 80000 159; 120000 125",
    "seabed.halfspace=1817 2.1 0.17", NULL};
static const char *const rock[] = {"source.frequency_hz=31.3",
                                   "domain.range_m=7000",
                                   "bathymetry.shape=flat",
                                   "bathymetry.depth_m=200",
                                   "seabed.halfspace=4800 2.5 0.12",
                                   "source.depth_m=36",
                                   NULL};
static const char *const front[] = {
    "water.profiles=0 0 1500; 0 200 1500; 3800 0 1520; 3800 200 1490", "source.frequency_hz=50",
    NULL};
static const char *const slow_mud[] = {
    "source.frequency_hz=17.7",       "source.depth_m=9",
    "domain.range_m=72000",           "bathymetry.table=0 154; 68800 0",
    "water.profile=0 1510",           "seabed.layers=28 657 1.45 0.13; 66 1515 1.7 0.13",
    "seabed.halfspace=1624 1.9 0.95", NULL};

static void test_converged(gconstpointer overrides)
{
    g_autoptr(MfRun) run = run_of("slice-upslope.march", overrides, NULL);
    g_autoptr(MfRun) finer =
        run_of("slice-upslope.march", overrides, &(const MfRunOptions){.effort = MF_EFFORT_FINER});
    g_assert_cmpfloat(mf_field_difference(mf_run_field(run), mf_run_field(finer)).mean_db, <, 0.1);
}

static void test_efforts(void)
{
    g_autoptr(MfRun) finer = run_of(pekeris, NULL, &(MfRunOptions){.effort = MF_EFFORT_FINER});
    g_autoptr(MfRun) preview = run_of(pekeris, NULL, &(MfRunOptions){.effort = MF_EFFORT_PREVIEW});
    g_autoptr(MfRun) normal = run_of(pekeris, NULL, NULL);
    g_assert_cmpfloat(mf_field_difference(mf_run_field(normal), mf_run_field(finer)).mean_db, <,
                      0.1);
    g_assert_cmpfloat(mf_field_difference(mf_run_field(preview), mf_run_field(finer)).mean_db, <,
                      1);
    g_assert_cmpint(chosen_of(preview)->solver.points, <, chosen_of(normal)->solver.points);
    g_assert_cmpint(chosen_of(normal)->solver.points, <, chosen_of(finer)->solver.points);
}

static void test_limits(void)
{
    g_autoptr(GError) error = failure_of(pekeris, OVERRIDES("source.frequency_hz=1e6"));
    g_assert_error(error, MF_ERROR, MF_ERROR_LIMIT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/slice/lloyd-mirror/automatic", NULL, test_lloyd_mirror);
    g_test_add_data_func("/slice/lloyd-mirror/faded", "solver.max_angle_deg=45", test_lloyd_mirror);
    g_test_add_data_func("/slice/lloyd-mirror/spectral", "solver.method=spectral",
                         test_lloyd_mirror);
    g_test_add_data_func("/slice/lloyd-mirror/compact", "solver.method=compact", test_lloyd_mirror);
    g_test_add_data_func("/slice/lloyd-mirror/fourier", "solver.method=split-step-fourier",
                         test_lloyd_mirror);
    g_test_add_data_func("/slice/modes/water", "receiver.depth_m=30", test_modes);
    g_test_add_data_func("/slice/modes/seabed", "receiver.depth_m=77", test_modes);
    g_test_add_data_func("/slice/modes/mud", "receiver.depth_m=82.5", test_modes);
    g_test_add_func("/slice/absorption", test_absorption);
    g_test_add_func("/slice/reciprocity", test_reciprocity);
    g_test_add_func("/slice/energy", test_energy);
    g_test_add_data_func("/slice/wedge/up", "bathymetry.bearing_deg=-90", test_wedge);
    g_test_add_data_func("/slice/wedge/down", "bathymetry.bearing_deg=90", test_wedge);
    g_test_add_func("/slice/idle-layers", test_idle_layers);
    g_test_add_data_func("/slice/land/shore", "bathymetry.table=3000 200; 5000 -50", test_land);
    g_test_add_data_func("/slice/land/cliff", "bathymetry.table=3000 200; 3000 -50", test_land);
    g_test_add_data_func("/slice/starter/greene", "solver.starter=greene", test_bells);
    g_test_add_data_func("/slice/starter/gauss", "solver.starter=gauss", test_bells);
    g_test_add_func("/slice/first-order", test_first_order);
    g_test_add_func("/slice/warnings", test_warnings);
    g_test_add_data_func("/slice/converged/shallow", shallow, test_converged);
    g_test_add_data_func("/slice/converged/rock", rock, test_converged);
    g_test_add_data_func("/slice/converged/front", front, test_converged);
    g_test_add_data_func("/slice/converged/slow-mud", slow_mud, test_converged);
    g_test_add_func("/slice/efforts", test_efforts);
    g_test_add_func("/slice/limits", test_limits);
    const int status = g_test_run();
    mf_run_drain();
    return status;
}
