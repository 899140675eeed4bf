/* A medium that changes with range is marched as a staircase. This holds the bands of one stair,
 * and carries the field onto the next so that the flux of energy, ∫ p* √(operator) p / ρ dz, stays
 * what it was. */
#pragma once

#include "core/sea-2d/mesh.h"

typedef struct MfStair MfStair;

/* The stair at the source. Borrows @scenario, and the PML of @mesh. */
MfStair *mf_stair_new(const MfScenario *scenario, const MfMesh *mesh);
void mf_stair_free(MfStair *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfStair, mf_stair_free)

/* One for each node. */
const MfBandRow *mf_stair_rows(const MfStair *self);

/* Goes on to the seabed at @x_m, under the water at @water_x_m. Returns the rows that differ from
 * the last, which may be none. */
MfNodeSpan mf_stair_move(MfStair *self, double x_m, double water_x_m);

/* Carries @field from the medium of the last call, or the source's, into the present one. */
void mf_stair_carry(MfStair *self, double complex *field);
