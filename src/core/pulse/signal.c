#include "core/pulse/signal.h"

#include "core/levels/levels.h"
#include "core/numerics/fft.h"
#include "core/numerics/interpolate.h"

#include <math.h>

enum {
    TAPS = 12, /* within 1e-5 for a band that fills a quarter of the rate */
    /* A crest is then missed by under 0.005 dB. */
    LOOKS_A_PERIOD = 96,
    LOOKS_A_SAMPLE = 8
};

/* A spectrogram's window is exp(−(t/width)²). It is cut off at so many widths. */
#define WINDOW_REACH 3.0

MfSignal *mf_signal_new(MfSignal like)
{
    like.envelope = g_new0(double complex, (gsize)like.count);
    return g_memdup2(&like, sizeof like);
}

void mf_signal_free(MfSignal *self)
{
    g_free(self->envelope);
    g_free(self);
}

static double complex envelope_at(const MfSignal *self, double time_s)
{
    const double place = (time_s - self->start_s) / self->step_s;
    if (!(place > -TAPS && place < self->count + TAPS))
        return 0;
    const int first = (int)floor(place) - TAPS / 2 + 1;
    double weights[TAPS];
    double complex sum = 0;
    mf_lagrange_weights(TAPS, place - floor(place), weights);
    for (int i = MAX(0, first); i < MIN(self->count, first + TAPS); i++)
        sum += weights[i - first] * self->envelope[i];
    return sum;
}

double complex mf_signal_at(const MfSignal *self, double time_s)
{
    return envelope_at(self, time_s) * mf_signal_turn(-self->carrier_hz * time_s);
}

double complex mf_signal_spectrum(const MfSignal *self, double frequency_hz)
{
    const double off_hz = frequency_hz - self->carrier_hz;
    const double complex step = mf_signal_turn(off_hz * self->step_s);
    double complex sum = 0;
    for (int i = self->count - 1; i >= 0; i--)
        sum = sum * step + self->envelope[i];
    return sum * mf_signal_turn(off_hz * self->start_s) * self->step_s / 2;
}

/* Σ envelope exp(2πi·bin·sample/size). Free it with g_aligned_free(). */
static double complex *transform(const MfSignal *self, int size)
{
    double complex *padded = mf_fft_buffer(size);
    double complex *bins = mf_fft_buffer(size);
    memcpy(padded, self->envelope, (size_t)self->count * sizeof *padded);
    mf_fft_backward(mf_fft_get(size), padded, bins);
    g_aligned_free(padded);
    return bins;
}

MfSignal *mf_signal_convolve(const MfSignal *self, const MfSignal *other)
{
    const int count = (int)ceil(other->count * other->step_s / self->step_s);
    g_autoptr(MfSignal) alike = mf_signal_new(
        (MfSignal){self->carrier_hz, other->band_hz, other->start_s, self->step_s, count, NULL});
    for (int i = 0; i < count; i++) {
        const double time_s = mf_signal_time_s(alike, i);
        alike->envelope[i] =
            mf_signal_at(other, time_s) * mf_signal_turn(self->carrier_hz * time_s);
    }
    MfSignal *both =
        mf_signal_new((MfSignal){self->carrier_hz, other->band_hz, self->start_s + other->start_s,
                                 self->step_s, self->count + count, NULL});
    const int size = mf_fft_good_size(both->count);
    double complex *bins = transform(self, size);
    double complex *series = transform(alike, size);
    for (int bin = 0; bin < size; bin++)
        bins[bin] *= series[bin] * self->step_s / (2.0 * size);
    mf_fft_forward(mf_fft_get(size), bins, series);
    memcpy(both->envelope, series, (size_t)both->count * sizeof *series);
    g_aligned_free(bins);
    g_aligned_free(series);
    return both;
}

/* The band holds no negative frequency, so the square of the carrier adds nothing. */
double mf_signal_energy(const MfSignal *self)
{
    double sum = 0;
    for (int i = 0; i < self->count; i++)
        sum += mf_signal_power(self->envelope[i]);
    return sum * self->step_s / 2;
}

double mf_signal_weighted_energy(const MfSignal *self, MfWeighting weighting)
{
    const int size = mf_fft_good_size(self->count);
    double complex *bins = transform(self, size);
    double sum = 0;
    for (int bin = 0; bin < size; bin++) {
        const double at_hz =
            self->carrier_hz + mf_fft_wavenumber(bin, size, self->step_s) / (2 * G_PI);
        sum += at_hz > 0
                   ? mf_signal_power(bins[bin]) * pow(10, mf_weighting_db(weighting, at_hz) / 10)
                   : 0;
    }
    g_aligned_free(bins);
    return sum * self->step_s / (2.0 * size);
}

