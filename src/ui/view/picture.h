/* The heatmap of a window. It samples each new scene on a worker, coarsely and then finely, and
 * goes on showing the last whole one meanwhile, veiled wherever that is no longer right. */
#pragma once

#include "plot/raster.h"
#include "ui/jobs.h"
#include "ui/view/scene.h"

typedef struct MfPicture MfPicture;

/* @sampled is called whenever a worker has caught up with the field. */
MfPicture *mf_picture_new(MfJobs *jobs, GHookFunc sampled, gpointer data);
void mf_picture_free(MfPicture *self);

/* Asks for @scene on @width by @height device pixels, or with NULL for nothing new. Call it after
 * every change, and on every frame while the picture is busy. Returns whether it looks different
 * now. */
gboolean mf_picture_update(MfPicture *self, const MfScene *scene, int width, int height);

/* Whether it will change with no further news. */
gboolean mf_picture_busy(const MfPicture *self);

/* The newest scene that is to be seen, or NULL. Borrowed until the next update. */
const MfScene *mf_picture_scene(const MfPicture *self);

/* That scene's cells, for its colour bar and the fitting of its range. */
MfRaster *mf_picture_raster(const MfPicture *self);

/* Whether that scene covers its whole area, be it coarsely. */
gboolean mf_picture_is_whole(const MfPicture *self);

/* Whether that scene is veiled because the draft has moved on. */
gboolean mf_picture_is_outdated(const MfPicture *self);

/* Whether any of what is to be seen comes from a preview. */
gboolean mf_picture_shows_preview(const MfPicture *self);

/* The range up to which that scene is to be seen. */
double mf_picture_reached_m(const MfPicture *self);

void mf_picture_draw(MfPicture *self, cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                     const MfColouring *colouring);

/* Fades @area toward the background: the look of whatever is out of date. */
void mf_picture_veil(cairo_t *cr, const MfTheme *theme, MfRect area);
