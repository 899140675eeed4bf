/* A scenario's domain laid on a chart. The source stands at x = y = 0; x runs along the bearing
 * and y to its left, so a bearing of 90° has x east and y north. Safe from any thread. */
#pragma once

#include "core/base/table.h"
#include "core/import/charts/relief.h"

/* NAN leaves a value to mf_placement_complete(). */
typedef struct {
    double east;        /* longitude in degrees or easting in metres, as the grid has it */
    double north;       /* latitude or northing */
    double bearing_deg; /* clockwise from north; on a grid in metres, from the grid's north */
} MfPlacement;

/* Fills in what is NAN. The bearing is 90°. The source stands at the origin of a grid in metres
 * that holds it, which makes the grid's frame the scenario's, and otherwise in the middle. */
MfPlacement mf_placement_complete(const MfRelief *grid, MfPlacement placement);

/* Between the coordinates of a projected grid and longitude, latitude and a true bearing. On any
 * other grid they change nothing. */
MfPlacement mf_placement_to_degrees(const MfRelief *grid, MfPlacement placement);
MfPlacement mf_placement_from_degrees(const MfRelief *grid, MfPlacement placement);

/* The grid's coordinates of the point (@x_m, @y_m). In degrees or in a known projection, x follows
 * a great circle. */
void mf_placement_locate(const MfRelief *grid, MfPlacement placement, double x_m, double y_m,
                         double *east, double *north);

/* The bearing and the distance from the source to a point in the grid's coordinates. */
void mf_placement_aim(const MfRelief *grid, MfPlacement placement, double east, double north,
                      double *bearing_deg, double *distance_m);

/* The same between two places in degrees. */
void mf_earth_aim(MfPlacement from, double longitude_deg, double latitude_deg, double *bearing_deg,
                  double *distance_m);

typedef struct MfSite MfSite;

/* Lays the domain 0 ≤ x ≤ @range_m, |y| ≤ @half_width_m (0 for a slice) on @grid, and keeps the
 * part that it needs. Fails, saying where, if the domain leaves the grid or meets missing data. */
MfSite *mf_site_new(MfRelief *grid, MfPlacement placement, double range_m, double half_width_m,
                    GError **error);

/* The same, with the source's longitude, latitude and true bearing, also on a projected grid. */
MfSite *mf_site_new_in_degrees(MfRelief *grid, MfPlacement placement, double range_m,
                               double half_width_m, GError **error);
MfSite *mf_site_ref(MfSite *self);
void mf_site_unref(MfSite *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfSite, mf_site_unref)

/* A translated sentence if the domain is too large to have all the chart's detail, or else NULL. */
char *mf_site_warning(const MfSite *self);

/* Up is positive; the depth is its negative. Finite everywhere: outside the domain, where the
 * grid has nothing, the domain's edge goes on outward. */
double mf_site_elevation_m(const MfSite *self, double x_m, double y_m);

/* The point (@x_m, @y_m) in the terms in which the source was placed. Returns whether they are
 * degrees. */
gboolean mf_site_locate(const MfSite *self, double x_m, double y_m, double *east, double *north);

/* Rows of range and depth along y = 0, negative on land. */
MfTable *mf_site_depth_line(const MfSite *self);

/* Rows of range and height along y = 0 for a radio path: what lies below sea level is sea. */
MfTable *mf_site_terrain_line(const MfSite *self);
