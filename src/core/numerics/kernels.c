/* The point-by-point kernels, and the table of them all. Compiled once for each instruction set. */
#include "core/numerics/simd.h"

/* Changing layout moves two lanes at a time, which every instruction set does well. */
typedef double Pair __attribute__((vector_size(16), may_alias, aligned(8)));
typedef float Floats __attribute__((vector_size(8), may_alias, aligned(4)));

static void pack(int rows, const double complex *in, MfLanes *out)
{
    for (int row = 0; row < rows; row++) {
#pragma GCC unroll 4
        for (int lane = 0; lane < MF_LANES; lane += 2) {
            const Pair a = *(const Pair *)&in[lane * rows + row];
            const Pair b = *(const Pair *)&in[(lane + 1) * rows + row];
            *(Pair *)&out[row].re[lane] = (Pair){a[0], b[0]};
            *(Pair *)&out[row].im[lane] = (Pair){a[1], b[1]};
        }
    }
}

static void unpack(int rows, const MfLanes *in, double complex *out)
{
    for (int lane = 0; lane < MF_LANES; lane += 2) {
        for (int row = 0; row < rows; row++) {
            const Pair re = *(const Pair *)&in[row].re[lane];
            const Pair im = *(const Pair *)&in[row].im[lane];
            *(Pair *)&out[lane * rows + row] = (Pair){re[0], im[0]};
            *(Pair *)&out[(lane + 1) * rows + row] = (Pair){re[1], im[1]};
        }
    }
}

static void unpack_float(int rows, const MfLanes *in, float complex *out)
{
    for (int lane = 0; lane < MF_LANES; lane += 2) {
        for (int row = 0; row < rows; row++) {
            const Pair re = *(const Pair *)&in[row].re[lane];
            const Pair im = *(const Pair *)&in[row].im[lane];
            *(Floats *)&out[lane * rows + row] =
                __builtin_convertvector(((Pair){re[0], im[0]}), Floats);
            *(Floats *)&out[(lane + 1) * rows + row] =
                __builtin_convertvector(((Pair){re[1], im[1]}), Floats);
        }
    }
}

static double combine(int rows, double complex a, const MfLanes *x, double complex b,
                      const MfLanes *y, MfLanes *out)
{
    Reals sum = {0};
    for (int row = 0; row < rows; row++) {
        EACH_PART (part) {
            const Pack value =
                add_times(times(spread(a), load(&x[row], part)), spread(b), load(&y[row], part));
            store(&out[row], part, value);
            sum += power(value);
        }
    }
    return total(sum);
}

static double complex dot(int rows, const MfLanes *x, const MfLanes *y)
{
    Pack sum = spread(0);
    for (int row = 0; row < rows; row++) {
        EACH_PART (part) {
            const Pack a = load(&x[row], part);
            const Pack b = load(&y[row], part);
            sum.re += a.re * b.re + a.im * b.im;
            sum.im += a.re * b.im - a.im * b.re;
        }
    }
    return CMPLX(total(sum.re), total(sum.im));
}

static void multiply(int rows, const MfLanes *x, const MfLanes *y, MfLanes *out)
{
    for (int row = 0; row < rows; row++) {
        EACH_PART (part)
            store(&out[row], part, times(load(&x[row], part), load(&y[row], part)));
    }
}

static void perturb(int rows, double complex weight, const MfLanes *p, const MfLanes *x,
                    const MfLanes *q, const MfLanes *y, MfLanes *out)
{
    for (int row = 0; row < rows; row++) {
        EACH_PART (part) {
            const Pack value = load(&x[row], part);
            const Pack change = add_times(times(load(&p[row], part), value), load(&q[row], part),
                                          load(&y[row], part));
            store(&out[row], part, add_times(value, spread(weight), change));
        }
    }
}

static void scale(int count, const double *factors, double complex *values)
{
    for (int i = 0; i < 2 * count / WIDTH; i++)
        ((Reals *)values)[i] *= ((const Reals *)factors)[i];
}

static void blend(int count, int taps, const float complex *const *columns,
                  const float complex *weights, float complex *out)
{
    typedef float Run
        __attribute__((vector_size(WIDTH * sizeof(float complex)), may_alias, aligned(4)));
    int i = 0;
    for (; i + WIDTH <= count; i += WIDTH) {
        Run by_re = {0};
        Run by_im = {0};
        for (int j = 0; j < taps; j++) {
            const Run values = *(const Run *)&columns[j][i];
            by_re += crealf(weights[j]) * values;
            by_im += cimagf(weights[j]) * values;
        }
        for (int j = 0; j < 2 * WIDTH; j += 2)
            out[i + j / 2] = CMPLXF(by_re[j] - by_im[j + 1], by_re[j + 1] + by_im[j]);
    }
    for (; i < count; i++) {
        out[i] = 0;
        for (int j = 0; j < taps; j++)
            out[i] += weights[j] * columns[j][i];
    }
}

static void resample(int count, int taps, const int *first, const float *weights,
                     const float complex *in, float complex *out)
{
    typedef float Two __attribute__((vector_size(16), may_alias, aligned(4)));
    for (int i = 0; i < count; i++) {
        const Two *values = (const Two *)&in[first[i]];
        const Two *factors = (const Two *)&weights[(size_t)2 * taps * i];
        Two even = {0};
        Two odd = {0};
        for (int j = 0; j < taps / 2; j += 2) {
            even += factors[j] * values[j];
            odd += factors[j + 1] * values[j + 1];
        }
        even += odd;
        out[i] = CMPLXF(even[0] + even[2], even[1] + even[3]);
    }
}

const MfKernels KERNEL(mf_kernels) = {
    .name = G_STRINGIFY(MF_KERNELS),
    .pack = pack,
    .unpack = unpack,
    .unpack_float = unpack_float,
    .combine = combine,
    .dot = dot,
    .multiply = multiply,
    .perturb = perturb,
    .scale = scale,
    .blend = blend,
    .resample = resample,
    .factor = KERNEL(mf_banded_factor),
    .solve = KERNEL(mf_banded_solve),
};
