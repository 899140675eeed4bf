/* How a pulse is to be made: its source, its first time window, and where it is sampled. Reference
 * counted, and never changes. */
#pragma once

#include "core/pulse/pulse.h"
#include "core/pulse/source.h"

enum {
    MF_PULSE_PROBES = 6 /* see window.h */
};

/* The lattices, whose u is x. */
typedef enum {
    MF_PART_RECEIVER,
    MF_PART_DEPTH,
    MF_PART_RANGE,
    MF_PART_FRAMES,
    MF_PARTS
} MfPulsePart;

typedef struct {
    MfScenario *scenario; /* with the pulse's keys filled in, but for an automatic window */
    MfPulseSource source;
    /* One that is not wanted has no columns. The frames have a power of two of them and one, so
     * that every other one can be left out. */
    MfLattice lattices[MF_PARTS];
    double speed_m_s;   /* the fastest in the water or the air */
    double fastest_m_s; /* the seabed included */
    double steepness;   /* the greatest spread of along-range wavenumbers, over the wavenumber */
    MfPulseForecast forecast;
} MfPulsePlan;

/* For a piece of @study, on which it may make a few runs. Fails if @cancellable is cancelled. */
MfPulsePlan *mf_pulse_plan_new(const MfScenario *scenario, const MfPulseOptions *options,
                               MfStudy *study, GCancellable *cancellable, GError **error);
MfPulsePlan *mf_pulse_plan_ref(MfPulsePlan *self);
void mf_pulse_plan_unref(MfPulsePlan *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfPulsePlan, mf_pulse_plan_unref)

/* The share of the work that falls to one frequency, where the strongest has 1. */
double mf_pulse_plan_cost(const MfPulsePlan *self, double frequency_hz);

/* The frames' lattice, thinned as far as need be for so many more @frequencies to fit in memory. */
MfLattice mf_pulse_plan_frames(const MfPulsePlan *self, int frequencies);

/* Whether the wave can be interpolated between columns @step_m apart, phase and all. */
gboolean mf_pulse_plan_resolves(const MfPulsePlan *self, double step_m);

/* Where a window of @window_s starts at @x_m, unless the wave itself says otherwise. */
double mf_pulse_plan_start_s(const MfPulsePlan *self, double window_s, double x_m);
