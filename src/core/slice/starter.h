/* The field at the source's range, scaled so that 4πp = U/√x. */
#pragma once

#include "core/march/equation.h"
#include "core/scenario/scenario.h"

/* The angle up to which the self-starter is whole, when it fades to nothing at @angle_rad. */
double mf_slice_whole_rad(double angle_rad);

/* The inverse of that. */
double mf_slice_angle_rad(double whole_rad);

/* The error in level of Greene's or the Gaussian starter, for the wave at @angle_rad. */
double mf_slice_starter_error_db(MfStarter starter, double angle_rad);

/* Writes the starter of @chosen, whose starter and angle are filled in, at each point of @grid.
 * @k_high is the largest wavenumber of the medium. */
void mf_slice_start(const MfScenario *chosen, const MfGrid *grid, double k_source, double k_high,
                    double complex *field);
