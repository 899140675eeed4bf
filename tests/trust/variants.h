/* Changes to a scenario that should leave its level alone. They need no reference. */
#pragma once

#include "verdict.h"

typedef struct {
    const char *name;
    /* Changes both copies of a scenario, and says how they compare. FALSE if it does not apply. */
    gboolean (*make)(MfScenario *scenario, MfScenario *other, Comparison *comparison);
} Variant;

enum {
    VARIANTS = 5
};

extern const Variant variants[VARIANTS];

/* For a 3D sea that changes along the range: gives it the depths of y = 0 at every y, and makes
 * @other its slice, whose modes exchange energy. Their distance is the adiabatic modes' error. */
gboolean make_transect(MfScenario *scenario, MfScenario *other, Comparison *comparison);
