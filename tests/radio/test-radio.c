/* Radio over level ground, against closed forms. The wavelength is 1 m throughout. */
#include "rays.h"

#include "core/march/marcher.h"
#include "core/radio/air.h"

static const char *const methods[] = {"solver.method=compact", "solver.method=spectral",
                                      "solver.method=split-step-fourier"};

static void test_free_space(void)
{
    g_autoptr(MfRun) run = run_of(flat_earth,
                                  OVERRIDES("source.height_m=500", "receiver.height_m=500",
                                            "domain.height_m=700", "source.beamwidth_deg=10"),
                                  NULL);
    const MfAxis ranges = mf_axis_spanning(500, 1000, 7);
    g_autofree float complex *line = receiver_line(run, &ranges);
    const MfScenario *scenario = mf_field_plan(mf_run_field(run))->chosen;
    for (int i = 0; i < ranges.count; i++) {
        const double x_m = mf_axis_at(&ranges, i);
        g_assert_cmpfloat_with_epsilon(mf_quantity_of(scenario, MF_QUANTITY_FACTOR, x_m, line[i]),
                                       0, 0.02);
        g_assert_cmpfloat_with_epsilon(mf_quantity_of(scenario, MF_QUANTITY_LOSS, x_m, line[i]),
                                       20 * log10(4 * G_PI * x_m), 0.02);
    }
}

/* Half power at half the beamwidth, for each kind of beam. */
static void test_patterns(void)
{
    const char *const antennas[] = {"source.antenna=gaussian", "source.antenna=sinc"};
    for (size_t i = 0; i < G_N_ELEMENTS(antennas); i++) {
        g_autoptr(MfRun) run = run_of(
            flat_earth,
            OVERRIDES(antennas[i], "source.height_m=600", "domain.height_m=800",
                      "domain.range_m=2000", "source.beamwidth_deg=6", "solver.max_angle_deg=20"),
            NULL);
        const MfField *field = mf_run_field(run);
        const MfCut cut = {{MF_PLANE_ALONG, 0, 0}, MF_CUT_ALONG_V, 2000};
        float complex values[2];
        mf_field_sample_cut(field, &cut, &(const MfAxis){600, 2000 * tan(3 * G_PI / 180), 2},
                            values);
        g_assert_cmpfloat_with_epsilon(20 * log10(cabs(values[1] / values[0])), -3.01, 0.05);
    }
}

static double two_ray_distance(const char *const *overrides, double width_deg,
                               double complex permittivity, gboolean vertical)
{
    g_autoptr(MfRun) run = run_of(flat_earth, overrides, NULL);
    const MfAxis ranges = mf_axis_spanning(150, 1000, 400);
    g_autofree float complex *line = receiver_line(run, &ranges);
    float complex wanted[400];
    for (int i = 0; i < ranges.count; i++) {
        const double x_m = mf_axis_at(&ranges, i);
        const double complex echo = fresnel(permittivity, vertical, 60 / hypot(x_m, 60));
        wanted[i] = (float complex)(ray(width_deg, x_m, 0) + echo * ray(width_deg, x_m, 60));
    }
    return relative_distance(line, wanted, ranges.count);
}

static void test_conductor(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_assert_cmpfloat(two_ray_distance(OVERRIDES(methods[i]), 30, 0, FALSE), <, 0.01);
        g_assert_cmpfloat(
            two_ray_distance(OVERRIDES(methods[i], "source.polarisation=vertical"), 30, 0, TRUE), <,
            0.01);
    }
    g_assert_cmpfloat(two_ray_distance(OVERRIDES("source.antenna=omnidirectional"), 0, 0, FALSE), <,
                      0.01);
}

