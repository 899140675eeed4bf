/* Warnings about the model itself: adiabatic modes, their number, the floor and the domain. */
#pragma once

#include "core/modes/atlas.h"

/* Adds to @plan's warnings. Gives up quietly if cancelled. */
void mf_sea_advise(MfPlan *plan, const MfSeaModes *modes, const MfAtlas *atlas,
                   GCancellable *cancellable);
