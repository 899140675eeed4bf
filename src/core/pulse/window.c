#include "core/pulse/window.h"

enum {
    SPECTRUM_POINTS = 512,
    CHECKED_COLUMNS = 12,
    CHECKED_ROWS = 16,
    STARTS_A_WINDOW = 128,
    EDGE_STARTS = 3,    /* so many of their steps must be quiet on each side of the window's ends */
    MOST_WINDOWS = 2000 /* by which the receiver's may be late */
};

/* At the receiver, what may be out of place, as an rms; and what may lie at the ends, as a peak. */
#define MISFIT_DB (-40.0)
#define EDGE_DB (-54.0)
/* In a picture. */
#define PICTURE_MISFIT_DB (-27.0)

/* They share out the source's energy. The roots of primes put them between the frequencies of any
 * window, so that no whole number of windows turns them all alike. */
void mf_window_probes(const MfPulsePlan *plan, double carrier_hz, double *frequencies_hz)
{
    static const double primes[MF_PULSE_PROBES] = {2, 3, 5, 7, 11, 13};
    const MfInterval band_hz = plan->source.band_hz;
    const double window_s = plan->forecast.window_s;
    const MfAxis axis =
        mf_axis_spanning(band_hz.low + 1 / window_s, band_hz.high - 1 / window_s, SPECTRUM_POINTS);
    double sums[SPECTRUM_POINTS];
    for (int i = 0; i < SPECTRUM_POINTS; i++)
        sums[i] = (i ? sums[i - 1] : 0) +
                  mf_signal_power(mf_pulse_source_at(&plan->source, mf_axis_at(&axis, i)));
    for (int probe = 0, i = 0; probe < MF_PULSE_PROBES; probe++) {
        while (sums[i] < sums[SPECTRUM_POINTS - 1] * (probe + 0.5) / MF_PULSE_PROBES)
            i++;
        const double index = floor((mf_axis_at(&axis, i) - carrier_hz) * window_s);
        frequencies_hz[probe] = carrier_hz + (index + fmod(sqrt(primes[probe]), 1)) / window_s;
    }
}

/* What the probes' squared misfits would add up to, if the field that has that @energy, summed as
 * Σ |sent · value|² over the slices, were all out of place. */
static double whole_misfit(const MfSpectra *spectra, MfSlice *const *probes, double energy)
{
    double sent = 0;
    double probed = 0;
    for (guint i = 0; i < spectra->slices->len; i++)
        sent += mf_signal_power(((const MfSlice *)spectra->slices->pdata[i])->sent);
    for (int probe = 0; probe < MF_PULSE_PROBES; probe++)
        probed += mf_signal_power(probes[probe]->sent);
    return 2 * probed * energy / sent;
}

static double energy_at(const MfSpectra *spectra, MfPulsePart part, int column, int row)
{
    double energy = 0;
    for (guint i = 0; i < spectra->slices->len; i++) {
        const MfSlice *slice = spectra->slices->pdata[i];
        energy += mf_signal_power(
            slice->sent * mf_slice_column(slice, part, &spectra->lattices[part], column)[row]);
    }
    return energy;
}

/* What one period of the receiver's signal foretells, if the window starts at each of its steps. */
typedef struct {
    double complex foretold[STARTS_A_WINDOW][MF_PULSE_PROBES];
    double edges[STARTS_A_WINDOW]; /* the greatest power near each start, over that of all */
} Starts;

static void slide(Starts *self, const MfSignal *signal, MfSlice *const *probes)
{
    double peaks[STARTS_A_WINDOW] = {0};
    double peak = DBL_MIN;
    for (int i = 0; i < signal->count; i++) {
        double *own = &peaks[(gint64)i * STARTS_A_WINDOW / signal->count];
        *own = fmax(*own, mf_signal_power(signal->envelope[i]));
        peak = fmax(peak, *own);
    }
    for (int start = 0; start < STARTS_A_WINDOW; start++)
        for (int near = -EDGE_STARTS; near < EDGE_STARTS; near++)
            self->edges[start] =
                fmax(self->edges[start],
                     peaks[(start + near + STARTS_A_WINDOW) % STARTS_A_WINDOW] / peak);
    for (int probe = 0; probe < MF_PULSE_PROBES; probe++) {
        const double off_hz = probes[probe]->frequency_hz - signal->carrier_hz;
        const double complex moved = mf_signal_turn(off_hz * signal->step_s * signal->count) - 1;
        double complex sum = mf_signal_spectrum(signal, probes[probe]->frequency_hz);
        for (int start = 0, i = 0; start < STARTS_A_WINDOW; start++) {
            for (; (gint64)i * STARTS_A_WINDOW < (gint64)start * signal->count; i++)
                sum += moved * signal->envelope[i] *
                       mf_signal_turn(off_hz * mf_signal_time_s(signal, i)) * signal->step_s / 2;
            self->foretold[start][probe] = sum;
        }
    }
}

