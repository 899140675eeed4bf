/* A rectangle with two scales: maps data to the page and back, and draws its own axes. */
#pragma once

#include "core/scenario/interval.h"
#include "plot/theme.h"

#include <math.h>

typedef struct {
    double x, y, width, height;
} MfRect;

gboolean mf_rect_contains(const MfRect *self, double x, double y);

/* An interval along a scale, with low < high. */
typedef MfInterval MfSpan;

/* Whether @self is no span: its ends are equal, in the wrong order, or not finite. */
static inline gboolean mf_span_is_empty(MfSpan self)
{
    return !(self.low < self.high) || !isfinite(self.high - self.low);
}

/* @self moved, and if need be shrunk, to lie within @limits; all of them if it is empty. */
MfSpan mf_span_brought_within(MfSpan self, MfSpan limits);

/* The strings are borrowed. */
typedef struct {
    MfSpan span;
    const char *label; /* translated, without the unit */
    const char *unit;  /* may be NULL. "m", "s" and "Hz" take a prefix where that reads better */
    const char *key;   /* the name of its column in a CSV file; may be NULL */
    gboolean reversed; /* grows leftward or downward */
    gboolean logarithmic;
    gboolean whole; /* ticks only on whole numbers */
    gboolean bare;  /* no numbers and no label: a neighbour has them */
} MfScale;

/* Where @value lies, from 0 at the left or bottom to 1, and the inverse. */
double mf_scale_fraction(const MfScale *self, double value);
double mf_scale_value(const MfScale *self, double fraction);

typedef struct {
    MfRect area; /* the data's rectangle; the axes are drawn outside it */
    MfScale u;   /* horizontal */
    MfScale v;   /* vertical */
} MfFrame;

double mf_frame_x(const MfFrame *self, double u);
double mf_frame_y(const MfFrame *self, double v);
double mf_frame_u(const MfFrame *self, double x);
double mf_frame_v(const MfFrame *self, double y);

void mf_frame_clip(const MfFrame *self, cairo_t *cr);
void mf_frame_draw_grid(const MfFrame *self, cairo_t *cr, const MfTheme *theme);

/* The outline, with ticks, numbers and labels at the left and the bottom. */
void mf_frame_draw_axes(const MfFrame *self, cairo_t *cr, const MfTheme *theme);

/* Ticks, numbers and a label for @scale down the right side of @area. */
void mf_scale_draw_right(const MfScale *scale, const MfRect *area, cairo_t *cr,
                         const MfTheme *theme);
