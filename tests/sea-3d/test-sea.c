/* The three-dimensional sea's field, against closed forms and its own symmetries. */
#include "../support/runs.h"
#include "core/exact/exact.h"
#include "core/modes/modes.h"
#include "core/run/convergence.h"

#include <math.h>

/* Water all the way down to a soft floor: mode 1 is a sine. */
static const char uniform[] =
    "[scenario]\nformat=1\nkind=sea-3d\n[source]\nfrequency_hz=25\ndepth_m=200\n"
    "[receiver]\ndepth_m=200\n[water]\nprofile=0 1500\n[seabed]\nhalfspace=1500 1 0\n"
    "[bathymetry]\nshape=flat\ndepth_m=300\n[domain]\nrange_m=25000\nhalf_width_m=4000\n"
    "depth_m=400\n[solver]\nmodes=1\n";

static double complex field_at(MfRun *run, double x_m, double y_m)
{
    const MfField *field = mf_run_field(run);
    const MfSection plan = mf_section_main(mf_field_plan(field)->chosen);
    float complex value = 0;
    mf_field_sample(field, &plan, &(const MfAxis){x_m, 0, 1}, &(const MfAxis){y_m, 0, 1}, &value);
    return value;
}

/* Relative rms error against (i/4)H0(kr), beyond 2 km and inside @angle_deg. */
static double hankel_error(const char *const *overrides, double angle_deg)
{
    enum {
        COLUMNS = 93,
        ROWS = 161
    };
    g_autoptr(MfRun) run = run_of(uniform, overrides, NULL);
    const MfAxis x = {2000, 250, COLUMNS};
    const MfAxis y = {-4000, 50, ROWS};
    g_autofree float complex *values = g_new(float complex, (size_t)COLUMNS *ROWS);
    mf_field_sample(mf_run_field(run), &(const MfSection){MF_PLANE_PLAN, 200, 0}, &x, &y, values);
    const double k = sqrt(pow(2 * G_PI / 60, 2) - pow(G_PI / 400, 2));
    double error = 0;
    double size = 0;
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        const double complex place = CMPLX(mf_axis_at(&x, i / ROWS), mf_axis_at(&y, i % ROWS));
        const double complex exact =
            I * G_PI * 2 / 400 * CMPLX(j0(k * cabs(place)), y0(k * cabs(place)));
        if (fabs(carg(place)) <= angle_deg * G_PI / 180) {
            error += pow(cabs(values[i] - exact), 2);
            size += pow(cabs(exact), 2);
        }
    }
    g_test_message("rms error %.2e", sqrt(error / size));
    return sqrt(error / size);
}

#define PAPER                                                                                      \
    "solver.method=spectral", "solver.points=512", "solver.step_m=50", "solver.pade_order=9",      \
        "solver.tolerance=1e-8"

static void test_hankel(void)
{
    g_assert_cmpfloat(hankel_error(OVERRIDES(PAPER, "pml.width_m=400"), 45), <, 3e-4);
    g_assert_cmpfloat(hankel_error(OVERRIDES(PAPER, "pml.width_m=0"), 45), >, 0.5);
}

static void test_starters(void)
{
    g_assert_cmpfloat(hankel_error(OVERRIDES("solver.starter=spectral"), 55), <, 5e-3);
    g_assert_cmpfloat(hankel_error(OVERRIDES("solver.starter=ray"), 45), <, 5e-3);
    g_assert_cmpfloat(hankel_error(OVERRIDES("solver.starter=greene"), 30), <, 0.02);
    g_assert_cmpfloat(hankel_error(OVERRIDES("solver.starter=gauss"), 5), <, 5e-3);
    g_assert_cmpfloat(hankel_error(OVERRIDES("solver.starter=gauss"), 45), >, 0.05);
    g_assert_cmpfloat(hankel_error(OVERRIDES("solver.max_angle_deg=15"), 14), <, 5e-3);
    g_assert_cmpfloat(hankel_error(OVERRIDES("solver.max_angle_deg=15"), 45), >, 0.2);
}

