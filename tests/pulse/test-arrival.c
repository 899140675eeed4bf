/* What reaches the receiver, against closed forms and wavenumber integration. */
#include "core/pulse/delays.h"
#include "core/scenario/environment.h"
#include "core/sound/sound.h"
#include "pulses.h"
#include "tests/support/scratch.h"

enum {
    LOOKS = 4000
};

static const char LAKE[] =
    "[scenario]\nformat=1\nkind=radio\n[source]\nfrequency_hz=2e8\nheight_m=30\n"
    "antenna=omnidirectional\n[receiver]\nheight_m=40\n[atmosphere]\nmodel=uniform\n[ground]\n"
    "surface=conductor\n[domain]\nrange_m=400\nheight_m=70\n[pulse]\nduration_s=6e-9\n";

static double power_before(const MfSignal *signal, double time_s)
{
    double most = 0;
    for (int i = 0; mf_signal_time_s(signal, i) < time_s; i++)
        most = fmax(most, mf_signal_power(signal->envelope[i]));
    return most;
}

static void test_reference(gconstpointer overrides)
{
    g_autoptr(MfWave) wave = wave_of("pulse-flat.march", overrides, NULL);
    g_autoptr(MfTable) reference = reference_of("pulse-flat.csv", "pressure");
    const MfSignal *signal = mf_wave_arrival(wave)->received;
    double apart = 0;
    double whole = 0;
    double peak = 0;
    for (int row = 0; row < reference->rows; row++) {
        const double wanted = mf_table_at(reference, row, 1);
        apart += pow(creal(mf_signal_at(signal, mf_table_at(reference, row, 0))) - wanted, 2);
        whole += wanted * wanted;
        peak = fmax(peak, fabs(wanted));
    }
    g_test_message("%.4f rms", sqrt(apart / whole));
    g_assert_cmpfloat(sqrt(apart / whole), <, 0.01);
    g_assert_cmpfloat_with_epsilon(mf_wave_arrival(wave)->peak_db, 20 * log10(peak), 0.1);
    g_assert_cmpfloat_with_epsilon(mf_wave_arrival(wave)->exposure_db, 10 * log10(whole / 2000),
                                   0.05);
}

/* The direct ray, and its image times @sign. Before the first there is nothing, to −50 dB. */
static void assert_two_rays(MfWave *wave, double speed_m_s, double direct_m, double mirrored_m,
                            double sign, double reach_s)
{
    const MfScenario *scenario = mf_wave_scenario(wave);
    const MfArrival *arrival = mf_wave_arrival(wave);
    const MfSignal *signal = arrival->received;
    const double first_s = direct_m / speed_m_s - reach_s;
    double apart = 0;
    double whole = 0;
    double early = 0;
    for (int look = 0; look < LOOKS; look++) {
        const double time_s = signal->start_s + signal->step_s * signal->count * look / LOOKS;
        const double wanted = ray_at(scenario, speed_m_s, direct_m, time_s) +
                              sign * ray_at(scenario, speed_m_s, mirrored_m, time_s);
        const double found = creal(mf_signal_at(signal, time_s));
        apart += pow(found - wanted, 2);
        whole += wanted * wanted;
        early = time_s < first_s ? fmax(early, fabs(found)) : early;
    }
    g_test_message("%.4f rms, and %.0f dB before", sqrt(apart / whole),
                   20 * log10(early * direct_m));
    g_assert_cmpfloat(sqrt(apart / whole), <, 0.01);
    g_assert_cmpfloat(signal->start_s, <, first_s);
    g_assert_cmpfloat(20 * log10(early * direct_m), <, -50);
    g_assert_cmpfloat_with_epsilon(arrival->direct_s * speed_m_s, direct_m, 1e-6);
}

static void test_lloyd_mirror(gconstpointer overrides)
{
    g_autoptr(MfWave) wave = wave_of(MIRROR, overrides, NULL);
    assert_two_rays(wave, 1500, hypot(300, 20), hypot(300, 100), -1, 0.022);
}

