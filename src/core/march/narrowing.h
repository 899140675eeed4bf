/* Finds when a field's steep waves have left, so that the step may double: when every other step is
 * enough to interpolate the one between. The residual is gathered as the steps go by, so no history
 * is kept. */
#pragma once

#include "core/march/band.h"
#include "core/numerics/interpolate.h"
#include "core/numerics/lanes.h"

typedef struct {
    const MfPlan *plan;
    int taps;
    double weights[MF_MOST_TAPS];
    double tolerance;
    double turn; /* of the narrowed band's centre in one step */
    int seen;
    double power;
    MfLanes *residual;
    MfLanes *mask; /* 1 in the physical domain */
    MfLanes *scratch;
} MfNarrowing;

void mf_narrowing_init(MfNarrowing *self, const MfPlan *plan);
void mf_narrowing_clear(MfNarrowing *self);

/* Starts afresh on steps of mf_band_step(@band). */
void mf_narrowing_restart(MfNarrowing *self, MfBand band);

/* Takes the field after one more step. Returns whether it lies in the band's upper half. */
gboolean mf_narrowing_add(MfNarrowing *self, const MfLanes *field);
