/* What the user should know of a finished pulse. */
#pragma once

#include "core/pulse/window.h"

/* Adds to @warnings. @of_slices holds the warnings of each slice's run. */
void mf_pulse_review(const MfSpectra *spectra, const GPtrArray *of_slices, MfWindowFit receiver,
                     MfWindowFit picture, GPtrArray *warnings);
