#include "targets.h"

#include "core/import/charts/site.h"
#include "core/import/data-file.h"
#include "core/import/import.h"
#include "core/import/text/text.h"
#include "core/lesson/lesson.h"
#include "core/scenario/document.h"
#include "core/scenario/environment.h"
#include "tests/support/scratch.h"

#include <math.h>
#include <string.h>

/* A form feed parts an input in two, such as a .env from its .bty. */
#define PART "\f"

/* Messages go into widgets, which take only UTF-8. */
static void check_outcome(gconstpointer result, const GError *error)
{
    g_assert_true((result == NULL) != (error == NULL));
    g_assert_true(!error || g_utf8_validate(error->message, -1, NULL));
}

static void check_notes(const GPtrArray *notes)
{
    for (guint index = 0; index < notes->len; index++)
        g_assert_true(g_utf8_validate(notes->pdata[index], -1, NULL));
}

static void check_table(const MfTable *table)
{
    g_assert_cmpint(table->rows, >, 0);
    for (int row = 0; row < table->rows; row++) {
        g_assert_true(isfinite(mf_table_at(table, row, 0)) && isfinite(mf_table_at(table, row, 1)));
        g_assert_true(row == 0 || mf_table_at(table, row, 0) >= mf_table_at(table, row - 1, 0));
    }
}

static void check_grid(MfRelief *grid)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(MfSite) site = mf_site_new(grid, (MfPlacement){NAN, NAN, 30}, 10, 2, &error);
    check_outcome(site, error);
    if (site)
        g_assert_true(isfinite(mf_site_elevation_m(site, 1e5, -1e5)));
}

static void check_purposes(const MfDataFile *file, const MfImportChoice *choice)
{
    gboolean gave_grid = FALSE;
    for (MfPurpose purpose = MF_PURPOSE_AUTO; file && purpose <= MF_PURPOSE_MEASURED; purpose++) {
        if (gave_grid && file->sheet)
            break; /* joining points is slow, and the same for each purpose */
        g_autoptr(GError) error = NULL;
        g_autoptr(MfImport) import = mf_import_new(file, purpose, choice, &error);
        check_outcome(import, error);
        if (!import)
            continue;
        check_notes(import->notes);
        check_notes(import->warnings);
        gave_grid = import->grid != NULL;
        if (import->grid)
            check_grid(import->grid);
        else
            check_table(import->table);
    }
}

/* Reads @text for every purpose, with the columns and the units in any further parts. */
static void feed_importer(const char *text)
{
    g_auto(GStrv) parts = g_strsplit(*text ? text : " ", PART, 3);
    g_autoptr(GError) error = NULL;
    g_autoptr(MfDataFile) file = mf_data_file_parse(parts[0], "input", &error);
    check_outcome(file, error);
    check_purposes(file, &(MfImportChoice){parts[1], parts[1] ? parts[2] : NULL});
}

/* What goes through GDAL, and packed text. */
static void feed_file(const void *data, gsize size)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *path = mf_scratch_path(scratch, "input");
    g_assert_true(g_file_set_contents_full(path, data, (gssize)size, 0, 0600, NULL));
    const MfFormat format = mf_format_of_path(path);
    if (format != MF_FORMAT_NETCDF && format != MF_FORMAT_RASTER)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(MfDataFile) file = mf_data_file_open(path, NULL, &error);
    check_outcome(file, error);
    check_purposes(file, NULL);
}

/* Keeps a target to its own format, which the others' seeds would draw it away from. */
static void feed_if(MfFormat format, const char *text)
{
    if (mf_format_of_text(text) == format)
        feed_importer(text);
}

static void feed_table(const char *text)
{
    feed_if(MF_FORMAT_TABLE, text);
}

static void feed_seabird(const char *text)
{
    feed_if(MF_FORMAT_SEABIRD, text);
}

static void feed_wyoming(const char *text)
{
    feed_if(MF_FORMAT_WYOMING, text);
}

static void feed_esri(const char *text)
{
    feed_if(MF_FORMAT_ESRI, text);
}

static void feed_between(MfFormat first, MfFormat last, const char *text)
{
    const MfFormat format = mf_format_of_text(text);
    if (format >= first && format <= last)
        feed_importer(text);
}

static void feed_probes(const char *text)
{
    feed_between(MF_FORMAT_SIPPICAN, MF_FORMAT_WOCE, text);
}

static void feed_soundings(const char *text)
{
    feed_between(MF_FORMAT_SPC, MF_FORMAT_IGRA, text);
}

static void feed_paths(const char *text)
{
    feed_between(MF_FORMAT_ITU, MF_FORMAT_GPX, text);
}

