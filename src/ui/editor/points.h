/* A table of a scenario seen as points to drag; no GTK. Each edit returns a new table, in order and
 * within the columns' limits.
 *
 * A row is one point, except for a sediment layer, which has one at its top and one at its bottom:
 * sound speed against depth under the seabed. Plain rows (MF_TABLE_ROWS) are counted, added after,
 * removed and typed into, but have no place: mf_points_at(), _move() and _add() are not for them.
 */
#pragma once

#include "core/scenario/params.h"

/* Both are borrowed. */
typedef struct {
    const MfParam *param;
    const MfTable *table;
} MfPoints;

typedef struct {
    double position;
    double value;
} MfPoint;

/* The rows from @first up to, but without, @end. */
typedef struct {
    int first, end;
} MfRows;

int mf_points_per_row(const MfPoints *self);
int mf_points_count(const MfPoints *self);
MfPoint mf_points_at(const MfPoints *self, int index);

/* The column of the points' positions; that of their values is the next. */
int mf_points_position_column(const MfPoints *self);

/* The rows of the one curve that @row belongs to. */
MfRows mf_points_curve(const MfPoints *self, int row);

/* Moves a point, but not past its neighbours. */
MfTable *mf_points_move(const MfPoints *self, int index, MfPoint to);

/* Adds a point to the curve of point *@index, and sets that to the new one. A layer is split
 * there, or a new one laid under the last. */
MfTable *mf_points_add(const MfPoints *self, MfPoint at, int *index);

/* The same, half-way to the next point, or @spacing after the last. */
MfTable *mf_points_add_after(const MfPoints *self, double spacing, int *index);

/* Copies the profile of *@row to a further range, and sets that to the copy's first row. */
MfTable *mf_points_add_profile(const MfPoints *self, double spacing_m, int *row);

MfTable *mf_points_remove(const MfPoints *self, MfRows rows);

/* Writes one cell, unchecked, and sets *@row to where that row is once sorted. A profile's range
 * is written to all its rows. NAN is allowed in an optional value, and clears them all. */
MfTable *mf_points_set_cell(const MfPoints *self, int *row, int column, double value);
