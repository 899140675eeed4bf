/* A Gaussian burst and its inverted echo, brought into hearing, against their closed form. */
#include "../support/scratch.h"
#include "core/import/text/text.h"
#include "core/pulse/hearing.h"

#include <math.h>
#include <string.h>

typedef struct {
    double frequency_hz, width_s;
    double arrives_s, echo_after_s;
} Burst;

static double envelope(Burst burst, double time_s)
{
    const double first = (time_s - burst.arrives_s) / burst.width_s;
    const double second = first - burst.echo_after_s / burst.width_s;
    return 1e-4 * (exp(-first * first) - 0.5 * exp(-second * second));
}

/* Its carrier is not its frequency, and it has long silent ends. */
static MfSignal *signal_of(Burst burst)
{
    const double half_hz = 3.2 / (G_PI * burst.width_s);
    const double step_s = 1 / (10 * half_hz);
    MfSignal *signal = mf_signal_new(
        (MfSignal){.carrier_hz = burst.frequency_hz + half_hz / 4,
                   .band_hz = {burst.frequency_hz - half_hz, burst.frequency_hz + half_hz},
                   .start_s = burst.arrives_s - 30 * burst.width_s,
                   .step_s = step_s,
                   .count = (int)((2 * burst.echo_after_s + 60 * burst.width_s) / step_s)});
    for (int i = 0; i < signal->count; i++) {
        const double time_s = mf_signal_time_s(signal, i);
        signal->envelope[i] = envelope(burst, time_s) * cexp(I * G_PI * half_hz / 2 * time_s);
    }
    return signal;
}

static double number_after(MfChars file, const char *key)
{
    return g_ascii_strtod(mf_chars_find(file, key) + strlen(key), NULL);
}

static void test_closed_form(void)
{
    static const struct {
        Burst burst;
        MfHearing hearing;
        const char *sentence;
    } cases[] = {
        {{1000, 0.01, 3, 0.5}, {1, 0}, "true speed and pitch"},
        {{25, 0.1, 17, 3.6},
         {5, 300},
         "5 times faster, with every frequency then raised by 300 Hz"},
        {{25, 0.1, 600, 12}, {20, 0}, "20 times faster, and"},
        {{60, 0.02, 2, 0.3}, {1, 400}, "true speed, with every frequency raised by 400 Hz"},
        {{50e3, 1e-4, 0.7, 1.6e-3},
         {0.002, 300},
         "500 times slower, with every frequency then raised"},
        {{50e3, 1e-4, 0.7, 0.02}, {0.02, 0}, "50 times slower, and"},
        {{50e3, 0.01, 0.7, 1.5}, {1, -49600}, "lowered by 49.6 kHz"},
        {{3e9, 1e-9, 3e-4, 26e-9}, {2e-8, 400}, "50\u202f000\u202f000 times slower"},
        {{3.0003e9, 1e-6, 3e-4, 9e-5},
         {5e-5, -149600},
         "slower, with every frequency then lowered"},
    };
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *path = mf_scratch_path(scratch, "a.wav");
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const Burst burst = cases[i].burst;
        g_autoptr(MfSignal) signal = signal_of(burst);
        const MfHearing hearing = mf_hearing_choose(signal);
        g_autofree char *sentence = mf_hearing_describe(hearing);
        mf_assert_contains(sentence, cases[i].sentence);
        g_assert_true(mf_hearing_write(hearing, signal, path, "Pa", NULL));

        /* The file alone tells the true pressure at the true time. */
        MfChars file = {0};
        file.start = mf_scratch_read(scratch, "a.wav", &file.length);
        const double full_scale = number_after(file, "full_scale = ");
        const double start_s = number_after(file, "start_s = ");
        const double speed = number_after(file, "speed = ");
        const double shift_hz = number_after(file, "shift_hz = ");
        g_assert_cmpfloat_with_epsilon(speed / cases[i].hearing.speed, 1, 1e-12);
        g_assert_cmpfloat(shift_hz, ==, cases[i].hearing.shift_hz);

        g_autoptr(MfSound) sound = mf_sound_read(path, NULL, NULL);
        g_assert_cmpfloat(sound->rate_hz, ==, 48000);
        g_assert_cmpfloat_with_epsilon(mf_sound_duration_s(sound) - 0.2,
                                       (burst.echo_after_s + 5.5 * burst.width_s) / speed,
                                       burst.width_s / speed / 2);
        double worst = 0;
        for (int n = 0; n < sound->count; n++) {
            const double time_s = start_s + speed * n / sound->rate_hz;
            const double turns = (burst.frequency_hz + shift_hz / speed) * time_s;
            worst = fmax(worst, fabs(sound->samples[n] * full_scale -
                                     envelope(burst, time_s) * cos(2 * G_PI * turns)));
        }
        g_assert_cmpfloat(worst, <, 5e-9);
    }
}

/* Whatever comes, it is heard, and its band neither folds at zero nor passes half the top rate. */
static void test_any_signal(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(18);
    for (int i = 0; i < 500; i++) {
        const double frequency_hz = pow(10, g_rand_double_range(random, 0, 11));
        const double width_s = 1.03 * pow(10, g_rand_double_range(random, 0, 4)) / frequency_hz;
        const Burst burst = {frequency_hz, width_s, 0,
                             width_s * pow(10, g_rand_double_range(random, 0, 2.5))};
        g_autoptr(MfSignal) signal = signal_of(burst);
        const MfHearing hearing = mf_hearing_choose(signal);
        const double pitch_hz = hearing.speed * frequency_hz + hearing.shift_hz;
        const double lasts_s = burst.echo_after_s + 4 * width_s;
        g_assert_cmpfloat(pitch_hz, >, 249);
        g_assert_cmpfloat(pitch_hz, <, 8101);
        g_assert_cmpfloat(hearing.speed * signal->band_hz.low + hearing.shift_hz, >=, 0);
        g_assert_cmpfloat(hearing.speed * signal->band_hz.high + hearing.shift_hz, <, 96000);
        g_assert_cmpfloat(lasts_s / hearing.speed, <, 300);
        if (frequency_hz > 8001)
            g_assert_cmpfloat(lasts_s / hearing.speed, >, 0.4);
        if (frequency_hz > 251 && frequency_hz < 7999 && lasts_s < 200)
            g_assert_true(hearing.speed == 1 && hearing.shift_hz == 0);
    }
}

/* As of a recording: the band reaches far past what holds the power. */
static void test_wide_band(void)
{
    g_autoptr(MfSignal) signal = mf_signal_new((MfSignal){20000, {0, 40000}, 0, 1 / 160e3, 800, 0});
    for (int i = 0; i < signal->count; i++)
        signal->envelope[i] = pow(sin(G_PI * i / 800), 4) * cexp(2 * G_PI * I * 18000 * i / 160e3);
    const MfHearing hearing = mf_hearing_choose(signal);
    g_autoptr(MfSound) sound = mf_hearing_sound(hearing, signal);
    g_assert_true(hearing.speed == 1 && hearing.shift_hz == 0);
    g_assert_cmpfloat(sound->rate_hz, ==, 96000);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/hearing/closed-form", test_closed_form);
    g_test_add_func("/hearing/any-signal", test_any_signal);
    g_test_add_func("/hearing/wide-band", test_wide_band);
    return g_test_run();
}