/* With ε = 15 the reflection vanishes at 14.5°, which the receiver passes at 232 m. */
static void test_brewster(void)
{
    const char *const ground[] = {"ground.surface=dielectric", "ground.permittivity=15",
                                  "ground.conductivity_s_m=0.001"};
    const double complex permittivity = 15 + 60 * 0.001 * I;
    g_assert_cmpfloat(cabs(fresnel(permittivity, TRUE, 60 / hypot(232, 60))), <, 0.002);
    for (size_t i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_assert_cmpfloat(two_ray_distance(OVERRIDES(methods[i], ground[0], ground[1], ground[2],
                                                     "source.polarisation=vertical"),
                                           30, permittivity, TRUE),
                          <, 0.01);
        g_assert_cmpfloat(two_ray_distance(OVERRIDES(methods[i], ground[0], ground[1], ground[2]),
                                           30, permittivity, FALSE),
                          <, 0.01);
    }
}

/* Sommerfeld's integral over plane waves, for a low antenna over sea water, where the surface wave
 * carries the field and rays do not. */
static void test_ground_wave(void)
{
    const double complex permittivity = 80 + 60 * 30 * I;
    const double complex alpha = I * K * csqrt(permittivity - 1) / permittivity;
    const MfAxis ranges = mf_axis_spanning(100, 1000, 10);
    float complex wanted[10];
    for (int i = 0; i < ranges.count; i++) {
        const double x_m = mf_axis_at(&ranges, i);
        const int parts = 20000;
        double complex sum = 0;
        for (int j = 0; j < parts; j++) {
            const double eta = K * 0.8 * (2 * (j + 0.5) / parts - 1);
            const double complex waves =
                cexp(I * eta * 1.5) + (I * eta - alpha) / (I * eta + alpha) * cexp(I * eta * 2.5);
            sum += waves * exp(-pow(eta / (0.5 * K), 8)) * pow(1 - eta * eta / (K * K), -0.25) *
                   cexp(I * sqrt(K * K - eta * eta) * x_m);
        }
        const double complex surface_wave =
            2 * alpha * cexp(-alpha * 2.5 + I * csqrt(K * K + alpha * alpha) * x_m);
        wanted[i] = (float complex)(sum * (1.6 * K / parts) / (2 * G_PI) + surface_wave);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_autoptr(MfRun) run = run_of(
            flat_earth,
            OVERRIDES(methods[i], "source.antenna=omnidirectional", "source.polarisation=vertical",
                      "source.height_m=0.5", "receiver.height_m=2", "ground.surface=dielectric",
                      "ground.permittivity=80", "ground.conductivity_s_m=30"),
            NULL);
        g_autofree float complex *line = receiver_line(run, &ranges);
        g_assert_cmpfloat(relative_distance(line, wanted, ranges.count), <, 0.01);
    }
}

/* Most of this aperture lies in the sea. Far off, the field is still its pattern and the echo of
 * that, down to the pattern's edge at −33 dB. */
static void test_buried_aperture(void)
{
    g_autoptr(MfRun) run =
        run_of(flat_earth,
               OVERRIDES("source.polarisation=vertical", "source.beamwidth_deg=2.5",
                         "source.height_m=4", "ground.surface=dielectric", "ground.permittivity=70",
                         "ground.conductivity_s_m=4", "domain.range_m=8000", "domain.height_m=620"),
               NULL);
    const MfCut cut = {{MF_PLANE_ALONG, 0, 0}, MF_CUT_ALONG_V, 8000};
    const MfAxis heights = {100, 60, 9};
    float complex values[9];
    mf_field_sample_cut(mf_run_field(run), &cut, &heights, values);
    for (int i = 0; i < heights.count; i++) {
        const double z_m = mf_axis_at(&heights, i);
        const double complex echo =
            fresnel(70 + 60 * 4 * I, TRUE, (z_m + 4) / hypot(8000, z_m + 4));
        const double complex wanted = ray(2.5, 8000, z_m - 4) + echo * ray(2.5, 8000, z_m + 4);
        g_assert_cmpfloat_with_epsilon(20 * log10(cabs(values[i] / wanted)), 0, 0.3);
    }
}

/* Beyond the horizon the field is the first of Airy's modes, which fades at a known rate. The
 * march follows it well past the depth at which it starts to warn. */
