/* The whole picture of Lloyd's mirror, against its two rays. */
#include "pulses.h"

static const MfPulseOptions ALL = {
    .lines = TRUE, .frames = TRUE, .section = {MF_PLANE_ALONG, 0, 0}};

#define BURST OVERRIDES("pulse.duration_s=0.012")

static double mirror_at(const MfScenario *scenario, double x_m, double z_m, double time_s)
{
    return ray_at(scenario, 1500, hypot(x_m, z_m - 40), time_s) -
           ray_at(scenario, 1500, hypot(x_m, z_m + 40), time_s);
}

/* Its columns fall between those that were marched. The envelope's square is twice the wave's. */
static void test_frames(void)
{
    g_autoptr(MfWave) wave = wave_of(MIRROR, BURST, &ALL);
    const MfAxis rows = mf_wave_rows(wave);
    const MfAxis x = {0.35, 0.7, 428};
    g_autofree float complex *fronts = g_new(float complex, (gsize)x.count *(gsize)rows.count);
    g_autofree float complex *levels = g_new(float complex, (gsize)x.count *(gsize)rows.count);
    g_assert_true(mf_wave_has_fronts(wave, x.step_m));
    g_assert_false(mf_wave_has_fronts(wave, 5));
    for (int moment = 1; moment <= 3; moment++) {
        const double time_s = 0.03 + 0.04 * moment;
        double apart = 0;
        double whole = 0;
        double enveloped = 0;
        mf_wave_frame(wave, time_s, &x, TRUE, fronts);
        mf_wave_frame(wave, time_s, &x, FALSE, levels);
        g_assert_true(isnan(crealf(fronts[0])));
        for (int i = 0; i < x.count * rows.count; i++) {
            if (isnan(crealf(fronts[i])))
                continue;
            const double wanted = mirror_at(mf_wave_scenario(wave), mf_axis_at(&x, i / rows.count),
                                            mf_axis_at(&rows, i % rows.count), time_s);
            apart += pow(crealf(fronts[i]) - wanted, 2);
            whole += wanted * wanted;
            enveloped += mf_signal_power(levels[i]);
        }
        g_test_message("%.4f rms", sqrt(apart / whole));
        g_assert_cmpfloat(sqrt(apart / whole), <, 0.03);
        g_assert_cmpfloat_with_epsilon(enveloped / whole, 2, 0.1);
        const MfInterval shown_m = mf_wave_travelling_m(wave, time_s);
        g_assert_true(shown_m.low < 1500 * time_s - 20 && 1500 * time_s + 10 < shown_m.high);
        g_assert_cmpfloat(shown_m.high - shown_m.low, <, 200);
    }
    g_assert_cmpfloat(mf_wave_times_s(wave).high, >, hypot(300, 140) / 1500);
}

static float level_at(const MfGram *gram, double time_s, double across)
{
    const int time =
        (int)((time_s - gram->time_s.low) / (gram->time_s.high - gram->time_s.low) * gram->times);
    const int row =
        (int)((across - gram->across.low) / (gram->across.high - gram->across.low) * gram->rows);
    g_assert_true(time >= 0 && time < gram->times && row >= 0 && row < gram->rows);
    return gram->level_db[time * gram->rows + row];
}

static void test_lines(void)
{
    g_autoptr(MfWave) wave =
        wave_of(MIRROR, OVERRIDES("source.frequency_hz=300", "pulse.duration_s=0.003"),
                &(MfPulseOptions){.lines = TRUE});
    g_autoptr(MfGram) depth = mf_wave_against_depth(wave);
    g_autoptr(MfGram) range = mf_wave_against_range(wave);
    const double direct_s = hypot(300, 50) / 1500;
    const double mirrored_s = hypot(300, 130) / 1500;
    const float direct_db = level_at(depth, direct_s, 90);
    g_assert_cmpfloat_with_epsilon(level_at(depth, mirrored_s, 90) - direct_db,
                                   20 * log10(direct_s / mirrored_s), 0.3);
    g_assert_cmpfloat(level_at(depth, (direct_s + mirrored_s) / 2, 90), <, direct_db - 30);
    for (int x_m = 80; x_m < 300; x_m += 70) {
        g_assert_cmpfloat(level_at(range, (hypot(x_m, 20) - x_m) / 1500, x_m), >, -0.3);
        g_assert_cmpfloat_with_epsilon(level_at(range, (hypot(x_m, 100) - x_m) / 1500, x_m),
                                       20 * log10(hypot(x_m, 20) / hypot(x_m, 100)), 0.5);
    }
}

/* A chirp's ridge is at its frequency of the moment. */
static void test_spectrogram(void)
{
    g_autoptr(MfSignal) chirp = mf_signal_new((MfSignal){100, {40, 160}, -1, 1e-3, 2000, NULL});
    for (int i = 0; i < chirp->count; i++)
        chirp->envelope[i] = mf_signal_turn(-25 * pow(mf_signal_time_s(chirp, i), 2));
    g_autoptr(MfGram) gram = mf_signal_spectrogram(chirp, (MfInterval){-1, 1}, 200, 120);
    for (int step = -3; step <= 3; step++) {
        const double time_s = 0.2 * step + 0.005;
        g_assert_cmpfloat(level_at(gram, time_s, 100 + 50 * time_s), >, -0.3);
        g_assert_cmpfloat(level_at(gram, time_s, 120 + 50 * time_s), <, -40);
    }
}

void add_frame_tests(void)
{
    g_test_add_func("/frames/lloyd-mirror", test_frames);
    g_test_add_func("/frames/lines", test_lines);
    g_test_add_func("/frames/spectrogram", test_spectrogram);
}