static void test_two_rays(gconstpointer overrides)
{
    g_autoptr(MfWave) wave = wave_of(LAKE, overrides, NULL);
    const gboolean vertical =
        mf_wave_scenario(wave)->source.polarisation == MF_POLARISATION_VERTICAL;
    const double direct_m = hypot(400, 10);
    const double mirrored_m = hypot(400, 70);
    assert_two_rays(wave, MF_LIGHT_SPEED_M_S, direct_m, mirrored_m, vertical ? 1 : -1, 18e-9);

    const double late_s = (mirrored_m - direct_m) / MF_LIGHT_SPEED_M_S;
    const double share = 1 / (1 + pow(mirrored_m / direct_m, 2));
    const MfArrival *arrival = mf_wave_arrival(wave);
    g_assert_cmpfloat_with_epsilon((arrival->mean_delay_s - arrival->direct_s) / late_s, share,
                                   0.01);
    g_assert_cmpfloat_with_epsilon(arrival->delay_spread_s / late_s, sqrt(share * (1 - share)),
                                   0.01);
}

/* The rays are 20 ns apart, which a microsecond's pulse cannot show. */
static void test_spread_unresolved(void)
{
    g_autoptr(MfWave) wave = wave_of(LAKE, OVERRIDES("pulse.duration_s=1e-6"), NULL);
    const MfArrival *arrival = mf_wave_arrival(wave);
    g_autofree char *shown = mf_arrival_show_spread(arrival);
    g_assert_cmpfloat_with_epsilon(arrival->own_spread_s, 0.5e-6, 1e-9);
    g_assert_cmpstr(shown, ==, "< 500 ns");
}

/* The spectrum is taken from separate runs, at frequencies that the pulse did not use. */
static void test_energy(void)
{
    const double step_hz = 0.77;
    g_autoptr(MfWave) wave = wave_of("pulse-flat.march", OVERRIDES("domain.range_m=3000"), NULL);
    const MfSignal *signal = mf_wave_arrival(wave)->received;
    double spectral = 0;
    for (int i = -36; i <= 36; i++) {
        g_autofree char *frequency = g_strdup_printf("source.frequency_hz=%.2f", 50 + i * step_hz);
        g_autoptr(MfRun) run =
            run_of("pulse-flat.march", OVERRIDES("domain.range_m=3000", frequency), NULL);
        g_autofree float complex *field = receiver_line(run, &(MfAxis){3000, 1, 1});
        const double sent = 0.03 * sqrt(G_PI) / 2 * exp(-pow(G_PI * 0.03 * i * step_hz, 2));
        spectral += 2 * mf_signal_power(sent * field[0]) * step_hz;
    }
    const double step_s = signal->step_s * signal->count / LOOKS;
    double timed = 0;
    for (int look = 0; look < LOOKS; look++)
        timed += pow(creal(mf_signal_at(signal, signal->start_s + look * step_s)), 2) * step_s;
    g_assert_cmpfloat_with_epsilon(timed / spectral, 1, 0.005);
    g_assert_cmpfloat_with_epsilon(mf_signal_energy(signal) / timed, 1, 1e-5);
}

/* Its two arrivals overlap, but the delay profile parts them. */
static void test_chirp(gconstpointer sweep)
{
    g_autoptr(MfWave) wave =
        wave_of(MIRROR,
                OVERRIDES("pulse.shape=chirp", "source.frequency_hz=300", "pulse.bandwidth_hz=300",
                          "pulse.duration_s=0.1", sweep),
                NULL);
    const MfScenario *scenario = mf_wave_scenario(wave);
    const MfArrival *arrival = mf_wave_arrival(wave);
    const double direct_m = hypot(300, 20);
    const double mirrored_m = hypot(300, 100);
    for (int look = -100; look <= 100; look++) {
        const double time_s = 0.03 * look / 100;
        const double later_s = time_s + (direct_m + mirrored_m) / 3000;
        const double wanted =
            ray_at(scenario, 1500, direct_m, later_s) - ray_at(scenario, 1500, mirrored_m, later_s);
        g_assert_cmpfloat_with_epsilon(creal(mf_signal_at(arrival->sent, time_s)),
                                       sent_at(scenario, time_s), 0.003);
        g_assert_cmpfloat_with_epsilon(creal(mf_signal_at(arrival->received, later_s)), wanted,
                                       0.01 / direct_m);
    }
    const double between = cabs(mf_signal_at(arrival->profile, (direct_m + mirrored_m) / 3000));
    g_assert_cmpfloat(cabs(mf_signal_at(arrival->profile, direct_m / 1500)), >, 2 * between);
    g_assert_cmpfloat(cabs(mf_signal_at(arrival->profile, mirrored_m / 1500)), >, 2 * between);
}

