/* The grid that a region's runs are laid on. */
#include "core/map/region-private.h"
#include "core/scenario/kind.h"

#include <math.h>
#include <string.h>

enum {
    SHAPE_POINTS = 8193, /* across a built-in seabed that no key can turn */
};

/* Such a seabed varies along one axis only. */
static MfRelief *grid_of_shape(const MfRegion *self, gboolean eastward)
{
    MfRelief *grid =
        mf_relief_new(eastward ? SHAPE_POINTS : 2, eastward ? 2 : SHAPE_POINTS, "", NULL);
    for (int column = 0; column < grid->columns; column++)
        grid->east[column] = self->side_m * (2.0 * column / (grid->columns - 1) - 1);
    for (int row = 0; row < grid->rows; row++) {
        grid->north[row] = self->side_m * (2.0 * row / (grid->rows - 1) - 1);
        for (int column = 0; column < grid->columns; column++)
            *mf_relief_at(grid, column, row) =
                (float)mf_region_elevation_m(self, (MfSpot){grid->east[column], grid->north[row]});
    }
    mf_relief_summarise(grid);
    return grid;
}

/* Each gap of @count values, @stride apart, takes the nearest value at its ends. */
static void fill_line(float *values, gsize count, gsize stride)
{
    for (gsize first = 0, end = 0; first < count; first = end + 1) {
        for (end = first; end < count && isnan(values[end * stride]);)
            end++;
        for (gsize i = first; i < end && end - first < count; i++)
            values[i * stride] = end == count || (first > 0 && i - first < end - i)
                                     ? values[(first - 1) * stride]
                                     : values[end * stride];
    }
}

static void widen_axis(double *wide, const double *axis, int count, double low, double high)
{
    memcpy(wide + 1, axis, sizeof *axis * (gsize)count);
    wide[0] = fmin(low, 2 * axis[0] - axis[1]);
    wide[count + 1] = fmax(high, 2 * axis[count - 1] - axis[count - 2]);
}

/* @grid with its gaps filled, and its edges going on to those of @box. */
static MfRelief *filled_grid(MfRelief *grid, MfMapBox box)
{
    const double turn = mf_relief_wrap(grid, (box.west + box.east) / 2) - (box.west + box.east) / 2;
    if (grid->summary.missing == 0 && mf_relief_covers(grid, box.west, box.south) &&
        mf_relief_covers(grid, box.east, box.north))
        return mf_relief_ref(grid);
    MfRelief *wide = mf_relief_new(grid->columns + 2, grid->rows + 2, "", NULL);
    if (!wide)
        return mf_relief_ref(grid);
    wide->in_degrees = grid->in_degrees;
    wide->projection = mf_projection_ref(grid->projection);
    widen_axis(wide->east, grid->east, grid->columns, box.west + turn, box.east + turn);
    widen_axis(wide->north, grid->north, grid->rows, box.south, box.north);
    for (int row = 0; row < grid->rows; row++) {
        memcpy(mf_relief_at(wide, 1, row + 1), mf_relief_at(grid, 0, row),
               sizeof(float) * (gsize)grid->columns);
        fill_line(mf_relief_at(wide, 0, row + 1), (gsize)wide->columns, 1);
    }
    for (int column = 0; column < wide->columns; column++)
        fill_line(mf_relief_at(wide, column, 0), (gsize)wide->rows, (gsize)wide->columns);
    mf_relief_summarise(wide);
    return wide;
}

MfRelief *mf_region_make_grid(const MfRegion *self, MfMapBox box)
{
    const MfScenario *scenario = self->scenario;
    if (self->chart && mf_traits(scenario)->has_plan)
        return filled_grid(self->window, box);
    /* Where the window is thinned, each slice reads its own. */
    if (self->chart)
        return mf_relief_ref(mf_relief_spacing(self->chart, &box).read_m > 0 ? self->chart
                                                                             : self->window);
    if (mf_traits(scenario)->has_plan && scenario->bathymetry.table)
        return grid_of_shape(self, TRUE);
    return mf_traits(scenario)->at_sea && scenario->bathymetry.shape == MF_SHAPE_CANYON
               ? grid_of_shape(self, FALSE)
               : NULL;
}
