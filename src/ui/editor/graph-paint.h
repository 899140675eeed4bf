/* Scales and draws the points of a table; no GTK. */
#pragma once

#include "plot/frame.h"
#include "ui/editor/points.h"

typedef struct {
    const MfPoints *points;
    const MfScenario *scenario; /* may be NULL */
    MfFrame frame;
    gboolean upright; /* positions run down or up, and values across */
} MfGraph;

/* Labelled, but with no spans and no area. Borrows both. */
MfGraph mf_graph(const MfPoints *points, const MfScenario *scenario);

MfScale *mf_graph_position_scale(MfGraph *self);
MfScale *mf_graph_value_scale(MfGraph *self);

/* Sets the positions' span to show every point and @extent_m. */
void mf_graph_fit_positions(MfGraph *self, double extent_m);

/* Sets the values' span to show what lies within that, with room to drag. */
void mf_graph_fit_values(MfGraph *self);

void mf_graph_place(const MfGraph *self, MfPoint point, double *x, double *y);
MfPoint mf_graph_point(const MfGraph *self, double x, double y);

/* The point within reach of (@x, @y), or −1. One of the curve of point @selected comes first. */
int mf_graph_hit(const MfGraph *self, double x, double y, int selected);

void mf_graph_draw(const MfGraph *self, cairo_t *cr, const MfTheme *theme, int selected);
