#include "core/import/charts/site.h"

#include "core/base/error.h"
#include "core/import/charts/source.h"

#include <glib/gi18n.h>
#include <math.h>

/* Between exact points this far apart, the chart's coordinates are linear to a few decimetres. */
#define LATTICE_STEP_M 2000.0

/* Of a large chart, all round the source is read if that is no more points than this, so that
 * turning the domain reads nothing. */
#define ROUND_WINDOW_POINTS 4e6

enum {
    MAX_LATTICE_STEPS = 256,
    BOX_STEPS = 16,
    EDGE_STEPS = 64,
    MAX_AREA_STEPS = 8192,
    MAX_LINE_STEPS = 100000,
};

struct MfSite {
    MfRelief *grid;
    double range_m;
    double half_width_m;
    double at_source_m;
    MfSpacing spacing;
    gboolean by_degrees; /* it was placed so */
    /* The chart's coordinates on a lattice over the domain, which spares each sample the
     * trigonometry. */
    int along;
    int across;
    double step_x_m;
    double step_y_m;
    MfMapPoint *lattice;
};

static int count_steps(double length_m, double step_m, int most)
{
    const double steps = ceil(length_m / step_m);
    return steps >= 1 ? (int)MIN(steps, most) : 1;
}

static void lay_lattice(MfSite *self, MfPlacement placement)
{
    const double step_m =
        self->grid->in_degrees || self->grid->projection ? LATTICE_STEP_M : INFINITY;
    const double width_m = MAX(2 * self->half_width_m, 1);
    self->along = count_steps(self->range_m, step_m, MAX_LATTICE_STEPS);
    self->across = count_steps(width_m, step_m, MAX_LATTICE_STEPS);
    self->step_x_m = MAX(self->range_m, 1) / self->along;
    self->step_y_m = width_m / self->across;
    self->lattice = g_new(MfMapPoint, (gsize)(self->along + 1) * (gsize)(self->across + 1));
    MfMapPoint *at = self->lattice;
    for (int i = 0; i <= self->along; i++)
        for (int j = 0; j <= self->across; j++, at++)
            mf_placement_locate(self->grid, placement, i * self->step_x_m,
                                j * self->step_y_m - self->half_width_m, &at->east, &at->north);
}

static MfMapPoint mix(MfMapPoint from, MfMapPoint to, double share)
{
    return (MfMapPoint){from.east + share * (to.east - from.east),
                        from.north + share * (to.north - from.north)};
}

static MfMapPoint position_of(const MfSite *self, double x_m, double y_m)
{
    const double u = x_m / self->step_x_m;
    const double v = (y_m + self->half_width_m) / self->step_y_m;
    const int i = u > 0 ? (int)MIN(u, self->along - 1) : 0;
    const int j = v > 0 ? (int)MIN(v, self->across - 1) : 0;
    const MfMapPoint *near = self->lattice + (gsize)i * (gsize)(self->across + 1) + j;
    const MfMapPoint *far = near + self->across + 1;
    return mix(mix(near[0], near[1], v - j), mix(far[0], far[1], v - j), u - i);
}

static char *describe(const MfRelief *grid, MfMapPoint at)
{
    if (grid->projection)
        grid->projection->convert(grid->projection, TRUE, &at.east, &at.north);
    if (grid->in_degrees || grid->projection)
        return g_strdup_printf(_("latitude %.5f°, longitude %.5f°"), at.north, at.east);
    return g_strdup_printf(_("easting %.0f m, northing %.0f m"), at.east, at.north);
}

static gboolean check_source(const MfSite *self, const MfRelief *grid, GError **error)
{
    const MfMapPoint source = position_of(self, 0, 0);
    if (!isnan(mf_relief_elevation_m(self->grid, source.east, source.north)))
        return TRUE;
    g_autofree char *where = describe(grid, source);
    g_autofree char *first = describe(grid, (MfMapPoint){grid->east[0], grid->north[0]});
    g_autofree char *last =
        describe(grid, (MfMapPoint){grid->east[grid->columns - 1], grid->north[grid->rows - 1]});
    if (mf_relief_covers(self->grid, source.east, source.north))
        g_set_error(error, MF_ERROR, MF_ERROR_INPUT,
                    _("the chart has no data at the source (%s); move the source"), where);
    else
        g_set_error(
            error, MF_ERROR, MF_ERROR_INPUT,
            _("the source (%s) is off the chart, which runs from %s to %s; move the source"), where,
            first, last);
    return FALSE;
}

