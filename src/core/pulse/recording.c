#include "core/pulse/recording.h"

#include "core/base/error.h"
#include "core/numerics/fft.h"
#include "core/scenario/kind.h"
#include "core/sound/sound.h"

#include <glib/gi18n.h>

/* An automatic band leaves out this share of the energy at each end: under 1 % rms in all. */
#define LEFT_OUT 2e-5
/* Hiss spreads thinly over all that a file can hold. If leaving out this much at each end makes the
 * band so many times narrower, it is taken for hiss. */
#define HISS_SHARE 2e-3
#define HISS_WIDTH 3.0
/* What is this far below the peak, before the sound and after it, is silence. */
#define SILENT_DB 60.0
/* The band's edges fall as a raised cosine over this share of its width. */
#define SKIRT_SHARE 0.1
/* A loss of more of the energy than this is told. */
#define TOLD_SHARE 1e-4

typedef struct {
    double complex *bins; /* Σ p exp(2πift), with t from the centre of its energy */
    int count;            /* of those above 0 Hz and below half the rate */
    double step_hz;
    double energy; /* Σ |bin|² over them */
} Spectrum;

static double power_of(const Spectrum *self, int bin)
{
    return mf_signal_power(self->bins[bin]);
}

/* Padded, so that neither the move to its centre nor the band's ringing wraps round. */
static Spectrum transform(const MfSound *sound)
{
    const int size = mf_fft_good_size(3 * sound->count + 256);
    double complex *padded = mf_fft_buffer(size);
    Spectrum self = {mf_fft_buffer(size), size / 2, sound->rate_hz / size, 0};
    double peak = 0;
    double energy = 0;
    double moment = 0;
    for (int i = 0; i < sound->count; i++) {
        padded[i] = sound->samples[i];
        peak = fmax(peak, fabsf(sound->samples[i]));
        energy += mf_signal_power(padded[i]);
        moment += mf_signal_power(padded[i]) * i;
    }
    mf_fft_backward(mf_fft_get(size), padded, self.bins);
    g_aligned_free(padded);
    for (int bin = 1; bin < self.count; bin++) {
        self.bins[bin] *= mf_signal_turn(-moment / energy * bin / size) / peak;
        self.energy += power_of(&self, bin);
    }
    return self;
}

/* Below which @share of the energy lies. */
static double quantile_hz(const Spectrum *self, double share)
{
    int bin = 1;
    for (double sum = power_of(self, bin); sum < share * self->energy && bin < self->count - 1;)
        sum += power_of(self, ++bin);
    return bin * self->step_hz;
}

/* Keeps @flat_hz whole, and fades what is beside it. Returns the band that is left. */
static MfInterval filter(Spectrum *self, MfInterval flat_hz, double skirt_hz)
{
    const MfInterval band_hz = {fmax(flat_hz.low - skirt_hz, flat_hz.low / 4),
                                flat_hz.high + skirt_hz};
    self->energy = 0;
    for (int bin = 1; bin < self->count; bin++) {
        const double at_hz = bin * self->step_hz;
        const double inside = fmin((at_hz - band_hz.low) / (flat_hz.low - band_hz.low),
                                   (band_hz.high - at_hz) / skirt_hz);
        self->bins[bin] *= pow(sin(G_PI / 2 * CLAMP(inside, 0, 1)), 2);
        self->energy += power_of(self, bin);
    }
    return band_hz;
}

