/* What the numerics must know of a slice's medium over its whole range. */
#pragma once

#include "core/base/axis.h"
#include "core/sea/column.h"

typedef struct {
    double k_source;
    double k_water;          /* the largest in the water */
    double k_high;           /* the largest anywhere */
    double k_carried;        /* the largest of a wave that lasts */
    double k_fast;           /* the least anywhere */
    double slow_loss;        /* the least Im k of a seabed far slower than the water, or INFINITY */
    double critical_rad;     /* at the source, of the steepest wave that is trapped */
    gboolean density_varies; /* with depth */
    gboolean solid, rough;   /* the half-space has shear somewhere; the surface is not smooth */
    gboolean varies;         /* with range */

    double deepest_m, deepest_at_m;
    double typical_depth_m; /* the depth that gives a ray as many bounces */
    double steepest;        /* the seabed's largest slope */
    double steepest_at_m;
    double water_change; /* the water's largest |∂k/∂x| */

    MfAxis stations;
    double *depths_m;
    double *climbed_m; /* how far the seabed has risen and fallen up to each station */
} MfSurvey;

/* @error is the accuracy, as a share of the amplitude. */
void mf_survey_init(MfSurvey *self, const MfScenario *scenario, double error);
void mf_survey_clear(MfSurvey *self);

/* The seabed's largest rise for each metre between two ranges: negative if it only falls. */
double mf_survey_upslope(const MfSurvey *self, double from_m, double to_m);

/* Where the seabed first passes @slope, if it rises and falls by over @rise_m on such slopes in
 * all. INFINITY if not. */
double mf_survey_steep_from_m(const MfSurvey *self, double slope, double rise_m);

/* A rise with deeper water on both sides. */
typedef struct {
    double x_m, height_m;
    double share; /* of the depth on the shallower side: 0 if there is no ridge */
} MfRidge;

/* The one of the greatest share. */
MfRidge mf_survey_ridge(const MfSurvey *self);

/* The longest step from @x_m over which the seabed rises and falls by at most @rise_m in all:
 * INFINITY if it never does. */
double mf_survey_run_m(const MfSurvey *self, double x_m, double rise_m);
