/* A stretch of the field on a vertical line, as plane waves at evenly spaced angles:
 *
 *     u(z) = Σ amplitude_j · exp(ikz sin θ_j),    θ_j = j·step_rad,    |j| ≤ last.
 *
 * An FFT gives evenly spaced sines instead, so each direction is a non-uniform FFT, good to 10⁻⁹.
 */
#pragma once

#include <complex.h>

typedef struct MfFanTables MfFanTables;

typedef struct {
    int points; /* of the stretch: z = (i − points/2)·cell_m, for i from 0 */
    int last;
    double step_rad;
    const double *sines, *cosines; /* indexed by j, as amplitudes are */
    MfFanTables *tables;
} MfFan;

/* For an even number of @points. Holds the angles up to @widest_rad, or as far as @cell_m resolves
 * them. */
MfFan *mf_fan_new(int points, double cell_m, double k, double widest_rad);
void mf_fan_free(MfFan *self);

/* @amplitudes points at that of j = 0. Neither allocates. */
void mf_fan_analyse(MfFan *self, const double complex *values, double complex *amplitudes);
void mf_fan_synthesise(MfFan *self, const double complex *amplitudes, double complex *values);
