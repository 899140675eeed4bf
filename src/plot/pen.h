/* Lines through data, kept within cairo's number range and no denser than the page can show. */
#pragma once

#include "core/base/table.h"
#include "plot/frame.h"

/* The place on the page of @row of @points: u then v, or v then u if @swapped. FALSE if it has
 * none. An infinite value, such as the level of a perfect null, lies far outside the frame. */
gboolean mf_pen_place(const MfFrame *frame, const MfTable *points, int row, gboolean swapped,
                      double *x, double *y);

/* Adds the line through @points to the path, lifting the pen where a row has no place. */
void mf_pen_trace(cairo_t *cr, const MfFrame *frame, const MfTable *points, gboolean swapped);

/* Strokes the path in @colour on a dark edge, so that it shows on any colour map. */
void mf_pen_stroke_edged(cairo_t *cr, const MfTheme *theme, MfColour colour, double width);

/* Dashes of @on and @off, in the theme's scale. */
void mf_pen_set_dash(cairo_t *cr, const MfTheme *theme, double on, double off);
