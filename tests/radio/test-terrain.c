/* Radio over slopes, corners and edges. The wavelength is 1 m throughout. */
#include "rays.h"

#include "core/march/model.h"

#define OMNI "source.antenna=omnidirectional"

enum {
    POINTS = 100
};

/* Over a plane that slopes, the echo comes from the antenna's image in that plane. */
static double slope_distance(double slope, gboolean vertical, gboolean conductor,
                             const char *method)
{
    const double angle = atan(slope);
    const double complex source = 10 * I;
    const double complex image = conj(source) * cexp(2 * I * angle);
    g_autofree char *terrain = g_strdup_printf("ground.terrain=0 0; 1000 %.0f", 1000 * slope);
    g_autoptr(MfRun) run =
        run_of(flat_earth,
               OVERRIDES(OMNI, terrain, method, polarisation(vertical), "source.height_m=10",
                         "receiver.height_m=10", "domain.range_m=300",
                         slope > 0 ? "domain.height_m=250" : "domain.height_m=50",
                         conductor ? NULL : "ground.surface=dielectric", "ground.permittivity=15",
                         "ground.conductivity_s_m=0.01"),
               NULL);
    const MfAxis ranges = mf_axis_spanning(150, 300, POINTS);
    g_autofree float complex *line = receiver_line(run, &ranges);
    float complex wanted[POINTS];
    for (int i = 0; i < POINTS; i++) {
        const double complex at = mf_axis_at(&ranges, i) * (1 + I * slope) + 10 * I;
        const double grazing = carg(at - image) - angle;
        wanted[i] = (float complex)(ray_at(0, carg(at - source), cabs(at - source)) +
                                    fresnel(conductor ? 0 : 15 + 0.6 * I, vertical, sin(grazing)) *
                                        ray_at(0, angle - grazing, cabs(at - image)));
    }
    return relative_distance(line, wanted, POINTS);
}

static void test_slope(void)
{
    static const double slopes[] = {0.04, 0.6, -0.6};
    for (size_t i = 0; i < G_N_ELEMENTS(slopes); i++)
        for (int law = 0; law < 4; law++)
            g_assert_cmpfloat(slope_distance(slopes[i], law % 2, law / 2, "solver.method=auto"), <,
                              0.01);
    g_assert_cmpfloat(slope_distance(0.3, TRUE, FALSE, "solver.method=compact"), <, 0.01);
    g_assert_cmpfloat(slope_distance(-0.3, TRUE, FALSE, "solver.method=spectral"), <, 0.01);
}

/* Keller's edge wave, @behind_m past a conducting wedge and 70 m down, for a level wave of 1. */
static double edge_wave(double rise_rad, double fall_rad, gboolean vertical, double behind_m)
{
    const double n = 1 + (rise_rad + fall_rad) / G_PI;
    const double turned = G_PI + atan2(70, behind_m);
    const double terms = 1 / (cos(G_PI / n) - cos(turned / n)) +
                         (2 * vertical - 1) / (cos(G_PI / n) - cos((turned + 2 * rise_rad) / n));
    return fabs(sin(G_PI / n) / n * terms) / sqrt(2 * G_PI * K * hypot(70, behind_m));
}

/* A beam is aimed at the top of a wedge too tall for the ground to matter. That wave is all that
 * there is in the shadow, whether a face is gentle, too steep for its echo to be carried, or
 * upright. */
static void test_wedges(void)
{
    static const int runs_m[][2] = {{700, 500}, {400, 400}, {0, 0}, {700, 0}, {100, 450}};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(runs_m); i++) {
        const int *sides_m = runs_m[i / 2];
        g_autofree char *terrain = g_strdup_printf("ground.terrain=0 0; %d 0; 700 400; %d 0",
                                                   700 - sides_m[0], 700 + sides_m[1]);
        g_autoptr(MfRun) run =
            run_of(flat_earth,
                   OVERRIDES(terrain, polarisation(i % 2), "source.height_m=400",
                             "source.beamwidth_deg=10", "receiver.above=datum",
                             "receiver.height_m=330", "domain.range_m=850", "domain.height_m=500"),
                   NULL);
        g_autofree float complex *line = receiver_line(run, &(const MfAxis){830, 0, 1});
        const double wanted =
            edge_wave(atan2(400, sides_m[0]), atan2(400, sides_m[1]), i % 2, 130) / sqrt(700);
        g_assert_cmpfloat_with_epsilon(20 * log10(cabs(*line) / wanted), 0, 0.15);
    }
}

