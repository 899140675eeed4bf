/* What the user should know of a finished pulse. */
#pragma once

#include "core/pulse/window.h"

/* Whether so much arrives at an end of the band that it rings, which no longer window mends. */
gboolean mf_pulse_band_is_short(const MfSpectra *spectra);

/* Adds to @warnings. */
void mf_pulse_review(const MfSpectra *spectra, MfWindowFit receiver, MfWindowFit picture,
                     GPtrArray *warnings);
