/* A real signal of narrow or wide band, kept as its complex envelope about a carrier:
 *
 *     p(t) = Re[a(t) exp(−2πi · carrier_hz · t)].
 *
 * It is silent outside its samples, and its band fills at most a quarter of their rate. */
#pragma once

#include "core/scenario/interval.h"
#include "core/scenario/settings-levels.h"

#include <complex.h>
#include <glib.h>
#include <math.h>

typedef struct {
    double carrier_hz;
    MfInterval band_hz; /* holds all of it */
    double start_s, step_s;
    int count;
    double complex *envelope;
} MfSignal;

/* A copy of @like, with an envelope of zeros. */
MfSignal *mf_signal_new(MfSignal like);
void mf_signal_free(MfSignal *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfSignal, mf_signal_free)

static inline double mf_signal_time_s(const MfSignal *self, int index)
{
    return self->start_s + self->step_s * index;
}

static inline double mf_signal_power(double complex value)
{
    return creal(value) * creal(value) + cimag(value) * cimag(value);
}

/* exp(2πi · @turns), right for many turns too. */
static inline double complex mf_signal_turn(double turns)
{
    const double angle = 2 * G_PI * (turns - rint(turns));
    return CMPLX(cos(angle), sin(angle));
}

/* The analytic signal at any time: its real part is p, and its modulus the envelope. */
double complex mf_signal_at(const MfSignal *self, double time_s);

/* ∫ p exp(2πift) dt, at a frequency within the band. */
double complex mf_signal_spectrum(const MfSignal *self, double frequency_hz);

/* ∫ self(τ) other(t − τ) dτ, for an @other whose band lies within that of @self. */
MfSignal *mf_signal_convolve(const MfSignal *self, const MfSignal *other);

/* ∫ p² dt. */
double mf_signal_energy(const MfSignal *self);

/* The same with each frequency weighted for an animal's hearing. */
double mf_signal_weighted_energy(const MfSignal *self, MfWeighting weighting);

/* The greatest |p|, and when it comes if @time_s is not NULL. */
double mf_signal_peak(const MfSignal *self, double *time_s);

/* From the first to the last time at which the envelope is within @depth_db of its greatest. */
MfInterval mf_signal_extent_s(const MfSignal *self, double depth_db);

/* Levels against time and one other quantity, in dB re the greatest; NAN where there is none. The
 * cells tile both intervals, and lie at [time · rows + row]. */
typedef struct {
    MfInterval time_s, across;
    int times, rows;
    float *level_db;
} MfGram;

/* A copy of @like with cells of zero, to be filled with powers and then turned to levels. */
MfGram *mf_gram_new(MfGram like);
void mf_gram_to_levels(MfGram *self);
void mf_gram_free(MfGram *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfGram, mf_gram_free)

/* Over @time_s and the signal's band, with a Gaussian window that suits the two. */
MfGram *mf_signal_spectrogram(const MfSignal *self, MfInterval time_s, int times, int rows);
