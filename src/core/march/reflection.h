/* How well a discretised PML absorbs. */
#pragma once

#include "core/march/plan.h"

/* The amplitude that returns to the physical domain, by reflection or round the periodic seam, when
 * a unit wave of transverse wavenumber @k_across meets the PML of @plan. Measured by solving for
 * that wave on the layer's own grid; 1 with no layer, or past the grid's Nyquist wavenumber. */
double mf_pml_reflection(const MfPlan *plan, double k_across);
