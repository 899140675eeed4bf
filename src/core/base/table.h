/* Rows of numbers: a profile, a terrain, a list of layers. Reference counted, so that scenarios
 * share it; do not change a table once it is shared. */
#pragma once

#include <glib.h>

typedef struct {
    int rows;
    int columns;
    double *values; /* row after row */
    int capacity;   /* rows allocated */
    int references;
} MfTable;

MfTable *mf_table_new(int columns);
MfTable *mf_table_ref(MfTable *self);
void mf_table_unref(MfTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfTable, mf_table_unref)

/* Copies @row, which has as many values as the table has columns. */
void mf_table_append(MfTable *self, const double *row);

static inline double mf_table_at(const MfTable *self, int row, int column)
{
    return self->values[(size_t)row * (size_t)self->columns + (size_t)column];
}

/* The last row whose first value is at most @position, or -1. The first column must not fall. */
int mf_table_locate(const MfTable *self, double position);

/* @column at @position in the first: linear between rows, level past the ends, and the later
 * value at a repeated position. The table must have a row. */
double mf_table_interpolate(const MfTable *self, int column, double position);
