/* The colours and sizes that everything is drawn with. Lengths in src/plot are in cairo's user
 * units (logical pixels), so HiDPI needs nothing but a raster with enough cells. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct {
    double red, green, blue, alpha;
} MfColour;

typedef struct {
    gboolean dark;
    double scale;     /* of type, lines and margins: 1, or about 1.8 for a projector */
    const char *font; /* a list of families; borrowed */
    MfColour background;
    MfColour text;
    MfColour muted; /* frames, notes, guides */
    MfColour grid;
    MfColour blank; /* where a field has no value */
    MfColour ground;
    MfColour water;
} MfTheme;

MfTheme mf_theme(gboolean dark, double scale);

/* Colours for curves, which differ also to the colour-blind. They repeat after eight. */
MfColour mf_theme_series(const MfTheme *self, int index);

/* The height of a line of type: the unit of every margin. */
double mf_theme_line(const MfTheme *self);

void mf_colour_use(cairo_t *cr, MfColour colour);
MfColour mf_colour_faded(MfColour colour, double alpha);
