/* A finished teaching view that several workers may draw or export: they take turns. Reference
 * counted. */
#pragma once

#include "insight/insight.h"

typedef struct MfExhibit MfExhibit;

/* Takes over @insight. */
MfExhibit *mf_exhibit_new(MfInsight *insight);
MfExhibit *mf_exhibit_ref(MfExhibit *self);
void mf_exhibit_unref(MfExhibit *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfExhibit, mf_exhibit_unref)

const char *mf_exhibit_summary(const MfExhibit *self);
gboolean mf_exhibit_offers_spectral(const MfExhibit *self);

/* 0 if there is no figure; the two below must then not be called. Both block. */
int mf_exhibit_panel_count(const MfExhibit *self);

/* How a figure is shown on screen. */
typedef struct {
    int width, height; /* logical pixels */
    int density;       /* device pixels to each */
    int columns;
    gboolean dark;
    double text_scale;
} MfShowing;

/* An ARGB32 image without the title, which the caller destroys; NULL if cancelled. */
cairo_surface_t *mf_exhibit_render(MfExhibit *self, const MfShowing *showing, const MfWatch *watch,
                                   GError **error);

gboolean mf_exhibit_export(MfExhibit *self, MfPageFormat format, const char *path,
                           const MfWatch *watch, GError **error);
