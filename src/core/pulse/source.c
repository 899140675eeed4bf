#include "core/pulse/source.h"

#include "core/base/error.h"
#include "core/base/round.h"
#include "core/pulse/recording.h"

#include <glib/gi18n.h>

/* A spectrum or an envelope is left out from 60 dB under its peak. A Gaussian is there at √ln 1000
 * of its widths; a wavelet's spectrum at these multiples of its peak frequency; and its envelope,
 * which falls as 1/(√π (πft)³), after so many periods. */
#define GAUSSIAN_REACH 2.63
#define RICKER_LOW 0.0192
#define RICKER_HIGH 3.2
#define RICKER_PERIODS 2.7

/* No run is made at 0 Hz, so the band starts no lower than this share of its top. */
#define LOWEST_SHARE (RICKER_LOW / RICKER_HIGH)

#define BURST_PERIODS 3
#define CHIRP_PERIODS 30
#define CHIRP_SHARE 0.5
/* A chirp swells and dies as an error function, whose width is this share of its length. */
#define RAMP_SHARE 0.04

/* A click's spectrum is flat over the band, and falls on each side as an error function, within
 * this share of the band. It stands in for a source that is so many times longer than it arrives.
 */
#define SKIRT_SHARE 0.15
#define SKIRT_REACH 2.19 /* erfc of it is 0.002 */
#define CLICK_GAIN 3.0

double mf_pulse_burst_duration_s(double band_hz)
{
    return mf_round_up(2 * GAUSSIAN_REACH / (G_PI * band_hz));
}

static void set_band(MfPulseSource *self, double half_hz)
{
    const double high_hz = self->frequency_hz + half_hz;
    self->band_hz =
        (MfInterval){fmax(self->frequency_hz - half_hz, LOWEST_SHARE * high_hz), high_hz};
}

static void make_burst(MfPulseSource *self, double widest_hz)
{
    double *duration_s = &self->settings.duration_s;
    if (isnan(*duration_s)) {
        *duration_s = BURST_PERIODS / self->frequency_hz;
        if (2 * GAUSSIAN_REACH / (G_PI * *duration_s) > widest_hz)
            *duration_s = mf_pulse_burst_duration_s(widest_hz);
    }
    set_band(self, GAUSSIAN_REACH / (G_PI * *duration_s));
    /* A burst of under a period peaks near 0 Hz, which would say little of its other runs. */
    self->strongest_hz = fmax(self->frequency_hz, self->band_hz.high / RICKER_HIGH);
    self->reach_s = GAUSSIAN_REACH * *duration_s;
}

static gboolean make_chirp(MfPulseSource *self, GError **error)
{
    MfPulseSettings *settings = &self->settings;
    if (isnan(settings->duration_s))
        settings->duration_s = CHIRP_PERIODS / self->frequency_hz;
    if (isnan(settings->bandwidth_hz))
        settings->bandwidth_hz = CHIRP_SHARE * self->frequency_hz;
    const double length_s = settings->duration_s;
    const double rate = settings->bandwidth_hz / length_s;
    const double ramp_s = RAMP_SHARE * length_s;
    if (settings->bandwidth_hz >= 2 * self->frequency_hz)
        return mf_fail(error, MF_ERROR_INPUT,
                       _("pulse.bandwidth_hz = %g would sweep down past 0 Hz; use less than %g"),
                       settings->bandwidth_hz, 2 * self->frequency_hz);
    if (settings->bandwidth_hz * length_s > MF_PULSE_MOST_FREQUENCIES)
        return mf_fail(
            error, MF_ERROR_LIMIT,
            _("pulse.duration_s = %g is too long for a sweep of %g Hz; use at most %.3g"), length_s,
            settings->bandwidth_hz, MF_PULSE_MOST_FREQUENCIES / (4 * settings->bandwidth_hz));
    /* A ramp's own spectrum, and the sweep that goes on during it, widen the band. */
    set_band(self, settings->bandwidth_hz / 2 +
                       GAUSSIAN_REACH * hypot(0.7 / (G_PI * ramp_s), rate * ramp_s));
    self->reach_s = length_s / 2 + GAUSSIAN_REACH * ramp_s;
    const double step_s = 1 / (8 * (self->band_hz.high - self->frequency_hz));
    const int half = (int)ceil(self->reach_s / step_s);
    self->samples = mf_signal_new(
        (MfSignal){self->frequency_hz, self->band_hz, -half * step_s, step_s, 2 * half + 1, NULL});
    for (int i = 0; i < self->samples->count; i++) {
        const double time_s = mf_signal_time_s(self->samples, i);
        const double turns = (settings->sweep == MF_SWEEP_UP ? -rate : rate) * time_s * time_s / 2;
        self->samples->envelope[i] =
            erfc((fabs(time_s) - length_s / 2) / ramp_s) / 2 * mf_signal_turn(turns);
    }
    return TRUE;
}

