/* Grids of elevations in GDAL's raster formats. */
#include "core/base/units.h"
#include "core/files/inputs.h"
#include "core/import/gdal/library.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
    GDALDatasetH dataset;
    GDALRasterBandH band;
} Raster;

static void free_raster(gpointer data)
{
    MF_GDAL_LOCKED;
    mf_gdal.GDALClose(((Raster *)data)->dataset);
    g_free(data);
}

static gboolean read_band(GDALRasterBandH band, MfPatch patch, void *values, GDALDataType type)
{
    return mf_gdal.GDALRasterIO(band, GF_Read, patch.column, patch.row, patch.columns, patch.rows,
                                values, patch.columns, patch.rows, type, 0, 0) == CE_None;
}

static gboolean read_patch(const MfGridSource *source, MfPatch patch, float *values, GError **error)
{
    GDALRasterBandH band = ((Raster *)source->data)->band;
    const gsize count = (gsize)patch.columns * (gsize)patch.rows;
    MF_GDAL_LOCKED;
    /* The mask covers every way in which a format marks what is missing. */
    g_autofree guint8 *mask =
        mf_gdal.GDALGetMaskFlags(band) & GMF_ALL_VALID ? NULL : g_malloc(count);
    if (!read_band(band, patch, values, GDT_Float32) ||
        (mask && !read_band(mf_gdal.GDALGetMaskBand(band), patch, mask, GDT_Byte)))
        /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): it does not see automatic cleanup. */
        return mf_gdal_fail_to_read(source->name, error);
    const double scale = mf_gdal.GDALGetRasterScale(band, NULL);
    const double offset = mf_gdal.GDALGetRasterOffset(band, NULL);
    for (gsize index = 0; index < count; index++) {
        const double value = values[index] * scale + offset;
        values[index] = (mask && !mask[index]) || !(fabs(value) < 1e30) ? NAN : (float)value;
    }
    return TRUE;
}

static MfMeaning meaning_of(GDALRasterBandH band)
{
    g_autofree char *name = g_utf8_make_valid(mf_gdal.GDALGetDescription(band), -1);
    return mf_heading_parse(name).meaning;
}

/* The one that is asked for, or else the first that is named as a height or a depth, or the first.
 */
static GDALRasterBandH choose_band(GDALDatasetH dataset, const char *layer, const char *name,
                                   MfRawChart *chart, GError **error)
{
    const int count = mf_gdal.GDALGetRasterCount(dataset);
    int chosen = 0;
    int rivals = 0;
    for (int number = count; number >= 1; number--) {
        GDALRasterBandH band = mf_gdal.GDALGetRasterBand(dataset, number);
        const char *label = mf_gdal.GDALGetDescription(band);
        const MfMeaning meaning = meaning_of(band);
        g_autofree char *digits = g_strdup_printf("%d", number);
        g_ptr_array_insert(chart->layers, 0, g_utf8_make_valid(*label ? label : digits, -1));
        if (layer ? g_str_equal(layer, digits) || g_ascii_strcasecmp(layer, label) == 0
                  : meaning == MF_MEANING_HEIGHT || meaning == MF_MEANING_DEPTH)
            chosen = number;
        rivals += meaning != MF_MEANING_OTHER &&
                  mf_gdal.GDALGetRasterColorInterpretation(band) != GCI_AlphaBand;
    }
    if (layer && !chosen) {
        mf_text_fail(error, name, 0, _("there is no band “%s”; give a number from 1 to %d"), layer,
                     count);
        return NULL;
    }
    GDALRasterBandH band = mf_gdal.GDALGetRasterBand(dataset, MAX(chosen, 1));
    if (!band || (!layer && mf_gdal.GDALGetRasterColorInterpretation(band) > GCI_GrayIndex)) {
        mf_text_fail(error, name, 0,
                     _("this is a picture in colours, not a grid of elevations; export the "
                       "elevations themselves"));
        return NULL;
    }
    if (count > 1)
        mf_notes_add(rivals > 1 && !layer ? chart->warnings : chart->notes,
                     _("Band %d of %d was used; choose another as the column."), MAX(chosen, 1),
                     count);
    return band;
}

