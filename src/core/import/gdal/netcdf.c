/* What a NetCDF file holds: a grid, or else a profile, as Argo floats, XBTs and sondes write them.
 */
#include "core/import/gdal/netcdf.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    MOST_LEVELS = MF_SHEET_MAX_CELLS / MF_SHEET_MAX_COLUMNS
};

/* The first variable of depths or pressures with several levels, which are its last such dimension.
 */
static const MfNcVariable *find_levels(const MfNcFile *file, int *dimension)
{
    for (guint index = 0; index < file->variables->len; index++) {
        const MfNcVariable *it = file->variables->pdata[index];
        const MfMeaning meaning = mf_nc_meaning(it);
        if (it->is_text || g_str_has_prefix(it->standard_name, "sea_floor") ||
            (meaning != MF_MEANING_DEPTH && meaning != MF_MEANING_PRESSURE &&
             meaning != MF_MEANING_Z))
            continue;
        for (*dimension = it->rank - 1; *dimension >= 0; (*dimension)--)
            if (it->lengths[*dimension] > 1)
                return it;
    }
    return NULL;
}

/* Argo's flags are a line of digits for each profile. */
static double *read_flags(const MfNcVariable *it, size_t levels)
{
    char *digits = NULL;
    GDALExtendedDataTypeH type = mf_gdal.GDALExtendedDataTypeCreateString(0);
    mf_gdal.GDALMDArrayRead(it->array, (GUInt64[]){0}, (size_t[]){1}, NULL, NULL, type, &digits,
                            NULL, 0);
    mf_gdal.GDALExtendedDataTypeRelease(type);
    const size_t length = digits ? strlen(digits) : 0;
    double *flags = g_new(double, levels);
    for (size_t level = 0; level < levels; level++)
        flags[level] = level < length ? g_ascii_digit_value(digits[level]) : NAN;
    mf_gdal.VSIFree(digits);
    return flags;
}

typedef struct {
    const MfNcFile *file;
    const char *dimension;
    size_t levels;
    GPtrArray *variables;
    GPtrArray *values; /* of each */
    gboolean has_more;
} Profile;

static gboolean add_column(Profile *self, MfNcVariable *it, GError **error)
{
    const gboolean is_flag = g_str_has_suffix(it->name, "_QC");
    const MfMeaning meaning = mf_nc_meaning(it);
    size_t count[MF_NC_MOST_RANK] = {1, 1, 1, 1};
    int along = 0;
    int others = 0;
    for (int index = 0; index < it->rank; index++) {
        const gboolean is_level = along == 0 && g_str_equal(it->dimensions[index], self->dimension);
        count[index] = is_level ? self->levels : 1;
        along += is_level;
        others += !is_level && it->lengths[index] != 1;
    }
    const gboolean is_column =
        it->is_text
            ? is_flag && it->rank == 1 && it->lengths[0] > 0 &&
                  !g_str_has_prefix(it->name, "PROFILE_")
            : along == 1 && others <= 1 &&
                  (is_flag || (meaning != MF_MEANING_UNKNOWN && meaning != MF_MEANING_OTHER));
    if (!is_column || self->values->len == MF_SHEET_MAX_COLUMNS)
        return TRUE;
    double *values = it->is_text
                         ? read_flags(it, self->levels)
                         : mf_nc_read(self->file, it, (GUInt64[MF_NC_MOST_RANK]){0}, count, error);
    if (!values)
        return FALSE;
    for (size_t level = 0; is_flag && level < self->levels; level++)
        values[level] -= values[level] >= '0' ? '0' : 0;
    g_ptr_array_add(self->variables, it);
    g_ptr_array_add(self->values, values);
    self->has_more |= others > 0 && !is_flag;
    return TRUE;
}

