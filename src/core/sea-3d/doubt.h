/* How far adiabatic modes may be out, found by following them along a fan of straight radials. */
#pragma once

#include "core/modes/atlas.h"

/* The water depth under which not even the first mode is trapped, and a little more. Its tail then
 * has no time to grow as adiabatic theory says, so the level there is too low. 0 if the march meets
 * no such water, or the source already lies in it. */
double mf_sea_shore_m(const MfSeaModes *modes, const MfAtlas *atlas);

/* Mean errors in level, over the view or along y = 0, whichever is the larger. */
typedef struct {
    /* From the energy that a change of the seabed or the water moves between modes. */
    double coupling_db;
    double coupled_from_m; /* where that first passes mf_sea_tolerated_db() */
    /* A mode on the brink of cut-off reaches the artificial floor, where in truth it exchanges
     * energy with the half-space. What it carries on from there depends on the floor, which
     * adiabatic theory leaves open. 0 above a floor that reflects. */
    double cut_off_db;
} MfSeaDoubt;

MfSeaDoubt mf_sea_doubt(const MfPlan *plan, const MfSeaModes *modes, const MfAtlas *atlas);
