/* The window, the warnings and the threads of a pulse. */
#include "pulses.h"
#include "tests/support/scratch.h"

/* Two rays 17 ms apart, with quiet between. */
#define CLICKS                                                                                     \
    "source.frequency_hz=1500", "pulse.duration_s=0.0007", "domain.range_m=200", "source.depth_m=50"

static double window_s(MfWave *wave)
{
    const MfSignal *signal = mf_wave_arrival(wave)->received;
    return signal->step_s * signal->count;
}

/* The second ray wraps into the quiet, where the ends of the window do not show it. */
static void test_wrap_is_told(void)
{
    g_autoptr(MfPulse) pulse = pulse_of(MIRROR, OVERRIDES(CLICKS, "pulse.window_s=0.012"), NULL);
    const MfAdvice *advice = mf_advice_find(mf_pulse_warnings(pulse), MF_CAUSE_WINDOW);
    g_assert_nonnull(advice);
    g_autoptr(MfWave) mended = wave_of(MIRROR, OVERRIDES(CLICKS, advice->mend->pdata[0]), NULL);
    const double mirrored_m = hypot(200, 110);
    g_assert_cmpfloat_with_epsilon(
        creal(mf_signal_at(mf_wave_arrival(mended)->received, mirrored_m / 1500)) * mirrored_m, -1,
        0.01);
}

/* Faint echoes from a hard seabed go on long after the first window's end. */
static void test_window_lengthens(void)
{
    g_autoptr(MfScenario) scenario = scenario_of(MIRROR, OVERRIDES("seabed.halfspace=1700 2 0.5"));
    g_autoptr(MfPulse) pulse = mf_pulse_start(scenario, &(MfPulseOptions){.held = TRUE});
    MfPulseForecast forecast;
    g_assert_true(mf_pulse_forecast(pulse, INFINITY, &forecast));
    g_assert_false(mf_pulse_wait(pulse, 0.01));
    g_assert_null(mf_pulse_wave(pulse));
    g_assert_true(mf_pulse_finish(pulse, NULL));
    g_autoptr(MfWave) wave = mf_pulse_wave(pulse);
    g_assert_cmpfloat(window_s(wave), >, 1.9 * forecast.window_s);
    g_assert_null(mf_advice_find(mf_pulse_warnings(pulse), MF_CAUSE_WINDOW));
    g_autoptr(MfWave) longer =
        wave_of(MIRROR, OVERRIDES("seabed.halfspace=1700 2 0.5", "pulse.window_s=2.5"), NULL);
    g_assert_cmpfloat(
        signal_distance(mf_wave_arrival(wave)->received, mf_wave_arrival(longer)->received), <,
        0.01);
}

/* The way over the edge is longer by many windows, which cost nothing. */
static void test_delay_is_taken_out(void)
{
    g_autoptr(MfWave) wave = wave_of(
        "knife-edge.march",
        OVERRIDES("domain.range_m=3000", "domain.height_m=400", "ground.knife_edges=1500 250",
                  "source.antenna=omnidirectional", "source.height_m=2", "receiver.height_m=2",
                  "source.frequency_hz=1e8", "atmosphere.model=uniform", "pulse.duration_s=1.5e-8"),
        NULL);
    const MfArrival *arrival = mf_wave_arrival(wave);
    const double late_s = (2 * hypot(1500, 250) - 3000) / 299792458;
    g_assert_cmpfloat_with_epsilon(arrival->mean_delay_s - arrival->direct_s, late_s,
                                   0.01 * late_s);
    g_assert_cmpfloat(arrival->received->start_s, >, arrival->direct_s);
}

static void test_threads(void)
{
    g_autoptr(MfPulse) one = pulse_of("pulse-flat.march", NULL, &(MfPulseOptions){.threads = 1});
    g_autoptr(MfWave) alone = mf_pulse_wave(one);
    g_autoptr(MfWave) shared = wave_of("pulse-flat.march", NULL, &(MfPulseOptions){.threads = 4});
    g_assert_cmpfloat(
        signal_distance(mf_wave_arrival(alone)->received, mf_wave_arrival(shared)->received), ==,
        0);
    g_assert_cmpint(mf_pulse_revision(one), >=, 4);
}

