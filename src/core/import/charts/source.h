/* A grid that stays in its file, and is read a window at a time. An import holds only a sample of a
 * large one, and whoever needs every point of some part asks mf_relief_window(). */
#pragma once

#include "core/import/charts/relief.h"

typedef struct {
    int column;
    int row;
    int columns;
    int rows;
} MfPatch;

/* Reference counted. Its reader fills it in, and calls mf_source_finish(). */
typedef struct MfGridSource MfGridSource;
struct MfGridSource {
    char *name;
    int columns;
    int rows;
    double *east; /* in the file's order */
    double *north;
    gboolean in_degrees;
    MfProjection *projection;
    int block_columns; /* reading any point of a block costs as much as reading all */
    int block_rows;
    /* Row after row, with NAN for what is missing. Safe from any thread. */
    gboolean (*read)(const MfGridSource *self, MfPatch patch, float *values, GError **error);
    gpointer data;
    GDestroyNotify free_data;
};

/* Refuses fewer than 2 × 2 points, and too many a side. */
MfGridSource *mf_source_new(double columns, double rows, const char *name, GError **error);
void mf_source_unref(MfGridSource *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfGridSource, mf_source_unref)

/* For axes whose file does not say. */
gboolean mf_source_seems_in_degrees(const MfGridSource *self);

/* Fails if an axis is out of order. */
gboolean mf_source_finish(MfGridSource *self, GError **error);

typedef struct {
    double east;
    double north;
} MfMapPoint;

/* The first point of a grid, and the steps to the next in its row and in its column. */
typedef struct {
    MfMapPoint first;
    MfMapPoint along_row;
    MfMapPoint along_column;
} MfGridSteps;

/* @turned, whose points lie on @steps and whose axes are not set, resampled along east and north
 * at half its spacing. The result is still to be finished. */
MfGridSource *mf_source_straighten(MfGridSource *turned, MfGridSteps steps, GError **error);

/* In a grid's coordinates. */
typedef struct {
    double west;
    double east;
    double south;
    double north;
} MfMapBox;

#define MF_BOX_EMPTY ((MfMapBox){INFINITY, -INFINITY, INFINITY, -INFINITY})
MfMapBox mf_box_widen(MfMapBox box, MfMapPoint point);

/* Evenly thins what would be more than @points, or take the decoding of more than @decoded. */
typedef struct {
    double points;
    double decoded;
} MfReadBudget;

/* The points in @box and the next beyond it; at least the nearest 2 × 2. NULL stands for all. */
MfRelief *mf_source_read(const MfGridSource *self, const MfMapBox *box, MfReadBudget budget,
                         GError **error);

/* Makes @sample, which was read from @source and then scaled, stand for all of it. */
void mf_relief_attach(MfRelief *sample, MfGridSource *source, MfReliefScale scale);

/* How many points of the whole chart lie in @box, roughly. NULL stands for all. */
double mf_relief_count(const MfRelief *self, const MfMapBox *box);

/* A grid that holds at least @box, in as much detail as @budget allows: @self, unless that is a
 * sample. The last one is kept, so asking again for nearly the same costs nothing. */
MfRelief *mf_relief_window(MfRelief *self, const MfMapBox *box, MfReadBudget budget,
                           GError **error);

/* For the part of a chart that a run or a map stands on. */
#define MF_WINDOW_BUDGET ((MfReadBudget){2.5e7, INFINITY})

/* How far apart a chart's points lie, and those that are read. Both are 0 if all are read. */
typedef struct {
    double own_m;
    double read_m;
} MfSpacing;

/* For a window on @box with that budget, along the axis that loses more. Reads nothing. */
MfSpacing mf_relief_spacing(const MfRelief *self, const MfMapBox *box);

/* A translated sentence with the mend, or NULL if all points are read. */
char *mf_spacing_warning(MfSpacing self);
