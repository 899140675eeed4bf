/* What the source sends, as its spectrum S(f) = ∫ p(t) exp(2πift) dt. Its peak is 1, and its centre
 * leaves at t = 0. */
#pragma once

#include "core/pulse/signal.h"
#include "core/scenario/scenario.h"

enum {
    MF_PULSE_MOST_FREQUENCIES = 65536
};

typedef struct {
    MfPulseSettings settings; /* with nothing automatic but the window, and no file's name */
    double frequency_hz;      /* the scenario's */
    MfInterval band_hz;       /* outside which S counts as 0 */
    double strongest_hz;
    double reach_s;    /* it is silent further than this from its centre */
    MfSignal *samples; /* for a shape whose spectrum has no closed form */
    gboolean click;    /* all else is that of a click which stands in for the samples */
} MfPulseSource;

/* An automatic burst is lengthened, if need be, so that its band is no wider than @widest_hz. What
 * the user should know of a file goes into @notes, as strings that it frees. */
gboolean mf_pulse_source_init(MfPulseSource *self, const MfScenario *scenario, double widest_hz,
                              GPtrArray *notes, GError **error);
void mf_pulse_source_clear(MfPulseSource *self);

double complex mf_pulse_source_at(const MfPulseSource *self, double frequency_hz);

/* Has a click stand in for a source that is far longer than the click's own arrival, which lasts
 * @arrival_s more than it does, and would take over @frequencies. */
void mf_pulse_source_shorten(MfPulseSource *self, double arrival_s, double frequencies);

/* For such a source: what it sends, and what arrives of that where @click does. */
MfSignal *mf_pulse_source_whole(const MfPulseSource *self);
MfSignal *mf_pulse_source_restore(const MfPulseSource *self, const MfSignal *click);

/* The duration of a burst whose band is @band_hz wide, rounded up. */
double mf_pulse_burst_duration_s(double band_hz);
