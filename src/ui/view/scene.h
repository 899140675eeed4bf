/* What a view's state means for one result: everything automatic is chosen, and everything that
 * this field cannot show is brought within it. The window and its exports both draw from this. */
#pragma once

#include "plot/figure.h"
#include "ui/view/view.h"

typedef enum {
    MF_SIDE_BELOW,
    MF_SIDE_BESIDE,
    MF_SIDE_COUNT
} MfSide;

/* Its pointers are borrowed. */
typedef struct {
    MfResult *result;
    MfField *minus; /* the field whose level is subtracted, or NULL */
    MfSection section;
    MfQuantity quantity;
    MfOverlays overlays;
    MfFrame whole; /* these two have no area */
    MfFrame frame; /* as zoomed */
    gboolean shown[MF_SIDE_COUNT];
    MfCut cuts[MF_SIDE_COUNT];
} MfScene;

/* @result must have a field. */
MfScene mf_scene_of(MfView *view, MfResult *result);

/* Where the plane of a sea-3d section may lie. */
MfSpan mf_scene_plane_limits(const MfScene *self);

/* The visible part of a transect's positions. */
MfSpan mf_scene_transect_span(const MfScene *self, MfSide side);

/* What is subtracted, for a note on the heatmap; NULL if nothing is. */
const char *mf_scene_note(const MfScene *self);

/* @span moved, and if need be shrunk, to lie within @limits. */
MfSpan mf_span_within(MfSpan span, MfSpan limits);
gboolean mf_span_equal(MfSpan a, MfSpan b);
gboolean mf_section_equal(const MfSection *a, const MfSection *b);
gboolean mf_cut_equal(const MfCut *a, const MfCut *b);