/* As far on each side of the centre as it sounds on either. */
static MfSignal *to_envelope(const Spectrum *self, MfInterval band_hz)
{
    const int first = MAX(1, (int)(band_hz.low / self->step_hz));
    const int last = MIN(self->count - 1, (int)(band_hz.high / self->step_hz));
    const int middle = (first + last) / 2;
    const int size = mf_fft_good_size((int)(4 * (band_hz.high - band_hz.low) / self->step_hz) + 4);
    double complex *bins = mf_fft_buffer(size);
    double complex *series = mf_fft_buffer(size);
    for (int bin = first; bin <= last; bin++)
        bins[(bin - middle + size) % size] = self->bins[bin] / self->count;
    mf_fft_forward(mf_fft_get(size), bins, series);
    const double step_s = 1 / (size * self->step_hz);
    double peak = 0;
    for (int i = 0; i < size; i++)
        peak = fmax(peak, mf_signal_power(series[i]));
    int half = size / 2 - 1;
    while (fmax(mf_signal_power(series[half]), mf_signal_power(series[size - half])) <
               peak * pow(10, -SILENT_DB / 10) &&
           half > 1)
        half--;
    MfSignal *signal = mf_signal_new(
        (MfSignal){middle * self->step_hz, band_hz, -half * step_s, step_s, 2 * half + 1, NULL});
    for (int i = -half; i <= half; i++)
        signal->envelope[i + half] = series[(i + size) % size];
    g_aligned_free(bins);
    g_aligned_free(series);
    return signal;
}

static MfInterval own_band_hz(const Spectrum *self)
{
    const MfInterval all_hz = {quantile_hz(self, LEFT_OUT), quantile_hz(self, 1 - LEFT_OUT)};
    const MfInterval most_hz = {quantile_hz(self, HISS_SHARE), quantile_hz(self, 1 - HISS_SHARE)};
    return all_hz.high - all_hz.low > HISS_WIDTH * (most_hz.high - most_hz.low) ? most_hz : all_hz;
}

static MfSignal *keep_band(Spectrum *self, const MfScenario *scenario, GPtrArray *notes,
                           GError **error)
{
    const double half_hz = scenario->pulse.bandwidth_hz / 2;
    const double centre_hz = scenario->source.frequency_hz;
    const MfInterval own_hz = own_band_hz(self);
    MfInterval flat_hz = {fmax(own_hz.low, centre_hz - half_hz),
                          fmin(own_hz.high, centre_hz + half_hz)};
    if (!(flat_hz.low <= flat_hz.high)) {
        mf_fail(error, MF_ERROR_INPUT,
                _("%s: its sound lies from %.4g to %.4g Hz, outside the band that is sent; set "
                  "source.frequency_hz to %.4g, or pulse.bandwidth_hz to auto"),
                scenario->pulse.file, own_hz.low, own_hz.high, quantile_hz(self, 0.5));
        return NULL;
    }
    /* A file that starts or stops abruptly reaches down to 0 Hz, where no run is made. */
    flat_hz.low = fmax(flat_hz.low, flat_hz.high / 100);
    const double skirt_hz = fmax(SKIRT_SHARE * (flat_hz.high - flat_hz.low), 4 * self->step_hz);
    const double whole = self->energy;
    const MfInterval band_hz = filter(self, flat_hz, skirt_hz);
    if (self->energy < (1 - TOLD_SHARE) * whole)
        g_ptr_array_add(notes, g_strdup_printf(_("%s: only the band from %.4g to %.4g Hz is sent, "
                                                 "which holds %.4g %% of its energy."),
                                               scenario->pulse.file, flat_hz.low, flat_hz.high,
                                               100 * self->energy / whole));
    return to_envelope(self, band_hz);
}

MfSignal *mf_recording_read(const MfScenario *scenario, double *middle_hz, GPtrArray *notes,
                            GError **error)
{
    g_autoptr(MfSound) sound = mf_sound_read(scenario->pulse.file, notes, error);
    if (!sound)
        return NULL;
    Spectrum spectrum = transform(sound);
    const double speed = mf_traits(scenario)->at_sea
                             ? 1
                             : scenario->source.frequency_hz / quantile_hz(&spectrum, 0.5);
    spectrum.step_hz *= speed;
    MfSignal *signal = keep_band(&spectrum, scenario, notes, error);
    *middle_hz = quantile_hz(&spectrum, 0.5);
    g_aligned_free(spectrum.bins);
    return signal;
}
