/* A sound file as a pulse. */
#pragma once

#include "core/pulse/signal.h"
#include "core/scenario/scenario.h"

/* Reads pulse.file, and keeps the band of pulse.bandwidth_hz, or else that which holds nearly all
 * its energy. The centre of its energy is at t = 0, and its greatest sample is 1. @middle_hz gets
 * the frequency that has half the kept energy below it. @notes, of strings that it frees, gets what
 * was done to the sound. */
MfSignal *mf_recording_read(const MfScenario *scenario, double *middle_hz, GPtrArray *notes,
                            GError **error);
