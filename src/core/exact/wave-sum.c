#include "core/exact/wave-sum.h"

#include <math.h>
#include <string.h>

enum {
    LANES = 8,       /* independent sums, which the compiler keeps in vectors */
    BATCH = 256,     /* waves that are walked together */
    SWEEP_EVERY = 16 /* points between two looks for waves that have died */
};

/* Waves that walk the same way along the points, which is the way in which they fade. Their
 * rounding errors are independent, so single precision will do. */
typedef struct {
    int count;
    float re[BATCH], im[BATCH];
    float turn_re[BATCH], turn_im[BATCH];
} Batch;

struct MfWaveSum {
    int points;
    double complex *sums;
    Batch forward, backward;
};

MfWaveSum *mf_wave_sum_new(int points)
{
    MfWaveSum *self = g_new0(MfWaveSum, 1);
    self->points = points;
    self->sums = g_new0(double complex, points);
    return self;
}

void mf_wave_sum_free(MfWaveSum *self)
{
    g_free(self->sums);
    g_free(self);
}

/* Drops the waves that have died, and leaves zeros in the unused lanes. */
static void batch_sweep(Batch *self)
{
    int kept = 0;
    for (int i = 0; i < self->count; i++) {
        if (fabsf(self->re[i]) + fabsf(self->im[i]) < 1e-10F)
            continue;
        self->re[kept] = self->re[i];
        self->im[kept] = self->im[i];
        self->turn_re[kept] = self->turn_re[i];
        self->turn_im[kept] = self->turn_im[i];
        kept++;
    }
    self->count = kept;
    for (int i = kept; i % LANES != 0; i++)
        self->re[i] = self->im[i] = 0;
}

/* The sum at the present point. Moves the waves on to the next. */
static double complex batch_step(Batch *self)
{
    float sum_re[LANES] = {0};
    float sum_im[LANES] = {0};
    for (int first = 0; first < self->count; first += LANES) {

        for (int lane = 0; lane < LANES; lane++) {
            const int i = first + lane;
            const float re = self->re[i];
            const float im = self->im[i];
            sum_re[lane] += re;
            sum_im[lane] += im;
            self->re[i] = re * self->turn_re[i] - im * self->turn_im[i];
            self->im[i] = re * self->turn_im[i] + im * self->turn_re[i];
        }
    }
    double complex sum = 0;
    for (int lane = 0; lane < LANES; lane++)
        sum += sum_re[lane] + I * sum_im[lane];
    return sum;
}

static void walk(MfWaveSum *self, Batch *batch)
{
    for (int j = 0; j < self->points && batch->count > 0; j++) {
        if (j % SWEEP_EVERY == 0)
            batch_sweep(batch);
        self->sums[batch == &self->forward ? j : self->points - 1 - j] += batch_step(batch);
    }
    batch->count = 0;
}

void mf_wave_sum_add(MfWaveSum *self, double complex amplitude, double complex first,
                     double complex step)
{
    if (self->points == 1) {
        self->sums[0] += amplitude * cexp(first);
        return;
    }
    const gboolean grows = creal(step) > 0;
    Batch *batch = grows ? &self->backward : &self->forward;
    const double complex value =
        amplitude * cexp(grows ? first + (self->points - 1) * step : first);
    const double complex turn = cexp(grows ? -step : step);
    batch->re[batch->count] = (float)creal(value);
    batch->im[batch->count] = (float)cimag(value);
    batch->turn_re[batch->count] = (float)creal(turn);
    batch->turn_im[batch->count] = (float)cimag(turn);
    if (++batch->count == BATCH)
        walk(self, batch);
}

void mf_wave_sum_take(MfWaveSum *self, double complex *sums)
{
    const size_t size = (size_t)self->points * sizeof *sums;
    walk(self, &self->forward);
    walk(self, &self->backward);
    memcpy(sums, self->sums, size);
    memset(self->sums, 0, size);
}