/* An edge on the line of sight halves the field. */
static void test_knife_edge(void)
{
    g_autoptr(MfRun) run =
        run_of(flat_earth,
               OVERRIDES("source.height_m=400.3", "receiver.height_m=400.3", "domain.height_m=600",
                         "source.beamwidth_deg=10", "ground.knife_edges=500 400.3"),
               NULL);
    const MfAxis ranges = {499, 151, 2};
    g_autofree float complex *line = receiver_line(run, &ranges);
    g_assert_cmpfloat_with_epsilon(cabs(line[0]) * sqrt(499), 1, 0.005);
    g_assert_cmpfloat_with_epsilon(cabs(line[1]) * sqrt(650), 0.5, 0.005);
}

/* Close behind an edge there are four rays, each bent at its top, at up to 48°. A narrow beam and a
 * long range must not lose them. Closer still, the field is said not to be computed. */
static void test_behind_edge(void)
{
    g_autoptr(MfRun) run =
        run_of(flat_earth,
               OVERRIDES("source.beamwidth_deg=10", "receiver.height_m=10", "domain.range_m=10000",
                         "domain.height_m=200", "ground.knife_edges=2000 100"),
               NULL);
    const MfAxis ranges = mf_axis_spanning(2100, 2250, POINTS);
    g_autofree float complex *line = receiver_line(run, &ranges);
    float complex wanted[POINTS] = {0};
    for (int i = 0; i < 4 * POINTS; i++) {
        const int before = i % 2 ? -1 : 1;
        const int behind = i % 4 < 2 ? -1 : 1;
        const double rise_m = 100 - 30 * before;
        const double complex leg = mf_axis_at(&ranges, i / 4) - 2000 + I * (10 * behind - 100);
        wanted[i / 4] += (float complex)(
            before * behind * ray(10, 2000, rise_m) * cexp(I * (K * cabs(leg) + G_PI / 4)) /
            ((atan2(rise_m, 2000) - carg(leg)) * sqrt(2 * G_PI * K * cabs(leg))));
    }
    g_assert_cmpfloat(relative_distance(line, wanted, POINTS), <, 0.01);

    const MfModel *model = mf_field_model(mf_run_field(run));
    g_assert_true(model->methods->carries(model, 2100, 0, 10, 1e-6));
    g_assert_false(model->methods->carries(model, 2020, 0, 10, 1e-6));
    g_assert_false(model->methods->carries(model, 5000, 0, 10, 1e-15));
}

/* A vertical wave that leaves a round hill at Brewster's angle has a very strong image. None of
 * that may reach the shadow, which then does not depend on the grid, down to 100 dB under free
 * space. */
static void test_round_hill(void)
{
    g_autoptr(GString) terrain = g_string_new("ground.terrain=0 0");
    for (int x_m = 40; x_m <= 2400; x_m += 40)
        g_string_append_printf(terrain, "; %d %.0f", x_m, 200 * pow(sin(G_PI * x_m / 2400), 2));
    const MfAxis ranges = mf_axis_spanning(1200, 2400, POINTS);
    float complex *lines[2];
    for (int i = 0; i < 2; i++) {
        g_autoptr(MfRun) run = run_of(
            flat_earth,
            OVERRIDES(OMNI, terrain->str, polarisation(TRUE), "source.height_m=20",
                      "receiver.height_m=2", "ground.surface=dielectric", "ground.permittivity=15",
                      "ground.conductivity_s_m=0.002", "domain.range_m=2400",
                      i ? "domain.height_m=900" : "domain.height_m=500"),
            NULL);
        lines[i] = receiver_line(run, &ranges);
    }
    double least = 1;
    for (int i = 0; i < POINTS; i++) {
        const double scale = sqrt(mf_axis_at(&ranges, i));
        least = fmin(least, scale * cabs(lines[0][i]));
        g_assert_cmpfloat(scale * cabs(lines[0][i] - lines[1][i]), <,
                          0.02 * scale * cabs(lines[0][i]) + 1e-6);
    }
    g_assert_cmpfloat(least, <, 1e-5);
    g_free(lines[0]);
    g_free(lines[1]);
}

