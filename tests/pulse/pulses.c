#include "pulses.h"

const char MIRROR[] = "[scenario]\nformat=1\nkind=sea-2d\n[source]\nfrequency_hz=100\ndepth_m=40\n"
                      "[receiver]\ndepth_m=60\n[water]\nprofile=0 1500\n[seabed]\n"
                      "halfspace=1500 1 0\n[bathymetry]\nshape=flat\ndepth_m=100\n[domain]\n"
                      "range_m=300\n";

MfPulse *pulse_of(const char *source, const char *const *overrides, const MfPulseOptions *options)
{
    g_autoptr(MfScenario) scenario = scenario_of(source, overrides);
    g_autoptr(GError) error = NULL;
    MfPulse *pulse = mf_pulse_start(scenario, options ? options : &(MfPulseOptions){0});
    mf_pulse_finish(pulse, &error);
    g_assert_no_error(error);
    return pulse;
}

MfWave *wave_of(const char *source, const char *const *overrides, const MfPulseOptions *options)
{
    g_autoptr(MfPulse) pulse = pulse_of(source, overrides, options);
    g_assert_null(mf_advice_find(mf_pulse_warnings(pulse), MF_CAUSE_WINDOW));
    g_assert_null(mf_advice_find(mf_pulse_warnings(pulse), MF_CAUSE_BAND));
    MfWave *wave = mf_pulse_wave(pulse);
    g_assert_true(mf_wave_is_final(wave));
    return wave;
}

double sent_at(const MfScenario *scenario, double time_s)
{
    const MfPulseSettings *pulse = &scenario->pulse;
    const double turns = scenario->source.frequency_hz * time_s;
    const double rate =
        (pulse->sweep == MF_SWEEP_UP ? 1 : -1) * pulse->bandwidth_hz / pulse->duration_s;
    switch (pulse->shape) {
    case MF_PULSE_RICKER:
        return (1 - 2 * pow(G_PI * turns, 2)) * exp(-pow(G_PI * turns, 2));
    case MF_PULSE_CHIRP:
        return cos(2 * G_PI * (turns + rate * time_s * time_s / 2));
    default:
        return exp(-pow(time_s / pulse->duration_s, 2)) * cos(2 * G_PI * turns);
    }
}

double ray_at(const MfScenario *scenario, double speed_m_s, double length_m, double time_s)
{
    return sent_at(scenario, time_s - length_m / speed_m_s) / length_m;
}

double signal_distance(const MfSignal *signal, const MfSignal *other)
{
    double apart = 0;
    double whole = 0;
    for (int i = 0; i < other->count; i++) {
        const double time_s = mf_signal_time_s(other, i);
        apart += mf_signal_power(mf_signal_at(signal, time_s) - mf_signal_at(other, time_s));
        whole += mf_signal_power(other->envelope[i]);
    }
    return sqrt(apart / whole);
}
