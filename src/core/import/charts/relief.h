/* A chart: the elevation of the seabed and the land on a rectangular grid, in degrees or metres.
 * Reference counted; do not change one once it is shared. Of a large chart it is only a sample: see
 * source.h. */
#pragma once

#include <glib.h>

#define MF_EARTH_RADIUS_M 6371000.0 /* the mean */
#define MF_RELIEF_MAX_POINTS 50000000
#define MF_RELIEF_MAX_SIDE 1000000

typedef struct {
    double lowest_m;
    double highest_m;
    gsize below;   /* points below sea level */
    gsize above;   /* and above it */
    gsize missing; /* points with no value */
} MfReliefSummary;

/* Between a chart's metres and the degrees of WGS 84. An atomic box, released with @clear. */
typedef struct MfProjection {
    /* Gives NAN where the projection has no such point. Safe from any thread. */
    void (*convert)(struct MfProjection *self, gboolean to_degrees, double *east, double *north);
    GDestroyNotify clear;
    char *name;
} MfProjection;

/* Both take NULL. */
MfProjection *mf_projection_ref(MfProjection *self);
void mf_projection_unref(MfProjection *self);

typedef struct MfRelief {
    gboolean in_degrees; /* longitude and latitude; otherwise metres */
    int columns;
    int rows;
    double *east;       /* of each column, rising; longitudes may run past 180 */
    double *north;      /* of each row, rising */
    float *elevation_m; /* row after row; up is positive, and NAN is missing */
    MfReliefSummary summary;
    MfProjection *projection; /* of a grid in metres, if it is known */
    struct MfDetail *detail;  /* where the points that a sample lacks are to be had, or NULL */
    GDestroyNotify free_detail;
} MfRelief;

/* A grid with every point missing, for a reader to fill. Refuses fewer than 2 × 2 points, or more
 * than the limit, before anything is allocated. @name stands for the file in an error. */
MfRelief *mf_relief_new(double columns, double rows, const char *name, GError **error);

/* The same for values that are to come from @text, which is refused if it is far too short. */
MfRelief *mf_relief_new_for_text(double columns, double rows, const char *text, const char *name,
                                 GError **error);
MfRelief *mf_relief_ref(MfRelief *self);
void mf_relief_unref(MfRelief *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfRelief, mf_relief_unref)

/* Carries longitudes on across the date line. Fails unless each axis runs one way. */
gboolean mf_relief_settle_axes(gboolean in_degrees, double *east, int columns, const double *north,
                               int rows, const char *name, GError **error);

/* Turns a filled grid so that both axes rise, and sums it up. Fails if an axis is out of order, or
 * if there is no value at all. */
gboolean mf_relief_finish(MfRelief *self, const char *name, GError **error);

/* Only sums it up. */
void mf_relief_summarise(MfRelief *self);

/* What turns a grid as its file has it into one in degrees or metres, with elevations in metres. */
typedef struct {
    gboolean in_degrees;
    double across; /* these multiply the coordinates and the values */
    double up;
} MfReliefScale;

/* Fails if the result is not on Earth. */
MfRelief *mf_relief_rescale(MfRelief *self, MfReliefScale scale, const char *name, GError **error);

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

/* The same, but the edges go on outward and missing points are passed over. NAN only where all
 * four are missing. */
double mf_relief_nearby_m(const MfRelief *self, double east, double north);

/* @east, or the same meridian in the turn of 360° that the grid uses. */
double mf_relief_wrap(const MfRelief *self, double east);

/* The mean size of a cell in metres, at the middle of the grid. */
void mf_relief_cell_m(const MfRelief *self, double *east_m, double *north_m);
