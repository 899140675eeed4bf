/* What is kept of one equation's march, within a bound on memory: the whole grid at as many steps
 * as fit, and, when they may not all fit, a strip about one cut at every step. */
#pragma once

#include "core/march/marcher.h"
#include "core/run/field.h"
#include "core/run/store.h"

/* A store, and the rule that keeps it within its capacity. */
typedef struct {
    MfStore store;
    int free_columns;   /* this many are kept however close they lie */
    double least_gap_m; /* the rest lie at least this far apart */
} MfShelf;

typedef struct {
    const MfModel *model;
    MfCut cut;
    gboolean only_cut;
    double complex wall; /* as mf_grid_wall() gives it */

    MfShelf whole;
    MfShelf strip;
    int segment;
    int past_cut; /* columns kept behind a cut across the range */
    float complex *scratch;

    _Atomic double reached_m;    /* −1 until the stores exist */
    _Atomic double widest_gap_m; /* where steps that mattered were left out of the whole grid */
    atomic_bool ended;           /* the field is zero behind the last column */
    double end_m;
} MfTrack;

void mf_track_init(MfTrack *self, const MfModel *model, const MfCut *cut, gboolean only_cut);
void mf_track_clear(MfTrack *self);

/* Makes room for what @marcher will hand over. */
void mf_track_open(MfTrack *self, const MfMarcher *marcher);

/* An MfSliceSink. */
void mf_track_add(void *track, const MfSlice *slice);

/* Whether the field can be interpolated between two neighbouring columns. */
gboolean mf_columns_resolve(const MfColumn *before, const MfColumn *after);