/* A burst in a file, with more silence before it than after, arrives as the closed form does. */
static void test_file(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autoptr(MfScenario) burst = scenario_of(MIRROR, OVERRIDES("pulse.duration_s=0.02"));
    g_autoptr(MfSound) sound = mf_sound_new(8000, 2000);
    for (int i = 0; i < sound->count; i++)
        sound->samples[i] = (float)(7 * sent_at(burst, (i - 1400) / 8000.0));
    g_assert_true(mf_sound_write(sound, mf_scratch_path(scratch, "a.wav"), NULL, NULL, NULL));
    g_autofree char *file = g_strconcat("pulse.file=", mf_scratch_path(scratch, "a.wav"), NULL);
    g_autoptr(MfWave) wave =
        wave_of(MIRROR, OVERRIDES("pulse.shape=file", file, "source.frequency_hz=5"), NULL);
    for (int look = 0; look < 400; look++) {
        const double time_s = 0.1 + look / 2000.0;
        const double wanted = ray_at(burst, 1500, hypot(300, 20), time_s) -
                              ray_at(burst, 1500, hypot(300, 100), time_s);
        g_assert_cmpfloat_with_epsilon(creal(mf_signal_at(mf_wave_arrival(wave)->received, time_s)),
                                       wanted, 0.01 / 300);
    }

    g_autoptr(MfWave) part =
        wave_of(MIRROR, OVERRIDES("pulse.shape=file", file, "pulse.bandwidth_hz=20"), NULL);
    mf_assert_contains(mf_wave_scenario(part)->notes[0], "only the band from 90 to 110 Hz");
    g_autoptr(MfScenario) aside =
        scenario_of(MIRROR, OVERRIDES("pulse.shape=file", file, "pulse.bandwidth_hz=20",
                                      "source.frequency_hz=900"));
    g_autoptr(MfPulse) pulse = mf_pulse_start(aside, &(MfPulseOptions){0});
    g_autoptr(GError) error = NULL;
    g_assert_false(mf_pulse_finish(pulse, &error));
    mf_assert_contains(error->message, "outside the band that is sent");
}

/* Its sweep lasts far longer than its echo, so a click is marched in its place. */
static void test_long_chirp(void)
{
    g_autoptr(MfWave) wave = wave_of(MIRROR,
                                     OVERRIDES("pulse.shape=chirp", "source.frequency_hz=200",
                                               "pulse.bandwidth_hz=200", "pulse.duration_s=10"),
                                     NULL);
    const MfScenario *scenario = mf_wave_scenario(wave);
    const MfArrival *arrival = mf_wave_arrival(wave);
    g_assert_true(mf_wave_is_click(wave));
    g_assert_cmpint(arrival->frequencies, <, 300);
    for (int look = -500; look <= 500; look++) {
        const double time_s = 3.7 * look / 500;
        const double wanted = ray_at(scenario, 1500, hypot(300, 20), time_s) -
                              ray_at(scenario, 1500, hypot(300, 100), time_s);
        g_assert_cmpfloat_with_epsilon(creal(mf_signal_at(arrival->received, time_s)), wanted,
                                       0.01 / 300);
        g_assert_cmpfloat_with_epsilon(creal(mf_signal_at(arrival->sent, time_s)),
                                       sent_at(scenario, time_s), 0.003);
    }
}