/* The two starters allow in quite different ways for k changing across the source. */
static void test_starters_on_a_slope(void)
{
    g_autoptr(MfRun) spectral =
        run_of("wedge.march", OVERRIDES("solver.modes=3", "domain.half_width_m=3000"), NULL);
    g_autoptr(MfRun) ray =
        run_of("wedge.march",
               OVERRIDES("solver.modes=3", "domain.half_width_m=3000", "solver.starter=ray"), NULL);
    g_assert_cmpfloat(field_distance(ray, spectral, 4000), <, 0.01);
}

/* What is seen must not depend on how much is seen, even where sound leaves the view and returns.
 */
static void test_narrow_domain(gconstpointer name)
{
    g_autoptr(MfRun) wide = run_of(name, NULL, NULL);
    g_autoptr(MfRun) narrow = run_of(name, OVERRIDES("domain.half_width_m=50"), NULL);
    g_assert_cmpfloat(field_distance(narrow, wide, 2000), <, 0.01);
}

/* A seabed just like the water traps nothing: the floor's modes alone make the source and its
 * image. */
static void test_lloyd_mirror(void)
{
    enum {
        POINTS = 40
    };
    g_autoptr(MfRun) run = run_of(
        "flat.march", OVERRIDES("seabed.halfspace=1500 1 0", "domain.half_width_m=1000"), NULL);
    const MfAxis ranges = mf_axis_spanning(2000, 25000, POINTS);
    g_autofree float complex *values = receiver_line(run, &ranges);
    for (int i = 0; i < POINTS; i++) {
        const double direct_m = hypot(mf_axis_at(&ranges, i), 70);
        const double image_m = hypot(mf_axis_at(&ranges, i), 130);
        const double complex exact =
            cexp(I * G_PI / 30 * direct_m) / direct_m - cexp(I * G_PI / 30 * image_m) / image_m;
        g_assert_cmpfloat(cabs(values[i] / exact - 1), <, 0.01);
    }
}

static double distance_along(MfRun *a, double angle_a, MfRun *b, double angle_b)
{
    enum {
        POINTS = 100
    };
    float complex values[2][POINTS];
    for (int i = 0; i < POINTS; i++) {
        const double r_m = 2000 + 60 * i;
        values[0][i] = (float complex)field_at(a, r_m * cos(angle_a), r_m * sin(angle_a));
        values[1][i] = (float complex)field_at(b, r_m * cos(angle_b), r_m * sin(angle_b));
    }
    const double distance = relative_distance(values[0], values[1], POINTS);
    g_test_message("distance %.2e", distance);
    return distance;
}

/* Turning the wedge turns the field, though the medium then changes with range. */
static void test_rotated_wedge(void)
{
    g_autoptr(MfRun) square =
        run_of("wedge.march", OVERRIDES("domain.range_m=8000", "bathymetry.slope_deg=1.5"), NULL);
    g_autoptr(MfRun) turned = run_of(
        "wedge.march",
        OVERRIDES("domain.range_m=8000", "bathymetry.slope_deg=1.5", "bathymetry.bearing_deg=20"),
        NULL);
    for (int degrees = -5; degrees <= 25; degrees += 15)
        g_assert_cmpfloat(
            distance_along(turned, (degrees - 20) * G_PI / 180, square, degrees * G_PI / 180), <,
            0.01);
    g_assert_cmpfloat(distance_along(turned, 0, square, 0), >, 0.3);
}

static void assert_reciprocal(const char *const *there, const char *const *back)
{
    g_autoptr(MfRun) a = run_of("flat.march", there, NULL);
    g_autoptr(MfRun) b = run_of("flat.march", back, NULL);
    const double complex ratio = field_at(a, 25000, 0) / field_at(b, 25000, 0);
    g_test_message("off by %.2e", cabs(ratio - 1));
    g_assert_cmpfloat(cabs(ratio - 1), <, 0.01);
}

#define SWAPPED "source.depth_m=30", "receiver.depth_m=100"

