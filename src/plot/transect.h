/* Curves along a cut through a field, as rows of position and value for a chart. */
#pragma once

#include "core/run/samples.h"
#include "plot/chart.h"

/* Positions over @span, as close as the field's fringes need: at least 512, and at most @most. */
MfAxis mf_transect_positions(const MfField *field, const MfCut *cut, MfSpan span, int most);

/* @quantity of @values, which were taken at @positions along @cut. */
MfTable *mf_transect_of_values(const MfScenario *scenario, const MfCut *cut,
                               const MfAxis *positions, const float complex *values,
                               MfQuantity quantity);

/* The same, sampled from @field. */
MfTable *mf_transect_sample(const MfField *field, const MfCut *cut, const MfAxis *positions,
                            MfQuantity quantity);

/* An empty chart for @quantity over the whole of @cut, with its positions horizontal. */
MfChart *mf_transect_chart(const MfField *field, const MfCut *cut, MfQuantity quantity);

/* Adds the curve of @field over the whole of @chart's positions, drawn and named as @style. */
void mf_transect_add(MfChart *chart, const MfField *field, const MfCut *cut, MfQuantity quantity,
                     MfSeries style);

/* Fills @samples, which may be NULL, as far as their field has come. Fails only when cancelled. */
gboolean mf_samples_fill_watched(MfSamples *samples, const MfWatch *watch, GError **error);
