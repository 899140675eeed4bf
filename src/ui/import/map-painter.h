/* A chart drawn north up, with a scenario's footprint on it. No GTK. */
#pragma once

#include "plot/frame.h"
#include "ui/import/footprint.h"

/* The part of a chart that is shown: its middle, and how much larger than would just fit. */
typedef struct {
    double east;
    double north;
    double zoom;
} MfMapScope;

MfMapScope mf_map_whole(const MfRelief *grid);

/* The frame inside @bounds, with the same scale on the ground both ways. */
MfFrame mf_map_frame(const MfRelief *grid, MfMapScope scope, const MfTheme *theme, MfRect bounds);

/* Sea, land and gaps at @pixels for each unit of the frame's area. */
cairo_surface_t *mf_map_render(const MfRelief *grid, const MfFrame *frame, int pixels);

/* Where on the page the point (@x_m, @y_m) of @footprint lies. */
void mf_map_place(const MfRelief *grid, const MfFrame *frame, const MfFootprint *footprint,
                  double x_m, double y_m, double *x, double *y);

/* The @picture from mf_map_render(), the footprint, the axes and a key. */
void mf_map_draw(cairo_t *cr, const MfTheme *theme, const MfRelief *grid, const MfFrame *frame,
                 cairo_surface_t *picture, const MfFootprint *footprint);
