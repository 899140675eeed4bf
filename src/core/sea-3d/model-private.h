/* What the sea's model shares with its equations and its demand. */
#pragma once

#include "core/sea-3d/starter.h"
#include "core/sea-3d/weights.h"

/* What one mode asks of its march. */
typedef struct {
    double k_low, k_high, least_band; /* as in MfEquation */
    double *longest_steps_m; /* for each of the model's stretches; NULL if nothing varies along */
} MfModeNeeds;

typedef struct {
    MfModel base;
    MfSeaModes *modes;
    MfAtlas *atlas;
    MfSeaWeights *weights;
    double low_m, high_m; /* the sides of the march, at or beyond those of the view */
    double shore_m;       /* see mf_sea_shore_m() */
    MfSeaStarter starter;
    MfAxis stretches; /* their ends along the range; one point if nothing varies along it */
    MfModeNeeds *needs;
} MfSeaModel;

/* Fills in the starter, the stretches and the needs, and returns what they add up to: nothing of
 * use if cancelled. */
MfDemand mf_sea_model_assess(MfSeaModel *self, GCancellable *cancellable);

void mf_sea_model_equation(const MfModel *model, int index, MfEquation *equation);
