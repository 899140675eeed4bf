/* A medium made ready to march: its equations, and how their solutions add up to the field,
 *
 *     field(x, y, z) = Σ weight_j(x, y, z) · U_j(x, across),
 *
 * where across is y for sea-3d and z otherwise. The field is 4πp in the sea, so that 20 log10 of it
 * is field_db, and u for radio. A medium embeds MfModel as its first member. Once made, a model is
 * read from many threads and never changes. */
#pragma once

#include "core/march/equation.h"

/* Points on a line across the range: (x_m, y, z_m) for each y of the axis, or (x_m, y_m, z) for
 * each z when it is vertical. Lines are always vertical for radio and sea-2d. */
typedef struct {
    double x_m;
    double y_m;
    double z_m;
    gboolean vertical;
    MfAxis axis;
} MfLine;

typedef struct {
    /* Fills in equation @index, with scratch data of its own. */
    void (*equation)(const MfModel *self, int index, MfEquation *equation);
    /* Writes equation @index's weight at each point of @line: 0 where there is no field. */
    void (*weights)(const MfModel *self, int index, const MfLine *line, float complex *weights);
    /* Optional. Mends @values, interpolated at @positions from the points @low to @high (one past)
     * of @column, where the solution has a kink. */
    void (*mend)(const MfModel *self, double x_m, const float complex *column, int low, int high,
                 const MfAxis *positions, float complex *values);
    /* Whether a level of |field|² = @power at a point is computed, and not merely what is left
     * where a wave is not carried. */
    gboolean (*carries)(const MfModel *self, double x_m, double y_m, double z_m, double power);
    /* Optional. Adds to @warnings what only the result can show, given loss_db at @ranges along the
     * receiver's line. */
    void (*review)(const MfModel *self, const MfAxis *ranges, const double *loss_db,
                   GPtrArray *warnings);
    /* Frees the whole model, its plan included. */
    void (*free)(MfModel *self);
} MfModelMethods;

struct MfModel {
    const MfModelMethods *methods;
    MfPlan plan;
    int equations;
};

/* For a medium's constructor. Lays out the grid and fills in what is automatic, warning of hand
 * settings that fall short. With MF_EDGE_OWN, widest_cell_m alone sets the automatic cell and the
 * method is finite-difference. Fails with MF_ERROR_LIMIT, before anything large is allocated, if
 * the run would be too large. */
gboolean mf_plan_choose(MfPlan *self, const MfDemand *demand, GError **error);
