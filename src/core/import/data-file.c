/* What a parsed file is for, and what it gives for a purpose. */
#include "core/import/data-file.h"

#include "core/import/format.h"

#include <glib/gi18n.h>

enum {
    MOST_UNNAMED_COLUMNS = 4 /* east, north, a value and its uncertainty */
};

static gboolean is_track(const MfDataFile *self, const MfSheet *sheet)
{
    return self->format == MF_FORMAT_GPX || mf_sheet_holds_track(sheet);
}

gboolean mf_data_file_is_chart(const MfDataFile *self)
{
    return !self->sheet || (mf_sheet_holds_points(self->sheet) && !is_track(self, self->sheet));
}

static MfPurpose purpose_of_heights(MfDirection named, gboolean any_below, gboolean at_sea)
{
    if (named == MF_DIRECTION_DOWN)
        return MF_PURPOSE_DEPTH;
    return any_below || (named == MF_DIRECTION_UNSTATED && at_sea) ? MF_PURPOSE_DEPTH
                                                                   : MF_PURPOSE_TERRAIN;
}

static MfPurpose purpose_by_names(const MfSheet *sheet)
{
    const gboolean warm = mf_sheet_has(sheet, MF_MEANING_TEMPERATURE) ||
                          mf_sheet_has(sheet, MF_MEANING_POTENTIAL_TEMPERATURE);
    if (warm &&
        (mf_sheet_has(sheet, MF_MEANING_DEW_POINT) || mf_sheet_has(sheet, MF_MEANING_HUMIDITY) ||
         mf_sheet_has(sheet, MF_MEANING_MIXING_RATIO)))
        return MF_PURPOSE_REFRACTIVITY;
    if (mf_sheet_has(sheet, MF_MEANING_LEVEL) || mf_sheet_has(sheet, MF_MEANING_LOSS) ||
        mf_sheet_has(sheet, MF_MEANING_FACTOR))
        return MF_PURPOSE_MEASURED;
    if (mf_sheet_has(sheet, MF_MEANING_SPEED) || (warm && !mf_sheet_has(sheet, MF_MEANING_HEIGHT)))
        return MF_PURPOSE_SOUND_SPEED;
    return mf_sheet_has(sheet, MF_MEANING_REFRACTIVITY) ? MF_PURPOSE_REFRACTIVITY : MF_PURPOSE_AUTO;
}

/* M near the ground, beside heights from near 0, that rises no faster than any air makes it. */
static gboolean seems_refractivity(const MfSheetColumn *heights, const MfSheetColumn *values)
{
    const double gradient =
        (values->highest - values->lowest) / (heights->highest - heights->lowest);
    return heights->lowest >= 0 && heights->lowest <= 50 && values->lowest >= 250 &&
           values->lowest <= 450 && gradient >= 0.05 && gradient <= 0.5;
}

static MfPurpose purpose_by_values(const MfSheet *sheet)
{
    const MfSheetColumn *columns = sheet->columns;
    for (int column = 0; column < sheet->cells->columns; column++)
        if (columns[column].heading.meaning == MF_MEANING_UNKNOWN &&
            mf_column_holds_speeds(sheet, column))
            return MF_PURPOSE_SOUND_SPEED;
    if (sheet->cells->columns == 2 && (seems_refractivity(&columns[0], &columns[1]) ||
                                       seems_refractivity(&columns[1], &columns[0])))
        return MF_PURPOSE_REFRACTIVITY;
    return MF_PURPOSE_AUTO;
}

static MfPurpose purpose_of_sheet(const MfSheet *sheet, gboolean at_sea)
{
    const MfPurpose named = purpose_by_names(sheet);
    if (named != MF_PURPOSE_AUTO)
        return named;
    const gboolean points = mf_sheet_holds_points(sheet);
    if (!points && !mf_sheet_has(sheet, MF_MEANING_RANGE) && !mf_sheet_has(sheet, MF_MEANING_X))
        return purpose_by_values(sheet);
    if (mf_sheet_has(sheet, MF_MEANING_DEPTH))
        return MF_PURPOSE_DEPTH;
    int column = MAX(mf_sheet_find(sheet, MF_MEANING_HEIGHT), mf_sheet_find(sheet, MF_MEANING_Z));
    /* So many columns with no names are more likely an instrument's than a survey's. */
    if (column < 0 && (!points || sheet->cells->columns > MOST_UNNAMED_COLUMNS))
        return MF_PURPOSE_AUTO;
    const MfSheetColumn *values = &sheet->columns[column < 0 ? 2 : column];
    const gboolean under_water = points && at_sea && !mf_sheet_holds_track(sheet)
                                     ? values->lowest < 0
                                     : -values->lowest > values->highest;
    return purpose_of_heights(mf_heading_direction(values->heading), under_water, at_sea);
}

static MfPurpose purpose_of(const MfDataFile *self, const MfSheet *sheet, gboolean at_sea)
{
    if (mf_format_purpose(self->format) != MF_PURPOSE_AUTO)
        return mf_format_purpose(self->format);
    if (sheet)
        return purpose_of_sheet(sheet, at_sea);
    if (!self->chart.grid)
        return at_sea ? MF_PURPOSE_DEPTH : MF_PURPOSE_TERRAIN;
    /* A coast serves either purpose. A grid that is all positive is most often of land. */
    const MfReliefSummary *summary = &self->chart.grid->summary;
    /* A stray pit or two in a tile of land is no sea. */
    const gboolean has_sea = summary->below > 0 && 1000 * summary->below > summary->above;
    return purpose_of_heights(self->chart.direction,
                              at_sea ? has_sea : summary->above == 0 && summary->below > 0, FALSE);
}

