#include "ui/editor/points.h"

#include "core/base/round.h"

#include <math.h>
#include <string.h>

/* The columns of a layer. Its bottom values follow its top ones. */
enum {
    THICKNESS,
    TOP_SPEED,
    BOTTOM_SPEED = 4,
    FLUID_COLUMNS = BOTTOM_SPEED - TOP_SPEED,
    LAYER_COLUMNS = 7
};

static double *row_at(const MfTable *table, int row)
{
    return table->values + (size_t)row * (size_t)table->columns;
}

static void append_rows(MfTable *to, const MfTable *from, int first, int end)
{
    for (int row = first; row < end; row++)
        mf_table_append(to, row_at(from, row));
}

static MfTable *copy_of(const MfTable *table)
{
    MfTable *copy = mf_table_new(table->columns);

    append_rows(copy, table, 0, table->rows);
    return copy;
}

static MfTable *with_row(const MfTable *table, int before, const double *values)
{
    MfTable *result = mf_table_new(table->columns);

    append_rows(result, table, 0, before);
    mf_table_append(result, values);
    append_rows(result, table, before, table->rows);
    return result;
}

/* Within the column's limits, and rid of the last digits' noise. */
static double fit(const MfPoints *self, int column, double value)
{
    const MfInterval valid = self->param->columns[column].valid;

    return mf_round_figures(CLAMP(value, valid.low, valid.high), 13);
}

static gboolean is_layers(const MfPoints *self)
{
    return self->param->shape == MF_TABLE_LAYERS;
}

int mf_points_per_row(const MfPoints *self)
{
    return is_layers(self) ? 2 : 1;
}

int mf_points_count(const MfPoints *self)
{
    return self->table->rows * mf_points_per_row(self);
}

int mf_points_position_column(const MfPoints *self)
{
    return self->param->shape == MF_TABLE_PROFILES ? 1 : 0;
}

static double layer_top_m(const MfTable *layers, int row)
{
    double depth_m = 0;

    for (int above = 0; above < row; above++)
        depth_m += mf_table_at(layers, above, THICKNESS);
    return depth_m;
}

/* A layer with no gradient has one speed for both its points. */
static int speed_column(const MfTable *layers, int index)
{
    return index % 2 && !isnan(mf_table_at(layers, index / 2, BOTTOM_SPEED)) ? BOTTOM_SPEED
                                                                             : TOP_SPEED;
}

MfPoint mf_points_at(const MfPoints *self, int index)
{
    const MfTable *table = self->table;
    const int column = mf_points_position_column(self);

    if (is_layers(self))
        return (MfPoint){layer_top_m(table, (index + 1) / 2),
                         mf_table_at(table, index / 2, speed_column(table, index))};
    return (MfPoint){mf_table_at(table, index, column), mf_table_at(table, index, column + 1)};
}

MfRows mf_points_curve(const MfPoints *self, int row)
{
    const MfTable *table = self->table;

    if (self->param->shape != MF_TABLE_PROFILES || table->rows == 0)
        return (MfRows){0, table->rows};

    const double range_m = mf_table_at(table, row, 0);

    return (MfRows){mf_table_locate(table, nextafter(range_m, -INFINITY)) + 1,
                    mf_table_locate(table, range_m) + 1};
}

static void move_layer(const MfPoints *self, MfTable *layers, int index, MfPoint to)
{
    const int ending = (index + 1) / 2 - 1; /* the layer whose bottom is at this depth */
    const double thickness_m = to.position - layer_top_m(layers, ending);

    row_at(layers, index / 2)[speed_column(layers, index)] = fit(self, TOP_SPEED, to.value);
    if (ending >= 0 && thickness_m > 0)
        row_at(layers, ending)[THICKNESS] = fit(self, THICKNESS, thickness_m);
}

MfTable *mf_points_move(const MfPoints *self, int index, MfPoint to)
{
    MfTable *table = copy_of(self->table);
    const int column = mf_points_position_column(self);

    if (is_layers(self)) {
        move_layer(self, table, index, to);
        return table;
    }

    const MfRows curve = mf_points_curve(self, index);
    double position = fit(self, column, to.position);

    if (index > curve.first)
        position = fmax(position, mf_table_at(table, index - 1, column));
    if (index + 1 < curve.end)
        position = fmin(position, mf_table_at(table, index + 1, column));
    row_at(table, index)[column] = position;
    row_at(table, index)[column + 1] = fit(self, column + 1, to.value);
    return table;
}

static MfTable *add_layer(const MfPoints *self, MfPoint at, int *index)
{
    const MfTable *layers = self->table;
    g_autoptr(MfTable) start = mf_param_parse_table(self->param, self->param->start, NULL);
    double values[LAYER_COLUMNS];
    int row = 0;

    while (row < layers->rows && layer_top_m(layers, row + 1) <= at.position)
        row++;
    memcpy(values, layers->rows ? row_at(layers, MIN(row, layers->rows - 1)) : row_at(start, 0),
           sizeof values);
    values[THICKNESS] = fit(self, THICKNESS, at.position - layer_top_m(layers, row));
    values[TOP_SPEED] = fit(self, TOP_SPEED, at.value);
    for (int column = BOTTOM_SPEED; column < LAYER_COLUMNS; column++)
        values[column] = NAN;

    MfTable *table = with_row(layers, row, values);

    if (row < layers->rows)
        row_at(table, row + 1)[THICKNESS] =
            fit(self, THICKNESS, mf_table_at(layers, row, THICKNESS) - values[THICKNESS]);
    *index = 2 * row + 1;
    return table;
}