/* A thin wall, of ground or of buildings, casts a knife edge's shadow. Its echo is said to be
 * missing. */
static void test_wall(void)
{
#define BEHIND "source.beamwidth_deg=10", "domain.range_m=4000", "domain.height_m=150"
    g_autoptr(MfRun) edge =
        run_of(flat_earth, OVERRIDES(BEHIND, "ground.knife_edges=2000 40"), NULL);
    assert_no_warning(edge);
    static const char *const walls[] = {"ground.terrain=0 0; 1999.5 0; 2000 40; 2000.5 0",
                                        "ground.buildings=2000 2000.001 40"};
    for (size_t i = 0; i < G_N_ELEMENTS(walls); i++) {
        g_autoptr(MfRun) wall = run_of(flat_earth, OVERRIDES(BEHIND, walls[i]), NULL);
        g_assert_cmpfloat(field_distance(wall, edge, 2500), <, 0.02);
        const MfAdvice *advice = warning_of(wall, MF_CAUSE_SLOPE);
        g_assert_cmpfloat_with_epsilon(advice->range.high, 2000, 1);
        g_assert_cmpstr(advice->mend->pdata[0], ==, "solver.backscatter=single");
    }
}

/* Before a tall face, the echo comes from the antenna's images behind it. */
static void test_backscatter(void)
{
    static const char *const faces[] = {"ground.knife_edges=300 150",
                                        "ground.buildings=300 320 150"};
    for (int vertical = 0; vertical <= 1; vertical++) {
        g_autoptr(MfRun) run = run_of(flat_earth,
                                      OVERRIDES(faces[vertical], polarisation(vertical),
                                                "solver.backscatter=single", "source.height_m=10",
                                                "receiver.height_m=10", "source.beamwidth_deg=20",
                                                "domain.range_m=400", "domain.height_m=200"),
                                      NULL);
        const MfAxis ranges = mf_axis_spanning(150.1, 299.7, POINTS);
        g_autofree float complex *line = receiver_line(run, &ranges);
        const int sign = 2 * vertical - 1;
        float complex wanted[POINTS];
        for (int i = 0; i < POINTS; i++) {
            const double x_m = mf_axis_at(&ranges, i);
            wanted[i] = (float complex)(ray(20, x_m, 0) + sign * ray(20, x_m, 20) +
                                        sign * ray(20, 600 - x_m, 0) + ray(20, 600 - x_m, 20));
        }
        g_assert_cmpfloat(relative_distance(line, wanted, POINTS), <, 0.01);
        g_assert_null(warning_of(run, MF_CAUSE_SLOPE));
    }
    g_autoptr(GError) error =
        failure_of(flat_earth, OVERRIDES("ground.knife_edges=300 50", "solver.backscatter=single",
                                         "solver.method=compact"));
    g_assert_nonnull(strstr(error->message, "solver.method"));
}

/* The echo's march starts at the last face. One in deep shadow must not stop the far stronger ones.
 */
static void test_echo_from_shadow(void)
{
#define STREET                                                                                     \
    "solver.backscatter=single", "source.frequency_hz=2e9", "source.height_m=10",                  \
        "receiver.height_m=2", "domain.range_m=800"
    g_autoptr(MfRun) first =
        run_of(flat_earth, OVERRIDES(STREET, "ground.buildings=300 320 60"), NULL);
    g_autoptr(MfRun) all = run_of(
        flat_earth,
        OVERRIDES(STREET,
                  "ground.buildings=300 320 60; 420 440 50; 520 540 38; 620 640 25; 720 740 10"),
        NULL);
    const MfAxis ranges = mf_axis_spanning(200, 299, POINTS);
    g_autofree float complex *wanted = receiver_line(first, &ranges);
    g_autofree float complex *line = receiver_line(all, &ranges);
    g_assert_cmpfloat(relative_distance(line, wanted, POINTS), <, 0.01);
}

