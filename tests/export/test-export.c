/* Files are whole or untouched, and hold the field's own values. */
#include "core/base/error.h"
#include "core/export/csv.h"
#include "core/export/npy.h"
#include "core/export/stats.h"
#include "tests/support/runs.h"
#include "tests/support/scratch.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <math.h>
#include <unistd.h>

/* A Gaussian beam far above the ground, in uniform air. */
static MfRun *free_beam(void)
{
    return run_of("[scenario]\nkind = radio\ntitle = \"A\\B\"\t<&>\n"
                  "[source]\nfrequency_hz = 299792458\nheight_m = 200\nbeamwidth_deg = 5\n"
                  "[atmosphere]\nmodel = uniform\n[domain]\nrange_m = 1000\nheight_m = 400\n",
                  NULL, NULL);
}

static void test_replaces_when_whole(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *real = mf_scratch_write(scratch, "real", "old", -1);
    const char *link = mf_scratch_path(scratch, "link");
    g_assert_no_errno(g_chmod(real, 0640));
    g_assert_no_errno(symlink("real", link));
    g_assert_true(mf_output_same(link, real));
    g_autofree char *large = g_strnfill(200000, 'x');

    MfOutput *dropped = mf_output_open(link, NULL);
    mf_output_text(dropped, large);
    mf_output_free(dropped);
    g_assert_cmpstr(mf_scratch_read(scratch, "real", NULL), ==, "old");

    g_assert_true(mf_output_save(link, large, strlen(large), NULL));
    GStatBuf status;
    g_assert_no_errno(g_stat(real, &status));
    g_assert_cmpint(status.st_size, ==, 200000);
    g_assert_cmpint(status.st_mode & 0777, ==, 0640);
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    g_assert_cmpstr(mf_scratch_list(scratch, ""), ==, "link real");
}

static void test_failures(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *const cases[][2] = {
        {mf_scratch_path(scratch, "absent/file"), "make the folder first"},
        {mf_scratch_path(scratch, ""), "give the name of a file"},
    };
    for (guint index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(mf_output_save(cases[index][0], "new", 3, &error));
        g_assert_error(error, MF_ERROR, MF_ERROR_OUTPUT);
        mf_assert_contains(error->message, cases[index][1]);
    }
}

static void test_cells(void)
{
    static const char *const texts[][2] = {
        {"plain", "plain"},
        {"-2.5", "-2.5"},
        {"a,\"b\"", "\"a,\"\"b\"\"\""},
        {"=1+1", "\"'=1+1\""},
        {" @SUM(1)", "\"' @SUM(1)\""},
        {"-x", "\"'-x\""},
    };
    g_autoptr(GString) cell = g_string_new(NULL);
    for (guint index = 0; index < G_N_ELEMENTS(texts); index++) {
        mf_csv_append_text(g_string_truncate(cell, 0), texts[index][0]);
        g_assert_cmpstr(cell->str, ==, texts[index][1]);
    }
    static const struct {
        double value;
        const char *text;
    } numbers[] = {{0, "0"},          {-1e-9, "0"},   {-0.00126, "-0.0013"},
                   {99.99996, "100"}, {2500, "2500"}, {1e20, "1e+20"},
                   {NAN, ""},         {-INFINITY, ""}};
    for (guint index = 0; index < G_N_ELEMENTS(numbers); index++) {
        mf_csv_append_number(g_string_truncate(cell, 0), numbers[index].value, 4);
        g_assert_cmpstr(cell->str, ==, numbers[index].text);
    }
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int trial = 0; trial < 5000; trial++) {
        const double value = g_rand_double_range(random, -1, 1) * pow(10, trial % 9 - 4);
        mf_csv_append_number(g_string_truncate(cell, 0), value, trial % 7);
        g_assert_cmpfloat_with_epsilon(g_ascii_strtod(cell->str, NULL), value,
                                       0.50001 * pow(10, -(trial % 7)));
    }
}

static double cell_of(const char *row, int column)
{
    g_auto(GStrv) cells = g_strsplit(row, ",", -1);
    return g_ascii_strtod(cells[column], NULL);
}

