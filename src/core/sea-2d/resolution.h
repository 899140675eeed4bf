/* How finely a slice must be cut up, from estimates of the error that each choice makes. */
#pragma once

#include "core/sea-2d/survey.h"

/* The march is right to first order in a fluid's slope. This times its square is the error in dB
 * past it: a fit to the two-way solution of the case slice-ridge. */
#define MF_SLICE_SLOPE_DB 4.5

/* The widest cell for which the elements' errors of phase, over the waves that are left at each
 * range, stay within @accuracy_db. The starter sends waves up to @angle_rad. */
double mf_slice_widest_cell_m(const MfScenario *scenario, const MfSurvey *survey, double angle_rad,
                              double accuracy_db);

/* The depth of the deepest interface or gradient that sends back enough to matter. */
double mf_slice_heard_depth_m(const MfScenario *scenario, const MfSurvey *survey,
                              double accuracy_db);

/* The band of along-range wavenumbers, down from the largest, that the medium's change over @step_m
 * from @x_m can scatter into. */
double mf_slice_needed_band(const MfSurvey *survey, double x_m, double step_m);

/* The longest way over which the water may be held the same. */
double mf_slice_water_step_m(const MfSurvey *survey, double accuracy_db);

/* The longest stair from @x_m: INFINITY if the medium changes no more. */
double mf_slice_longest_step_m(const MfSurvey *survey, double accuracy_db, double x_m);

/* The least of those, over the whole range. */
double mf_slice_shortest_step_m(const MfSurvey *survey, double accuracy_db);
