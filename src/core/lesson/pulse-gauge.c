#include "core/lesson/pulse-gauge.h"

#include "core/pulse/delays.h"

#include <math.h>

enum {
    SAMPLES = 4000
};

/* The envelope's greatest over @times, and when that is. */
static double greatest(const MfSignal *signal, const MfAxis *times, double *time_s)
{
    double best = 0;

    *time_s = NAN;
    for (int i = 0; i < times->count; i++) {
        const double envelope = cabs(mf_signal_at(signal, mf_axis_at(times, i)));

        if (envelope > best) {
            best = envelope;
            *time_s = mf_axis_at(times, i);
        }
    }
    return best;
}

/* The rate at which the phase turns, weighted by the power. */
static double pitch_hz(const MfSignal *signal, const MfAxis *times)
{
    const double lag_s = 0.01 / signal->band_hz.high;
    double complex sum = 0;

    for (int i = 0; i < times->count; i++)
        sum += mf_signal_at(signal, mf_axis_at(times, i)) *
               conj(mf_signal_at(signal, mf_axis_at(times, i) + lag_s));
    return sum == 0 ? NAN : carg(sum) / (2 * G_PI * lag_s);
}

/* Of @mode within @span_s, at the frequency nearest to the source's. */
static double count_paths(MfWave *wave, int mode, MfInterval span_s)
{
    const MfScenario *scenario = mf_wave_scenario(wave);
    g_autoptr(MfTable) delays =
        mf_pulse_mode_delays(scenario, mf_wave_arrival(wave)->received->band_hz, NULL);
    const double source_hz = scenario->source.frequency_hz;
    double nearest_hz = INFINITY;
    int count = 0;

    for (int row = 0; delays && row < delays->rows; row++) {
        if (fabs(mf_table_at(delays, row, 1) - source_hz) < fabs(nearest_hz - source_hz))
            nearest_hz = mf_table_at(delays, row, 1);
    }
    for (int row = 0; delays && row < delays->rows; row++) {
        const double time_s = mf_table_at(delays, row, 2);

        count += mf_table_at(delays, row, 1) == nearest_hz &&
                 (!mode || mf_table_at(delays, row, 0) == mode) && time_s >= span_s.low &&
                 time_s <= span_s.high;
    }
    return delays ? (double)count : NAN;
}

double mf_pulse_gauge_read(const MfTerm *term, MfWave *wave)
{
    const MfArrival *arrival = mf_wave_arrival(wave);
    const MfInterval span_s = isnan(term->t_s.low) ? arrival->shown_s : term->t_s;
    const MfAxis times = mf_axis_spanning(span_s.low, span_s.high, SAMPLES);
    double time_s = NAN;
    const double envelope = greatest(arrival->received, &times, &time_s);

    switch (term->gauge) {
    case MF_GAUGE_PEAK:
        return fmax(20 * log10(envelope), -400);
    case MF_GAUGE_PEAK_AT:
        return time_s;
    case MF_GAUGE_POLARITY:
        return isnan(time_s) ? NAN : creal(mf_signal_at(arrival->received, time_s)) / envelope;
    case MF_GAUGE_PITCH:
        return pitch_hz(arrival->received, &times);
    case MF_GAUGE_PATHS:
        return count_paths(wave, term->mode, span_s);
    case MF_GAUGE_SPREAD:
    default:
        return arrival->delay_spread_s;
    }
}