MfPurpose mf_data_file_purpose(const MfDataFile *self, gboolean at_sea)
{
    return purpose_of(self, self->sheet, at_sea);
}

static gboolean understand_chart(const MfDataFile *file, const MfReading *reading, GError **error)
{
    const MfPurpose purpose = reading->result->purpose;
    if (purpose != MF_PURPOSE_DEPTH && purpose != MF_PURPOSE_TERRAIN)
        return mf_text_fail(error, file->name, 0,
                            _("this is a chart, not a profile; use it for bathymetry or terrain"));
    if (file->chart.grid)
        return mf_read_chart(reading, &file->chart, error);
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint index = 0; index < file->chart.layers->len; index++)
        g_string_append_printf(names, index > 0 ? ", %s" : "%s",
                               (const char *)file->chart.layers->pdata[index]);
    return mf_text_fail(error, file->name, 0,
                        _("it is not clear which variable holds the elevations; name one of these "
                          "as the column: %s"),
                        names->str);
}

static gboolean understand(const MfDataFile *file, const MfReading *reading, GError **error)
{
    const MfSheet *sheet = reading->sheet;
    MfImport *result = reading->result;
    mf_notes_extend(result->notes, file->chart.notes);
    mf_notes_extend(result->warnings, file->chart.warnings);
    MfReading as_chart = *reading;
    if (reading->has_lone_unit)
        as_chart.units[1][0] = '\0';
    if (!sheet)
        return understand_chart(file, &as_chart, error);
    mf_notes_extend(result->notes, sheet->notes);
    mf_notes_extend(result->warnings, sheet->warnings);
    if (result->purpose == MF_PURPOSE_SOUND_SPEED)
        return mf_read_sound_speed(reading, error);
    if (result->purpose == MF_PURPOSE_REFRACTIVITY)
        return mf_read_refractivity(reading, error);
    if (result->purpose == MF_PURPOSE_MEASURED)
        return mf_read_measured(reading, error);
    /* Three entries in a choice ask for a chart, and two for a line. */
    const gboolean points = mf_sheet_holds_points(sheet);
    if (reading->roles > 0 ? reading->roles == MF_MAX_ROLES : points && !is_track(file, sheet))
        return mf_read_points(&as_chart, error);
    const gboolean has_positions = mf_sheet_has(sheet, MF_MEANING_LATITUDE) ||
                                   (mf_sheet_has(sheet, MF_MEANING_Y) && reading->roles == 0);
    return points && has_positions && reading->columns[0] < 0 ? mf_read_track(reading, error)
                                                              : mf_read_line(reading, error);
}

static void clear(gpointer data)
{
    MfImport *self = data;
    g_clear_pointer(&self->table, mf_table_unref);
    g_clear_pointer(&self->grid, mf_relief_unref);
    g_ptr_array_unref(self->notes);
    g_ptr_array_unref(self->warnings);
}

void mf_import_unref(MfImport *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

/* A cast that its own flags condemn would be refused for lacking a column. */
static void blame_flags(const MfSheet *sheet, const char *name, GError **error)
{
    for (int column = 0; sheet && column < sheet->cells->columns; column++) {
        const MfSheetColumn *it = &sheet->columns[column];
        if (it->numbers == 0 && it->flagged > 0 && !it->flags_guessed && it->heading.dimensions) {
            g_clear_error(error);
            mf_text_fail(error, name, 0,
                         _("every value of “%s” is flagged as bad; use another cast"), it->name);
            return;
        }
    }
}

MfImport *mf_import_new(const MfDataFile *file, MfPurpose purpose, const MfImportChoice *choice,
                        GError **error)
{
    g_autoptr(MfSheet) restated = NULL;
    if (file->sheet && !mf_choice_restate(file->sheet, choice, file->name, &restated, error))
        return NULL;
    const MfSheet *sheet = restated ? restated : file->sheet;
    if (purpose == MF_PURPOSE_AUTO)
        purpose = purpose_of(file, sheet, TRUE);
    if (purpose == MF_PURPOSE_AUTO) {
        mf_text_fail(error, file->name, 0,
                     _("this could be sound speed, refractivity, terrain, depth or a measurement; "
                       "name the columns in a header, or say what it is for"));
        blame_flags(sheet, file->name, error);
        return NULL;
    }
    g_autoptr(MfImport) result = g_atomic_rc_box_new0(MfImport);
    *result = (MfImport){.format = file->format,
                         .purpose = purpose,
                         .notes = mf_notes_new(),
                         .warnings = mf_notes_new()};
    MfReading reading = {.name = file->name, .sheet = sheet, .result = result};
    /* The columns of a file with layers have named the layer. */
    const MfImportChoice rest = {choice && file->chart.layers->len == 0 ? choice->columns : NULL,
                                 choice ? choice->units : NULL};
    g_autofree char *layer =
        sheet || file->format == MF_FORMAT_TILES ? NULL : mf_choice_layer(&rest);
    if (layer) {
        mf_text_fail(error, file->name, 0,
                     _("a grid has no columns to choose from; leave the columns out"));
        return NULL;
    }
    if (!mf_reading_choose(&reading, &rest, error))
        return NULL;
    if (understand(file, &reading, error))
        return g_steal_pointer(&result);
    blame_flags(sheet, file->name, error);
    return NULL;
}