static gboolean check_point(const MfSite *self, double x_m, double y_m, GError **error)
{
    const MfMapPoint at = position_of(self, x_m, y_m);
    if (!isnan(mf_relief_elevation_m(self->grid, at.east, at.north)))
        return TRUE;
    g_autofree char *where = describe(self->grid, at);
    g_set_error(error, MF_ERROR, MF_ERROR_INPUT,
                mf_relief_covers(self->grid, at.east, at.north)
                    ? _("the chart has no data at x = %.0f m, y = %.0f m (%s); make the domain "
                        "smaller, or move or turn it")
                    : _("the domain leaves the chart at x = %.0f m, y = %.0f m (%s); make it "
                        "smaller, or move or turn it"),
                x_m, y_m, where);
    return FALSE;
}

/* Half the shorter side of a cell. */
static double fine_step_m(const MfRelief *grid)
{
    double east_m = 0;
    double north_m = 0;
    mf_relief_cell_m(grid, &east_m, &north_m);
    return MIN(east_m, north_m) / 2;
}

static gboolean check_domain(const MfSite *self, GError **error)
{
    /* On a chart with no gaps, only the domain's outline can go wrong. */
    const gboolean is_line = self->half_width_m == 0;
    const double step_m = fine_step_m(self->grid) * (is_line ? 1 : 2);
    int along = EDGE_STEPS;
    int across = 2;
    if (self->grid->summary.missing > 0) {
        along = count_steps(self->range_m, step_m, is_line ? MAX_LINE_STEPS : MAX_AREA_STEPS);
        across = count_steps(2 * self->half_width_m, step_m, MAX_AREA_STEPS);
    }
    for (int i = 0; i <= along; i++)
        for (int j = 0; j <= across; j++)
            if (!check_point(self, self->range_m * i / along,
                             self->half_width_m * (2.0 * j / across - 1) + 0.0, error))
                return FALSE;
    return TRUE;
}

/* The box that holds @behind_m ≤ x ≤ @ahead_m, |y| ≤ @beside_m. */
static MfMapBox box_around(const MfRelief *grid, MfPlacement placement, double behind_m,
                           double ahead_m, double beside_m)
{
    MfMapBox box = {placement.east, placement.east, placement.north, placement.north};
    for (int i = 0; i <= BOX_STEPS; i++)
        for (int j = 0; j <= BOX_STEPS; j++) {
            MfMapPoint at;
            mf_placement_locate(grid, placement, behind_m + (ahead_m - behind_m) * i / BOX_STEPS,
                                beside_m * (2.0 * j / BOX_STEPS - 1), &at.east, &at.north);
            box = mf_box_widen(box, at);
        }
    return box;
}

/* With room for the PML beside the domain. */
static MfRelief *read_window(MfRelief *grid, MfPlacement placement, double range_m,
                             double half_width_m, MfSpacing *spacing, GError **error)
{
    if (!grid->detail || !isfinite(placement.east + placement.north))
        return mf_relief_ref(grid);
    const double reach_m = 1.05 * hypot(range_m, 2 * half_width_m);
    MfMapBox box = box_around(grid, (MfPlacement){placement.east, placement.north, 90}, -reach_m,
                              reach_m, reach_m);
    if (!(mf_relief_count(grid, &box) <= ROUND_WINDOW_POINTS))
        box = box_around(grid, placement, 0, 1.05 * range_m, 2 * half_width_m);
    *spacing = mf_relief_spacing(grid, &box);
    return mf_relief_window(grid, &box, MF_WINDOW_BUDGET, error);
}

