#include "core/import/tables/sheet.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Stops once past @limit. */
static int count_rows(const char *text, int limit)
{
    int rows = 0;
    MfLines lines = {.rest = text};
    for (MfChars line; rows <= limit && mf_lines_next(&lines, &line);)
        rows += line.length > 0;
    return rows;
}

MfSheet *mf_sheet_new(int columns, const char *body, const char *name, GError **error)
{
    if (columns > MF_SHEET_MAX_COLUMNS) {
        g_set_error(error, MF_ERROR, MF_ERROR_LIMIT,
                    _("%s: the table has more than %d columns; keep only those that you need"),
                    name, MF_SHEET_MAX_COLUMNS);
        return NULL;
    }
    const int limit = MIN(MF_IMPORT_MAX_ROWS, MF_SHEET_MAX_CELLS / columns);
    if (count_rows(body, limit) > limit) {
        g_set_error(error, MF_ERROR, MF_ERROR_LIMIT,
                    _("%s: the table has more than %d rows; thin it, or cut out the part that you "
                      "need"),
                    name, limit);
        return NULL;
    }
    MfSheet *self = g_new(MfSheet, 1);
    *self = (MfSheet){
        .cells = mf_table_new(columns),
        .columns = g_new(MfSheetColumn, (gsize)columns),
        .lines = g_array_new(FALSE, FALSE, sizeof(int)),
        .latitude_deg = NAN,
        .notes = mf_notes_new(),
        .warnings = mf_notes_new(),
    };
    for (int column = 0; column < columns; column++)
        self->columns[column] =
            (MfSheetColumn){.lowest = INFINITY, .highest = -INFINITY, .flags = -1};
    return self;
}

void mf_sheet_free(MfSheet *self)
{
    for (int column = 0; column < self->cells->columns; column++) {
        g_free(self->columns[column].name);
        g_free(self->columns[column].bad_text);
    }
    g_free(self->columns);
    mf_table_unref(self->cells);
    g_array_unref(self->lines);
    g_ptr_array_unref(self->notes);
    g_ptr_array_unref(self->warnings);
    g_free(self);
}

void mf_sheet_name_column(MfSheet *self, int column, const char *name)
{
    MfSheetColumn *named = &self->columns[column];
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_free(named->name);
    named->name = g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), 100));
    named->heading = mf_heading_parse(named->name);
}

/* Whether @flags is @name with the ending of a WOCE or an Argo flag. Units may follow both. */
static gboolean flags_column(const char *flags, const char *name)
{
    const gsize length = strcspn(name, " ");
    if (g_ascii_strncasecmp(flags, name, length) != 0)
        return FALSE;
    MfChars rest = mf_chars_of(flags + length);
    const MfChars ending = mf_chars_take_word(&rest);
    return mf_chars_is(ending, "_FLAG_W") || mf_chars_is(ending, "_QC");
}

/* Flags that were renamed, or whose column was, go with the quantity that they name. One that names
 * none goes with the column before it, as WOCE's do, or with the whole row if it is the only one.
 */
static void guess_flagged(MfSheet *self, int flags, gboolean is_alone)
{
    MfSheetColumn *columns = self->columns;
    g_autofree char *stem = mf_heading_flagged(columns[flags].name);
    const MfMeaning meaning = mf_heading_parse(stem).meaning;
    const gboolean is_named = meaning != MF_MEANING_UNKNOWN && meaning != MF_MEANING_OTHER;
    const gboolean follows =
        flags > 0 && (is_named ? columns[flags - 1].heading.meaning == meaning
                               : mf_chars_find(mf_chars_of(columns[flags].name), "FLAG_W") ||
                                     (!*stem && !is_alone));
    for (int column = 0; column < self->cells->columns; column++) {
        MfSheetColumn *it = &columns[column];
        if (it->flags < 0 && column != flags &&
            (follows    ? column == flags - 1
             : is_named ? it->heading.meaning == meaning
                        : !*stem && is_alone)) {
            it->flags = flags;
            it->flags_guessed = TRUE;
        }
    }
}

static void relate_flags(MfSheet *self)
{
    MfSheetColumn *columns = self->columns;
    int loose[MF_SHEET_MAX_COLUMNS];
    int loose_count = 0;
    int count = 0;
    for (int flags = 0; flags < self->cells->columns; flags++) {
        g_autofree char *stem =
            columns[flags].name ? mf_heading_flagged(columns[flags].name) : NULL;
        if (!stem)
            continue;
        gboolean is_loose = TRUE;
        for (MfSheetColumn *it = columns; it < columns + self->cells->columns; it++)
            if (it->name && flags_column(columns[flags].name, it->name)) {
                it->flags = flags;
                is_loose = FALSE;
            }
        count++;
        if (is_loose)
            loose[loose_count++] = flags;
    }
    for (int index = 0; index < loose_count; index++)
        guess_flagged(self, loose[index], count == 1);
}

