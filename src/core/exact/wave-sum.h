/* Adds up many plane waves at evenly spaced points, with one product for each wave and point. */
#pragma once

#include <complex.h>
#include <glib.h>

typedef struct MfWaveSum MfWaveSum;

MfWaveSum *mf_wave_sum_new(int points);
void mf_wave_sum_free(MfWaveSum *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfWaveSum, mf_wave_sum_free)

/* Adds amplitude · exp(first + j · step) at each point j. What is under 1e-10 may be left out. */
void mf_wave_sum_add(MfWaveSum *self, double complex amplitude, double complex first,
                     double complex step);

/* Writes the sum at each point, and starts again from nothing. */
void mf_wave_sum_take(MfWaveSum *self, double complex *sums);
