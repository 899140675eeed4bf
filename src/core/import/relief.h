/* A chart: the elevation of the seabed and the land on a rectangular grid, in degrees or metres.
 * Reference counted; do not change one once it is shared. */
#pragma once

#include <glib.h>

#define MF_RELIEF_MAX_POINTS 50000000

typedef struct {
    gboolean in_degrees; /* longitude and latitude; otherwise metres */
    int columns;
    int rows;
    double *east;       /* of each column, rising; longitudes may run past 180 */
    double *north;      /* of each row, rising */
    float *elevation_m; /* row after row; up is positive, and NAN is missing */
} MfRelief;

/* A grid for a reader to fill. Refuses fewer than 2 × 2 points, or more than the limit, before
 * anything is allocated. @name stands for the file in an error. */
MfRelief *mf_relief_new(double columns, double rows, const char *name, GError **error);
MfRelief *mf_relief_ref(MfRelief *self);
void mf_relief_unref(MfRelief *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfRelief, mf_relief_unref)

/* Turns a filled grid so that both axes rise. Fails if an axis is out of order. */
gboolean mf_relief_orient(MfRelief *self, const char *name, GError **error);

static inline gsize mf_relief_size(const MfRelief *self)
{
    return (gsize)self->columns * (gsize)self->rows;
}

static inline float *mf_relief_at(const MfRelief *self, int column, int row)
{
    return &self->elevation_m[(gsize)row * (gsize)self->columns + (gsize)column];
}

/* Whether the point lies on the grid, each edge point standing for its whole cell. */
gboolean mf_relief_covers(const MfRelief *self, double east, double north);

/* Bilinear. NAN off the grid, and where a point that counts is missing. */
double mf_relief_elevation_m(const MfRelief *self, double east, double north);

typedef struct {
    double lowest_m;
    double highest_m;
    gsize land;    /* points at or above sea level */
    gsize missing; /* points with no value */
} MfReliefSummary;

MfReliefSummary mf_relief_summarise(const MfRelief *self);