void mf_sheet_relate_columns(MfSheet *self)
{
    MfSheetColumn *columns = self->columns;
    unsigned meanings = 0;
    for (int column = 0; column < self->cells->columns; column++)
        meanings |= 1U << columns[column].heading.meaning;
    const gboolean lacks_range = meanings & 1U << MF_MEANING_HEIGHT &&
                                 !(meanings & (1U << MF_MEANING_RANGE | 1U << MF_MEANING_X));
    for (MfSheetColumn *it = columns; it < columns + self->cells->columns; it++) {
        /* Beside a height, "d" is the distance, as in the ITU's path profiles. */
        if (lacks_range && it->heading.meaning == MF_MEANING_DEPTH && it->heading.doubt == 1)
            it->heading.meaning = MF_MEANING_RANGE;
    }
    relate_flags(self);
}

/* Gravity is the same north and south, so the hemisphere is not read. */
void mf_sheet_watch_latitude(MfSheet *self, MfChars line)
{
    while (line.length > 0 && strchr("*#%\" \t", line.start[0]))
        line = (MfChars){line.start + 1, line.length - 1};
    MfChars value = line;
    MfChars key = mf_chars_take_until(&value, "=:|");
    if (value.length == 0) {
        value = line;
        key = mf_chars_take_until(&value, " \t,;");
    }
    const gboolean runs_on = mf_chars_starts(key, "LAT ( ddmm");
    const gboolean by_satellite = mf_chars_is(key, "NMEA Latitude");
    if (!by_satellite && !(isnan(self->latitude_deg) &&
                           (runs_on || mf_chars_is(key, "Latitude") || mf_chars_is(key, "Lat"))))
        return;
    double degrees = NAN;
    double minutes = 0;
    mf_chars_number(mf_chars_take_until(&value, " \t,/NS\""), '.', &degrees);
    mf_chars_number(mf_chars_take_until(&value, " \t,/NS\""), '.', &minutes);
    degrees = runs_on ? floor(degrees / 100) + fmod(degrees, 100) / 60
                      : fabs(degrees) + fabs(minutes) / 60;
    self->latitude_deg = degrees <= 90 ? degrees : NAN;
}

/* In the codes of WOCE and of Argo alike, 3 is doubtful, 4 is bad and 9 is missing. */
static gboolean is_bad(double flag)
{
    return flag == 3 || flag == 4 || flag == 9;
}

void mf_sheet_append(MfSheet *self, const double *row, int line)
{
    mf_table_append(self->cells, row);
    g_array_append_val(self->lines, line);
    double *kept =
        self->cells->values + (gsize)(self->cells->rows - 1) * (gsize)self->cells->columns;
    for (int index = 0; index < self->cells->columns; index++) {
        MfSheetColumn *column = &self->columns[index];
        if (column->flags >= 0 && is_bad(row[column->flags])) {
            column->flagged += !isnan(kept[index]) || row[column->flags] != 9;
            kept[index] = NAN;
        }
        if (isnan(kept[index]))
            continue;
        column->numbers++;
        column->lowest = MIN(column->lowest, row[index]);
        column->highest = MAX(column->highest, row[index]);
    }
}

void mf_sheet_mark_bad(MfSheet *self, int column, MfChars cell, int line)
{
    if (self->columns[column].bad_text)
        return;
    self->columns[column].bad_text = mf_chars_excerpt(cell);
    self->columns[column].bad_line = line;
}

int mf_sheet_find(const MfSheet *self, MfMeaning quantity)
{
    int best = -1;
    for (int index = 0; index < self->cells->columns; index++) {
        const MfSheetColumn *column = &self->columns[index];
        if (column->heading.meaning != quantity || (column->numbers == 0 && !column->bad_text))
            continue;
        const MfSheetColumn *rival = best < 0 ? NULL : &self->columns[best];
        if (!rival || column->heading.doubt < rival->heading.doubt ||
            (column->heading.doubt == rival->heading.doubt && column->numbers > 2 * rival->numbers))
            best = index;
    }
    return best;
}

int mf_sheet_column_called(const MfSheet *self, const char *text)
{
    gint64 number = 0;
    if (g_ascii_string_to_signed(text, 10, 1, self->cells->columns, &number, NULL))
        return (int)number - 1;
    int found = -1;
    for (int column = self->cells->columns - 1; column >= 0; column--) {
        const char *name = self->columns[column].name;
        if (name && g_ascii_strcasecmp(name, text) == 0)
            return column;
        if (name && mf_chars_starts(mf_chars_of(name), text) && strchr(":([ _", name[strlen(text)]))
            found = column;
    }
    return found;
}

gboolean mf_sheet_is_monotonic(const MfSheet *self, int column)
{
    gboolean rises = FALSE;
    gboolean falls = FALSE;
    double previous = NAN;
    for (int row = 0; row < self->cells->rows; row++) {
        const double value = mf_table_at(self->cells, row, column);
        rises |= value > previous;
        falls |= value < previous;
        if (!isnan(value))
            previous = value;
    }
    return rises != falls;
}