static void test_reciprocity(void)
{
    assert_reciprocal(OVERRIDES("bathymetry.shape=table",
                                "bathymetry.table=0 300; 10000 260; 20000 110; 25000 110"),
                      OVERRIDES("bathymetry.shape=table",
                                "bathymetry.table=0 110; 5000 110; 15000 260; 25000 300", SWAPPED));
    assert_reciprocal(
        OVERRIDES("bathymetry.shape=seamount", "bathymetry.relief_m=60", "bathymetry.width_m=2000",
                  "bathymetry.centre_x_m=7000", "bathymetry.centre_y_m=700"),
        OVERRIDES("bathymetry.shape=seamount", "bathymetry.relief_m=60", "bathymetry.width_m=2000",
                  "bathymetry.centre_x_m=18000", "bathymetry.centre_y_m=700", SWAPPED));
    assert_reciprocal(
        OVERRIDES("water.profile=",
                  "water.profiles=0 0 1540; 0 200 1480; 25000 0 1460; 25000 200 1470"),
        OVERRIDES("water.profile=",
                  "water.profiles=0 0 1460; 0 200 1470; 25000 0 1540; 25000 200 1480", SWAPPED));
}

/* Over a slope along the range, on the axis, a mode is known in closed form (Pierce, 1965):
 * φ(source) φ(receiver) exp(i∫k dx) / √(k(source) k(receiver) ∫dx/k). */
static void test_adiabatic_formula(void)
{
    enum {
        STEPS = 250
    };
    g_autoptr(MfRun) run = run_of(
        "flat.march",
        OVERRIDES("bathymetry.shape=table", "bathymetry.table=0 200; 25000 60", "solver.modes=1"),
        NULL);
    g_autoptr(MfSeaModes) modes =
        mf_sea_modes_new(mf_field_plan(mf_run_field(run))->chosen, MF_EFFORT_FINER, NULL, NULL);
    double complex phase = 0;
    double complex spread = 0;
    for (int i = 0; i < STEPS; i++) {
        const double complex k =
            mf_sea_modes_at(modes, 0, 200 - 140 * (i + 0.5) / STEPS).wavenumber;
        phase += k * 25000 / STEPS;
        spread += 25000 / (k * STEPS);
    }
    double complex shapes[2];
    mf_sea_modes_shape(modes, 0, 200, &(const MfAxis){100, 0, 1}, &shapes[0]);
    mf_sea_modes_shape(modes, 0, 60, &(const MfAxis){30, 0, 1}, &shapes[1]);
    const double complex ends =
        mf_sea_modes_at(modes, 0, 200).wavenumber * mf_sea_modes_at(modes, 0, 60).wavenumber;
    const double complex exact =
        shapes[0] * shapes[1] * cexp(I * (phase + G_PI / 4)) * csqrt(2 * G_PI / (ends * spread));
    g_assert_cmpfloat(cabs(field_at(run, 25000, 0) / exact - 1), <, 0.01);
}

/* Horizontal lines read tables, and vertical ones solve for the shape. Both must agree, in the
 * water, in the seabed and on land. */
static void test_weights(gconstpointer bearing)
{
    enum {
        ROWS = 400,
        DEPTHS = 120
    };
    g_autoptr(MfScenario) scenario = scenario_of(
        "layered.march", OVERRIDES("bathymetry.shape=wedge", "bathymetry.slope_deg=6", bearing));
    MfModel *model = mf_traits(scenario)->new_model(scenario, MF_EFFORT_NORMAL, NULL, NULL);
    const MfAxis across = mf_axis_spanning(-1000, 1000, ROWS);
    const MfAxis down = {0, 1.5, DEPTHS};
    for (int mode = 0; mode < model->equations; mode += 2)
        for (int level = 7; level < DEPTHS; level += 25) {
            float complex line[ROWS];
            float complex column[DEPTHS];
            model->methods->weights(
                model, mode,
                &(const MfLine){.x_m = 300, .z_m = mf_axis_at(&down, level), .axis = across}, line);
            g_assert_true(line[0] == 0);
            for (int row = 0; row < ROWS; row += 7) {
                model->methods->weights(model, mode,
                                        &(const MfLine){.x_m = 300,
                                                        .y_m = mf_axis_at(&across, row),
                                                        .vertical = TRUE,
                                                        .axis = down},
                                        column);
                g_assert_cmpfloat(cabs(column[level] - line[row]), <, 2e-3);
            }
        }
    model->methods->free(model);
}