MfSite *mf_site_new(MfRelief *grid, MfPlacement placement, double range_m, double half_width_m,
                    GError **error)
{
    placement = mf_placement_complete(grid, placement);
    MfSpacing spacing = {0};
    MfRelief *window = read_window(grid, placement, range_m, half_width_m, &spacing, error);
    if (!window)
        return NULL;
    g_autoptr(MfSite) self = g_atomic_rc_box_new0(MfSite);
    self->grid = window;
    self->spacing = spacing;
    self->range_m = range_m;
    self->half_width_m = half_width_m;
    self->at_source_m = mf_relief_nearby_m(window, placement.east, placement.north);
    lay_lattice(self, placement);
    return check_source(self, grid, error) && check_domain(self, error) ? g_steal_pointer(&self)
                                                                        : NULL;
}

MfSite *mf_site_new_in_degrees(MfRelief *grid, MfPlacement placement, double range_m,
                               double half_width_m, GError **error)
{
    const MfPlacement own = mf_placement_from_degrees(grid, placement);
    if (grid->projection && isnan(own.east + own.north + own.bearing_deg)) {
        g_set_error(error, MF_ERROR, MF_ERROR_INPUT,
                    _("latitude %g° and longitude %g° are no place on this projected chart; give "
                      "both, and move the source onto it"),
                    placement.north, placement.east);
        return NULL;
    }
    MfSite *self = mf_site_new(grid, own, range_m, half_width_m, error);
    if (self)
        self->by_degrees = TRUE;
    return self;
}

MfSite *mf_site_ref(MfSite *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void clear(gpointer data)
{
    MfSite *self = data;
    mf_relief_unref(self->grid);
    g_free(self->lattice);
}

void mf_site_unref(MfSite *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

double mf_site_elevation_m(const MfSite *self, double x_m, double y_m)
{
    MfMapPoint at = position_of(self, x_m, y_m);
    double elevation_m = mf_relief_nearby_m(self->grid, at.east, at.north);
    if (!isnan(elevation_m))
        return elevation_m;
    at = position_of(self, CLAMP(x_m, 0, self->range_m),
                     CLAMP(y_m, -self->half_width_m, self->half_width_m));
    elevation_m = mf_relief_nearby_m(self->grid, at.east, at.north);
    return isnan(elevation_m) ? self->at_source_m : elevation_m;
}

gboolean mf_site_locate(const MfSite *self, double x_m, double y_m, double *east, double *north)
{
    const MfMapPoint at = position_of(self, x_m, y_m);
    *east = at.east;
    *north = at.north;
    if (self->by_degrees && self->grid->projection)
        self->grid->projection->convert(self->grid->projection, TRUE, east, north);
    return self->by_degrees || self->grid->in_degrees;
}

char *mf_site_warning(const MfSite *self)
{
    MfSpacing spacing = self->spacing;
    const double line_step_m = self->half_width_m == 0 ? self->range_m / MAX_LINE_STEPS : 0;
    const double cell_m = 2 * fine_step_m(self->grid);
    if (line_step_m > fmax(cell_m, spacing.read_m))
        spacing = (MfSpacing){spacing.read_m > 0 ? spacing.own_m : cell_m, line_step_m};
    return mf_spacing_warning(spacing);
}

static MfTable *sample_line(const MfSite *self, gboolean as_depth)
{
    const int steps = count_steps(self->range_m, fine_step_m(self->grid), MAX_LINE_STEPS);
    const int count = MAX(steps, EDGE_STEPS);
    MfTable *line = mf_table_new(2);
    for (int step = 0; step <= count; step++) {
        const double x_m = self->range_m * step / count;
        const double elevation_m = mf_site_elevation_m(self, x_m, 0);
        mf_table_append(line, (double[]){x_m, as_depth ? 0 - elevation_m : MAX(elevation_m, 0)});
    }
    return line;
}

MfTable *mf_site_depth_line(const MfSite *self)
{
    return sample_line(self, TRUE);
}

MfTable *mf_site_terrain_line(const MfSite *self)
{
    return sample_line(self, FALSE);
}