static int strongest(const MfSignal *self)
{
    int best = 0;
    double most = 0;
    for (int i = 0; i < self->count; i++) {
        const double power = mf_signal_power(self->envelope[i]);
        best = power > most ? i : best;
        most = fmax(most, power);
    }
    return best;
}

/* With many periods between samples, the crests follow the envelope. Else the search starts at the
 * strongest sample, and passes over those that cannot beat what it has. */
double mf_signal_peak(const MfSignal *self, double *time_s)
{
    const double periods = self->step_s * self->band_hz.high;
    const gboolean fine = periods > LOOKS_A_SAMPLE;
    const int looks = fine ? LOOKS_A_SAMPLE : (int)ceil(periods * LOOKS_A_PERIOD) + LOOKS_A_SAMPLE;
    const int first = strongest(self);
    double peak = 0;
    double peak_s = mf_signal_time_s(self, first);
    for (int n = 0; n < self->count; n++) {
        const int i = (first + n) % self->count;
        /* Between samples, a band of a quarter of the rate rises by under 1/cos(π/8). */
        for (int look = 0; look < looks && cabs(self->envelope[i]) > peak * cos(G_PI / 8); look++) {
            const double at_s =
                mf_signal_time_s(self, i) + self->step_s * (1.0 * look / looks - 0.5);
            const double complex value = mf_signal_at(self, at_s);
            const double height = fine ? cabs(value) : fabs(creal(value));
            peak_s = height > peak ? at_s : peak_s;
            peak = fmax(peak, height);
        }
    }
    if (time_s)
        *time_s = peak_s;
    return peak;
}

MfInterval mf_signal_extent_s(const MfSignal *self, double depth_db)
{
    const double least = cabs(self->envelope[strongest(self)]) * pow(10, -depth_db / 20);
    int first = 0;
    int last = self->count - 1;
    while (first < last && cabs(self->envelope[first]) < least)
        first++;
    while (first < last && cabs(self->envelope[last]) < least)
        last--;
    return (MfInterval){mf_signal_time_s(self, first), mf_signal_time_s(self, last)};
}

MfGram *mf_gram_new(MfGram like)
{
    like.level_db = g_new0(float, (gsize)like.times *(gsize)like.rows);
    return g_memdup2(&like, sizeof like);
}

void mf_gram_free(MfGram *self)
{
    g_free(self->level_db);
    g_free(self);
}

void mf_gram_to_levels(MfGram *self)
{
    const size_t cells = (size_t)self->times * (size_t)self->rows;
    float most = FLT_MIN;
    for (size_t i = 0; i < cells; i++)
        most = fmaxf(most, self->level_db[i]);
    for (size_t i = 0; i < cells; i++)
        if (!isnan(self->level_db[i]))
            self->level_db[i] = 10 * log10f(fmaxf(self->level_db[i] / most, FLT_MIN));
}

/* The window blurs as great a share of the time as of the band. */
MfGram *mf_signal_spectrogram(const MfSignal *self, MfInterval time_s, int times, int rows)
{
    MfGram *gram = mf_gram_new((MfGram){time_s, self->band_hz, times, rows, NULL});
    const double span_s = time_s.high - time_s.low;
    const double band_hz = self->band_hz.high - self->band_hz.low;
    const double width_s = sqrt(span_s / (G_PI * band_hz));
    const int reach = (int)ceil(WINDOW_REACH * width_s / self->step_s);
    /* At least one bin for each row, and four across the window's own spectrum. */
    const int size = mf_fft_good_size((int)fmax(4 * reach, rows / (band_hz * self->step_s)));
    double complex *piece = mf_fft_buffer(size);
    double complex *bins = mf_fft_buffer(size);
    for (int column = 0; column < times; column++) {
        const double at_s = time_s.low + span_s * (column + 0.5) / times;
        const int first = (int)lround((at_s - self->start_s) / self->step_s) - reach;
        for (int i = first; i <= first + 2 * reach; i++) {
            const double off = (mf_signal_time_s(self, i) - at_s) / width_s;
            piece[i - first] = i >= 0 && i < self->count ? self->envelope[i] * exp(-off * off) : 0;
        }
        mf_fft_backward(mf_fft_get(size), piece, bins);
        for (int row = 0; row < rows; row++) {
            const double off_hz =
                self->band_hz.low + band_hz * (row + 0.5) / rows - self->carrier_hz;
            const double place = off_hz * self->step_s * size + size;
            const double part = place - floor(place);
            const double height = (1 - part) * cabs(bins[(int)place % size]) +
                                  part * cabs(bins[((int)place + 1) % size]);
            gram->level_db[column * rows + row] = (float)(height * height);
        }
    }
    g_aligned_free(piece);
    g_aligned_free(bins);
    mf_gram_to_levels(gram);
    return gram;
}
