/* Handing a file to the reader of its format. */
#include "core/files/inputs.h"
#include "core/import/data-file.h"
#include "core/import/format.h"
#include "core/import/gdal/gdal.h"
#include "core/import/programs/bty.h"
#include "core/import/text/packed.h"

#include <glib/gi18n.h>
#include <glob.h>
#include <string.h>

#define NO_BREAK_SPACE "\u00a0"

static MfDataFile *new_file(const char *name, MfFormat format)
{
    MfDataFile *self = g_new(MfDataFile, 1);
    *self = (MfDataFile){
        .name = g_utf8_make_valid(name, -1), .format = format, .chart = mf_raw_chart_empty()};
    return self;
}

void mf_data_file_free(MfDataFile *self)
{
    g_free(self->name);
    g_clear_pointer(&self->sheet, mf_sheet_free);
    mf_raw_chart_clear(&self->chart);
    g_free(self);
}

static gboolean parse_sheet(MfDataFile *self, const char *text, GError **error)
{
    self->sheet = mf_format_reader(self->format)(text, self->name, error);
    if (!self->sheet)
        return FALSE;
    const MfPurpose purpose = mf_format_purpose(self->format);
    self->sheet->from_instrument =
        purpose == MF_PURPOSE_SOUND_SPEED || purpose == MF_PURPOSE_REFRACTIVITY;
    const int first_row =
        self->sheet->lines->len > 0 ? g_array_index(self->sheet->lines, int, 0) : 0;
    MfLines lines = {.rest = text};
    for (MfChars line; mf_lines_next(&lines, &line) && lines.number < first_row;)
        mf_sheet_watch_latitude(self->sheet, line);
    return TRUE;
}

static gboolean parse(MfDataFile *self, const char *text, GError **error)
{
    if (mf_format_reader(self->format))
        return parse_sheet(self, text, error);
    if (self->format == MF_FORMAT_ESRI)
        return mf_esri_parse(text, self->name, &self->chart, error);
    if (self->format == MF_FORMAT_RASTER)
        return mf_text_fail(error, self->name, 0,
                            _("a grid must be a plain file on this computer; copy it here"));
    if (self->format != MF_FORMAT_TOOLBOX_BTY)
        return mf_text_fail(
            error, self->name, 0,
            _("this is a whole scenario, not a profile or a chart; open or run it instead"));
    self->chart.frame_stated = TRUE;
    self->chart.unit = mf_unit_find("m", MF_DIMENSION_LENGTH);
    self->chart.direction = MF_DIRECTION_UP;
    return mf_bty_parse(text, self->name, &self->sheet, &self->chart.grid, error);
}

MfDataFile *mf_data_file_parse(const char *text, const char *name, GError **error)
{
    /* Text from a web page has no-break spaces, which would upset columns of fixed width. */
    g_auto(GStrv) parts =
        strstr(text, NO_BREAK_SPACE) ? g_strsplit(text, NO_BREAK_SPACE, -1) : NULL;
    g_autofree char *plain = parts ? g_strjoinv(" ", parts) : NULL;
    text = plain ? plain : text;
    MfDataFile *self = new_file(name, mf_format_of_text(text));
    if (!parse(self, text, error))
        g_clear_pointer(&self, mf_data_file_free);
    return self;
}

static MfDataFile *open_text(const char *path, GError **error)
{
    g_autofree char *text = mf_text_read(path, MF_TEXT_MAX_BYTES, error);
    if (text && mf_chars_starts(mf_chars_trim(mf_chars_of(text)), "<VRTDataset")) {
        mf_text_fail(error, path, 0,
                     _("the file points at another file, which is not followed; save it as a plain "
                       "GeoTIFF"));
        return NULL;
    }
    g_autoptr(MfDataFile) self = text ? mf_data_file_parse(text, path, error) : NULL;
    g_autofree char *projection = mf_path_beside(path, ".prj");
    if (self && self->format == MF_FORMAT_ESRI && g_file_test(projection, G_FILE_TEST_IS_REGULAR) &&
        !mf_prj_apply(projection, &self->chart, error))
        return NULL;
    return g_steal_pointer(&self);
}

