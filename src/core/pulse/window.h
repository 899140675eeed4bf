/* Whether a time window holds all that arrives. A sum over frequencies 1/T apart repeats every T,
 * and so cannot tell by itself when an arrival comes. But it foretells the field at any frequency
 * between them, and is right only if each arrival lies where the window has it. A few such probes
 * are marched, and compared. */
#pragma once

#include "core/pulse/spectra.h"

/* The probes' frequencies for a first window about @carrier_hz. They serve its doubles too. */
void mf_window_probes(const MfPulsePlan *plan, double carrier_hz, double *frequencies_hz);

/* How much is out of place, in dB re the wave, and whether that is too much. */
typedef struct {
    double misplaced_db;
    gboolean wraps;
} MfWindowFit;

/* Finds the start that suits the receiver best, and sets it in @spectra. */
MfWindowFit mf_window_place(MfSpectra *spectra, MfSlice *const *probes);

/* The same for the other parts, whose starts are the plan's, at the worst of some columns. */
MfWindowFit mf_window_check(const MfSpectra *spectra, MfSlice *const *probes);
