/* The sea floor on a plan view. */
#pragma once

#include "core/scenario/scenario.h"
#include "plot/frame.h"

/* Fills the @land, and draws labelled @contours of the water's depth. The caller clips. */
void mf_contours_draw(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                      const MfScenario *scenario, gboolean land, gboolean contours);