/* Leaves a large grid unread. */
static MfDataFile *open_one(const char *path, MfFormat format, const char *layer, GError **error)
{
    if (format == MF_FORMAT_SPREADSHEET) {
        mf_text_fail(error, path, 0,
                     _("this is a spreadsheet; in Excel or LibreOffice, use Save As and choose CSV "
                       "for the sheet with the numbers"));
        return NULL;
    }
    /* The US Geological Survey's DEM is text with no lines and no mark. */
    const gboolean is_dem = format == MF_FORMAT_TABLE &&
                            (g_str_has_suffix(path, ".dem") || g_str_has_suffix(path, ".DEM"));
    if (format != MF_FORMAT_NETCDF && format != MF_FORMAT_RASTER && !is_dem)
        return open_text(path, error);
    g_autoptr(MfDataFile) self = new_file(path, is_dem ? MF_FORMAT_RASTER : format);
    g_autoptr(GError) failure = NULL;
    if (format == MF_FORMAT_NETCDF
            ? mf_netcdf_open(path, layer, &self->chart, &self->sheet, &failure)
            : mf_raster_open(path, layer, &self->chart, &failure))
        return g_steal_pointer(&self);
    if (is_dem)
        return open_text(path, error);
    g_autofree char *text = mf_text_unpack(path);
    if (text && mf_format_reader(mf_format_of_text(text))) {
        mf_input_note(path);
        return mf_data_file_parse(text, path, error);
    }
    g_propagate_error(error, g_steal_pointer(&failure));
    return NULL;
}

GStrv mf_import_files(const char *path)
{
    g_autoptr(GStrvBuilder) files = g_strv_builder_new();
    g_autoptr(GString) pattern = g_string_new(NULL);
    const gboolean is_folder = g_file_test(path, G_FILE_TEST_IS_DIR);
    if (!is_folder && g_file_test(path, G_FILE_TEST_EXISTS)) {
        if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
            g_strv_builder_add(files, path);
        return g_strv_builder_end(files);
    }
    for (const char *at = path; *at; at++)
        g_string_append_printf(pattern, is_folder && strchr("*?[{\\", *at) ? "\\%c" : "%c", *at);
    glob_t found = {0};
    glob(g_string_append(pattern, is_folder ? "/*" : "")->str, GLOB_BRACE, NULL, &found);
    for (size_t index = 0; index < found.gl_pathc; index++)
        if (g_file_test(found.gl_pathv[index], G_FILE_TEST_IS_REGULAR))
            g_strv_builder_add(files, found.gl_pathv[index]);
    globfree(&found);
    return g_strv_builder_end(files);
}

/* Overviews, masks and papers lie beside many a tile. */
static gboolean is_tile(const char *path, MfFormat format)
{
    static const char *const asides[] = {".ovr", ".msk", ".aux", ".pdf",
                                         ".jpg", ".num", ".swb", NULL};
    return (format == MF_FORMAT_RASTER || format == MF_FORMAT_NETCDF || format == MF_FORMAT_ESRI) &&
           !g_strv_contains(asides, path + MAX(strlen(path), 4) - 4);
}

static MfDataFile *open_tiles(const char *path, const char *layer, GError **error)
{
    g_auto(GStrv) files = mf_import_files(path);
    g_autoptr(GArray) tiles = mf_tiles_new();
    for (char **name = files; *name; name++) {
        const MfFormat format = mf_format_of_path(*name);
        if (!is_tile(*name, format))
            continue;
        g_autoptr(MfDataFile) file = open_one(*name, format, layer, error);
        if (!file)
            return NULL;
        if (tiles->len == MF_MOST_TILES || !(file->chart.grid || file->chart.source)) {
            mf_text_fail(error, *name, 0,
                         _("tiles must be at most %d grids, each with one layer of elevations; "
                           "name fewer with a pattern such as N4*.hgt"),
                         MF_MOST_TILES);
            return NULL;
        }
        g_array_append_val(tiles, file->chart);
        file->chart = (MfRawChart){0};
    }
    if (tiles->len == 0) {
        mf_text_fail(error, path, 0,
                     _("no file of elevations lies in this folder or matches this name; check it"));
        return NULL;
    }
    g_autoptr(MfDataFile) self = new_file(path, MF_FORMAT_TILES);
    return mf_tiles_join(tiles, self->name, &self->chart, error) ? g_steal_pointer(&self) : NULL;
}

MfDataFile *mf_data_file_open(const char *path, const char *layer, GError **error)
{
    const MfFormat format = mf_format_of_path(path);
    g_autoptr(MfDataFile) self = format == MF_FORMAT_TILES ? open_tiles(path, layer, error)
                                                           : open_one(path, format, layer, error);
    return self && mf_raw_chart_sample(&self->chart, error) ? g_steal_pointer(&self) : NULL;
}
