/* The wave is solved for on the layer and a few points before it, between which it comes in and its
 * echo leaves freely. The odd wall behind the layer stands for the seam: it sends back what the
 * periodic grid would let through. The spectral method is measured through the five-point scheme
 * nearest to it. */
#include "core/march/reflection.h"

#include "core/march/transverse.h"

#include <lapacke.h>
#include <math.h>

/* LEAD points let the five-point scheme's own short-lived solution die out before the layer. */
enum {
    LEAD = 12,
    HALF_BAND = 2,
    LEADING_DIMENSION = 3 * HALF_BAND + 1
};

typedef struct {
    MfGrid grid;
    double theta;
    double square; /* the k² at which the scheme carries that wave */
    double complex *matrix;
    double complex *wave;
} Problem;

static double complex *entry(const Problem *self, int row, int column)
{
    return &self->matrix[column * LEADING_DIMENSION + 2 * HALF_BAND + row - column];
}

static void add_row(void *data, int point, const MfBandRow *bands)
{
    const Problem *self = data;
    const int row = point - HALF_BAND;
    for (int j = 0; j < 5 && row >= 0; j++) {
        const int column = row + j - 2;
        const double loss =
            mf_grid_loss(&self->grid, mf_axis_at(&self->grid.axis, column + HALF_BAND));
        const double complex value =
            bands->stiffness[j] + bands->mass[j] * (self->square + I * loss);
        if (column < 0) {
            /* w_n = exp(iθn) + (w_0 − 1)·exp(−iθn) */
            *entry(self, row, 0) += value * cexp(-I * (self->theta * column));
            self->wave[row] -= value * (2 * I) * sin(self->theta * column);
        } else if (column < self->grid.axis.count - HALF_BAND) {
            *entry(self, row, column) += value;
        }
    }
}

double mf_pml_reflection(const MfPlan *plan, double k_across)
{
    const double cell_m = plan->grid.axis.step_m;
    Problem problem = {.grid = plan->grid, .theta = k_across * cell_m};
    if (plan->grid.pml_width_m <= 0 || problem.theta <= 0 || problem.theta >= G_PI)
        return 1;

    const MfScheme scheme = mf_transverse_scheme(plan);
    const int points = (int)ceil(plan->grid.pml_width_m / cell_m) + LEAD;
    problem.square = mf_scheme_square(&scheme, problem.theta) / (cell_m * cell_m);
    problem.grid.edge = MF_EDGE_ODD;
    problem.grid.axis.count = points + HALF_BAND;
    problem.grid.axis.first_m =
        mf_axis_at(&plan->grid.axis, plan->grid.axis.count - problem.grid.axis.count);

    g_autofree double complex *matrix = g_new0(double complex, (size_t)points *LEADING_DIMENSION);
    g_autofree double complex *wave = g_new0(double complex, points);
    lapack_int *pivots = g_new(lapack_int, points);
    problem.matrix = matrix;
    problem.wave = wave;
    mf_transverse_rows(&problem.grid, &scheme, -1, add_row, &problem);
    const lapack_int singular =
        LAPACKE_zgbsv_work(LAPACK_COL_MAJOR, points, HALF_BAND, HALF_BAND, 1, matrix,
                           LEADING_DIMENSION, pivots, wave, points);
    g_free(pivots);
    return singular ? 1 : cabs(wave[0] - 1);
}
