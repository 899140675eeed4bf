/* Line plots. */
#pragma once

#include "core/base/table.h"
#include "plot/hatch.h"

typedef enum {
    MF_STROKE_SOLID,
    MF_STROKE_FINE, /* solid and thin: for a wave of many periods */
    MF_STROKE_DASHED,
    MF_STROKE_DOTTED,
    MF_STROKE_MARKERS, /* rings, not joined: for measurements */
    MF_STROKE_DOTS,    /* small, not joined: for many points */
    MF_STROKE_AREA,    /* shaded down to the axis */
} MfStroke;

enum {
    MF_SERIES_INK = -1,  /* the colour of the text: for exact answers */
    MF_SERIES_MUTED = -2 /* grey */
};

/* A curve. */
typedef struct {
    MfTable *points;   /* rows of position and value; a NAN leaves a gap */
    const char *label; /* for the legend, or NULL */
    const char *key;   /* its name in a CSV file; NULL for the label */
    int colour;        /* an index for mf_theme_series(), or one of the above */
    MfStroke stroke;
    gboolean second; /* read on the second scale of values, at the right */

    /* Optional, for a curve that is shifted or scaled to be drawn: the points that a CSV file holds
     * instead, and the name of their values' column. */
    MfTable *raw;
    const char *raw_key;
} MfSeries;

/* A guide across the chart: a line where low equals high, else a band. */
typedef struct {
    MfSpan at;
    gboolean of_value; /* it marks a value, not a position */
    const char *label; /* or NULL */
    int colour;
    MfHatch hatch; /* a band that is hatched is named in the legend */
} MfGuide;

typedef struct MfChart MfChart;

/* A scale whose span is empty is fitted to the curves. The scales' strings must be static. */
MfChart *mf_chart_new(MfScale position, MfScale value);
void mf_chart_free(MfChart *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfChart, mf_chart_free)

/* Positions then run vertically and values horizontally, as for a profile. */
void mf_chart_set_upright(MfChart *self, gboolean upright);

/* For a chart that is joined to a heatmap, and is upright if it stands @beside it. Its legend goes
 * in the gap between the two. */
void mf_chart_join(MfChart *self, gboolean beside);

/* The fitted scale of values will hold @values too. */
void mf_chart_take_in(MfChart *self, MfSpan values);

/* The scale of values will span exactly @values, or be fitted if that is empty. */
void mf_chart_hold_values(MfChart *self, MfSpan values);

void mf_chart_set_second_scale(MfChart *self, MfScale value);
gboolean mf_chart_has_second_scale(const MfChart *self);

/* Both copy the strings; the points are referenced. */
void mf_chart_add(MfChart *self, MfSeries series);
void mf_chart_add_guide(MfChart *self, MfGuide guide);

int mf_chart_count(const MfChart *self);
const MfSeries *mf_chart_series(const MfChart *self, int index);

/* The scales on which @series is read, as they were given. */
const MfScale *mf_chart_position_scale(const MfChart *self);
const MfScale *mf_chart_value_scale(const MfChart *self, const MfSeries *series);

/* The chart's frame in @area, with its spans fitted. The caller may change it before drawing, to
 * share a heatmap's scale. */
MfFrame mf_chart_frame(const MfChart *self, MfRect area);

/* Grid, guides, curves, axes and legend. The legend takes its room from the axis of values, at the
 * top or, in a chart that is joined beside a heatmap, at the left. */
void mf_chart_draw(const MfChart *self, cairo_t *cr, const MfTheme *theme, const MfFrame *frame);
