/* What is drawn over a heatmap. All but the source is clipped to the frame. */
#pragma once

#include "core/run/field.h"
#include "plot/frame.h"

typedef enum {
    MF_OVERLAY_PML = 1 << 0,
    MF_OVERLAY_GROUND = 1 << 1,   /* terrain and what stands on it, the seabed, land */
    MF_OVERLAY_CONTOURS = 1 << 2, /* of the water's depth, on a plan */
    MF_OVERLAY_SOURCE = 1 << 3,
    MF_OVERLAY_ALL = (1 << 4) - 1,
} MfOverlays;

void mf_overlay_draw(cairo_t *cr, const MfTheme *theme, const MfFrame *frame, const MfField *field,
                     const MfSection *section, MfOverlays overlays);

/* The mark of a receiver at one place. Like the source's, it may stand on the frame's edge. */
void mf_overlay_draw_receiver(cairo_t *cr, const MfTheme *theme, const MfFrame *frame, double u_m,
                              double v_m);

/* The line of a receiver or transect; bolder while @active. */
void mf_overlay_draw_cut(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                         const MfScenario *scenario, const MfCut *cut, gboolean active);

/* A line such as a ray, through the rows of @path: u, then v. A NAN lifts the pen. */
void mf_overlay_draw_path(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                          const MfTable *path, MfColour colour);

/* A note such as "Preview" in the top right corner. */
void mf_overlay_draw_note(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                          const char *note);