MfTable *mf_points_add(const MfPoints *self, MfPoint at, int *index)
{
    if (is_layers(self))
        return add_layer(self, at, index);

    const MfTable *table = self->table;
    const MfRows curve = mf_points_curve(self, *index);
    const int column = mf_points_position_column(self);
    double values[3] = {curve.first < curve.end ? mf_table_at(table, curve.first, 0) : 0};

    values[column] = fit(self, column, at.position);
    values[column + 1] = fit(self, column + 1, at.value);
    *index = curve.first;
    while (*index < curve.end && mf_table_at(table, *index, column) <= values[column])
        ++*index;
    return with_row(table, *index, values);
}

/* A copy of the last row, beyond it. A stretch keeps its length. */
static MfTable *add_row(const MfPoints *self, double spacing_m, int *row)
{
    const MfTable *old = self->table;
    const gboolean stretch = g_strcmp0(self->param->columns[1].name, "to_m") == 0;
    MfTable *table = with_row(old, old->rows, row_at(old, old->rows - 1));
    double *values = row_at(table, old->rows);
    const double shift_m = stretch ? 2 * fabs(values[1] - values[0]) : spacing_m;

    for (int column = 0; column <= stretch; column++)
        values[column] = fit(self, column, values[column] + shift_m);
    *row = old->rows;
    return table;
}

/* Past the last row: @spacing_m for lengths, one decidecade for bands, and else 10° or 10 dB. */
static double spacing_of(const MfPoints *self, double spacing_m)
{
    const int column = mf_points_position_column(self);
    const char *unit = self->param->columns[column].unit;

    if (g_strcmp0(unit, "Hz") == 0)
        return mf_table_at(self->table, self->table->rows - 1, column) * 0.26;
    return g_strcmp0(unit, "m") == 0 ? spacing_m : 10;
}

MfTable *mf_points_add_after(const MfPoints *self, double spacing, int *index)
{
    if (self->table->rows == 0) {
        *index = 0;
        return mf_param_parse_table(self->param, self->param->start, NULL);
    }

    spacing = spacing_of(self, spacing);
    if (self->param->shape == MF_TABLE_ROWS)
        return add_row(self, spacing, index);

    const int from = is_layers(self) ? *index | 1 : *index;
    const int end = mf_points_curve(self, from).end * mf_points_per_row(self);
    MfPoint at = mf_points_at(self, from);

    if (from + 1 < end) {
        const MfPoint next = mf_points_at(self, from + mf_points_per_row(self));

        at = (MfPoint){(at.position + next.position) / 2, (at.value + next.value) / 2};
    } else {
        at.position += spacing;
    }
    return mf_points_add(self, at, index);
}

MfTable *mf_points_add_profile(const MfPoints *self, double spacing_m, int *row)
{
    const MfTable *old = self->table;
    const MfRows curve = mf_points_curve(self, *row);
    const double from_m = mf_table_at(old, curve.first, 0);
    const double range_m =
        curve.end < old->rows ? (from_m + mf_table_at(old, curve.end, 0)) / 2 : from_m + spacing_m;
    MfTable *table = mf_table_new(old->columns);

    append_rows(table, old, 0, curve.end);
    append_rows(table, old, curve.first, curve.end);
    for (int copied = curve.end; copied < table->rows; copied++)
        row_at(table, copied)[0] = fit(self, 0, range_m);
    append_rows(table, old, curve.end, old->rows);
    *row = curve.end;
    return table;
}

MfTable *mf_points_remove(const MfPoints *self, MfRows rows)
{
    MfTable *table = mf_table_new(self->table->columns);

    append_rows(table, self->table, 0, rows.first);
    append_rows(table, self->table, rows.end, self->table->rows);
    return table;
}

/* By the columns up to the one that @last points to. */
static int compare_rows(gconstpointer a, gconstpointer b, gpointer last)
{
    const double *first = a;
    const double *second = b;

    for (int column = 0; column <= *(const int *)last; column++) {
        if (first[column] != second[column])
            return first[column] < second[column] ? -1 : 1;
    }
    return 0;
}

/* Rows that tie, as at a jump, keep their order. */
static void sort_rows(const MfPoints *self, MfTable *table, int *followed)
{
    const size_t size = (size_t)table->columns * sizeof(double);
    int last = mf_points_position_column(self);
    int place = 0;

    for (int row = 0; row < table->rows; row++) {
        const int order = compare_rows(row_at(table, row), row_at(table, *followed), &last);

        place += order < 0 || (order == 0 && row < *followed);
    }
    g_qsort_with_data(table->values, table->rows, size, compare_rows, &last);
    *followed = place;
}

MfTable *mf_points_set_cell(const MfPoints *self, int *row, int column, double value)
{
    MfTable *table = copy_of(self->table);
    double *values = row_at(table, *row);
    const int least = self->param->short_columns;

    /* Optional values come and go together. Those at a layer's bottom start as those at its top. */
    if (least > 0 && column >= least && (isnan(value) || isnan(values[column]))) {
        for (int i = least; i < table->columns; i++) {
            const MfParamColumn *optional = &self->param->columns[i];
            const double start = g_str_has_prefix(optional->name, "bottom_")
                                     ? values[i - FLUID_COLUMNS]
                                     : optional->valid.low;

            values[i] = isnan(value) ? value : start;
        }
    }
    if (column < mf_points_position_column(self)) {
        const MfRows curve = mf_points_curve(self, *row);

        for (int other = curve.first; other < curve.end; other++)
            row_at(table, other)[column] = value;
    }
    values[column] = value;
    if (self->param->flags & MF_PARAM_SORTED)
        sort_rows(self, table, row);
    return table;
}
