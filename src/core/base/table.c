#include "core/base/table.h"

MfTable *mf_table_new(int columns)
{
    MfTable *self = g_new0(MfTable, 1);
    self->references = 1;
    self->columns = columns;
    return self;
}

MfTable *mf_table_ref(MfTable *self)
{
    g_atomic_int_inc(&self->references);
    return self;
}

void mf_table_unref(MfTable *self)
{
    if (!g_atomic_int_dec_and_test(&self->references))
        return;
    g_free(self->values);
    g_free(self);
}

void mf_table_append(MfTable *self, const double *row)
{
    const size_t columns = (size_t)self->columns;
    if (self->rows == self->capacity) {
        self->capacity = MAX(8, 2 * self->capacity);
        self->values = g_renew(double, self->values, columns *(size_t)self->capacity);
    }
    for (size_t column = 0; column < columns; column++)
        self->values[(size_t)self->rows * columns + column] = row[column];
    self->rows++;
}

int mf_table_locate(const MfTable *self, double position)
{
    int low = -1;
    int high = self->rows;
    while (high - low > 1) {
        const int middle = low + (high - low) / 2;
        if (mf_table_at(self, middle, 0) <= position)
            low = middle;
        else
            high = middle;
    }
    return low;
}

double mf_table_interpolate(const MfTable *self, int column, double position)
{
    const int row = mf_table_locate(self, position);
    if (row < 0 || row == self->rows - 1)
        return mf_table_at(self, MAX(row, 0), column);
    const double from = mf_table_at(self, row, 0);
    const double share = (position - from) / (mf_table_at(self, row + 1, 0) - from);
    const double value = mf_table_at(self, row, column);
    return value + share * (mf_table_at(self, row + 1, column) - value);
}
