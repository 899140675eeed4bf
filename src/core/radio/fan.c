/* The non-uniform FFT is the usual one: divide by a kernel's transform, take an FFT of twice the
 * length, and interpolate with the kernel. The kernel is Kaiser and Bessel's. */
#include "core/radio/fan.h"

#include "core/numerics/fft.h"
#include "core/radio/bessel.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum {
    /* Each gives a digit. The image of a wave that leaves at Brewster's angle is a hundred times as
     * strong as the wave, and its alias comes down from above, into the shadows. */
    TAPS = 10,
    HALF = TAPS / 2
};

/* π(2 − 1/σ), for an FFT σ = 2 times as long as the data. */
#define SHAPE (1.5 * G_PI)

struct MfFanTables {
    const MfFft *fft;
    double *sines, *cosines;
    double *inverses; /* of the kernel's transform at each point, signed to centre the spectrum */
    int *firsts;      /* for each angle, the first coefficient that it reads */
    double *weights;
    double complex *padded, *spectrum;
};

static double kernel(double offset)
{
    const double root = sqrt(fmax(HALF * HALF - offset * offset, 1e-20));
    return sinh(SHAPE * root) / (G_PI * root);
}

static double kernel_transform(double phase)
{
    return mf_bessel_i0(HALF * sqrt(SHAPE * SHAPE - phase * phase));
}

/* The kernel is even, so the tables of −θ are those of θ reversed. */
static void tabulate_angle(const MfFan *self, int j, double turn)
{
    MfFanTables *tables = self->tables;
    const int up = self->last + j;
    const int down = self->last - j;
    const double sine = sin(j * self->step_rad);
    const double position = self->points * turn * sine / G_PI;
    const int first = (int)floor(position) + 1 - HALF;
    tables->sines[down] = -sine;
    tables->sines[up] = sine;
    tables->cosines[down] = tables->cosines[up] = cos(j * self->step_rad);
    tables->firsts[down] = self->points - first - (TAPS - 1);
    tables->firsts[up] = self->points + first;
    double weights[TAPS];
    for (int tap = 0; tap < TAPS; tap++)
        tables->weights[TAPS * down + TAPS - 1 - tap] = weights[tap] =
            kernel(position - first - tap);
    memcpy(&tables->weights[(size_t)TAPS * up], weights, sizeof weights);
}

MfFan *mf_fan_new(int points, double cell_m, double k, double widest_rad)
{
    const double step_rad = 2 * G_PI / (k * points * cell_m);
    const double resolved = G_PI / (k * cell_m) * (1 - (HALF + 1.0) / points);
    const int last = (int)(fmin(widest_rad, asin(fmin(resolved, 1))) / step_rad);
    const int angles = 2 * last + 1;
    MfFanTables *tables = g_new(MfFanTables, 1);
    *tables = (MfFanTables){
        .fft = mf_fft_get(2 * points),
        .sines = g_new(double, angles),
        .cosines = g_new(double, angles),
        .inverses = g_new(double, points + 1),
        .firsts = g_new(int, angles),
        .weights = g_new(double, (size_t)TAPS *angles),
        .padded = mf_fft_buffer(2 * points),
        .spectrum = mf_fft_buffer(2 * points),
    };
    MfFan *self = g_new(MfFan, 1);
    *self = (MfFan){points, last, step_rad, tables->sines + last, tables->cosines + last, tables};
    for (int i = 0; i <= points / 2; i++)
        tables->inverses[points / 2 - i] = tables->inverses[points / 2 + i] =
            (i % 2 ? -1 : 1) / kernel_transform(G_PI * i / points);
    for (int j = 0; j <= last; j++)
        tabulate_angle(self, j, k * cell_m);
    return self;
}

void mf_fan_free(MfFan *self)
{
    MfFanTables *tables = self->tables;
    g_free(tables->sines);
    g_free(tables->cosines);
    g_free(tables->inverses);
    g_free(tables->firsts);
    g_free(tables->weights);
    g_aligned_free(tables->padded);
    g_aligned_free(tables->spectrum);
    g_free(tables);
    g_free(self);
}

void mf_fan_analyse(MfFan *self, const double complex *values, double complex *amplitudes)
{
    const MfFanTables *tables = self->tables;
    const int half = self->points / 2;
    memset(tables->padded + half, 0, (size_t)self->points * sizeof *values);
    for (int i = 0; i < half; i++) {
        tables->padded[3 * half + i] = tables->inverses[i] * values[i];
        tables->padded[i] = tables->inverses[half + i] * values[half + i];
    }
    const double scale = 1.0 / self->points; /* with cos θ, cell·dη/2π for one angle */
    mf_fft_forward(tables->fft, tables->padded, tables->spectrum);
    for (int j = 0; j <= 2 * self->last; j++) {
        const double complex *near = &tables->spectrum[tables->firsts[j]];
        const double *weights = &tables->weights[(size_t)TAPS * j];
        double complex sum = 0;
#pragma GCC unroll 10
        for (int tap = 0; tap < TAPS; tap++)
            sum += weights[tap] * near[tap];
        amplitudes[j - self->last] = scale * tables->cosines[j] * sum;
    }
}

void mf_fan_synthesise(MfFan *self, const double complex *amplitudes, double complex *values)
{
    const MfFanTables *tables = self->tables;
    const int half = self->points / 2;
    memset(tables->spectrum, 0, (size_t)2 * self->points * sizeof *values);
    for (int j = 0; j <= 2 * self->last; j++) {
        double complex *near = &tables->spectrum[tables->firsts[j]];
        const double *weights = &tables->weights[(size_t)TAPS * j];
        const double complex amplitude = amplitudes[j - self->last];
#pragma GCC unroll 10
        for (int tap = 0; tap < TAPS; tap++)
            near[tap] += weights[tap] * amplitude;
    }
    mf_fft_backward(tables->fft, tables->spectrum, tables->padded);
    for (int i = 0; i < half; i++) {
        values[i] = tables->inverses[i] * tables->padded[3 * half + i];
        values[half + i] = tables->inverses[half + i] * tables->padded[i];
    }
}
