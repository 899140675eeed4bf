/* A grid whose rows do not run east, as one whose rows do. */
#include "core/import/charts/source.h"

#include <math.h>

enum {
    BLOCK = 64 /* each patch reads the box round its place in the turned grid */
};

typedef struct {
    MfGridSource *source;
    MfGridSteps steps;
} Turned;

static void free_turned(gpointer data)
{
    mf_source_unref(((Turned *)data)->source);
    g_free(data);
}

static double cross(MfMapPoint first, MfMapPoint second)
{
    return first.east * second.north - first.north * second.east;
}

/* The column and the row of the turned grid, with their fractions, at a point of @self. */
static MfMapPoint find(const MfGridSource *self, int column, int row)
{
    const MfGridSteps *it = &((const Turned *)self->data)->steps;
    const MfMapPoint offset = {self->east[column] - it->first.east,
                               self->north[row] - it->first.north};
    const double area = cross(it->along_row, it->along_column);
    return (MfMapPoint){cross(offset, it->along_column) / area,
                        cross(it->along_row, offset) / area};
}

/* At least two of an axis's @count points, which hold all from @low to @high that it has. */
static void span(double low, double high, int count, int *first, int *length)
{
    *first = (int)fmin(fmax(floor(low), 0), count - 2);
    *length = (int)fmin(fmax(ceil(high), *first + 1), count - 1) - *first + 1;
}

static gboolean read_patch(const MfGridSource *self, MfPatch patch, float *values, GError **error)
{
    const MfGridSource *source = ((const Turned *)self->data)->source;
    MfMapBox box = MF_BOX_EMPTY;
    for (int corner = 0; corner < 4; corner++)
        box = mf_box_widen(box, find(self, patch.column + corner % 2 * (patch.columns - 1),
                                     patch.row + corner / 2 * (patch.rows - 1)));
    MfPatch under;
    span(box.west, box.east, source->columns, &under.column, &under.columns);
    span(box.south, box.north, source->rows, &under.row, &under.rows);
    g_autoptr(MfRelief) grid = mf_relief_new(under.columns, under.rows, self->name, error);
    if (!grid || !source->read(source, under, grid->elevation_m, error))
        return FALSE;
    for (int column = 0; column < under.columns; column++)
        grid->east[column] = under.column + column;
    for (int row = 0; row < under.rows; row++)
        grid->north[row] = under.row + row;
    for (int row = patch.row; row < patch.row + patch.rows; row++)
        for (int column = patch.column; column < patch.column + patch.columns; column++) {
            const MfMapPoint at = find(self, column, row);
            *values++ = (float)mf_relief_elevation_m(grid, at.east, at.north);
        }
    return TRUE;
}

MfGridSource *mf_source_straighten(MfGridSource *turned, MfGridSteps steps, GError **error)
{
    const MfMapPoint across = steps.along_row;
    const MfMapPoint up = steps.along_column;
    MfMapBox box = MF_BOX_EMPTY;
    for (int corner = 0; corner < 4; corner++) {
        const int column = corner % 2 * (turned->columns - 1);
        const int row = corner / 2 * (turned->rows - 1);
        box = mf_box_widen(
            box, (MfMapPoint){steps.first.east + column * across.east + row * up.east,
                              steps.first.north + column * across.north + row * up.north});
    }
    /* The narrower width of a cell, which may be skewed too. */
    const double width =
        fabs(cross(across, up)) / fmax(hypot(across.east, across.north), hypot(up.east, up.north));
    const double step = width / 2;
    MfGridSource *self =
        mf_source_new(ceil((box.east - box.west) / step) + 1,
                      ceil((box.north - box.south) / step) + 1, turned->name, error);
    if (!self)
        return NULL;
    for (int column = 0; column < self->columns; column++)
        self->east[column] = box.west + column * step;
    for (int row = 0; row < self->rows; row++)
        self->north[row] = box.south + row * step;
    self->projection = mf_projection_ref(turned->projection);
    self->block_columns = self->block_rows = BLOCK;
    self->read = read_patch;
    self->data = g_memdup2(&(Turned){g_atomic_rc_box_acquire(turned), steps}, sizeof(Turned));
    self->free_data = free_turned;
    return self;
}