static void test_land_absorbs(void)
{
    g_autoptr(MfRun) run = run_of(
        "flat.march",
        OVERRIDES("bathymetry.shape=table", "domain.range_m=10000", "domain.half_width_m=1000",
                  "bathymetry.table=0 200; 4000 200; 5000 -10; 6000 -10; 7000 200"),
        NULL);
    g_assert_cmpfloat(cabs(field_at(run, 3000, 0)), >, 1e-4);
    g_assert_true(field_at(run, 5500, 0) == 0);
    g_assert_cmpfloat(cabs(field_at(run, 9000, 0)), <, 1e-6);
}

static void test_converged(gconstpointer name)
{
    g_autoptr(MfRun) normal = run_of(name, NULL, NULL);
    g_autoptr(MfRun) finer = run_of(name, NULL, &(const MfRunOptions){.effort = MF_EFFORT_FINER});
    g_autoptr(MfRun) preview =
        run_of(name, NULL, &(const MfRunOptions){.effort = MF_EFFORT_PREVIEW});
    assert_no_warning(normal);
    g_assert_cmpint(mf_field_model(mf_run_field(finer))->equations, >,
                    mf_field_model(mf_run_field(normal))->equations);
    g_assert_cmpfloat(mf_field_difference(mf_run_field(normal), mf_run_field(finer)).mean_db, <,
                      0.1);
    g_assert_cmpfloat(mf_field_difference(mf_run_field(preview), mf_run_field(finer)).mean_db, <,
                      1);
}

/* It has the numerics of a third of the accuracy, and not the warnings. */
static void test_coherent(void)
{
    const char *const accuracies[] = {"solver.accuracy_db=0.12", "solver.accuracy_db=0.04"};
    const MfEffort efforts[] = {MF_EFFORT_COHERENT, MF_EFFORT_NORMAL};
    MfModel *models[2];
    for (int i = 0; i < 2; i++) {
        g_autoptr(MfScenario) scenario = scenario_of("wedge.march", OVERRIDES(accuracies[i]));
        models[i] = mf_traits(scenario)->new_model(scenario, efforts[i], NULL, NULL);
    }
    g_assert_cmpint(models[0]->equations, ==, models[1]->equations);
    g_assert_cmpfloat(models[0]->plan.chosen->solver.step_m, ==,
                      models[1]->plan.chosen->solver.step_m);
    g_assert_cmpuint(models[0]->plan.warnings->len, ==, 0);
    g_assert_cmpuint(models[1]->plan.warnings->len, >, 0);
    for (int i = 0; i < 2; i++)
        models[i]->methods->free(models[i]);
}

static void test_lowest(void)
{
    g_autoptr(MfScenario) scenario =
        scenario_of("flat.march", OVERRIDES("scenario.kind=sea-2d", "source.frequency_hz=200"));
    g_autoptr(MfSeaModes) all = mf_sea_modes_new(scenario, MF_EFFORT_NORMAL, NULL, NULL);
    g_autoptr(MfSeaModes) lowest = mf_sea_modes_lowest(scenario, 5, NULL);
    g_assert_cmpint(mf_sea_modes_count(lowest), ==, 5);
    for (int mode = 0; mode < 5; mode++)
        g_assert_cmpfloat(cabs(mf_sea_modes_at(lowest, mode, 150).wavenumber -
                               mf_sea_modes_at(all, mode, 150).wavenumber),
                          <, 1e-9);
}