/* One strike's exposure is its source level less the loss of its energy. */
static void test_levels(void)
{
    g_autoptr(MfWave) plain = wave_of(MIRROR, NULL, NULL);
    g_autoptr(MfWave) loud = wave_of(MIRROR, OVERRIDES("source.level_db=200"), NULL);
    g_autoptr(MfWave) struck = wave_of(
        MIRROR,
        OVERRIDES("source.level_db=200", "source.strikes=100", "spectrum.weighting=nmfs-2024-lf"),
        NULL);
    const double own_db = 10 * log10(0.03 * sqrt(G_PI / 8));
    const double exposure_db = mf_wave_arrival(plain)->exposure_db;
    g_assert_cmpfloat_with_epsilon(mf_wave_arrival(loud)->peak_db,
                                   200 + mf_wave_arrival(plain)->peak_db, 1e-6);
    g_assert_cmpfloat_with_epsilon(mf_wave_arrival(struck)->exposure_db, 220 + exposure_db - own_db,
                                   0.01);
    /* That weighting is −5.6 dB at 100 Hz. */
    g_assert_cmpfloat_with_epsilon(mf_wave_arrival(struck)->weighted_db,
                                   mf_wave_arrival(struck)->exposure_db - 5.6, 0.3);

    /* The two rays are apart, so the peak is that of Friis's formula. */
    g_autoptr(MfWave) radio = wave_of(LAKE, OVERRIDES("source.eirp_dbm=30"), NULL);
    g_assert_cmpfloat_with_epsilon(mf_wave_arrival(radio)->peak_db,
                                   30 + 20 * log10(1.499 / (4 * G_PI * 400)), 0.1);
}

/* Of the waveguide of pulse-flat.march with no loss, by bisection on Pekeris's equation. */
static double pekeris_wavenumber(int mode, double frequency_hz)
{
    const double water = 2 * G_PI * frequency_hz / 1500;
    const double seabed = 2 * G_PI * frequency_hz / 1700;
    MfInterval k = {seabed, water};
    for (int halving = 0; halving < 60; halving++) {
        const double middle = (k.low + k.high) / 2;
        const double down = sqrt(water * water - middle * middle);
        const double phase =
            100 * down + atan2(1.5 * down, sqrt(middle * middle - seabed * seabed));
        *(phase > mode * G_PI ? &k.low : &k.high) = middle;
    }
    return k.low;
}

static void test_mode_delays(void)
{
    g_autoptr(MfScenario) flat = scenario_of(
        "pulse-flat.march", OVERRIDES("seabed.halfspace=1700 1.5 0", "pulse.at_m=8000"));
    g_autoptr(MfTable) delays = mf_pulse_mode_delays(flat, (MfInterval){20, 80}, NULL);
    g_assert_cmpint(delays->rows, >, 100);
    for (int row = 0; row < delays->rows; row++) {
        const int mode = (int)mf_table_at(delays, row, 0);
        const double at_hz = mf_table_at(delays, row, 1);
        const double slowness =
            (pekeris_wavenumber(mode, at_hz + 5e-4) - pekeris_wavenumber(mode, at_hz - 5e-4)) /
            (2 * G_PI * 1e-3);
        g_assert_cmpfloat_with_epsilon(mf_table_at(delays, row, 2), 8000 * slowness, 0.005);
    }
}

/* Rays of the first mode, and the marched pulse, both come twice, and at the same times. */
static void test_mode_twice(void)
{
    g_autoptr(MfWave) wave = wave_of("wedge.march", NULL, NULL);
    g_autoptr(MfTable) delays =
        mf_pulse_mode_delays(mf_wave_scenario(wave), (MfInterval){24.99, 25.01}, NULL);
    const MfSignal *signal = mf_wave_arrival(wave)->received;
    const double times_s[] = {mf_table_at(delays, 0, 2), mf_table_at(delays, 1, 2)};
    g_assert_cmpfloat(mf_table_at(delays, 1, 0), ==, 1);
    g_assert_cmpfloat(fabs(times_s[1] - times_s[0]), >, 0.4);
    for (int path = 0; path < 2; path++)
        for (int side = -1; side <= 1; side += 2)
            g_assert_cmpfloat(cabs(mf_signal_at(signal, times_s[path])), >,
                              cabs(mf_signal_at(signal, times_s[path] + side * 0.04)));
}

