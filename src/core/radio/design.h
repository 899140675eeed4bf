/* What a radio scenario asks of the numerics. */
#pragma once

#include "core/march/plan.h"

#include <complex.h>

typedef struct {
    double k;                  /* of the vacuum */
    double complex admittance; /* of the ground, where the edge is even */
    double steepest_slope;     /* that the grid follows; 0 over level ground */
    double top_gradient;       /* of m², which moves with the grid as a mere phase */
    double hold_m;             /* the medium is taken as constant over cells of range this long */
    double least_band;
    double corner_sine; /* how steeply a corner of the terrain scatters, beyond its slopes */
    MfDemand demand;
} MfRadioDesign;

/* Also chooses solver.max_angle_deg, and warns of what the model leaves out. */
MfRadioDesign mf_radio_design(MfPlan *plan);

/* The band of along-range wavenumbers that ground of @slope scatters into. */
double mf_radio_band(const MfRadioDesign *design, double slope);