static void test_warnings(void)
{
    static const struct {
        const char *overrides[4];
        MfCause cause;
    } cases[] = {
        {{"bathymetry.slope_deg=10"}, MF_CAUSE_SLOPE},
        {{"solver.modes=2"}, MF_CAUSE_MODES},
        {{"solver.modes=40", "domain.depth_m=420"}, MF_CAUSE_MODES},
        {{"domain.depth_m=300"}, MF_CAUSE_FLOOR},
        {{"domain.depth_m=220", "bathymetry.slope_deg=0"}, MF_CAUSE_FLOOR},
        {{"domain.half_width_m=1000", "solver.points=256"}, MF_CAUSE_SIDES},
        {{"domain.half_width_m=60", "bathymetry.slope_deg=0", "pml.width_m=400"}, MF_CAUSE_SIDES},
        {{"domain.range_m=1500"}, MF_CAUSE_NEAR_FIELD},
        {{"bathymetry.bearing_deg=-90", "domain.range_m=3500", "seabed.halfspace=1700 1.5 0"},
         MF_CAUSE_CUT_OFF},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(MfScenario) scenario = scenario_of("wedge.march", cases[i].overrides);
        MfModel *model = mf_traits(scenario)->new_model(scenario, MF_EFFORT_NORMAL, NULL, NULL);
        const MfAdvice *advice = mf_advice_find(model->plan.warnings, cases[i].cause);
        g_test_message("%s", cases[i].overrides[0]);
        g_assert_nonnull(advice);
        g_assert_cmpfloat(advice->size_db, >=, 0);
        model->methods->free(model);
    }
}

/* A Pekeris sea's first mode is cut off under a quarter of the critical vertical wavelength. */
static void test_shore(void)
{
    g_autoptr(MfScenario) scenario =
        scenario_of("wedge.march", OVERRIDES("bathymetry.slope_deg=1.5", "bathymetry.depth_m=100",
                                             "source.depth_m=50"));
    MfModel *model = mf_traits(scenario)->new_model(scenario, MF_EFFORT_NORMAL, NULL, NULL);
    const GPtrArray *warnings = model->plan.warnings;
    const MfAdvice *advice = mf_advice_at(warnings, warnings->len - 1);
    const double cut_off_m = 1500 / (4 * 25 * sqrt(1 - pow(1500 / 1700.0, 2)));
    const double y_m = (cut_off_m - 100) / tan(1.5 * G_PI / 180);
    g_assert_cmpint(advice->cause, ==, MF_CAUSE_CUT_OFF);
    g_assert_cmpfloat_with_epsilon(advice->across.high, y_m + 200, 200);
    g_assert_false(model->methods->carries(model, 9000, y_m, 10, 1));
    g_assert_true(model->methods->carries(model, 9000, y_m + 400, 10, 1));
    /* The wavelength is 60 m, and the seabed at 100 m. */
    g_assert_true(model->methods->carries(model, 9000, 0, 150, 1));
    g_assert_false(model->methods->carries(model, 9000, 0, 170, 1));
    model->methods->free(model);
}

/* Along the receiver's line, the warning's size must be within a factor of two of the error. */
static void assert_sized(MfRun *run, const MfAxis *ranges, const float complex *wanted)
{
    const MfAdvice *advice = warning_of(run, MF_CAUSE_SLOPE);
    g_assert_nonnull(advice);
    g_autofree float complex *line = receiver_line(run, ranges);
    double mean_db = 0;
    for (int i = 0; i < ranges->count; i++)
        mean_db += fabs(20 * log10(cabs(line[i] / wanted[i]))) / ranges->count;
    g_test_message("%.2f dB out, and warns of %.2f", mean_db, advice->size_db);
    g_assert_cmpfloat(fabs(log2(advice->size_db / mean_db)), <, 1);
}

/* The slice lets modes exchange energy, so its distance is the adiabatic modes' error: past
 * corners, down a slope that traps a new mode, and behind a front. */
static void test_coupling(void)
{
    static const struct {
        const char *change[3];
        double from_m; /* where the change begins, unless that is at the source */
    } seas[] = {
        {{"bathymetry.shape=table", "bathymetry.table=2000 200; 4000 130"}, 2000},
        {{"bathymetry.shape=table", "bathymetry.table=0 200; 10000 700", "source.frequency_hz=12"},
         0},
        {{"water.profiles=3000 0 1500; 3000 200 1500; 3500 0 1530; 3500 200 1490",
          "source.frequency_hz=40"},
         3000},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(seas); i++) {
        const char *overrides[] = {"scenario.kind=sea-2d",
                                   "domain.range_m=10000",
                                   "domain.half_width_m=600",
                                   seas[i].change[0],
                                   seas[i].change[1],
                                   seas[i].change[2],
                                   NULL};
        g_autoptr(MfRun) slice = run_of("flat.march", overrides, NULL);
        g_autoptr(MfRun) modes = run_of("flat.march", overrides + 1, NULL);
        const MfAxis ranges = mf_axis_spanning(fmax(seas[i].from_m, 1000), 10000, 160);
        g_autofree float complex *wanted = receiver_line(slice, &ranges);
        assert_sized(modes, &ranges, wanted);
        if (seas[i].from_m > 0)
            g_assert_cmpfloat_with_epsilon(warning_of(modes, MF_CAUSE_SLOPE)->range.low,
                                           seas[i].from_m, 150);
    }
}

