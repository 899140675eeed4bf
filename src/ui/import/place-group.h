/* The footprint as numbers: the source's position, the bearing and the domain's size. */
#pragma once

#include "ui/import/footprint.h"

#include <adwaita.h>

#define MF_TYPE_PLACE_GROUP (mf_place_group_get_type())
G_DECLARE_FINAL_TYPE(MfPlaceGroup, mf_place_group, MF, PLACE_GROUP, AdwPreferencesGroup)

/* Signal "moved": the user has changed a number. */

void mf_place_group_set(MfPlaceGroup *self, gboolean in_degrees, MfFootprint footprint);

/* As shown: rounded, and within the limits of a scenario. */
MfFootprint mf_place_group_get(MfPlaceGroup *self);

/* Takes up numbers that were typed but not yet entered. */
void mf_place_group_commit(MfPlaceGroup *self);
