/* A chart: the elevation of the seabed and the land on a rectangular grid, in degrees or metres.
 * Reference counted; do not change one once it is shared. */
#pragma once

#include <glib.h>

#define MF_GRID_MAX_POINTS 50000000

typedef struct {
    gboolean in_degrees; /* longitude and latitude; otherwise metres */
    int columns;
    int rows;
    double *east;       /* of each column, rising; longitudes may run past 180 */
    double *north;      /* of each row, rising */
    float *elevation_m; /* row after row; up is positive, and NAN is missing */
} MfGrid;

/* A grid for a reader to fill. Refuses fewer than 2 × 2 points, or more than the limit, before
 * anything is allocated. @name stands for the file in an error. */
MfGrid *mf_grid_new(double columns, double rows, const char *name, GError **error);
MfGrid *mf_grid_ref(MfGrid *self);
void mf_grid_unref(MfGrid *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfGrid, mf_grid_unref)

/* Turns a filled grid so that both axes rise. Fails if an axis is out of order. */
gboolean mf_grid_orient(MfGrid *self, const char *name, GError **error);

static inline gsize mf_grid_size(const MfGrid *self)
{
    return (gsize)self->columns * (gsize)self->rows;
}

static inline float *mf_grid_at(const MfGrid *self, int column, int row)
{
    return &self->elevation_m[(gsize)row * (gsize)self->columns + (gsize)column];
}

/* Whether the point lies on the grid, each edge point standing for its whole cell. */
gboolean mf_grid_covers(const MfGrid *self, double east, double north);

/* Bilinear. NAN off the grid, and where a point that counts is missing. */
double mf_grid_elevation_m(const MfGrid *self, double east, double north);

typedef struct {
    double lowest_m;
    double highest_m;
    gsize land;    /* points at or above sea level */
    gsize missing; /* points with no value */
} MfGridSummary;

MfGridSummary mf_grid_summarise(const MfGrid *self);