/* Along a steep wedge no energy moves, but the modes drift in phase. The images have no modes. */
static void test_cross_slope(void)
{
    g_autoptr(MfRun) run =
        run_of("wedge.march", OVERRIDES(SHORT_WEDGE, "bathymetry.slope_deg=10"), NULL);
    const MfScenario *scenario = mf_field_plan(mf_run_field(run))->chosen;
    const MfCut cut = mf_cut_receiver(scenario);
    const MfAxis ranges = mf_axis_spanning(600, 6000, 28);
    float complex wanted[28];
    g_assert_true(
        mf_exact_compute(MF_EXACT_WEDGE_IMAGES, scenario, &cut, &ranges, wanted, NULL, NULL));
    assert_sized(run, &ranges, wanted);
}

static void note_share(double share, gpointer data)
{
    GArray *shares = data;
    g_assert_true(shares->len == 0 || share >= g_array_index(shares, double, shares->len - 1));
    g_array_append_val(shares, share);
}

static void test_progress(void)
{
    g_autoptr(MfScenario) scenario =
        scenario_of("wedge.march", OVERRIDES("source.frequency_hz=61"));
    g_autoptr(GArray) shares = g_array_new(FALSE, FALSE, sizeof(double));
    MfModel *model = mf_traits(scenario)->new_model(
        scenario, MF_EFFORT_NORMAL, &(const MfWatch){NULL, note_share, shares}, NULL);
    g_assert_cmpuint(shares->len, >, (guint)model->equations);
    g_assert_cmpfloat(g_array_index(shares, double, 0), <, 0.1);
    g_assert_cmpfloat_with_epsilon(g_array_index(shares, double, shares->len - 1), 1, 1e-9);
    model->methods->free(model);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sea/hankel", test_hankel);
    g_test_add_func("/sea/starters", test_starters);
    g_test_add_func("/sea/starters-on-a-slope", test_starters_on_a_slope);
    g_test_add_data_func("/sea/narrow-domain/flat", "flat.march", test_narrow_domain);
    g_test_add_data_func("/sea/narrow-domain/wedge", "wedge.march", test_narrow_domain);
    g_test_add_func("/sea/lloyd-mirror", test_lloyd_mirror);
    g_test_add_func("/sea/rotated-wedge", test_rotated_wedge);
    g_test_add_func("/sea/reciprocity", test_reciprocity);
    g_test_add_func("/sea/adiabatic-formula", test_adiabatic_formula);
    g_test_add_data_func("/sea/weights/square", "bathymetry.bearing_deg=0", test_weights);
    g_test_add_data_func("/sea/weights/oblique", "bathymetry.bearing_deg=5", test_weights);
    g_test_add_func("/sea/land-absorbs", test_land_absorbs);
    g_test_add_data_func("/sea/converged/wedge", "wedge.march", test_converged);
    g_test_add_data_func("/sea/converged/layered", "layered.march", test_converged);
    g_test_add_func("/sea/warnings", test_warnings);
    g_test_add_func("/sea/shore", test_shore);
    g_test_add_func("/sea/progress", test_progress);
    g_test_add_func("/sea/coherent", test_coherent);
    g_test_add_func("/sea/lowest", test_lowest);
    g_test_add_func("/sea/coupling", test_coupling);
    g_test_add_func("/sea/cross-slope", test_cross_slope);
    const int status = g_test_run();
    mf_run_drain();
    return status;
}
