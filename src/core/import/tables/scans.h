/* Choosing a profile among a cast's scans: rows (see reading.h) of depth and sound speed, in which
 * a speed of 0 marks a scan in air. */
#pragma once

#include "core/import/tables/reading.h"

#define MF_WILD_LOW_M_S 1300.0 /* no sea, brine or lake lies beyond these */
#define MF_WILD_HIGH_M_S 1900.0
#define MF_SWELL_M 2.0 /* how far above the surface a cast may seem to begin */

/* Those of the first cast that lie in the water, on its way down. Shortens @all, which is not
 * empty, to that cast. */
MfTable *mf_scans_choose(const MfReading *reading, MfTable *all, GError **error);
