#include "core/import/tables/reading.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static gboolean is_chosen(const MfReading *self, int column)
{
    for (int role = 0; role < MF_MAX_ROLES; role++)
        if (self->columns[role] == column)
            return TRUE;
    return FALSE;
}

int mf_reading_find(const MfReading *self, int role, const MfMeaning *quantities)
{
    if (role != MF_NO_ROLE && self->columns[role] >= 0)
        return self->columns[role];
    for (; *quantities != MF_MEANING_UNKNOWN; quantities++) {
        const int column = mf_sheet_find(self->sheet, *quantities);
        if (column >= 0 && (role == MF_NO_ROLE || !is_chosen(self, column)))
            return column;
    }
    return -1;
}

gboolean mf_reading_is_unnamed(const MfReading *self, int column)
{
    const MfSheetColumn *it = &self->sheet->columns[column];
    return it->numbers > 0 && it->heading.meaning == MF_MEANING_UNKNOWN;
}

gboolean mf_reading_fail_to_find(const MfReading *self, const char *label, GError **error)
{
    return mf_text_fail(error, self->name, 0,
                        _("no column was found for “%s”; name the columns in a header, or choose "
                          "them"),
                        label);
}

static char *list_units(unsigned dimensions)
{
    g_auto(GStrv) symbols = mf_unit_symbols(dimensions);
    return g_strjoinv(", ", symbols);
}

gboolean mf_reading_chosen_unit(const MfReading *self, int role, unsigned dimensions,
                                const MfUnit **unit, GError **error)
{
    *unit = NULL;
    if (role == MF_NO_ROLE || !self->units[role][0])
        return TRUE;
    *unit = mf_unit_find(self->units[role], dimensions);
    if (*unit)
        return TRUE;
    g_autofree char *known = list_units(dimensions);
    return mf_text_fail(error, self->name, 0, _("the unit “%s” does not fit here; use one of: %s"),
                        self->units[role], known);
}

static void note_pick(const MfReading *self, const MfPick *pick, const char *label)
{
    const MfSheetColumn *column = &self->sheet->columns[pick->column];
    GPtrArray *notes = self->result->notes;
    const char *unit = pick->unit->symbol;
    const int number = pick->column + 1;
    /* A name that was not wholly understood may hide a unit, or be that of something else. */
    const gboolean is_known = column->heading.meaning != MF_MEANING_UNKNOWN;
    const gboolean is_plain = is_known && column->heading.doubt <= 1;
    if (column->is_given)
        mf_notes_add(notes, _("%s: %g %s throughout, as given."), label, column->lowest, unit);
    else if (column->name && pick->unit_assumed)
        mf_notes_add(is_plain ? notes : self->result->warnings,
                     _("%s: column %d, “%s”, taken to be in %s."), label, number, column->name,
                     unit);
    else if (column->name)
        mf_notes_add(is_known || is_chosen(self, pick->column) || column->name[0] == '('
                         ? notes
                         : self->result->warnings,
                     _("%s: column %d, “%s”, in %s."), label, number, column->name, unit);
    else if (pick->unit_assumed)
        mf_notes_add(notes, _("%s: column %d, taken to be in %s."), label, number, unit);
    else
        mf_notes_add(notes, _("%s: column %d, in %s."), label, number, unit);
}

static void note_rivals(const MfReading *self, int picked)
{
    const MfSheetColumn *columns = self->sheet->columns;
    if (is_chosen(self, picked) || columns[picked].heading.meaning == MF_MEANING_UNKNOWN)
        return;
    for (int column = 0; column < self->sheet->cells->columns; column++)
        if (column != picked && columns[column].name &&
            columns[column].highest > columns[column].lowest &&
            columns[column].heading.meaning == columns[picked].heading.meaning)
            /* A second sensor is usual on a CTD. */
            mf_notes_add(self->sheet->from_instrument ? self->result->notes
                                                      : self->result->warnings,
                         _("Column %d, “%s”, could serve in place of column %d."), column + 1,
                         columns[column].name, picked + 1);
}

static void note_flags(const MfReading *self, int picked)
{
    const MfSheetColumn *it = &self->sheet->columns[picked];
    if (it->flagged > 0 && it->flags_guessed)
        mf_notes_add(self->result->warnings,
                     _("Column %d, “%s”, was taken for WOCE’s flags, and the values that it marks "
                       "3, 4 or 9 were left out. If it means something else, rename it."),
                     it->flags + 1, self->sheet->columns[it->flags].name);
    else if (it->flagged > 0)
        mf_notes_add(self->result->notes,
                     _("Values of “%s” left out for being flagged as bad: %d."), it->name,
                     it->flagged);
}

