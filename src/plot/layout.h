/* Where a heatmap, its colour bar and its transects go. Margins depend on the theme alone, so
 * nothing moves while the user zooms. */
#pragma once

#include "plot/frame.h"

typedef enum {
    MF_LAYOUT_BAR = 1 << 0,
    MF_LAYOUT_BELOW = 1 << 1,  /* a transect along u, which then carries the u axis for both */
    MF_LAYOUT_BESIDE = 1 << 2, /* a transect along v, between the heatmap and the bar */
    MF_LAYOUT_SECOND_SCALE = 1 << 3, /* room for a scale at the right of a chart */
    MF_LAYOUT_CAPTION = 1 << 4,
} MfLayoutParts;

/* Areas for MfFrame; those not asked for are empty. */
typedef struct {
    MfRect map;
    MfRect bar;
    MfRect below;
    MfRect beside;
} MfLayout;

/* With no @parts, map is the area of a lone chart. */
MfLayout mf_layout(const MfTheme *theme, MfRect bounds, MfLayoutParts parts);

void mf_layout_draw_caption(const MfLayout *self, cairo_t *cr, const MfTheme *theme, MfRect bounds,
                            const char *caption);
