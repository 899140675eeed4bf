/* A pulse's files, its forecast and its refusals. */
#include "core/sound/sound.h"
#include "harness.h"

#include <math.h>

#define PULSE "$cli pulse lloyd-mirror --set domain.range_m=500 --set pulse.duration_s=10ms "

/* The rays to 400 m are 407 and 419 m long. */
static void test_csv_and_wav(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autofree char *csv =
        output_of(scratch, PULSE "--at 0.4km --rate 4kHz --csv - --wav a.wav --stats s.json");
    g_autoptr(MfSound) sound = mf_sound_read(mf_scratch_path(scratch, "a.wav"), NULL, NULL);
    g_assert_true(g_str_has_prefix(csv, "time_s,pressure,envelope\n"));
    g_assert_cmpfloat(sound->rate_hz, ==, 4000);
    g_assert_cmpint(sound->count, ==, line_count(csv) - 1);
    const int row = (int)lround((0.2715 - csv_cell(csv, 1, 0)) * 4000) + 1;
    double wanted = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
        const double length_m = hypot(400, 100 - sign * 25);
        const double time_s = 0.2715 - length_m / 1500;
        wanted += sign * exp(-pow(time_s / 0.01, 2)) * cos(2 * G_PI * 150 * time_s) / length_m;
    }
    g_assert_cmpfloat(csv_cell(csv, row, 0), ==, 0.2715);
    g_assert_cmpfloat_with_epsilon(csv_cell(csv, row, 1) / wanted, 1, 0.01);
    g_assert_cmpfloat_with_epsilon(sound->samples[row + 2] / sound->samples[row - 1],
                                   csv_cell(csv, row + 3, 1) / csv_cell(csv, row, 1), 1e-3);
    const char *stats = mf_scratch_read(scratch, "s.json", NULL);
    g_assert_cmpfloat(json_number(stats, "at_m"), ==, 400);
    g_assert_cmpfloat_with_epsilon(json_number(stats, "direct_s"), hypot(400, 75) / 1500, 1e-9);
}

/* A picture carries all that made it, and radio is shifted into hearing. */
static void test_picture(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_auto(Outcome) drawn =
        shell(scratch, "$cli pulse two-rays --set domain.range_m=600 --set source.frequency_hz=2e8 "
                       "--at 500 --png a.png --size 600x400 --wav a.wav");
    g_assert_cmpint(drawn.status, ==, 0);
    g_autoptr(MfSound) sound = mf_sound_read(mf_scratch_path(scratch, "a.wav"), NULL, NULL);
    g_assert_cmpfloat(mf_sound_duration_s(sound), >, 0.1);
    g_autofree char *summary = output_of(scratch, "$cli pulse a.png");
    mf_assert_contains(summary, "At 500 m");
    mf_assert_contains(summary, "The direct path takes 1.67 µs");
}

static void test_forecast(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autofree char *stats = output_of(scratch, PULSE "--set pulse.window_s=100 --plan --stats -");
    g_assert_cmpfloat_with_epsilon(
        json_number(stats, "frequencies"),
        100 * (json_number(stats, "high_hz") - json_number(stats, "low_hz")), 1);
    g_assert_cmpfloat(json_number(stats, "forecast_seconds"), >, 0);
    g_assert_null(strstr(stats, "peak_db"));
}

/* The pieces leave nothing to march but the strongest frequency, and keep their warnings. */
static void test_pieces(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *command =
        PULSE "--set pulse.window_s=0.5 --set solver.points=40 --at 400 --rate 1000";
    g_auto(Outcome) whole = shell(scratch, "%s --csv - --stats whole.json", command);
    g_autofree char *lines =
        output_of(scratch, "%s --csv a.csv --print-commands parallel | tee list", command);
    g_assert_cmpint(line_count(lines), ==, 3);
    g_auto(Outcome) gathered =
        shell(scratch, "sh -e list && %s --csv a.csv --stats s.json", command);
    g_assert_cmpstr(mf_scratch_read(scratch, "a.csv", NULL), ==, whole.out);
    mf_assert_contains(whole.err, "solver.points");
    g_assert_cmpstr(gathered.err, ==, whole.err);
    g_assert_cmpfloat(json_number(mf_scratch_read(scratch, "s.json", NULL), "steps"), <,
                      json_number(mf_scratch_read(scratch, "whole.json", NULL), "steps") / 10);
    g_assert_cmpstr(mf_scratch_list(scratch, ""), ==, "a.csv list s.json whole.json");
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {"--at 600", "--at 600 lies past the end of the range; use at most 500"},
        {"--at -3", "--at -3 is not a range"},
        {"--rate 0", "--rate 0 is not a rate"},
        {"--rate 100.5 --wav b.wav", "use a whole number"},
        {"--rate 1e12 --csv b.csv", "use at most"},
        {"--csv b --stats b", "already written"},
        {"--set pulse.shape=file --set pulse.file=a.wav --wav a.wav", "a.wav"},
    };
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    mf_scratch_write(scratch, "a.wav", "mine", -1);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Outcome) outcome = shell(scratch, PULSE "%s", cases[i][0]);
        g_assert_cmpint(outcome.status, ==, 2);
        mf_assert_contains(outcome.err, cases[i][1]);
    }
    g_assert_cmpstr(mf_scratch_list(scratch, ""), ==, "a.wav");
    g_assert_cmpstr(mf_scratch_read(scratch, "a.wav", NULL), ==, "mine");
    g_auto(Outcome) aliased = shell(scratch, PULSE "--rate 100 --csv -");
    mf_assert_contains(aliased.err, "A rate of 100 Hz is too low");
}

void add_pulse_tests(void)
{
    g_test_add_func("/pulse/csv-and-wav", test_csv_and_wav);
    g_test_add_func("/pulse/picture", test_picture);
    g_test_add_func("/pulse/forecast", test_forecast);
    g_test_add_func("/pulse/pieces", test_pieces);
    g_test_add_func("/pulse/refusals", test_refusals);
}
