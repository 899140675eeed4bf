/* Interpolation of a signal whose wavenumbers lie in a known band, from samples at any spacing. */
#pragma once

#include <complex.h>

enum {
    MF_MOST_TAPS = 16
};

/* How many samples serve a band of ±@half_band radians a sample. */
int mf_interpolation_taps(double half_band);

/* The Cholesky factor for one set of samples, which serves every point between them. */
typedef struct {
    int count;
    double half_band;
    double positions[MF_MOST_TAPS];
    double complex turns[MF_MOST_TAPS]; /* exp(i·half_band·position) */
    double factor[MF_MOST_TAPS][MF_MOST_TAPS];
} MfInterpolator;

/* For samples at @positions and wavenumbers within ±@half_band of zero. */
void mf_interpolator_init(MfInterpolator *self, const double *positions, int count,
                          double half_band);

/* The weights with the least mean square error over the band. */
void mf_interpolator_weights(const MfInterpolator *self, double position, double *weights);

/* Lagrange's weights for an even number of evenly spaced samples, at @fraction of the way between
 * the middle two. Unlike the band's, they never amplify and are exact for a straight line. */
void mf_lagrange_weights(int taps, double fraction, double *weights);
