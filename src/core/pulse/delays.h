/* When each normal mode reaches the receiver, by its group speed. */
#pragma once

#include "core/scenario/interval.h"
#include "core/scenario/scenario.h"

#include <gio/gio.h>

/* Rows of the mode (from 1), the frequency and the time, for the lowest trapped modes at about 50
 * frequencies across @band_hz. A chirp's frequencies leave in their turn, and any other's at its
 * centre; @scenario is that of mf_wave_scenario(). Where the seabed bends a mode sideways it may
 * come by several paths, or by none, so draw them as points. It may take a second. Returns NULL if
 * cancelled, for radio, and where the water or the seabed's make changes with range. */
MfTable *mf_pulse_mode_delays(const MfScenario *scenario, MfInterval band_hz,
                              GCancellable *cancellable);
