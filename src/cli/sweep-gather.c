/* A sweep's folders and outputs: making them ready, and joining the parts into them. */
#include "cli/cli.h"
#include "cli/sweep.h"
#include "core/base/error.h"
#include "core/export/csv.h"
#include "core/export/json.h"
#include "core/files/inputs.h"
#include "core/import/text/text.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

static char *read_part(const MfSweep *self, guint index, const char *ending, gsize *size,
                       GError **error)
{
    g_autofree char *path = mf_sweep_part(&self->runs[index], ending);
    char *contents = NULL;
    g_file_get_contents(path, &contents, size, error);
    return contents;
}

/* The cells that begin a row, each with its comma: a run's values, or the keys for -1. */
static char *leading_cells(const MfSweep *self, int run)
{
    GString *cells = g_string_new(NULL);
    for (guint index = 0; index < self->variation_count; index++) {
        mf_csv_append_text(cells, run < 0 ? self->variations[index].param->name
                                          : mf_sweep_value(self, (guint)run, index));
        g_string_append_c(cells, ',');
    }
    return g_string_free(cells, FALSE);
}

static void write_row(MfOutput *output, const char *cells, MfChars rest)
{
    mf_output_text(output, cells);
    mf_output_write(output, rest.start, rest.length);
    mf_output_text(output, "\n");
}

static gboolean gather_csv(const MfSweep *self, const MfWatch *watch, GError **error)
{
    g_autoptr(MfOutput) output = mf_output_open(self->csv, error);
    g_autofree char *headings = NULL;
    for (guint index = 0; output && index < self->run_count; index++) {
        g_autofree char *text = read_part(self, index, "csv", NULL, error);
        if (!text || !mf_watch_report(watch, (double)index / self->run_count, error))
            return FALSE;
        MfLines lines = {.rest = text};
        MfChars line = {text, 0};
        mf_lines_next(&lines, &line);
        if (!headings) {
            g_autofree char *keys = leading_cells(self, -1);
            headings = g_strndup(line.start, line.length);
            write_row(output, keys, line);
        } else if (!mf_chars_is(line, headings))
            return mf_fail(
                error, MF_ERROR_INPUT,
                _("The run with %s has other columns than the first; sweep it by itself"),
                self->runs[index].label);
        g_autofree char *cells = leading_cells(self, (int)index);
        while (mf_lines_next(&lines, &line))
            write_row(output, cells, line);
    }
    return output && mf_output_commit(output, error);
}

static gboolean gather_stats(const MfSweep *self, GError **error)
{
    g_autoptr(GString) json = g_string_new("[");
    for (guint index = 0; index < self->run_count; index++) {
        g_autofree char *text = read_part(self, index, "json", NULL, error);
        if (!text)
            return FALSE;
        g_string_append(json, index ? ", {\n  \"values\": {" : "{\n  \"values\": {");
        for (guint variation = 0; variation < self->variation_count; variation++) {
            const char *value = mf_sweep_value(self, index, variation);
            double number = 0;
            g_string_append_printf(json, "%s\"%s\": ", variation ? ", " : "",
                                   self->variations[variation].param->name);
            if (mf_text_number(value, &number))
                mf_text_append_number(json, number);
            else
                mf_json_append_text(json, value);
        }
        g_string_append_printf(json, "},%s", g_strchomp(text) + (*text == '{'));
    }
    g_string_append(json, "]\n");
    return mf_output_save(self->stats, json->str, json->len, error);
}

static char *frame_name(const MfSweep *self, guint number)
{
    return g_strdup_printf("frame-%0*u.png", self->run_count < 10000 ? 4 : 6, number);
}

