/* The images of a source in a wedge of water over a fluid, seen in the plane at right angles to the
 * apex: for one wavenumber along the apex, the field of all that meet the bottom at least once.
 *
 * Unfolded, a plane wave of wavenumber κ meets N copies of the bottom, at the angles θ, θ + 2α, …
 * from the direction of the apex. Four images share each N, as the first and last legs may each
 * meet the surface or not. An image gives
 *
 *     ± ∫ V(θ) V(θ + 2α) … exp(iκ(L cos θ + h sin θ)) dθ,
 *
 * where V is Rayleigh's reflection coefficient and (L, h) leads from the image to the receiver,
 * along the first bottom and across it (Deane and Buckingham, 1993). With V = 1 the integral is
 * πH0(κR). */
#pragma once

#include "core/exact/wave-sum.h"

/* A place in that plane. */
typedef struct {
    double offshore_m; /* from the apex, level */
    double depth_m;
} MfWedgePlace;

typedef struct {
    double slope_rad;
    double k_water;
    double complex k_bottom;
    double density_ratio;
    MfWedgePlace source;
    MfWedgePlace first, step; /* the receivers, all in the water */
    int receivers;
    double along_apex_m; /* the furthest that a receiver lies from the source along the apex */
} MfWedge;

typedef struct MfImages MfImages;

MfImages *mf_images_new(const MfWedge *wedge);
void mf_images_free(MfImages *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfImages, mf_images_free)

/* The most reflections at the bottom that are worth following. */
int mf_images_reflections(const MfImages *self);

/* The greatest distance from an image to a receiver, among the images whose waves reach one when
 * they fade by @fading a metre: 0 if none do. */
double mf_images_reach_m(const MfImages *self, double fading);

/* Waves are faded out smoothly from well past the media's wavenumbers, where they matter only
 * within a wavelength or two of the source. This is the weight of one, which ends at 0. */
double mf_images_taper(const MfImages *self, double wavenumber);

/* Writes the field at each receiver. @kappa is positive, or positive imaginary. */
void mf_images_field(MfImages *self, double complex kappa, double complex *field);