static gboolean read_meaning(const Raster *raster, MfGdalFrame frame, const char *name,
                             MfRawChart *chart, GError **error)
{
    static const char *const of_elevations[] = {"SRTMHGT", "DTED", "BAG",  "USGSDEM", "JDEM",
                                                "BT",      "HF2",  "ACE2", NULL};
    const char *driver = mf_gdal.GDALGetDescription(mf_gdal.GDALGetDatasetDriver(raster->dataset));
    g_autofree char *unit = g_utf8_make_valid(mf_gdal.GDALGetRasterUnitType(raster->band), -1);
    chart->unit = *unit ? mf_heading_unit(unit, MF_DIMENSION_LENGTH) : frame.vertical;
    if (*unit && !chart->unit && !g_str_equal(unit, "unknown"))
        return mf_text_fail(error, name, 0,
                            _("the grid’s values are in “%s”, which is not a length; use a file of "
                              "elevations or depths"),
                            unit);
    chart->direction = g_strv_contains(of_elevations, driver)
                           ? MF_DIRECTION_UP
                           : mf_heading_direction((MfHeading){.meaning = meaning_of(raster->band)});
    chart->frame_stated = frame.factor > 0;
    mf_gdal_doubt_frame(chart, frame);
    if (mf_gdal.GDALGetMetadataItem(raster->dataset, "MAX_RESOLUTION_X", NULL))
        mf_notes_add(chart->warnings,
                     _("This BAG has a variable resolution, and only its coarse grid was read. For "
                       "its detail, resample it: gdal_translate -oo MODE=RESAMPLED_GRID."));
    mf_notes_add(chart->notes, _("GDAL read it as %s."), driver);
    return TRUE;
}

/* The files that make up a dataset must lie within its own folder, as themselves or packed. */
static gboolean check_files(GDALDatasetH dataset, const char *name, GError **error)
{
    /* Asking for the files, or for a mask, opens the overviews, which can be given any name. */
    gboolean is_whole = !mf_gdal.GDALGetMetadataItem(dataset, "OVERVIEW_FILE", "OVERVIEWS");
    char **files = is_whole ? mf_gdal.GDALGetFileList(dataset) : NULL;
    g_autofree char *folder = g_path_get_dirname(mf_gdal.GDALGetDescription(dataset));
    for (char **file = files; file && *file; file++) {
        is_whole &= strstr(*file, folder) && !strstr(*file, "/../");
        mf_input_note(*file);
    }
    mf_gdal.CSLDestroy(files);
    return is_whole || mf_text_fail(error, name, 0,
                                    _("the file points at another file, which is not followed; "
                                      "save it as a plain GeoTIFF"));
}

/* Gives the chart's source its axes. */
static gboolean place(MfRawChart *chart, MfGridSteps steps, GError **error)
{
    MfGridSource *source = chart->source;
    if (steps.along_row.north == 0 && steps.along_column.east == 0) {
        for (int column = 0; column < source->columns; column++)
            source->east[column] = steps.first.east + column * steps.along_row.east;
        for (int row = 0; row < source->rows; row++)
            source->north[row] = steps.first.north + row * steps.along_column.north;
        return TRUE;
    }
    mf_notes_add(chart->notes,
                 _("The grid is turned by %.3g° against its coordinates, and was resampled at half "
                   "its spacing."),
                 mf_degrees(atan2(steps.along_row.north, steps.along_row.east)));
    chart->source = mf_source_straighten(source, steps, error);
    mf_source_unref(source);
    return chart->source != NULL;
}

/* Takes @dataset. */
static gboolean describe(GDALDatasetH dataset, const char *layer, const char *name,
                         MfRawChart *chart, GError **error)
{
    MfGridSource *source = mf_source_new(mf_gdal.GDALGetRasterXSize(dataset),
                                         mf_gdal.GDALGetRasterYSize(dataset), name, error);
    if (!source) {
        mf_gdal.GDALClose(dataset);
        return FALSE;
    }
    Raster *raster = g_new0(Raster, 1);
    raster->dataset = dataset;
    source->data = raster;
    source->free_data = free_raster;
    source->read = read_patch;
    chart->source = source;
    if (!check_files(dataset, name, error))
        return FALSE;
    raster->band = choose_band(dataset, layer, name, chart, error);
    if (!raster->band)
        return FALSE;
    double at[6];
    if (mf_gdal.GDALGetGeoTransform(dataset, at) != CE_None)
        return mf_text_fail(
            error, name, 0,
            _("the file does not say where it lies; save it as a GeoTIFF with its coordinates"));
    const MfGdalFrame frame = mf_gdal_frame(mf_gdal.GDALGetSpatialRef(dataset));
    for (int index = 0; frame.factor > 0 && index < 6; index++)
        at[index] *= frame.factor;
    source->projection = frame.projection;
    mf_gdal.GDALGetBlockSize(raster->band, &source->block_columns, &source->block_rows);
    const MfGridSteps steps = {
        {at[0] + (at[1] + at[2]) / 2, at[3] + (at[4] + at[5]) / 2}, {at[1], at[4]}, {at[2], at[5]}};
    if (!place(chart, steps, error))
        return FALSE;
    source = chart->source;
    source->in_degrees = frame.factor > 0 ? frame.in_degrees : mf_source_seems_in_degrees(source);
    return read_meaning(raster, frame, name, chart, error) && mf_source_finish(source, error);
}