static gboolean read_file(MfPulseSource *self, const MfScenario *scenario, GPtrArray *notes,
                          GError **error)
{
    self->samples = mf_recording_read(scenario, &self->strongest_hz, notes, error);
    if (!self->samples) {
        g_prefix_error(error, "%s", _("pulse.file cannot be used: "));
        return FALSE;
    }
    self->band_hz = self->samples->band_hz;
    self->reach_s = -self->samples->start_s;
    return TRUE;
}

gboolean mf_pulse_source_init(MfPulseSource *self, const MfScenario *scenario, double widest_hz,
                              GPtrArray *notes, GError **error)
{
    const double frequency_hz = scenario->source.frequency_hz;
    *self = (MfPulseSource){
        .settings = scenario->pulse, .frequency_hz = frequency_hz, .strongest_hz = frequency_hz};
    self->settings.file = NULL;
    switch (scenario->pulse.shape) {
    case MF_PULSE_GAUSSIAN:
        make_burst(self, widest_hz);
        return TRUE;
    case MF_PULSE_RICKER:
        self->band_hz = (MfInterval){RICKER_LOW * frequency_hz, RICKER_HIGH * frequency_hz};
        self->reach_s = RICKER_PERIODS / frequency_hz;
        return TRUE;
    case MF_PULSE_CHIRP:
        return make_chirp(self, error);
    default:
        return read_file(self, scenario, notes, error);
    }
}

void mf_pulse_source_clear(MfPulseSource *self)
{
    g_clear_pointer(&self->samples, mf_signal_free);
}

/* It is within 60 dB of 0 and of 1 at the ends of @skirt_hz. */
static double skirt_at(MfInterval skirt_hz, double frequency_hz)
{
    return erfc(SKIRT_REACH *
                (1 - 2 * (frequency_hz - skirt_hz.low) / (skirt_hz.high - skirt_hz.low))) /
           2;
}

/* Its peak in time is 1. */
static double click_at(const MfPulseSource *self, double frequency_hz)
{
    const MfInterval flat_hz = self->samples->band_hz;
    return skirt_at((MfInterval){self->band_hz.low, flat_hz.low}, frequency_hz) *
           skirt_at((MfInterval){self->band_hz.high, flat_hz.high}, frequency_hz) /
           (self->band_hz.high - self->band_hz.low + flat_hz.high - flat_hz.low);
}

/* A skirt rings as a Gaussian times 1/t, which is the fainter the wider the band is. */
void mf_pulse_source_shorten(MfPulseSource *self, double arrival_s, double frequencies)
{
    const MfInterval flat_hz = self->band_hz;
    const double width_hz = flat_hz.high - flat_hz.low;
    const double low_skirt_hz = fmin(SKIRT_SHARE * width_hz, 0.9 * flat_hz.low);
    const double depth = sqrt(
        fmax(1, GAUSSIAN_REACH * GAUSSIAN_REACH - log(2 * SKIRT_REACH * width_hz / low_skirt_hz)));
    const double reach_s = 2 * SKIRT_REACH * depth / (G_PI * low_skirt_hz);
    if (!self->samples || 2 * self->reach_s * width_hz < frequencies ||
        2 * self->reach_s < CLICK_GAIN * (2 * reach_s + arrival_s))
        return;
    self->click = TRUE;
    self->band_hz = (MfInterval){flat_hz.low - low_skirt_hz, flat_hz.high + SKIRT_SHARE * width_hz};
    self->reach_s = reach_s;
}

MfSignal *mf_pulse_source_whole(const MfPulseSource *self)
{
    MfSignal *whole = mf_signal_new(*self->samples);
    memcpy(whole->envelope, self->samples->envelope,
           (size_t)whole->count * sizeof *whole->envelope);
    return whole;
}

MfSignal *mf_pulse_source_restore(const MfPulseSource *self, const MfSignal *click)
{
    MfSignal *whole = mf_signal_convolve(click, self->samples);
    const double flat = click_at(self, self->samples->carrier_hz);
    for (int i = 0; i < whole->count; i++)
        whole->envelope[i] /= flat;
    return whole;
}

double complex mf_pulse_source_at(const MfPulseSource *self, double frequency_hz)
{
    if (self->click)
        return click_at(self, frequency_hz);
    if (self->samples)
        return mf_signal_spectrum(self->samples, frequency_hz);
    const double ratio = frequency_hz / self->frequency_hz;
    if (self->settings.shape == MF_PULSE_RICKER)
        return M_2_SQRTPI / self->frequency_hz * ratio * ratio * exp(-ratio * ratio);
    const double periods = G_PI * self->settings.duration_s * self->frequency_hz;
    return self->settings.duration_s / M_2_SQRTPI *
           (exp(-pow(periods * (ratio - 1), 2)) + exp(-pow(periods * (ratio + 1), 2)));
}
