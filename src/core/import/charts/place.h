/* Places on Earth as people write them. */
#pragma once

#include <glib.h>

/* Reads "44.6,-71.4", "44.6° N, 71.4° W" or 44°36'N 71°24'W. The latitude is the first, unless the
 * letters say otherwise. */
gboolean mf_place_read(const char *text, double *latitude_deg, double *longitude_deg);
