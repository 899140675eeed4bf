#include "suite.h"

#include "core/numerics/interpolate.h"
#include "core/numerics/transform.h"
#include "core/numerics/wall.h"

#include <math.h>

enum {
    POINTS = 500,
    ROOM = 504
};

static double complex identity(double complex second_derivative, const void *data G_GNUC_UNUSED)
{
    return second_derivative;
}

static void differentiate(MfTransform *transform, double complex *values)
{
    g_autoptr(MfSymbol) symbol = mf_symbol_new(transform);
    MfLanes lanes[ROOM / MF_LANES];
    mf_symbol_set(symbol, transform, identity, NULL);
    mf_kernels()->pack(ROOM / MF_LANES, values, lanes);
    mf_transform_apply(transform, symbol, lanes, lanes);
    mf_kernels()->unpack(ROOM / MF_LANES, lanes, values);
}

static void test_periodic(void)
{
    const double eta = 2 * G_PI * 170 / (POINTS * 0.5);
    double complex values[ROOM] = {0};
    for (int j = 0; j < POINTS; j++)
        values[j] = cexp(I * eta * j * 0.5);
    g_autoptr(MfTransform) transform = mf_transform_new_periodic(POINTS, 0.5);
    differentiate(transform, values);
    for (int j = 0; j < ROOM; j++)
        g_assert_cmpfloat(cabs(values[j] + (j < POINTS) * eta * eta * cexp(I * eta * j * 0.5)), <,
                          1e-9);
}

/* v′ − αv obeys u′ + αu = 0 for any odd v. On the grid the derivative is a difference. */
static double complex lawful(double complex ratio, int j, gboolean twice_differentiated)
{
    double complex sum = 0;
    for (int side = 0; side <= 1; side++) {
        const double s = (j + side) / 12.0;
        const double odd = (twice_differentiated ? (4 * s * s - 6) / 144 : 1) * s * exp(-s * s);
        sum += side ? -ratio * odd : odd;
    }
    return sum;
}

static void test_walls(void)
{
    /* Odd, even, a lossy ground, a long surface wave and a short one. */
    const double complex ratios[] = {-1, 1, mf_wall_ratio(-3 + 9 * I, 1),
                                     mf_wall_ratio(0.001 + 0.3 * I, 1),
                                     mf_wall_ratio(0.3 + 0.4 * I, 1)};
    for (size_t i = 0; i < G_N_ELEMENTS(ratios); i++) {
        double complex values[ROOM] = {0};
        for (int j = 0; j < POINTS; j++)
            values[j] = lawful(ratios[i], j, FALSE);

        double complex entries[5] = {1, 2, 3, 4, 5};
        double complex across_wall = 0;
        for (int j = 0; j < 5; j++)
            across_wall += entries[j] * lawful(ratios[i], j - 2, FALSE);
        mf_wall_fold_row(ratios[i], 0, entries);
        g_assert_cmpfloat(cabs(entries[2] * values[0] + entries[3] * values[1] +
                               entries[4] * values[2] - across_wall),
                          <, 1e-12);

        g_autoptr(MfTransform) transform = mf_transform_new_mirrored(POINTS, 1, ratios[i]);
        differentiate(transform, values);
        for (int j = 0; j < POINTS; j++)
            g_assert_cmpfloat(cabs(values[j] - lawful(ratios[i], j, TRUE)), <, 1e-8);
    }
}

static void test_interpolation(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int trial = 0; trial < 100; trial++) {
        const double band = g_rand_double_range(random, 0.3, 1.7);
        const double eta = g_rand_double_range(random, -band, band);
        const int taps = mf_interpolation_taps(band);
        const double at = g_rand_double_range(random, taps / 2.0 - 1, taps / 2.0);
        double positions[MF_MOST_TAPS];
        double weights[MF_MOST_TAPS];
        for (int j = 0; j < taps; j++)
            positions[j] = j + g_rand_double_range(random, -0.1, 0.1);
        MfInterpolator interpolator;
        mf_interpolator_init(&interpolator, positions, taps, band);
        mf_interpolator_weights(&interpolator, at, weights);
        double complex sum = 0;
        for (int j = 0; j < taps; j++)
            sum += weights[j] * cexp(I * eta * positions[j]);
        g_assert_cmpfloat(cabs(sum - cexp(I * eta * at)), <, 3e-4);
    }
}

void add_transform_tests(void)
{
    g_test_add_func("/transform/periodic", test_periodic);
    g_test_add_func("/transform/walls", test_walls);
    g_test_add_func("/interpolate/plane-waves", test_interpolation);
}
