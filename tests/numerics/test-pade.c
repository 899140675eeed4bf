#include "suite.h"

#include "core/numerics/pade.h"

#include <math.h>

static MfPade pade_of(int order, double t, MfPadeKind kind)
{
    g_autoptr(GError) error = NULL;
    MfPade pade;
    mf_pade_init(&pade, order, t, kind, &error);
    g_assert_no_error(error);
    return pade;
}

static void test_first_order(void)
{
    const MfPade pade = pade_of(1, 5.2, MF_PADE_KEPT);
    g_assert_cmpfloat(cabs(pade.b[0] - (1 - 5.2 * I) / 4), <, 1e-14);
}

/* For a long step the propagator is exp(itz/2), whose [2/2] denominator is 1 − w/2 + w²/12. */
static void test_long_step_limit(void)
{
    const double t = 1e7;
    const MfPade pade = pade_of(2, t, MF_PADE_KEPT);
    g_assert_cmpfloat(cabs((pade.b[0] + pade.b[1]) / (I * t / 2) + 0.5), <, 1e-6);
    g_assert_cmpfloat(cabs(pade.b[0] * pade.b[1] / (-t * t / 4) - 1.0 / 12), <, 1e-6);
}

static void check_approximant(int order, double t, MfPadeKind kind)
{
    const MfPade pade = pade_of(order, t, kind);
    for (int j = 0; j < order; j++)
        g_assert_cmpfloat(cimag(-1 / pade.b[j]), <, 0);
    for (int i = -12; i <= 12; i++) {
        const double z = copysign(pow(4, ABS(i) - 8), i);
        const double size = cabs(mf_pade_value(&pade, z));
        g_assert_cmpfloat(size, <=, 1 + 1e-10);
        g_assert_true(kind == MF_PADE_DAMPED || size > 1 - 1e-12);
    }
    /* Each order gains a factor of 16 at least, this close to z = 0. */
    const double z = -fmin(0.25, 1 / t);
    g_assert_cmpfloat(mf_pade_error(&pade, z), <, 3 * pow(16, -order) + 1e-10);
}

static void test_every_order_and_step(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int order = 1; order <= MF_PADE_MOST_ORDER; order++) {
        for (int i = 0; i < 16; i++) {
            const double drawn = pow(10, g_rand_double_range(random, -1, 7));
            const double t = i < 7 ? pow(10, i - 1) : drawn;
            check_approximant(order, t, MF_PADE_KEPT);
            check_approximant(order, t, MF_PADE_DAMPED);
        }
    }
}

static void test_reach(void)
{
    const MfPade pade = pade_of(9, 5.2, MF_PADE_KEPT);
    g_assert_cmpfloat(mf_pade_error(&pade, -pow(sin(70 * G_PI / 180), 2)), <, 1e-4);
    g_assert_cmpfloat(mf_pade_error(&pade, -pow(sin(73 * G_PI / 180), 2)), >, 1e-4);
}

/* An evanescent wave loses at least half in a step. */
static void test_damping(void)
{
    const MfPade pade = pade_of(6, 5.2, MF_PADE_DAMPED);
    g_assert_cmpfloat(cabs(mf_pade_value(&pade, -4)), <, 0.5);
}

/* Just past cut-off a wave decays by exp(−t√(−1 − z)). Before it, nothing gains more than the
 * error. */
static void test_turned(void)
{
    const MfPade turned = pade_of(6, 2.4, MF_PADE_TURNED);
    g_assert_cmpfloat(cabs(mf_pade_value(&turned, -1.2)), <, 0.7);
    g_assert_cmpfloat(mf_pade_error(&turned, -0.5), <, 1e-4);
    for (int order = 1; order <= MF_PADE_MOST_ORDER; order++) {
        for (int i = -2; i <= 10; i++) {
            const MfPade pade = pade_of(order, pow(10, i / 2.0), MF_PADE_TURNED);
            for (int j = 0; j <= 60; j++)
                g_assert_cmpfloat(cabs(mf_pade_value(&pade, -j * j / 400.0)), <, 1.002);
        }
    }
}

/* Over its band it is as good as it says, and far better than the classical one. Beyond the band
 * nothing grows. */
static void test_multipoint(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 60; trial++) {
        const int order = g_rand_int_range(random, 6, 13);
        const double spread = pow(10, g_rand_double_range(random, -5, -0.2));
        const double t = order * g_rand_double_range(random, 0.9, 1.3) / spread;
        const MfPade classical = pade_of(order, t, MF_PADE_DAMPED);
        MfPade pade;
        g_assert_true(mf_pade_init_multipoint(&pade, order, t, spread));
        double peak = 0;
        for (int i = 0; i <= 2 * order; i++)
            peak = fmax(peak, pade.errors[i]);
        g_assert_cmpfloat(peak, <, mf_pade_error(&classical, pow(1 + spread, 2) - 1) / 30);
        for (int i = -100; i <= 100; i++) {
            const double root = 1 + spread * i / 100;
            const double complex wanted = cexp(I * (t * (root - 1)));
            g_assert_cmpfloat(cabs(mf_pade_value(&pade, root * root - 1) - wanted), <,
                              1.5 * peak + 1e-9);
            const double far = copysign(spread * pow(1.1, ABS(i)), i);
            g_assert_cmpfloat(cabs(mf_pade_value(&pade, far)), <, 1 + 1.5 * peak + 1e-9);
        }
    }
}

/* For a short step over a wide band, rounding spoils many. None of those may be offered. */
static void test_spoilt(void)
{
    int offered = 0;
    for (int order = 8; order <= 16; order += 2) {
        for (int rung = 0; rung < 28; rung++) {
            MfPade pade;
            if (!mf_pade_init_multipoint(&pade, order, exp2(rung / 4.0 - 3), 0.861) ||
                pade.t > order / 2.0)
                continue;
            offered++;
            for (int i = 0; i < 500; i++)
                g_assert_cmpfloat(cabs(mf_pade_value(&pade, -pow(1.01, i))), <, 1.05);
        }
    }
    g_assert_cmpint(offered, >, 20);
}

void add_pade_tests(void)
{
    g_test_add_func("/pade/first-order", test_first_order);
    g_test_add_func("/pade/long-step-limit", test_long_step_limit);
    g_test_add_func("/pade/every-order-and-step", test_every_order_and_step);
    g_test_add_func("/pade/multipoint", test_multipoint);
    g_test_add_func("/pade/spoilt", test_spoilt);
    g_test_add_func("/pade/reach", test_reach);
    g_test_add_func("/pade/turned", test_turned);
    g_test_add_func("/pade/damping", test_damping);
}