/* A step far lower than the wavelength is all but level ground. */
static void test_low_step(void)
{
#define LOW "source.polarisation=vertical", "source.height_m=5"
    g_autoptr(MfRun) level = run_of(flat_earth, OVERRIDES(LOW), NULL);
    g_autoptr(MfRun) step = run_of(
        flat_earth, OVERRIDES(LOW, "ground.terrain=0 0; 200 0; 200 0.01; 205 0.01; 205 0"), NULL);
    const MfAxis ranges = mf_axis_spanning(300, 1000, POINTS);
    g_autofree float complex *wanted = receiver_line(level, &ranges);
    g_autofree float complex *line = receiver_line(step, &ranges);
    g_assert_cmpfloat(relative_distance(line, wanted, POINTS), <, 0.01);
}

/* A building beyond the range changes nothing, but the ground is then a mirror under split-step
 * Fourier, and not a wall under Padé. Each of these tries a surface wave, or the splitting in a
 * duct. */
static void test_mirror_as_wall(void)
{
#define GROUND_WAVE(MORE)                                                                          \
    OVERRIDES(OMNI, "source.polarisation=vertical", "source.height_m=0.2",                         \
              "receiver.height_m=0.2", "ground.surface=dielectric", "ground.permittivity=15",      \
              conductivities[i], MORE)
#define FAR_BUILDING "ground.buildings=1e7 1.1e7 1"
    static const char *const conductivities[] = {
        "ground.conductivity_s_m=0", "ground.conductivity_s_m=0.3", "ground.conductivity_s_m=30"};
    for (size_t i = 0; i < G_N_ELEMENTS(conductivities); i++) {
        g_autoptr(MfRun) wall = run_of(flat_earth, GROUND_WAVE("solver.accuracy_db=0.05"), NULL);
        g_autoptr(MfRun) mirror = run_of(flat_earth, GROUND_WAVE(FAR_BUILDING), NULL);
        for (int x_m = 40; x_m <= 1000; x_m *= 5)
            g_assert_cmpfloat_with_epsilon(loss_at(mirror, x_m), loss_at(wall, x_m), 0.1);
    }
    static const char *const ducts[] = {"surface-duct.march", "evaporation-duct.march"};
    for (size_t i = 0; i < G_N_ELEMENTS(ducts); i++) {
        g_autoptr(MfRun) wall = run_of(ducts[i], OVERRIDES("domain.range_m=30000"), NULL);
        g_autoptr(MfRun) mirror =
            run_of(ducts[i], OVERRIDES("domain.range_m=30000", FAR_BUILDING), NULL);
        const MfAxis ranges = mf_axis_spanning(10000, 30000, POINTS);
        g_autofree float complex *wanted = receiver_line(wall, &ranges);
        g_autofree float complex *line = receiver_line(mirror, &ranges);
        for (int j = 0; j < POINTS; j++) {
            wanted[j] = cabsf(wanted[j]);
            line[j] = cabsf(line[j]);
        }
        g_assert_cmpfloat(relative_distance(line, wanted, POINTS), <, 0.01);
    }
}

/* A layer over a hill must not scatter into its shadow more than Padé, which has no screens, says.
 */
static void test_shadow_under_layer(void)
{
#define LAYER                                                                                      \
    "source.frequency_hz=2e9", "source.beamwidth_deg=2", "source.height_m=10",                     \
        "receiver.height_m=1", "atmosphere.m_profile=0 0; 60 7; 72 -18; 180 -5",                   \
        "ground.terrain=0 0; 900 32; 3500 10; 5000 35; 5600 15", "domain.range_m=6000",            \
        "domain.height_m=150"
    g_autoptr(MfRun) run = run_of(flat_earth, OVERRIDES(LAYER), NULL);
    g_autoptr(MfRun) pade = run_of(flat_earth, OVERRIDES(LAYER, "solver.method=compact"), NULL);
    double sum_db = 0;
    for (int x_m = 5100; x_m <= 6000; x_m += 100)
        sum_db += fabs(loss_at(run, x_m) - loss_at(pade, x_m));
    g_assert_cmpfloat(loss_at(pade, 5600), >, 20 * log10(4 * G_PI * 5600 / 0.15) + 70);
    g_assert_cmpfloat(sum_db / 10, <, 0.5);
}