gboolean mf_reading_pick(const MfReading *self, int role, int column, MfRole how, MfPick *pick,
                         GError **error)
{
    const MfSheetColumn *it = &self->sheet->columns[column];
    *pick = (MfPick){.sheet = self->sheet, .column = column};
    if (it->bad_text)
        return mf_text_fail(
            error, self->name, it->bad_line,
            _("“%s” in column %d is not a number; mend it, or leave the cell empty"), it->bad_text,
            column + 1);
    if (!mf_reading_chosen_unit(self, role, how.dimensions, &pick->unit, error))
        return FALSE;
    if (!pick->unit && it->heading.unit && it->heading.unit->dimension & how.dimensions)
        pick->unit = it->heading.unit;
    if (!pick->unit && it->name && it->heading.doubt == 0 && !it->heading.unit)
        pick->unit = mf_heading_unit(it->name, how.dimensions);
    if (!pick->unit &&
        (it->heading.strange_unit || (it->heading.unit && !is_chosen(self, column)))) {
        g_autofree char *known = list_units(how.dimensions);
        return mf_text_fail(error, self->name, 0,
                            _("the unit of column %d, “%s”, is not known; choose one of: %s"),
                            column + 1, it->name ? it->name : "", known);
    }
    pick->unit_assumed = !pick->unit;
    if (!pick->unit)
        pick->unit = mf_unit_find(how.usual_unit, how.dimensions);
    note_pick(self, pick, how.label);
    note_rivals(self, column);
    note_flags(self, column);
    return TRUE;
}

double mf_pick_at(const MfPick *self, int row)
{
    const double value = mf_table_at(self->sheet->cells, row, self->column);
    /* A usual mark of a gap, though it may be a true height or position. */
    if (self->unit->dimension != MF_DIMENSION_LENGTH && value <= -999 && value > -1000)
        return NAN;
    return value * self->unit->factor + self->unit->offset;
}

void mf_reading_keep(const MfReading *self, MfTable *rows, int row, double position, double value)
{
    if (isnan(position) || isnan(value))
        return;
    const double kept[MF_ROW_SIZE] = {position, value, g_array_index(self->sheet->lines, int, row)};
    mf_table_append(rows, kept);
}

MfTable *mf_reading_pairs(const MfReading *self, const MfPick *position, const MfPick *value)
{
    MfTable *rows = mf_table_new(MF_ROW_SIZE);
    for (int row = 0; row < self->sheet->cells->rows; row++)
        mf_reading_keep(self, rows, row, mf_pick_at(position, row), mf_pick_at(value, row));
    return rows;
}

gboolean mf_reading_count_gaps(const MfReading *self, const MfTable *rows, GError **error)
{
    const int total = self->sheet->cells->rows;
    if (rows->rows == 0)
        return mf_text_fail(error, self->name, 0,
                            _("no row has all the values that are needed; choose other columns"));
    /* An instrument's file, or any sounding, always has some gaps. */
    const gboolean usual =
        (self->sheet->from_instrument ||
         (self->result->above_sea && self->result->purpose == MF_PURPOSE_REFRACTIVITY)) &&
        rows->rows >= MIN(20, total / 2);
    if (rows->rows < total)
        mf_notes_add(usual ? self->result->notes : self->result->warnings,
                     _("Rows left out for a missing value: %d of %d."), total - rows->rows, total);
    return TRUE;
}

gboolean mf_reading_check(const MfReading *self, const MfTable *rows, int column, double low,
                          double high, const char *label, const char *unit, GError **error)
{
    for (int row = 0; row < rows->rows; row++) {
        const double value = mf_table_at(rows, row, column);
        if (!(value >= low && value <= high))
            return mf_text_fail(error, self->name, (int)mf_table_at(rows, row, MF_ROW_LINE),
                                _("“%s” is %g %s here, outside %g to %g; mend the value, or choose "
                                  "another column or unit"),
                                label, value, unit, low, high);
    }
    return TRUE;
}

MfDirection mf_heading_direction(MfHeading heading)
{
    if (heading.meaning == MF_MEANING_DEPTH)
        return MF_DIRECTION_DOWN;
    return heading.meaning == MF_MEANING_HEIGHT ? MF_DIRECTION_UP : MF_DIRECTION_UNSTATED;
}

double mf_reading_upward(const MfReading *self, int role, MfDirection named, gsize negative,
                         gsize positive)
{
    if (self->directions[role] != MF_DIRECTION_UNSTATED)
        return self->directions[role] == MF_DIRECTION_UP ? 1 : -1;
    if (named == MF_DIRECTION_UP ||
        (named == MF_DIRECTION_UNSTATED && self->result->purpose == MF_PURPOSE_TERRAIN))
        return 1;
    /* Signs alone cannot tell a coast's elevations from depths with land in them. A chart that
     * does not say is of elevations by custom; a line is mostly under water. */
    const gboolean is_chart = role == MF_MAX_ROLES - 1 && named == MF_DIRECTION_UNSTATED;
    const gboolean up = is_chart ? negative > 0 : negative > positive;
    const gboolean sure =
        up ? positive == 0 : named == MF_DIRECTION_DOWN || (!is_chart && !negative);
    GPtrArray *list = sure ? self->result->notes : self->result->warnings;
    if (up)
        mf_notes_add(list, _("Negative values were taken to lie below sea level."));
    else if (!sure)
        mf_notes_add(list, _("Positive values were taken to be depths below sea level."));
    return up ? 1 : -1;
}