/* On boresight the factor is 0 dB, and the loss is that of free space. */
static void test_cut_csv(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autoptr(MfRun) run = free_beam();
    const MfCut cut = mf_cut_receiver(mf_field_plan(mf_run_field(run))->chosen);
    MfSampling sampling;
    g_assert_true(mf_sampling_of_cut(&sampling, mf_run_field(run), &cut, 250, NULL));
    g_assert_true(mf_csv_write(&sampling, NULL, 0, mf_scratch_path(scratch, "a"), NULL, NULL));
    g_auto(GStrv) rows = g_strsplit(mf_scratch_read(scratch, "a", NULL), "\n", -1);
    g_assert_cmpuint(g_strv_length(rows), ==, 6);
    g_assert_cmpstr(rows[0], ==, "x_m,field_db,loss_db,phase_rad,factor_db");
    g_assert_cmpfloat(cell_of(rows[1], 0), ==, 250);
    g_assert_cmpfloat(cell_of(rows[4], 0), ==, 1000);
    g_assert_cmpfloat_with_epsilon(cell_of(rows[4], 1), -30, 0.05);
    g_assert_cmpfloat_with_epsilon(cell_of(rows[4], 2), 20 * log10(4000 * G_PI), 0.05);
    g_assert_cmpfloat_with_epsilon(cell_of(rows[4], 4), 0, 0.05);
}

/* Seen from 200 m below, an antenna's steepest wave of 30° arrives at 346 m. */
static void test_caveat(void)
{
    g_autoptr(MfRun) run =
        run_of("[scenario]\nkind = radio\n"
               "[source]\nfrequency_hz = 1e8\nheight_m = 210\nantenna = omnidirectional\n"
               "[domain]\nrange_m = 1000\nheight_m = 400\n[solver]\nmax_angle_deg = 30\n",
               NULL, NULL);
    const struct {
        MfCutKind kind;
        double at_m;
        const char *count, *places;
    } lines[] = {{MF_CUT_ALONG_U, 10, "6 exported", "x_m = 50 … 300."},
                 {MF_CUT_ALONG_V, 200, "3 exported", "z_m = 50; 350 … 400."},
                 {MF_CUT_ALONG_U, 200, NULL, NULL}};
    for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
        const MfCut cut = {{MF_PLANE_ALONG, 0, 0}, lines[i].kind, lines[i].at_m};
        MfSampling sampling;
        g_assert_true(mf_sampling_of_cut(&sampling, mf_run_field(run), &cut, 50, NULL));
        g_autofree char *caveat = mf_sampling_caveat(&sampling);
        if (lines[i].count) {
            mf_assert_contains(caveat, lines[i].count);
            mf_assert_contains(caveat, lines[i].places);
        } else {
            g_assert_null(caveat);
        }
    }
}

/* The two formats agree point for point, over more than one block. */
static void test_section(void)
{
    enum {
        COLUMNS = 100,
        ROWS = 801
    };
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autoptr(MfRun) run = free_beam();
    const MfSection section = {MF_PLANE_ALONG, 0, 0};
    MfSampling sampling;
    g_assert_true(mf_sampling_of_section(&sampling, mf_run_field(run), &section, 10, 0.5, NULL));
    g_assert_cmpint(mf_sampling_block(&sampling), <, COLUMNS);
    g_assert_true(mf_csv_write(&sampling, NULL, 0, mf_scratch_path(scratch, "csv"), NULL, NULL));
    g_assert_true(mf_npy_write(&sampling, mf_scratch_path(scratch, "npy"), NULL, NULL));

    gsize size = 0;
    const char *npy = mf_scratch_read(scratch, "npy", &size);
    const gsize start = 10 + (guchar)npy[8] + 256 * (gsize)(guchar)npy[9];
    g_assert_cmpmem(npy, 8, "\x93NUMPY\1\0", 8);
    g_assert_cmpuint(start % 64, ==, 0);
    g_assert_cmpuint(size, ==, start + 8 * (gsize)(COLUMNS + ROWS + COLUMNS * ROWS));
    mf_assert_contains(npy + 10, "c8', (100, 801))]");
    const double *x_m = (const double *)(const void *)(npy + start);
    const double *z_m = x_m + COLUMNS;
    const float complex *field = (const float complex *)(const void *)(z_m + ROWS);

    const char *csv = mf_scratch_read(scratch, "csv", NULL);
    g_assert_true(g_str_has_prefix(csv, "x_m,z_m,field_db,loss_db,phase_rad,factor_db\n"));
    const int column = COLUMNS - 1;
    const int row = 487;
    const char *line = strstr(csv, "\n1000,243.5,") + 1;
    g_autofree char *text = g_strndup(line, strcspn(line, "\n"));
    g_assert_cmpfloat(x_m[column], ==, 1000);
    g_assert_cmpfloat(z_m[row], ==, 243.5);
    g_assert_cmpfloat_with_epsilon(cell_of(text, 2), 20 * log10f(cabsf(field[column * ROWS + row])),
                                   1e-3);
    g_assert_cmpfloat_with_epsilon(cell_of(text, 4), cargf(field[column * ROWS + row]), 1e-4);
    /* That point lies 2.5° off boresight, at half power. */
    g_assert_cmpfloat_with_epsilon(cell_of(text, 5), -3, 0.1);
}

