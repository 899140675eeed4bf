/* The field as the run fills it and the sampler reads it. */
#pragma once

#include "core/numerics/interpolate.h"
#include "core/run/track.h"

enum {
    MF_FIELD_FRACTIONS = 128
};

struct MfField {
    atomic_int references;
    MfModel *model;
    MfTrack *tracks; /* one for each equation */

    /* The weights that interpolate across the grid, at each fraction of a cell from 0 to 1. */
    int taps;
    float across[MF_FIELD_FRACTIONS + 1][MF_MOST_TAPS];
};

/* Takes @model. */
MfField *mf_field_new(MfModel *model, const MfCut *keep, gboolean only_cut);