static void name_column(MfSheet *sheet, int column, const MfNcVariable *it)
{
    /* CF gives salinity the unit 1. */
    const gboolean has_unit =
        *it->unit && !g_str_equal(it->unit, "1") && !g_str_equal(it->unit, "0.001");
    g_autofree char *unit = has_unit ? g_strdup_printf(" (%s)", it->unit) : g_strdup("");
    g_autofree char *name = g_strconcat(it->name, unit, NULL);
    g_autofree char *standard =
        g_strconcat(*it->standard_name ? it->standard_name : it->long_name, unit, NULL);
    mf_sheet_name_column(sheet, column, name);
    MfHeading *heading = &sheet->columns[column].heading;
    const MfHeading told = mf_heading_parse(standard);
    if (heading->meaning == MF_MEANING_UNKNOWN || told.meaning == MF_MEANING_POTENTIAL_TEMPERATURE)
        *heading = told;
    heading->above_sea |= told.above_sea || g_str_equal(it->standard_name, "altitude");
}

/* Where Argo has calibrated a quantity, the raw values are not to be used. */
static void prefer_adjusted(MfSheet *sheet, const GPtrArray *variables)
{
    for (guint raw = 0; raw < variables->len; raw++) {
        g_autofree char *name =
            g_strconcat(((MfNcVariable *)variables->pdata[raw])->name, "_ADJUSTED", NULL);
        const int adjusted = mf_sheet_column_called(sheet, name);
        if (adjusted < 0)
            continue;
        const int flags = sheet->columns[adjusted].flags;
        /* Flags without values say that the raw ones were found to be bad. */
        if (sheet->columns[adjusted].numbers > 0 ||
            (flags >= 0 && sheet->columns[flags].highest > 0)) {
            sheet->columns[adjusted].heading = sheet->columns[raw].heading;
            sheet->columns[raw].heading.meaning = MF_MEANING_OTHER;
        }
    }
}

static double find_latitude(const MfNcFile *file)
{
    for (guint index = 0; index < file->variables->len; index++) {
        const MfNcVariable *it = file->variables->pdata[index];
        g_autofree double *first =
            !it->is_text && mf_nc_meaning(it) == MF_MEANING_LATITUDE
                ? mf_nc_read(file, it, (GUInt64[MF_NC_MOST_RANK]){0}, (size_t[]){1, 1, 1, 1}, NULL)
                : NULL;
        if (first)
            return *first;
    }
    return NAN;
}

/* The first in the file. */
static MfSheet *read_profile(const MfNcFile *file, GError **error)
{
    int dimension = 0;
    const MfNcVariable *levels = find_levels(file, &dimension);
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
    Profile self = {.file = file, .variables = variables, .values = values};
    if (levels && levels->lengths[dimension] <= MOST_LEVELS) {
        self.dimension = levels->dimensions[dimension];
        self.levels = (size_t)levels->lengths[dimension];
        for (guint index = 0; index < file->variables->len; index++)
            if (!add_column(&self, file->variables->pdata[index], error))
                return NULL;
    }
    if (values->len < 2) {
        mf_text_fail(
            error, file->name, 0,
            _("no grid of elevations was found, and no profile; a grid must be a variable such as "
              "elevation(lat, lon) or z(y, x), with a variable for each axis"));
        return NULL;
    }
    MfSheet *sheet = mf_sheet_new((int)values->len, "", file->name, error);
    for (guint column = 0; column < values->len; column++)
        name_column(sheet, (int)column, variables->pdata[column]);
    mf_sheet_relate_columns(sheet);
    double row[MF_SHEET_MAX_COLUMNS];
    for (size_t level = 0; level < self.levels; level++) {
        for (guint column = 0; column < values->len; column++)
            row[column] = ((double *)values->pdata[column])[level];
        mf_sheet_append(sheet, row, (int)level + 1);
    }
    prefer_adjusted(sheet, variables);
    sheet->latitude_deg = find_latitude(file);
    sheet->from_instrument = TRUE;
    if (self.has_more)
        mf_notes_add(sheet->warnings, _("The file holds several profiles; the first was used."));
    return sheet;
}

gboolean mf_netcdf_open(const char *path, const char *layer, MfRawChart *chart, MfSheet **sheet,
                        GError **error)
{
    MF_GDAL_LOCKED;
    g_autoptr(MfNcFile) file = mf_nc_open(path, error);
    if (!file || !mf_nc_read_grid(file, layer, chart, sheet, error))
        return FALSE;
    if (chart->source || chart->layers->len > 0)
        return TRUE;
    *sheet = read_profile(file, error);
    return *sheet != NULL;
}