enum {
    CORNERS = 9
};

typedef struct {
    double heights_m[CORNERS]; /* 250 m apart; the ends are low and level, and so send level rays */
    double masts_m[2];
    double edge_m;
    gboolean vertical;
    const char *conductivity;
} Path;

static double path_loss(const Path *path, gboolean reversed, double scale, const char *change)
{
    g_autoptr(GString) text = g_string_new("[scenario]\nkind = radio\n");
    g_string_append_printf(
        text,
        "[source]\nfrequency_hz = %.0f\nheight_m = %.0f\nantenna = omnidirectional\n"
        "[receiver]\nheight_m = %.0f\n[atmosphere]\nmodel = uniform\n[domain]\nrange_m = "
        "%.0f\nheight_m = %.0f\n"
        "[ground]\nsurface = dielectric\npermittivity = 15\nconductivity_s_m = "
        "%se-%.0f\nknife_edges = %.0f %.0f\nterrain = 0 0",
        3e8 / scale, path->masts_m[reversed] * scale, path->masts_m[!reversed] * scale,
        4000 * scale, 150 * scale, path->conductivity, log10(scale),
        (reversed ? 2300 : 1700) * scale, path->edge_m * scale);
    for (int i = 0; i < CORNERS; i++)
        g_string_append_printf(text, "; %.0f %.0f", (1000 + 250 * i) * scale,
                               path->heights_m[reversed ? CORNERS - 1 - i : i] * scale);
    g_autoptr(MfRun) run = run_of(text->str, OVERRIDES(polarisation(path->vertical), change), NULL);
    return loss_at(run, 4000 * scale);
}

/* The loss is the same from the other end, in a larger domain, and for a scale model. */
static void test_random_paths(void)
{
    static const char *const conductivities[] = {"0.01", "0.5", "50"};
    g_autoptr(GRand) dice = g_rand_new_with_seed(1996);
    for (int trial = 0; trial < 6; trial++) {
        Path path = {.vertical = trial % 2, .conductivity = conductivities[trial % 3]};
        for (int i = 1; i < CORNERS - 1; i++)
            path.heights_m[i] = g_rand_int_range(dice, -20, 60);
        path.masts_m[0] = g_rand_int_range(dice, 1, 30);
        path.masts_m[1] = g_rand_int_range(dice, 1, 30);
        path.edge_m = g_rand_int_range(dice, -20, 90);
        const double loss_db = path_loss(&path, FALSE, 1, NULL);
        g_assert_cmpfloat_with_epsilon(path_loss(&path, TRUE, 1, NULL), loss_db, 0.1);
        g_assert_cmpfloat_with_epsilon(
            path_loss(&path, FALSE, 1, trial % 2 ? "domain.range_m=9000" : "domain.height_m=400"),
            loss_db, 0.05);
        g_assert_cmpfloat_with_epsilon(path_loss(&path, FALSE, 10, NULL), loss_db, 0.05);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/terrain/slope", test_slope);
    g_test_add_func("/terrain/wedges", test_wedges);
    g_test_add_func("/terrain/knife-edge", test_knife_edge);
    g_test_add_func("/terrain/behind-edge", test_behind_edge);
    g_test_add_func("/terrain/round-hill", test_round_hill);
    g_test_add_func("/terrain/wall", test_wall);
    g_test_add_func("/terrain/backscatter", test_backscatter);
    g_test_add_func("/terrain/echo-from-shadow", test_echo_from_shadow);
    g_test_add_func("/terrain/low-step", test_low_step);
    g_test_add_func("/terrain/mirror-as-wall", test_mirror_as_wall);
    g_test_add_func("/terrain/shadow-under-layer", test_shadow_under_layer);
    g_test_add_func("/terrain/random-paths", test_random_paths);
    const int status = g_test_run();
    mf_run_drain();
    return status;
}
