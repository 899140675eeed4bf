#include "core/numerics/banded.h"

void mf_pencil_init(MfPencil *self, int points)
{
    const size_t rows = (size_t)mf_lanes_rows(points);
    self->rows = (int)rows;
    self->mass = mf_lanes_new(11 * rows);
    self->stiffness = self->mass + 5 * rows;
    self->potential = self->stiffness + 5 * rows;
    for (int point = points; point < MF_LANES * self->rows; point++)
        mf_pencil_set_row(self, point, (const double complex[5]){0, 0, 1},
                          (const double complex[5]){0});
}

void mf_pencil_clear(MfPencil *self)
{
    g_clear_pointer(&self->mass, g_aligned_free);
}

void mf_pencil_set_row(MfPencil *self, int point, const double complex mass[5],
                       const double complex stiffness[5])
{
    const int lane = point / self->rows;
    const int row = point % self->rows;
    for (int j = 0; j < 5; j++) {
        mf_lanes_set(&self->mass[5 * row + j], lane, mass[j]);
        mf_lanes_set(&self->stiffness[5 * row + j], lane, stiffness[j]);
    }
}

void mf_factors_init(MfFactors *self, const MfPencil *pencil)
{
    const size_t rows = (size_t)pencil->rows;
    self->inverse_pivots = mf_lanes_new(5 * rows);
    self->down.terms = self->inverse_pivots + rows;
    self->up.terms = self->down.terms + 2 * rows;
}

void mf_factors_clear(MfFactors *self)
{
    g_clear_pointer(&self->inverse_pivots, g_aligned_free);
}