/* Of the starts that fit, it takes the one nearest to the plan's. */
MfWindowFit mf_window_place(MfSpectra *spectra, MfSlice *const *probes)
{
    const MfPulsePlan *plan = spectra->plan;
    const double window_s = spectra->window_s;
    const double x_m = plan->scenario->pulse.at_m;
    const double planned_s = spectra->start_s = mf_pulse_plan_start_s(plan, window_s, x_m);
    const double whole = whole_misfit(spectra, probes, energy_at(spectra, MF_PART_RECEIVER, 0, 0));
    /* What the numerics leave in a shadow has no times of its own. */
    if (!(whole > 0) || !mf_spectra_is_computed(spectra, MF_PART_RECEIVER, 0, 0))
        return (MfWindowFit){-INFINITY, FALSE};
    g_autoptr(MfSignal) signal = mf_spectra_signal(spectra, MF_SUM_RECEIVED);
    g_autofree Starts *starts = g_new0(Starts, 1);
    slide(starts, signal, probes);

    const int earliest = (int)fmax(
        -MOST_WINDOWS, floor((x_m / plan->fastest_m_s - x_m / plan->speed_m_s) / window_s) - 1);
    const int latest =
        (int)fmin(MOST_WINDOWS, plan->steepness * x_m / plan->speed_m_s / window_s + 1);
    double least = INFINITY;
    double misplaced = 1;
    for (int late = earliest; late <= latest; late++) {
        double complex found[MF_PULSE_PROBES];
        for (int probe = 0; probe < MF_PULSE_PROBES; probe++)
            found[probe] = probes[probe]->sent * probes[probe]->values[MF_PART_RECEIVER][0] *
                           mf_signal_turn((spectra->carrier_hz - probes[probe]->frequency_hz) *
                                          window_s * late);
        for (int start = 0; start < STARTS_A_WINDOW; start++) {
            const double start_s = planned_s + window_s * (late + (double)start / STARTS_A_WINDOW);
            double misfit = 0;
            for (int probe = 0; probe < MF_PULSE_PROBES; probe++)
                misfit += mf_signal_power(found[probe] - starts->foretold[start][probe]) / whole;
            const double excess = fmax(1, fmax(misfit / pow(10, MISFIT_DB / 10),
                                               starts->edges[start] / pow(10, EDGE_DB / 10)));
            if (excess < least || (excess == least && fabs(start_s - planned_s) <
                                                          fabs(spectra->start_s - planned_s))) {
                least = excess;
                misplaced = fmax(misfit, starts->edges[start]);
                spectra->start_s = start_s;
            }
        }
    }
    return (MfWindowFit){10 * log10(misplaced), least > 1};
}

static double misfit_of_column(const MfSpectra *spectra, MfSlice *const *probes, MfPulsePart part,
                               int column)
{
    const MfLattice *lattice = &spectra->lattices[part];
    const int rows = lattice->v.count;
    const int samples = mf_spectra_samples(spectra, 2);
    const double start_s =
        mf_pulse_plan_start_s(spectra->plan, spectra->window_s, mf_axis_at(&lattice->u, column));
    g_autofree float complex *envelopes = g_new(float complex, (gsize)samples *(gsize)rows);
    g_autoptr(MfSignal) signal =
        mf_signal_new((MfSignal){spectra->carrier_hz, spectra->plan->source.band_hz, start_s,
                                 spectra->window_s / samples, samples, NULL});
    const int stride = MAX(1, rows / CHECKED_ROWS);
    double misfit = 0;
    double energy = 0;
    mf_spectra_sum(spectra, part, column, start_s, samples, envelopes);
    for (int row = stride / 2; row < rows; row += stride) {
        if (!mf_spectra_is_computed(spectra, part, column, row))
            continue;
        for (int sample = 0; sample < samples; sample++)
            signal->envelope[sample] = envelopes[(size_t)sample * rows + row];
        for (int probe = 0; probe < MF_PULSE_PROBES; probe++)
            misfit += mf_signal_power(
                probes[probe]->sent * mf_slice_column(probes[probe], part, lattice, column)[row] -
                mf_signal_spectrum(signal, probes[probe]->frequency_hz));
        energy += energy_at(spectra, part, column, row);
    }
    return energy > 0 ? misfit / whole_misfit(spectra, probes, energy) : 0;
}

MfWindowFit mf_window_check(const MfSpectra *spectra, MfSlice *const *probes)
{
    double worst = 0;
    for (MfPulsePart part = MF_PART_DEPTH; part < MF_PARTS; part++) {
        const int columns = spectra->lattices[part].u.count;
        for (int column = columns - 1; column >= 0; column -= columns / CHECKED_COLUMNS + 1) {
            worst = fmax(worst, misfit_of_column(spectra, probes, part, column));
        }
    }
    return (MfWindowFit){10 * log10(worst), 10 * log10(worst) > PICTURE_MISFIT_DB};
}