static gboolean gather_frames(const MfSweep *self, const MfWatch *watch, GError **error)
{
    g_autoptr(GString) list = g_string_new(NULL);
    g_autofree char *keys = leading_cells(self, -1);
    g_string_printf(list, "%sframe\n", keys);
    for (guint index = 0; index < self->run_count; index++) {
        gsize size = 0;
        g_autofree char *contents = read_part(self, index, "png", &size, error);
        g_autofree char *name = frame_name(self, index + 1);
        g_autofree char *path = g_build_filename(self->frames, name, NULL);
        if (!contents || !mf_watch_report(watch, (double)index / self->run_count, error) ||
            !mf_output_save(path, contents, size, error))
            return FALSE;
        g_autofree char *cells = leading_cells(self, (int)index);
        g_string_append_printf(list, "%s%s\n", cells, name);
    }
    g_autofree char *next = frame_name(self, self->run_count + 1);
    g_autofree char *stale = g_build_filename(self->frames, next, NULL);
    if (g_file_test(stale, G_FILE_TEST_EXISTS)) {
        mf_cli_warn_of(_("%s and the frames after it are from an earlier sweep."), stale);
    }
    g_autofree char *path = g_build_filename(self->frames, "frames.csv", NULL);
    return mf_output_save(path, list->str, list->len, error);
}

/* Removes its own parts, and in a folder of its own those that earlier sweeps left; then the
 * folder, if nothing else is in it. */
static void remove_parts(const MfSweep *self)
{
    if (flock(self->lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return;
    g_autoptr(GHashTable) own = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint index = 0; index < self->run_count; index++)
        g_hash_table_add(own, strrchr(self->runs[index].stem, '/') + 1);
    g_autoptr(GRegex) part =
        g_regex_new("^run-[0-9]+-[0-9a-f]{12}\\.(csv|png|json|[0-9]+)$", 0, 0, NULL);
    g_autoptr(GDir) folder = g_dir_open(self->work, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *path = g_build_filename(self->work, name, NULL);
        g_autofree char *stem = g_strndup(name, strcspn(name, "."));
        if (g_utf8_validate(name, -1, NULL) && g_regex_match(part, name, 0, NULL) &&
            (self->own_work || g_hash_table_contains(own, stem)) && !mf_input_is(path))
            g_unlink(path);
    }
    g_rmdir(self->work);
}

/* A sweep that is ending may remove the folder before this one has the lock. */
static gboolean lock_work(MfSweep *self, GError **error)
{
    for (;;) {
        GStatBuf status;
        if (!mf_output_make_folder(self->work, error))
            return FALSE;
        self->lock = g_open(self->work, O_RDONLY | O_CLOEXEC, 0);
        if (self->lock < 0 && errno == ENOENT)
            continue;
        /* Some file systems have no locks. */
        if (flock(self->lock, LOCK_SH) != 0 || fstat(self->lock, &status) != 0 ||
            status.st_nlink > 0)
            return TRUE;
        close(self->lock);
    }
}

static gboolean check_frames(const MfSweep *self, GError **error)
{
    for (guint number = 0; number <= self->run_count; number++) {
        g_autofree char *name = number ? frame_name(self, number) : g_strdup("frames.csv");
        g_autofree char *path = g_build_filename(self->frames, name, NULL);
        const gboolean as_csv = self->csv && mf_output_same(path, self->csv);
        if (as_csv || (self->stats && mf_output_same(path, self->stats)))
            return mf_cli_refuse(error, as_csv ? "csv" : "stats", path,
                                 _("is already written by this sweep; use another name"));
        if (g_file_test(path, G_FILE_TEST_EXISTS) && !mf_output_check(path, error))
            return FALSE;
    }
    return TRUE;
}

gboolean mf_sweep_open(MfSweep *self, GError **error)
{
    return (!self->frames ||
            (mf_output_make_folder(self->frames, error) && check_frames(self, error))) &&
           (!self->csv || mf_output_check(self->csv, error)) &&
           (!self->stats || mf_output_check(self->stats, error)) && lock_work(self, error);
}

gboolean mf_sweep_gather(const MfSweep *self, GError **error)
{
    const MfWatch *watch = mf_cli_watch(_("Writing"));
    if ((self->frames && !gather_frames(self, watch, error)) ||
        (self->stats && !gather_stats(self, error)) ||
        (self->csv && !gather_csv(self, watch, error)))
        return FALSE;
    remove_parts(self);
    return TRUE;
}
