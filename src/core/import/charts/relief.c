#include "core/import/charts/relief.h"

#include "core/base/error.h"
#include "core/base/units.h"
#include "core/import/text/text.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define TALLEST_M 12000.0
#define METRES_PER_DEGREE mf_radians(MF_EARTH_RADIUS_M)

MfRelief *mf_relief_new(double columns, double rows, const char *name, GError **error)
{
    if (!(columns >= 2 && rows >= 2) || columns != floor(columns) || rows != floor(rows)) {
        mf_text_fail(error, name, 0,
                     _("the grid has %g columns and %g rows; it needs a whole number of each, and "
                       "at least 2"),
                     columns, rows);
        return NULL;
    }
    if (columns * rows > MF_RELIEF_MAX_POINTS || MAX(columns, rows) > MF_RELIEF_MAX_SIDE) {
        g_set_error(error, MF_ERROR, MF_ERROR_LIMIT,
                    _("%s: the grid has %.10g columns and %.10g rows, past the limit of %d points "
                      "and %d a side; cut out the area that you need"),
                    name, columns, rows, MF_RELIEF_MAX_POINTS, MF_RELIEF_MAX_SIDE);
        return NULL;
    }
    MfRelief *self = g_atomic_rc_box_new0(MfRelief);
    self->columns = (int)columns;
    self->rows = (int)rows;
    self->east = g_new0(double, (gsize)self->columns);
    self->north = g_new0(double, (gsize)self->rows);
    self->elevation_m = g_new(float, mf_relief_size(self));
    for (gsize index = 0; index < mf_relief_size(self); index++)
        self->elevation_m[index] = NAN;
    return self;
}

MfRelief *mf_relief_new_for_text(double columns, double rows, const char *text, const char *name,
                                 GError **error)
{
    if (columns * rows <= MF_RELIEF_MAX_POINTS && columns * rows > (double)strlen(text)) {
        mf_text_fail(error, name, 0,
                     _("the file is too short for the %.10g × %.10g values that it promises; mend "
                       "those counts, or fetch the file again"),
                     columns, rows);
        return NULL;
    }
    return mf_relief_new(columns, rows, name, error);
}

MfRelief *mf_relief_ref(MfRelief *self)
{
    return g_atomic_rc_box_acquire(self);
}

MfProjection *mf_projection_ref(MfProjection *self)
{
    return self ? g_atomic_rc_box_acquire(self) : NULL;
}

void mf_projection_unref(MfProjection *self)
{
    if (self)
        g_atomic_rc_box_release_full(self, self->clear);
}

static void clear(gpointer data)
{
    MfRelief *self = data;
    g_free(self->east);
    g_free(self->north);
    g_free(self->elevation_m);
    mf_projection_unref(self->projection);
    if (self->detail)
        self->free_detail(self->detail);
}