/* An environment and the files beside it, or an input file of RAM. */
static void feed_program(const char *text)
{
    static const char *const names[] = {"input.env", "input.bty", "input.flp", "input.ssp",
                                        "input.ati"};
    g_auto(GStrv) parts = g_strsplit(*text ? text : " ", PART, G_N_ELEMENTS(names));
    g_autoptr(GError) error = NULL;
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    for (int index = 0; parts[index]; index++)
        g_assert_true(g_file_set_contents_full(mf_scratch_path(scratch, names[index]), parts[index],
                                               -1, 0, 0600, NULL));
    g_autoptr(MfConversion) conversion =
        mf_import_scenario(mf_scratch_path(scratch, names[0]), &error);
    check_outcome(conversion, error);
    if (conversion) {
        g_assert_true(g_utf8_validate(conversion->scenario, -1, NULL));
        check_notes(conversion->left_out);
    }
    feed_if(MF_FORMAT_TOOLBOX_BTY, parts[1] ? parts[1] : text);
}

/* Every number that is read is written so that it reads back the same. */
static void feed_text(const char *text)
{
    g_assert_null(strchr(text, '\r'));
    MfLines lines = {.rest = text};
    for (MfChars line; mf_lines_next(&lines, &line);) {
        g_autofree char *excerpt = mf_chars_excerpt(line);
        g_assert_true(g_utf8_validate(excerpt, -1, NULL));
        double value = NAN;
        double again = NAN;
        if (!mf_chars_number(mf_chars_take_word(&line), lines.number % 2 ? '.' : ',', &value))
            continue;
        g_autoptr(GString) written = g_string_new(NULL);
        mf_text_append_number(written, value);
        g_assert_true(mf_text_number(written->str, &again) && again == value);
    }
}

static void check_environment(const MfScenario *scenario)
{
    for (int third = 0; third <= 3; third++) {
        const double x_m = scenario->domain.range_m * third / 3;
        g_autoptr(MfTable) profile = scenario->kind == MF_KIND_RADIO
                                         ? mf_environment_index_profile(scenario, x_m)
                                         : mf_environment_water_profile(scenario, x_m);
        check_table(profile);
    }
}

/* Whatever the text, a key that is set reads back, also from the new text. */
static void check_edit(MfDocument *document, const MfParam *param)
{
    mf_document_edit(document, param, param->choices ? param->choices[1].name : "7");
    g_autofree char *text = mf_document_text(document);
    g_autoptr(MfDocument) again = mf_document_new(text);
    for (int index = 0; mf_param_at(index); index++)
        g_assert_cmpstr(mf_document_get(again, mf_param_at(index)), ==,
                        mf_document_get(document, mf_param_at(index)));
}

/* A valid scenario is written so that it reads back the same. */
static void feed_scenario(const char *text)
{
    g_autoptr(MfDocument) document = mf_document_new(text);
    for (int index = 0; mf_param_at(index); index++)
        if (mf_param_at(index)->type == MF_PARAM_FILE &&
            mf_document_get(document, mf_param_at(index)))
            return; /* a made-up path must not be opened */
    g_autoptr(GError) error = NULL;
    g_autoptr(MfScenario) scenario = mf_document_build(document, NULL, &error);
    check_outcome(scenario, error);
    const MfParam *param = mf_param_at((int)(strlen(text) % 100));
    if (param)
        check_edit(document, param);
    if (!scenario)
        return;
    check_environment(scenario);
    g_autofree char *written = mf_scenario_to_text(scenario);
    g_autoptr(MfScenario) again = mf_scenario_parse(written, NULL, &error);
    g_assert_no_error(error);
    g_autofree char *rewritten = mf_scenario_to_text(again);
    g_assert_cmpstr(written, ==, rewritten);
}

/* Every step of a lesson that is accepted can be shown. */
static void feed_lesson(const char *text)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    if (strstr(lower, "_file") || strstr(lower, ".file"))
        return; /* a made-up path must not be opened */
    g_autoptr(GError) error = NULL;
    g_autoptr(MfLesson) lesson = mf_lesson_parse(text, "input", NULL, &error);
    check_outcome(lesson, error);
    for (int index = 0; lesson && index < (int)lesson->steps->len; index++) {
        const MfLessonStep *step = mf_lesson_step(lesson, index);
        g_autoptr(MfScenario) scenario = mf_document_build(step->document, NULL, NULL);
        g_assert_nonnull(scenario);
        g_assert_true(g_utf8_validate(step->text, -1, NULL));
    }
}

const MfFuzzTarget mf_fuzz_targets[] = {
    {"text", .feed = feed_text},
    {"table", .feed = feed_table},
    {"seabird", .feed = feed_seabird},
    {"wyoming", .feed = feed_wyoming},
    {"esri", .feed = feed_esri},
    {"toolbox", .feed = feed_program},
    {"ram", .feed = feed_program},
    {"probes", .feed = feed_probes},
    {"soundings", .feed = feed_soundings},
    {"paths", .feed = feed_paths},
    {"scenario", .feed = feed_scenario},
    {"lesson", .feed = feed_lesson},
    {"netcdf", .feed_bytes = feed_file},
    {"raster", .feed_bytes = feed_file},
    {0},
};

void mf_fuzz_run(const MfFuzzTarget *target, const void *data, gsize size)
{
    if (target->feed_bytes) {
        target->feed_bytes(data, size);
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *text = mf_text_decode(data, size, "input", &error);
    check_outcome(text, error);
    if (!text)
        return;
    g_assert_true(g_utf8_validate(text, -1, NULL));
    target->feed(text);
}