/* Random shallow seas: a window three times as long, with other frequencies, gives the same wave,
 * and nothing comes before the seabed's own path. */
static void test_random_seas(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(18);
    for (int trial = 0; trial < 4; trial++) {
        const double seabed_m_s = g_rand_double_range(random, 1520, 2200);
        const double range_m = g_rand_double_range(random, 500, 4000);
        g_autofree char *seabed = g_strdup_printf("seabed.halfspace=%.0f 1.7 %.2f", seabed_m_s,
                                                  g_rand_double_range(random, 0.1, 1));
        g_autofree char *water = g_strdup_printf("water.profile=0 1500; 100 %.0f",
                                                 g_rand_double_range(random, 1470, 1515));
        g_autofree char *range = g_strdup_printf("domain.range_m=%.0f", range_m);
        g_autofree char *frequency =
            g_strdup_printf("source.frequency_hz=%.0f", g_rand_double_range(random, 30, 70));
        g_autoptr(MfWave) wave =
            wave_of("pulse-flat.march",
                    OVERRIDES(seabed, water, range, frequency, "pulse.duration_s=0.05"), NULL);
        const MfSignal *signal = mf_wave_arrival(wave)->received;
        g_autofree char *window =
            g_strdup_printf("pulse.window_s=%.3f", 3.1 * signal->step_s * signal->count);
        g_autoptr(MfWave) longer = wave_of(
            "pulse-flat.march",
            OVERRIDES(seabed, water, range, frequency, "pulse.duration_s=0.05", window), NULL);
        const MfSignal *whole = mf_wave_arrival(longer)->received;
        g_assert_cmpfloat(signal_distance(signal, whole), <, 0.01);
        g_assert_cmpfloat(whole->start_s, <, range_m / seabed_m_s - 0.13);
        g_assert_cmpfloat(10 * log10(power_before(whole, range_m / seabed_m_s - 0.13)), <,
                          mf_wave_arrival(longer)->peak_db - 50);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/arrival/reference/sea-2d", NULL, test_reference);
    g_test_add_data_func("/arrival/reference/sea-3d",
                         OVERRIDES("scenario.kind=sea-3d", "domain.half_width_m=1000"),
                         test_reference);
    g_test_add_data_func("/arrival/lloyd-mirror/burst",
                         OVERRIDES("source.frequency_hz=200", "pulse.duration_s=0.008"),
                         test_lloyd_mirror);
    g_test_add_data_func("/arrival/lloyd-mirror/ricker", OVERRIDES("pulse.shape=ricker"),
                         test_lloyd_mirror);
    g_test_add_data_func("/arrival/two-rays/horizontal", NULL, test_two_rays);
    g_test_add_data_func("/arrival/two-rays/vertical", OVERRIDES("source.polarisation=vertical"),
                         test_two_rays);
    g_test_add_func("/arrival/spread-unresolved", test_spread_unresolved);
    g_test_add_func("/arrival/energy", test_energy);
    g_test_add_data_func("/arrival/chirp/up", "pulse.sweep=up", test_chirp);
    g_test_add_data_func("/arrival/chirp/down", "pulse.sweep=down", test_chirp);
    g_test_add_func("/arrival/chirp/long", test_long_chirp);
    g_test_add_func("/arrival/file", test_file);
    g_test_add_func("/arrival/levels", test_levels);
    g_test_add_func("/arrival/mode-delays", test_mode_delays);
    g_test_add_func("/arrival/mode-twice", test_mode_twice);
    g_test_add_func("/arrival/random-seas", test_random_seas);
    add_frame_tests();
    add_study_tests();
    const int status = g_test_run();
    mf_run_drain();
    return status;
}