/* Before its plan, while it is held, and while it marches; a wave outlives it. */
static void test_letting_go(void)
{
    g_autoptr(MfScenario) scenario =
        scenario_of("pulse-flat.march", OVERRIDES("pulse.window_s=60"));
    MfPulseForecast forecast;
    mf_pulse_free(mf_pulse_start(scenario, &(MfPulseOptions){0}));
    MfPulse *pulse = mf_pulse_start(scenario, &(MfPulseOptions){.held = TRUE});
    g_assert_true(mf_pulse_forecast(pulse, INFINITY, &forecast));
    mf_pulse_free(pulse);
    pulse = mf_pulse_start(scenario, &(MfPulseOptions){0});
    while (mf_pulse_revision(pulse) == 0)
        g_assert_false(mf_pulse_wait(pulse, 0.001));
    g_autoptr(MfWave) wave = mf_pulse_wave(pulse);
    mf_pulse_free(pulse);
    mf_run_drain();
    g_assert_false(mf_wave_is_final(wave));
    g_assert_cmpfloat(mf_signal_energy(mf_wave_arrival(wave)->received), >, 0);
}

static void test_warnings(void)
{
    static const struct {
        const char *overrides[6];
        MfCause cause;
    } cases[] = {
        /* Under its cut-off, only the top of the band gets through. */
        {{"source.frequency_hz=6", "pulse.duration_s=0.2", "seabed.halfspace=1700 1.5 3"},
         MF_CAUSE_BAND},
        /* Above a floor that reflects, no mode travels at its lowest frequencies. */
        {{"scenario.kind=sea-3d", "domain.half_width_m=300", "domain.range_m=1000",
          "domain.depth_m=150", "source.frequency_hz=25"},
         MF_CAUSE_BAND},
        {{"pulse.at_m=2"}, MF_CAUSE_ANGLES},
        {{"solver.points=24"}, MF_CAUSE_GRID},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(MfPulse) pulse = pulse_of("pulse-flat.march", cases[i].overrides, NULL);
        if (!mf_advice_find(mf_pulse_warnings(pulse), cases[i].cause))
            g_test_fail_printf("no warning with %s", cases[i].overrides[0]);
    }
    g_autoptr(MfPulse) sound = pulse_of("pulse-flat.march", NULL, NULL);
    g_assert_cmpuint(mf_pulse_warnings(sound)->len, ==, 0);
}

static void test_refusals(void)
{
    static const struct {
        const char *overrides[3];
        const char *words;
    } cases[] = {
        {{"pulse.at_m=11km"}, "use at most 10000"},
        {{"pulse.window_s=10ms"}, "shorter than the pulse; use at least 0.2"},
        {{"pulse.shape=chirp", "pulse.bandwidth_hz=120"}, "use less than 100"},
        {{"pulse.window_s=5000"}, "narrow its band, as with pulse.duration_s="},
        {{"pulse.shape=file", "pulse.file=absent.wav"}, "absent.wav"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(MfScenario) scenario = scenario_of("pulse-flat.march", cases[i].overrides);
        g_autoptr(MfPulse) pulse = mf_pulse_start(scenario, &(MfPulseOptions){0});
        g_autoptr(GError) error = NULL;
        g_assert_false(mf_pulse_finish(pulse, &error));
        mf_assert_contains(error->message, cases[i].words);
    }
}

void add_study_tests(void)
{
    g_test_add_func("/study/wrap-is-told", test_wrap_is_told);
    g_test_add_func("/study/window-lengthens", test_window_lengthens);
    g_test_add_func("/study/delay-is-taken-out", test_delay_is_taken_out);
    g_test_add_func("/study/threads", test_threads);
    g_test_add_func("/study/letting-go", test_letting_go);
    g_test_add_func("/study/warnings", test_warnings);
    g_test_add_func("/study/refusals", test_refusals);
}