static void cancel_midway(double share, gpointer cancellable)
{
    g_assert_cmpfloat(share, <, 1);
    g_cancellable_cancel(cancellable);
}

static void test_cancel_and_limits(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autoptr(MfRun) run = free_beam();
    const MfField *field = mf_run_field(run);
    const MfSection section = {MF_PLANE_ALONG, 0, 0};
    const char *path = mf_scratch_write(scratch, "kept", "old", -1);
    MfSampling sampling;
    g_assert_true(mf_sampling_of_section(&sampling, field, &section, 1, 0, NULL));
    for (int format = 0; format < 2; format++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        const MfWatch watch = {cancellable, cancel_midway, cancellable};
        g_autoptr(GError) error = NULL;
        g_assert_false(format ? mf_npy_write(&sampling, path, &watch, &error)
                              : mf_csv_write(&sampling, NULL, 0, path, &watch, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
    g_autoptr(GError) dense = NULL;
    g_assert_false(mf_sampling_of_section(&sampling, field, &section, 1e-9, 0, &dense));
    g_assert_error(dense, MF_ERROR, MF_ERROR_LIMIT);
    g_autoptr(GError) sparse = NULL;
    g_assert_false(mf_sampling_of_section(&sampling, field, &section, 5000, 0, &sparse));
    g_assert_error(sparse, MF_ERROR, MF_ERROR_INPUT);
    g_assert_cmpstr(mf_scratch_read(scratch, "kept", NULL), ==, "old");
    g_assert_cmpstr(mf_scratch_list(scratch, ""), ==, "kept");
}

static void test_stats(void)
{
    g_autoptr(MfRun) run = free_beam();
    g_autoptr(MfScenario) asked = mf_scenario_copy(mf_field_plan(mf_run_field(run))->chosen);
    asked->solver.points = 0;
    g_autofree char *json =
        mf_stats_json(asked, run, (MfCost){1, 1e6}, &(const MfDifference){0.5, 2, NAN});
    mf_assert_contains(json, "\"title\": \"\\\"A\\\\B\\\"\\u0009<&>\",\n");
    mf_assert_contains(json, "\"automatic\": [\"points\"],\n");
    mf_assert_contains(json, "\"accuracy_db\": 0.1,\n");
    mf_assert_contains(json, "\"convergence_mean_db\": 0.5,\n");
    mf_assert_contains(json, "\"convergence_receiver_db\": null,\n");
    g_assert_true(g_str_has_suffix(json, "\"warnings\": []\n}\n"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    /* Where it exists, every test runs under a decimal comma. */
    setlocale(LC_NUMERIC, "de_DE.UTF-8");
    g_test_add_func("/output/replaces-when-whole", test_replaces_when_whole);
    g_test_add_func("/output/failures", test_failures);
    g_test_add_func("/csv/cells", test_cells);
    g_test_add_func("/csv/cut", test_cut_csv);
    g_test_add_func("/export/caveat", test_caveat);
    g_test_add_func("/export/section", test_section);
    g_test_add_func("/export/cancel-and-limits", test_cancel_and_limits);
    g_test_add_func("/export/stats", test_stats);
    const int status = g_test_run();
    mf_run_drain();
    return status;
}
