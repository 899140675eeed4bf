/* Keeps an image of a painter's for a widget, made on a worker for its size and theme. The last
 * image stays until the next is ready. */
#pragma once

#include "plot/figure.h"
#include "ui/jobs.h"

#include <gtk/gtk.h>

typedef struct MfEasel MfEasel;

/* Borrows @widget, which is redrawn for each new image. */
MfEasel *mf_easel_new(GtkWidget *widget, MfJobs *jobs);
void mf_easel_free(MfEasel *self);

/* Takes over @painter. One with nothing to draw wipes the image at once. */
void mf_easel_set(MfEasel *self, MfPainter painter);

/* Of the type, which starts as 1. */
void mf_easel_set_scale(MfEasel *self, double scale);

/* For the widget's drawing: asks for another image if this one is out of date. Borrowed, or NULL.
 */
cairo_surface_t *mf_easel_image(MfEasel *self);

/* Paints that, if there is one. */
void mf_easel_paint(MfEasel *self, cairo_t *cr);

/* That which the image was made with. */
const MfTheme *mf_easel_theme(const MfEasel *self);

/* The data of the painter that made that image, or NULL; and the image's bounds. */
gconstpointer mf_easel_shown(const MfEasel *self, MfRect *bounds);
