/* Terrain and knife edges, for a grid that stands on the ground.
 *
 * For each step the grid shears along the ground's chord. Multiplying by a plane wave along that
 * chord turns the sheared equation back into the flat one (the shift map of Beilis and Tappert), so
 * the ground's law holds on the slope itself. What is steeper than the plan's slope is taken as a
 * stair. */
#pragma once

#include "core/base/axis.h"
#include "core/scenario/scenario.h"

#include <complex.h>

typedef struct {
    double lowest_m, highest_m; /* of the ground within the range */
    double rise, fall;          /* its steepest slopes, both positive */
    double tallest_edge_m;      /* of a knife edge above the ground */
} MfTerrainSurvey;

MfTerrainSurvey mf_terrain_survey(const MfScenario *scenario);

/* The steepest slope, up or down, between two ranges. */
double mf_terrain_steepest(const MfScenario *scenario, double from_m, double to_m);

/* One step over the ground. */
typedef struct {
    double slope;   /* that the grid follows */
    double stair_m; /* the rest of the ground's rise */
    double peak_m;  /* how far a corner inside the step stands above the ground at its end, if it
                       is above both ends */
} MfTread;

MfTread mf_terrain_tread(const MfScenario *scenario, double x_m, double step_m, double steepest);

/* Multiplies @field by exp(i(phase + k_across·height)). */
void mf_terrain_tilt(const MfAxis *heights, double phase, double k_across, double complex *field);

/* Raises the ground by @rise_m: the field slides down, or up with nothing beneath it. */
void mf_terrain_climb(const MfAxis *heights, double rise_m, double complex *field,
                      double complex *scratch);

/* Blanks the field below @top_m. */
void mf_terrain_screen(const MfAxis *heights, double top_m, double complex *field);
