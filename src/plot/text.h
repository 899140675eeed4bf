/* One line of plain text, never read as markup. */
#pragma once

#include "plot/theme.h"

typedef struct {
    double align_x; /* the anchor: 0 is the text's start, 1 its end */
    double align_y; /* 0 is its top, 1 its bottom */
    double size;    /* relative to the theme's; 0 means 1 */
    double room;    /* the text is shortened to this length; 0 for no limit */
    gboolean bold;
    gboolean upright; /* reads from the bottom up */
    gboolean plate;   /* on a plate of the background's colour, to be read over a field */
} MfTextStyle;

/* Draws in the present source colour. */
void mf_text_draw(cairo_t *cr, const MfTheme *theme, const char *text, double x, double y,
                  MfTextStyle style);

double mf_text_width(cairo_t *cr, const MfTheme *theme, const char *text, MfTextStyle style);

/* The style's size, made up to 30 % smaller if that brings @text within its room. */
double mf_text_size_to_fit(cairo_t *cr, const MfTheme *theme, const char *text, MfTextStyle style);

/* Stands on @y in the colour of text, and is made to fit between @x and @end_x. */
void mf_text_draw_heading(cairo_t *cr, const MfTheme *theme, const char *text, double x, double y,
                          double end_x, MfTextStyle style);

/* "250 m" or "12.5 km", in the user's locale. The caller frees it. */
char *mf_text_length(double length_m);

/* "8.25 s" or "334 µs", likewise. It keeps three figures, so that a clock does not jitter. */
char *mf_text_time(double time_s);

/* "−62.5 dB", with any @unit. */
char *mf_text_level(double level_db, const char *unit);