void mf_relief_unref(MfRelief *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

/* Reverses an axis that falls, and says whether it did. */
static gboolean make_rise(double *axis, int count)
{
    if (!(axis[0] > axis[count - 1]))
        return FALSE;
    for (int low = 0, high = count - 1; low < high; low++, high--) {
        const double kept = axis[low];
        axis[low] = axis[high];
        axis[high] = kept;
    }
    return TRUE;
}

static gboolean runs_one_way(const double *axis, int count)
{
    const double sign = axis[count - 1] - axis[0];
    for (int index = 1; index < count; index++)
        if (!(sign * (axis[index] - axis[index - 1]) > 0))
            return FALSE;
    return fabs(axis[0]) < 1e9 && fabs(axis[count - 1]) < 1e9;
}

gboolean mf_relief_settle_axes(gboolean in_degrees, double *east, int columns, const double *north,
                               int rows, const char *name, GError **error)
{
    for (int column = 1; in_degrees && column < columns; column++)
        if (east[column] < east[column - 1] - 180)
            east[column] += 360;
    return (runs_one_way(east, columns) && runs_one_way(north, rows)) ||
           mf_text_fail(error, name, 0,
                        _("the grid’s coordinates repeat, turn back or are not on Earth; each axis "
                          "must run one way"));
}

static void swap(float *first, float *second)
{
    const float kept = *first;
    *first = *second;
    *second = kept;
}

void mf_relief_summarise(MfRelief *self)
{
    MfReliefSummary summary = {.lowest_m = INFINITY, .highest_m = -INFINITY};
    for (gsize index = 0; index < mf_relief_size(self); index++) {
        const double value = self->elevation_m[index];
        summary.missing += isnan(value) != 0;
        summary.below += value < 0;
        summary.above += value > 0;
        summary.lowest_m = value < summary.lowest_m ? value : summary.lowest_m;
        summary.highest_m = value > summary.highest_m ? value : summary.highest_m;
    }
    self->summary = summary;
}

gboolean mf_relief_finish(MfRelief *self, const char *name, GError **error)
{
    if (!mf_relief_settle_axes(self->in_degrees, self->east, self->columns, self->north, self->rows,
                               name, error))
        return FALSE;
    if (make_rise(self->east, self->columns))
        for (int row = 0; row < self->rows; row++)
            for (int column = 0; column < self->columns / 2; column++)
                swap(mf_relief_at(self, column, row),
                     mf_relief_at(self, self->columns - 1 - column, row));
    if (make_rise(self->north, self->rows))
        for (int row = 0; row < self->rows / 2; row++)
            for (int column = 0; column < self->columns; column++)
                swap(mf_relief_at(self, column, row),
                     mf_relief_at(self, column, self->rows - 1 - row));
    mf_relief_summarise(self);
    if (self->summary.missing == mf_relief_size(self))
        return mf_text_fail(error, name, 0,
                            _("every point of the grid is missing; export an area that has data"));
    return TRUE;
}

static gboolean is_on_earth(const MfRelief *grid, const char *name, GError **error)
{
    const double south = grid->north[0];
    const double north = grid->north[grid->rows - 1];
    if (grid->in_degrees && (south < -90.5 || north > 90.5 || grid->east[0] < -361 ||
                             grid->east[grid->columns - 1] > 721))
        return mf_text_fail(error, name, 0,
                            _("latitudes from %g to %g and longitudes from %g to %g are not on "
                              "Earth; choose other columns or units"),
                            south, north, grid->east[0], grid->east[grid->columns - 1]);
    const double extreme_m = -grid->summary.lowest_m > grid->summary.highest_m
                                 ? grid->summary.lowest_m
                                 : grid->summary.highest_m;
    if (fabs(extreme_m) > TALLEST_M && grid->summary.missing < mf_relief_size(grid))
        return mf_text_fail(
            error, name, 0,
            _("an elevation of %g m is not found on Earth; if it marks missing data, "
              "declare it so in the file, or else choose another unit"),
            extreme_m);
    return TRUE;
}

MfRelief *mf_relief_rescale(MfRelief *self, MfReliefScale scale, const char *name, GError **error)
{
    const gboolean keeps_frame = scale.in_degrees == self->in_degrees && scale.across == 1;
    if (keeps_frame && scale.up == 1)
        return is_on_earth(self, name, error) ? mf_relief_ref(self) : NULL;
    g_autoptr(MfRelief) grid = mf_relief_new(self->columns, self->rows, name, error);
    if (!grid)
        return NULL;
    grid->in_degrees = scale.in_degrees;
    grid->projection = keeps_frame ? mf_projection_ref(self->projection) : NULL;
    for (int column = 0; column < self->columns; column++)
        grid->east[column] = self->east[column] * scale.across;
    for (int row = 0; row < self->rows; row++)
        grid->north[row] = self->north[row] * scale.across;
    for (gsize index = 0; index < mf_relief_size(self); index++)
        grid->elevation_m[index] = self->elevation_m[index] * (float)scale.up + 0.0F;
    mf_relief_summarise(grid);
    return is_on_earth(grid, name, error) ? g_steal_pointer(&grid) : NULL;
}

double mf_relief_wrap(const MfRelief *self, double east)
{
    const double offset = east - (self->east[0] + self->east[self->columns - 1]) / 2;
    return self->in_degrees && fabs(offset) > 180 ? east - 360 * round(offset / 360) : east;
}

static gboolean spans(const double *axis, int count, double position)
{
    return position >= axis[0] - (axis[1] - axis[0]) / 2 &&
           position <= axis[count - 1] + (axis[count - 1] - axis[count - 2]) / 2;
}

gboolean mf_relief_covers(const MfRelief *self, double east, double north)
{
    return spans(self->east, self->columns, mf_relief_wrap(self, east)) &&
           spans(self->north, self->rows, north);
}

/* The cell that holds @position, and how far across it that lies. Most axes are even. */
static int locate(const double *axis, int count, double position, double *share)
{
    position = position > axis[0] ? MIN(position, axis[count - 1]) : axis[0];
    int low =
        MIN((int)((position - axis[0]) / (axis[count - 1] - axis[0]) * (count - 1)), count - 2);
    if (position < axis[low] || position > axis[low + 1]) {
        low = 0;
        for (int high = count - 1; high - low > 1;) {
            const int middle = low + (high - low) / 2;
            *(axis[middle] <= position ? &low : &high) = middle;
        }
    }
    *share = (position - axis[low]) / (axis[low + 1] - axis[low]);
    return low;
}

/* The mean of the corners that have values, and their part of the whole weight. */
static double interpolate(const MfRelief *self, double east, double north, double *known)
{
    double across = 0;
    double up = 0;
    const int column = locate(self->east, self->columns, mf_relief_wrap(self, east), &across);
    const int row = locate(self->north, self->rows, north, &up);
    double sum = 0;
    *known = 0;
    for (int corner = 0; corner < 4; corner++) {
        const double weight = (corner & 1 ? across : 1 - across) * (corner & 2 ? up : 1 - up);
        const double value = *mf_relief_at(self, column + (corner & 1), row + corner / 2);
        if (!isnan(value)) {
            sum += weight * value;
            *known += weight;
        }
    }
    return *known > 0 ? sum / *known : NAN;
}

double mf_relief_elevation_m(const MfRelief *self, double east, double north)
{
    if (!mf_relief_covers(self, east, north))
        return NAN;
    double known = 0;
    const double elevation_m = interpolate(self, east, north, &known);
    return known > 1 - 1e-6 ? elevation_m : NAN;
}

double mf_relief_nearby_m(const MfRelief *self, double east, double north)
{
    double known = 0;
    return interpolate(self, east, north, &known);
}

/* On the ground, for a small step on a projected chart. */
static double step_m(MfProjection *projection, double east, double north, double eastward,
                     double northward)
{
    double from[] = {east, north};
    double to[] = {east + eastward, north + northward};
    projection->convert(projection, TRUE, &from[0], &from[1]);
    projection->convert(projection, TRUE, &to[0], &to[1]);
    const double length_m = METRES_PER_DEGREE * hypot(remainder(to[0] - from[0], 360) *
                                                          cos(mf_radians((from[1] + to[1]) / 2)),
                                                      to[1] - from[1]);
    return length_m > 0 ? length_m : eastward + northward;
}

void mf_relief_cell_m(const MfRelief *self, double *east_m, double *north_m)
{
    const double east = (self->east[0] + self->east[self->columns - 1]) / 2;
    const double north = (self->north[0] + self->north[self->rows - 1]) / 2;
    *east_m = (self->east[self->columns - 1] - self->east[0]) / (self->columns - 1);
    *north_m = (self->north[self->rows - 1] - self->north[0]) / (self->rows - 1);
    if (self->in_degrees) {
        *east_m *= METRES_PER_DEGREE * cos(mf_radians(north));
        *north_m *= METRES_PER_DEGREE;
    } else if (self->projection) {
        *east_m *= step_m(self->projection, east, north, 1, 0);
        *north_m *= step_m(self->projection, east, north, 0, 1);
    }
}