/* NULL with no error if @local is no grid. */
static GDALDatasetH open_dataset(const char *local, const char *name, GError **error)
{
    GDALDatasetH dataset =
        mf_gdal.GDALOpenEx(local, GDAL_OF_RASTER | GDAL_OF_READONLY, NULL, NULL, NULL);
    return dataset ? dataset : mf_bag_open(local, name, error);
}

/* A packed stream is unpacked from its start to reach any row. */
static void count_as_one_block(MfGridSource *source)
{
    source->block_columns = source->columns;
    source->block_rows = source->rows;
    mf_source_finish(source, NULL);
}

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(char *const *)first, *(char *const *)second);
}

/* Each grid in it is a tile. Gives FALSE and no error if it holds none. @error is not NULL. */
static gboolean open_archive(const char *local, const char *layer, const char *path,
                             MfRawChart *chart, GError **error)
{
    g_autofree char *folder = g_strdup_printf("/vsizip/{%s}", local);
    char **entries = mf_gdal.VSIReadDirRecursive(folder);
    const guint count = entries ? g_strv_length(entries) : 0;
    if (count > 0)
        qsort(entries, count, sizeof *entries, compare_names);
    g_autoptr(GArray) tiles = mf_tiles_new();
    gboolean sound = TRUE;
    for (guint index = 0; sound && index < count && tiles->len < MF_MOST_TILES; index++) {
        g_autofree char *entry = g_strconcat(folder, "/", entries[index], NULL);
        const gboolean is_aside = g_str_has_suffix(entry, ".ovr") ||
                                  g_str_has_suffix(entry, ".msk") || g_str_has_suffix(entry, ".nc");
        GDALDatasetH dataset = is_aside ? NULL : open_dataset(entry, path, error);
        sound = !*error;
        if (!dataset)
            continue;
        MfRawChart *tile = mf_tiles_add(tiles);
        sound = describe(dataset, layer, path, tile, error);
        if (sound)
            count_as_one_block(tile->source);
    }
    mf_gdal.CSLDestroy(entries);
    return sound && tiles->len > 0 && mf_tiles_join(tiles, path, chart, error);
}

gboolean mf_raster_open(const char *path, const char *layer, MfRawChart *chart, GError **error)
{
    MF_GDAL_LOCKED;
    g_autofree char *local = mf_gdal_load(path, error);
    if (!local)
        return FALSE;
    g_autofree char *unpacked = g_strconcat("/vsigzip/", local, NULL);
    const gboolean is_packed = g_str_has_suffix(local, ".gz") || g_str_has_suffix(local, ".zip");
    g_autoptr(GError) failure = NULL;
    GDALDatasetH dataset = open_dataset(local, path, &failure);
    if (!dataset && !failure && g_str_has_suffix(local, ".gz"))
        dataset = open_dataset(unpacked, path, &failure);
    if (dataset) {
        const gboolean done = describe(dataset, layer, path, chart, error);
        if (done && is_packed)
            count_as_one_block(chart->source);
        return done;
    }
    if (!failure && open_archive(local, layer, path, chart, &failure))
        return TRUE;
    if (failure)
        g_propagate_error(error, g_steal_pointer(&failure));
    else
        mf_text_fail(
            error, path, 0,
            _("this is not a text file, nor a whole grid of a known kind; unpack it, or save "
              "it as CSV or GeoTIFF. An SRTM tile must keep its name, such as N44W072.hgt"));
    return FALSE;
}
