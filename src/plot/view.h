/* What the settings of a view mean for one field: all that is automatic is chosen, and all that the
 * field cannot show is brought within it. The window and the command line both draw from this. */
#pragma once

#include "plot/figure.h"

/* Where a transect is joined to a heatmap. */
typedef enum {
    MF_SIDE_BELOW,
    MF_SIDE_BESIDE,
    MF_SIDE_COUNT
} MfSide;

typedef struct {
    MfSection section;
    MfQuantity quantity;
    MfOverlays overlays;
    MfFrame whole; /* these two have no area */
    MfFrame frame; /* as zoomed */
    gboolean shown[MF_SIDE_COUNT];
    MfCut cuts[MF_SIDE_COUNT];
} MfViewPlan;

MfViewPlan mf_view_plan(const MfViewSettings *view, const MfField *field);
MfOverlays mf_view_overlays(const MfViewSettings *view);

/* Where a @plane may lie, in a kind that has plans. */
MfSpan mf_view_plane_limits(const MfField *field, MfPlane plane);

/* The bits 1 << MfExact of the answers in @wanted, a view's exact, that are known for @cut. Its
 * MF_VIEW_SOLUTION is the last of them that solves the scenario. */
unsigned mf_view_exacts(unsigned wanted, const MfScenario *scenario, const MfCut *cut);
