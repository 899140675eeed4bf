/* Complex numbers of about 32 digits, each part the unevaluated sum of two doubles. Portable,
 * unlike long double and __float128. */
#pragma once

#include <complex.h>
#include <math.h>

typedef struct {
    double high, low;
} MfWideReal;

typedef struct {
    MfWideReal re, im;
} MfWide;

static inline MfWideReal mf_wide_exact_sum(double a, double b)
{
    const double sum = a + b;
    const double from_b = sum - a;
    return (MfWideReal){sum, (a - (sum - from_b)) + (b - from_b)};
}

static inline MfWideReal mf_wide_real_add(MfWideReal a, MfWideReal b)
{
    const MfWideReal sum = mf_wide_exact_sum(a.high, b.high);
    return mf_wide_exact_sum(sum.high, sum.low + (a.low + b.low));
}

static inline MfWideReal mf_wide_real_negate(MfWideReal a)
{
    return (MfWideReal){-a.high, -a.low};
}

static inline MfWideReal mf_wide_real_multiply(MfWideReal a, MfWideReal b)
{
    const double product = a.high * b.high;
    return (MfWideReal){product, fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high)};
}

static inline MfWide mf_wide(double complex value)
{
    return (MfWide){{creal(value), 0}, {cimag(value), 0}};
}

static inline double complex mf_wide_round(MfWide a)
{
    return (a.re.high + a.re.low) + (a.im.high + a.im.low) * I;
}

static inline MfWide mf_wide_add(MfWide a, MfWide b)
{
    return (MfWide){mf_wide_real_add(a.re, b.re), mf_wide_real_add(a.im, b.im)};
}

static inline MfWide mf_wide_subtract(MfWide a, MfWide b)
{
    return mf_wide_add(a, (MfWide){mf_wide_real_negate(b.re), mf_wide_real_negate(b.im)});
}

static inline MfWide mf_wide_multiply(MfWide a, MfWide b)
{
    const MfWideReal crossed = mf_wide_real_negate(mf_wide_real_multiply(a.im, b.im));
    return (MfWide){
        mf_wide_real_add(mf_wide_real_multiply(a.re, b.re), crossed),
        mf_wide_real_add(mf_wide_real_multiply(a.re, b.im), mf_wide_real_multiply(a.im, b.re))};
}

/* The quotient in double, and one correction. */
static inline MfWide mf_wide_divide(MfWide a, MfWide b)
{
    const double complex inverse = 1 / mf_wide_round(b);
    const MfWide first = mf_wide(mf_wide_round(a) * inverse);
    const MfWide rest = mf_wide_subtract(a, mf_wide_multiply(first, b));
    return mf_wide_add(first, mf_wide(mf_wide_round(rest) * inverse));
}
