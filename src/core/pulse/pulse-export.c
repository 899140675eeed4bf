#include "core/pulse/pulse-export.h"

#include "core/base/error.h"
#include "core/base/round.h"
#include "core/export/json.h"
#include "core/import/text/text.h"
#include "core/sound/sound.h"

#include <glib/gi18n.h>

enum {
    SAMPLES_A_PERIOD = 8,
    REPORTED_ROWS = 4096
};

double mf_pulse_usual_rate_hz(const MfSignal *signal)
{
    const double rate_hz = mf_round_up(SAMPLES_A_PERIOD * signal->band_hz.high);
    return rate_hz * signal->step_s * signal->count <= MF_SOUND_MOST_SAMPLES
               ? rate_hz
               : mf_round_up(1 / signal->step_s);
}

/* The multiples of 1/@rate_hz within @signal. */
static gboolean count_samples(const MfSignal *signal, double rate_hz, double *first, int *count,
                              GError **error)
{
    const double length_s = signal->step_s * signal->count;
    *first = ceil(signal->start_s * rate_hz);
    const double wanted = ceil((signal->start_s + length_s) * rate_hz) - *first;
    *count = (int)fmin(wanted, MF_SOUND_MOST_SAMPLES);
    return wanted == *count ||
           mf_fail(error, MF_ERROR_LIMIT,
                   _("A rate of %g Hz gives %.3g samples of this pulse; use at most %.3g Hz"),
                   rate_hz, wanted, 0.99 * MF_SOUND_MOST_SAMPLES / length_s);
}

gboolean mf_pulse_write_csv(const MfSignal *signal, double rate_hz, const char *path,
                            const MfWatch *watch, GError **error)
{
    double first = 0;
    int count = 0;
    g_autoptr(MfOutput) output =
        count_samples(signal, rate_hz, &first, &count, error) ? mf_output_open(path, error) : NULL;
    if (!output)
        return FALSE;
    g_autoptr(GString) row = g_string_new(NULL);
    mf_output_text(output, "time_s,pressure,envelope\n");
    for (int i = 0; i < count && !mf_output_failed(output); i++) {
        const double time_s = (first + i) / rate_hz;
        const double complex value = mf_signal_at(signal, time_s);
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        mf_text_append_number(g_string_truncate(row, 0), time_s + 0.0);
        g_string_append(g_string_append_c(row, ','),
                        g_ascii_formatd(digits, sizeof digits, "%.6g", creal(value) + 0.0));
        g_string_append(g_string_append_c(row, ','),
                        g_ascii_formatd(digits, sizeof digits, "%.6g", cabs(value)));
        mf_output_text(output, g_string_append_c(row, '\n')->str);
        if (i % REPORTED_ROWS == 0 && !mf_watch_report(watch, (double)i / count, error))
            return FALSE;
    }
    return mf_output_commit(output, error);
}

gboolean mf_pulse_write_wav(const MfSignal *signal, double rate_hz, const char *path,
                            GError **error)
{
    double first = 0;
    int count = 0;
    if (!count_samples(signal, rate_hz, &first, &count, error))
        return FALSE;
    g_autoptr(MfSound) sound = mf_sound_new(rate_hz, count);
    g_autoptr(GString) remark = g_string_new("start_s = ");
    for (int i = 0; i < count; i++)
        sound->samples[i] = (float)creal(mf_signal_at(signal, (first + i) / rate_hz));
    mf_text_append_number(remark, first / rate_hz + 0.0);
    return mf_sound_write(sound, path, NULL, remark->str, error);
}

static void add_arrival(GString *json, MfWave *wave)
{
    const MfArrival *arrival = mf_wave_arrival(wave);
    mf_json_number(json, "start_s", arrival->received->start_s);
    mf_json_number(json, "direct_s", arrival->direct_s);
    mf_json_number(json, "peak_s", arrival->peak_s);
    mf_json_number(json, "peak_db", arrival->peak_db);
    mf_json_number(json, "exposure_db", arrival->exposure_db);
    mf_json_number(json, "weighted_exposure_db", arrival->weighted_db);
    mf_json_number(json, "mean_delay_s", arrival->mean_delay_s);
    mf_json_number(json, "delay_spread_s", arrival->delay_spread_s);
    mf_json_number(json, "own_spread_s", arrival->own_spread_s);
}

char *mf_pulse_stats_json(MfPulse *pulse)
{
    MfPulseForecast forecast = {0};
    mf_pulse_forecast(pulse, 0, &forecast);
    g_autoptr(MfWave) wave = mf_pulse_wave(pulse);
    const MfArrival *arrival = wave ? mf_wave_arrival(wave) : NULL;
    const MfScenario *scenario = forecast.scenario;
    const MfRunStats stats = mf_pulse_progress(pulse).stats;
    GString *json = mf_json_begin(scenario);
    mf_json_number(json, "at_m", scenario->pulse.at_m);
    mf_json_number(json, "duration_s", scenario->pulse.duration_s);
    mf_json_number(json, "low_hz", forecast.band_hz.low);
    mf_json_number(json, "high_hz", forecast.band_hz.high);
    mf_json_number(json, "frequencies", arrival ? arrival->frequencies : forecast.frequencies);
    mf_json_number(json, "window_s", arrival ? arrival->window_s : forecast.window_s);
    if (wave)
        add_arrival(json, wave);
    mf_json_number(json, "steps", (double)stats.steps);
    mf_json_number(json, "seconds", stats.seconds);
    mf_json_number(json, "forecast_seconds", forecast.seconds);
    mf_json_number(json, "forecast_mb", forecast.bytes / 1e6);
    mf_json_texts(json, "notes", (const char *const *)scenario->notes);
    g_auto(GStrv) warnings = mf_advice_texts(mf_pulse_warnings(pulse));
    mf_json_texts(json, "warnings", (const char *const *)warnings);
    return mf_json_end(json);
}
