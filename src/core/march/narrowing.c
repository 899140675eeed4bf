#include "core/march/narrowing.h"

#include <math.h>

/* Of the plan's error: how much may be left in the half that is given up. */
#define LEFT_OVER 0.05

void mf_narrowing_init(MfNarrowing *self, const MfPlan *plan)
{
    const double turn = mf_band_turn(plan);
    const int rows = mf_lanes_rows(plan->grid.axis.count);
    *self = (MfNarrowing){.plan = plan,
                          .taps = mf_interpolation_taps(turn),
                          .tolerance = LEFT_OVER * mf_plan_error(plan)};

    double positions[MF_MOST_TAPS];
    for (int j = 0; j < self->taps; j++)
        positions[j] = j;
    MfInterpolator interpolator;
    mf_interpolator_init(&interpolator, positions, self->taps, turn);
    mf_interpolator_weights(&interpolator, (self->taps - 1) / 2.0, self->weights);

    self->residual = mf_lanes_new((size_t)3 * rows);
    self->mask = self->residual + rows;
    self->scratch = self->mask + rows;
    int first = 0;
    int count = 0;
    mf_grid_physical(&plan->grid, &first, &count);
    for (int point = first; point < first + count; point++)
        mf_lanes_set(&self->mask[point % rows], point / rows, 1);
}

void mf_narrowing_clear(MfNarrowing *self)
{
    g_clear_pointer(&self->residual, g_aligned_free);
}

void mf_narrowing_restart(MfNarrowing *self, MfBand band)
{
    const MfBand half = mf_band_narrowed(band);
    self->turn = (half.low + half.high) / 2 * mf_band_step(self->plan, band);
    self->seen = 0;
}

static double physical_power(const MfNarrowing *self, int rows, const MfLanes *field)
{
    mf_kernels()->multiply(rows, self->mask, field, self->scratch);
    return creal(mf_kernels()->dot(rows, self->scratch, self->scratch));
}

gboolean mf_narrowing_add(MfNarrowing *self, const MfLanes *field)
{
    const int rows = mf_lanes_rows(self->plan->grid.axis.count);
    const int middle = self->taps - 1;
    const int index = self->seen++;
    if (index == middle) {
        self->power = physical_power(self, rows, field);
        mf_kernels()->combine(rows, 1, self->residual, -1, field, self->residual);
    } else if (index % 2 == 0) {
        const double complex weight =
            self->weights[index / 2] * cexp(I * (self->turn * (middle - index)));
        mf_kernels()->combine(rows, index > 0, self->residual, weight, field, self->residual);
    }
    if (index < 2 * middle)
        return FALSE;
    self->seen = 0;
    return physical_power(self, rows, self->residual) <=
           self->tolerance * self->tolerance * self->power;
}