static void test_deep_shadow(void)
{
    g_autoptr(MfRun) run =
        run_of(flat_earth,
               OVERRIDES("atmosphere.m_profile=0 0; 1000 118", "source.beamwidth_deg=2",
                         "domain.range_m=300000", "domain.height_m=400"),
               NULL);
    const MfAxis ranges = {200000, 100000, 2};
    g_autofree float complex *line = receiver_line(run, &ranges);
    const double airy_zero = 2.338107410459767;
    const double nepers_m = airy_zero * sin(G_PI / 3) * pow(K * K * 236e-9, 2.0 / 3) / (2 * K);
    g_assert_cmpfloat(cabs(line[1]) * sqrt(300000), <, 1e-8);
    g_assert_nonnull(warning_of(run, MF_CAUSE_SHADOW));
    g_assert_cmpfloat_with_epsilon(20 * log10(cabs(line[0] / line[1])),
                                   20 / G_LN10 * nepers_m * 100000, 0.1);
}

static void test_raised_ground(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(methods); i++)
        g_assert_cmpfloat(two_ray_distance(OVERRIDES(methods[i], "ground.terrain=0 400; 500 400",
                                                     "domain.height_m=500"),
                                           30, 0, FALSE),
                          <, 0.01);
}

/* A Fourier step read at every few points, by a shorter transform, gives what the whole column
 * does. */
static void test_strided_read(void)
{
    g_autoptr(MfRun) run =
        run_of(flat_earth,
               OVERRIDES(methods[2], "source.polarisation=vertical", "ground.surface=sea",
                         "source.height_m=3", "atmosphere.m_profile=0 0; 100 300"),
               NULL);
    const MfModel *model = mf_field_model(mf_run_field(run));
    MfMarcher *marcher = mf_marcher_new(model, 0);
    g_autoptr(MfStep) step = NULL;
    g_assert_true(mf_marcher_step(marcher, 0, &step, NULL));
    mf_marcher_free(marcher);

    const int points = model->plan.grid.axis.count;
    g_autofree float complex *whole = g_new0(float complex, points);
    g_autofree float complex *some = g_new0(float complex, points);
    gpointer cache = NULL;
    step->methods->read(step, &cache, step->length_m / 3, 0, points, whole);
    for (int stride = 2; stride <= 14; stride++) {
        step->methods->read_every(step, &cache, step->length_m / 3, 5, points / 2, stride, some);
        for (int i = 5; i < points / 2; i += stride)
            g_assert_cmpfloat(cabsf(some[i] - whole[i]), <, 1e-5 * cabsf(whole[5]));
    }
    step->methods->free_cache(cache);
}

/* A jump counts by where it lies in its cell, and a straight profile is met exactly. */
static void test_air(void)
{
    g_autoptr(MfTable) profile = mf_table_new(2);
    const double rows[][2] = {{0, 0}, {8.25, 0}, {8.25, 1}, {22, 1}, {23, 3}};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        mf_table_append(profile, rows[i]);
    double excess[32];
    mf_air_sample(profile, 0, &(const MfAxis){0.5, 1, 32}, excess);
    double sum = 0;
    for (int i = 0; i < 15; i++)
        sum += excess[i];
    g_assert_cmpfloat_with_epsilon(sum, 15 - 8.25, 1e-9);
    g_assert_cmpfloat_with_epsilon(excess[31], 20, 1e-9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/radio/free-space", test_free_space);
    g_test_add_func("/radio/patterns", test_patterns);
    g_test_add_func("/radio/conductor", test_conductor);
    g_test_add_func("/radio/brewster", test_brewster);
    g_test_add_func("/radio/ground-wave", test_ground_wave);
    g_test_add_func("/radio/buried-aperture", test_buried_aperture);
    g_test_add_func("/radio/deep-shadow", test_deep_shadow);
    g_test_add_func("/radio/raised-ground", test_raised_ground);
    g_test_add_func("/radio/strided-read", test_strided_read);
    g_test_add_func("/radio/air", test_air);
    const int status = g_test_run();
    mf_run_drain();
    return status;
}
