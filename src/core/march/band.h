/* The band of along-range wavenumbers in a field, and the step and reference wavenumber that suit
 * it.
 *
 * An automatic step is as long as lets the stored field be interpolated between steps. A low Padé
 * order is then accurate over the whole band. */
#pragma once

#include "core/march/plan.h"

typedef struct {
    double low, high;
} MfBand;

/* The most that a band's edges can turn from its centre in a step and still be interpolated. */
#define MF_WIDEST_TURN 2.6

/* How far, in radians, the band's edges turn from its centre in one automatic step. */
double mf_band_turn(const MfPlan *plan);

/* The step that the band alone allows. */
double mf_band_step(const MfPlan *plan, MfBand band);

/* The automatic step, with the limits of the range and of a hand-set order or reference. */
double mf_band_limited_step(const MfPlan *plan, MfBand band);

/* The step set by hand, or the automatic one within the demand's limit. */
double mf_band_first_step(const MfPlan *plan, MfBand band);

double mf_band_reference(const MfPlan *plan, MfBand band, double k_source);

/* The upper half: what is left when the steeper waves have gone. */
MfBand mf_band_narrowed(MfBand band);
