/* Sea-Bird .cnv: a header of "*" and "#" lines up to *END*, then columns 11 characters wide. */
#include "core/import/tables/readers.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    FIELD_WIDTH = 11
};

typedef struct {
    MfChars names[MF_SHEET_MAX_COLUMNS + 1];
    int count;
    double bad_flag;
    double stated_rows;
} Header;

static void read_setting(Header *header, MfChars line)
{
    while (line.length > 0 && strchr("*# \t", line.start[0]))
        line = (MfChars){line.start + 1, line.length - 1};
    const MfChars key = mf_chars_take_until(&line, "=:");
    if (mf_chars_starts(key, "name ") && header->count <= MF_SHEET_MAX_COLUMNS)
        header->names[header->count++] = line;
    else if (mf_chars_is(key, "bad_flag"))
        mf_chars_number(line, '.', &header->bad_flag);
    else if (mf_chars_is(key, "nvalues"))
        mf_chars_number(line, '.', &header->stated_rows);
}

static gboolean read_header(Header *header, MfLines *lines, const char *name, GError **error)
{
    for (MfChars line; mf_lines_next(lines, &line);) {
        if (!mf_chars_starts(mf_chars_trim(line), "*END*"))
            read_setting(header, line);
        else if (header->count > 0)
            return TRUE;
        else
            return mf_text_fail(error, name, lines->number,
                                _("the header names no columns; convert the raw cast to .cnv with "
                                  "Sea-Bird’s Data Conversion"));
    }
    return mf_text_fail(error, name, 0,
                        _("the header has no *END* line; the file may have been cut short, or be a "
                          ".btl, whose .ros or .cnv will serve"));
}

/* "t190C: Temperature, 2 [ITS-90, deg C]". What stands before the comma or the bracket must be the
 * whole name, which tells Sound Velocity from Average Sound Velocity and the like. */
static void name_column(MfSheet *sheet, int column, MfChars name)
{
    static const char *const wanted[] = {
        "Depth",        "Pressure",       "Temperature",          "Salinity",
        "Conductivity", "Sound Velocity", "Potential Temperature"};
    g_autofree char *whole = g_strndup(name.start, name.length);
    mf_sheet_name_column(sheet, column, whole);
    MfHeading *heading = &sheet->columns[column].heading;
    *heading = (MfHeading){.meaning = MF_MEANING_OTHER};

    mf_chars_take_until(&name, ":");
    MfChars rest = name;
    const MfChars subject = mf_chars_take_until(&rest, ",[");
    if (mf_chars_starts(rest, "NMEA")) /* the echo sounder's depth of water */
        return;
    g_autofree char *description = g_utf8_make_valid(name.start, (gssize)name.length);
    for (gsize index = 0; index < G_N_ELEMENTS(wanted); index++)
        if (mf_chars_is(subject, wanted[index])) {
            *heading = mf_heading_parse(description);
            heading->doubt = heading->strange_unit;
        }
}

static gboolean read_words(MfChars line, int count, double *row)
{
    for (int column = 0; column < count; column++)
        if (!mf_chars_reading(mf_chars_take_word(&line), &row[column]))
            return FALSE;
    return mf_chars_take_word(&line).length == 0;
}

/* For columns that touch. They are counted from the right, since an editor may trim the left. */
static gboolean read_fixed(MfChars line, int count, double *row)
{
    line = mf_chars_trim(line);
    for (int column = count - 1; column >= 0; column--) {
        const gsize width = MIN(line.length, FIELD_WIDTH);
        line.length -= width;
        if (!mf_chars_reading((MfChars){line.start + line.length, width}, &row[column]))
            return FALSE;
    }
    return line.length == 0;
}

/* Turns flagged values into gaps, or all of them if the scan's own flag is set. Says how many. */
static int clear_flagged(const Header *header, double *row)
{
    const int last = header->count - 1;
    const gboolean bad_scan =
        mf_chars_starts(header->names[last], "flag") && row[last] == header->bad_flag;
    int cleared = 0;
    for (int column = 0; column <= last; column++)
        if (bad_scan || row[column] == header->bad_flag) {
            row[column] = NAN;
            cleared++;
        }
    return cleared;
}

static gboolean read_rows(MfSheet *sheet, const Header *header, MfLines *lines, const char *name,
                          GError **error)
{
    double row[MF_SHEET_MAX_COLUMNS];
    int flagged = 0;
    for (MfChars line; mf_lines_next(lines, &line);) {
        const MfChars trimmed = mf_chars_trim(line);
        if (read_words(line, header->count, row) || read_fixed(line, header->count, row)) {
            flagged += clear_flagged(header, row);
            mf_sheet_append(sheet, row, lines->number);
        } else if (trimmed.length == 0 ||
                   (sheet->cells->rows == 0 && g_ascii_isalpha(trimmed.start[0]))) {
            continue;
        } else if (!*lines->rest && sheet->cells->rows > 0) {
            mf_notes_add(sheet->warnings, _("The last line is not a whole row and was left out."));
        } else {
            g_autofree char *text = mf_chars_excerpt(line);
            return mf_text_fail(error, name, lines->number,
                                _("“%s” does not hold the %d numbers that the header names; mend "
                                  "or delete the line"),
                                text, header->count);
        }
    }
    if (flagged > 0)
        mf_notes_add(sheet->notes, _("Values flagged as bad were left out: %d."), flagged);
    if (header->stated_rows > sheet->cells->rows)
        mf_notes_add(sheet->warnings,
                     _("The header’s count of rows is %.0f, but the file’s is %d; it may have been "
                       "cut short."),
                     header->stated_rows, sheet->cells->rows);
    return TRUE;
}

MfSheet *mf_seabird_parse(const char *text, const char *name, GError **error)
{
    Header header = {.bad_flag = -9.99e-29};
    MfLines lines = {.rest = text};
    if (!read_header(&header, &lines, name, error))
        return NULL;
    g_assert(header.count > 0);
    g_autoptr(MfSheet) sheet = mf_sheet_new(header.count, lines.rest, name, error);
    if (!sheet)
        return NULL;
    for (int column = 0; column < header.count; column++)
        name_column(sheet, column, header.names[column]);
    return read_rows(sheet, &header, &lines, name, error) ? g_steal_pointer(&sheet) : NULL;
}
