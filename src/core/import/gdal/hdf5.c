/* HDF5, the container of NetCDF-4 and BAG, can keep any part of a file in other files. Its library
 * has no switch against that, so each file is looked through before GDAL is given it. */
#include "core/import/gdal/library.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define MOST_UNPACKED_BYTES ((gsize)2000 * 1000 * 1000)

enum {
    READ_ONLY = 0, /* H5F_ACC_RDONLY, whose macro calls the library by name */
    POINTS_AWAY = 1,
    PIECE_BYTES = 1 << 16,
};

static gboolean is_stored_elsewhere(hid_t dataset)
{
    const hid_t layout = mf_gdal.H5Dget_create_plist(dataset);
    const gboolean elsewhere =
        mf_gdal.H5Pget_layout(layout) == H5D_VIRTUAL || mf_gdal.H5Pget_external_count(layout) != 0;
    mf_gdal.H5Pclose(layout);
    return elsewhere;
}

/* Every object is reached by some hard link, so the soft ones need no look. */
static herr_t check_link(hid_t root, const char *path, const H5L_info_t *link, void *culprit)
{
    gboolean points_away = link->type != H5L_TYPE_HARD && link->type != H5L_TYPE_SOFT;
    if (link->type == H5L_TYPE_HARD) {
        const hid_t object = mf_gdal.H5Oopen(root, path, H5P_DEFAULT);
        if (object < 0)
            return -1;
        points_away = mf_gdal.H5Iget_type(object) == H5I_DATASET && is_stored_elsewhere(object);
        mf_gdal.H5Oclose(object);
    }
    if (points_away)
        *(char **)culprit = mf_chars_excerpt(mf_chars_of(path));
    return points_away ? POINTS_AWAY : 0;
}

gboolean mf_hdf5_check(const char *local, const char *name, GError **error)
{
    mf_gdal.H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    if (mf_gdal.H5Fis_hdf5(local) == 0)
        return TRUE;
    const hid_t file = mf_gdal.H5Fopen(local, READ_ONLY, H5P_DEFAULT);
    if (file < 0)
        return mf_gdal_fail_to_read(name, error);
    g_autofree char *culprit = NULL;
    const herr_t outcome =
        mf_gdal.H5Lvisit(file, H5_INDEX_NAME, H5_ITER_NATIVE, check_link, &culprit);
    mf_gdal.H5Fclose(file);
    if (culprit)
        return mf_text_fail(error, name, 0,
                            _("“%s” in it points at another file, which is not followed; open that "
                              "file, or save a whole copy with nccopy or gdal_translate"),
                            culprit);
    return outcome == 0 || mf_gdal_fail_to_read(name, error);
}

/* Copies @packed to a new temporary file, and gives its name. */
static char *unpack(VSILFILE *packed, const char *name, GError **error)
{
    g_autofree char *path = NULL;
    const int file = g_file_open_tmp("marchfield-XXXXXX.bag", &path, error);
    if (file < 0)
        return NULL;
    g_autofree char *piece = g_malloc(PIECE_BYTES);
    gboolean fits = TRUE;
    for (gsize total = 0, size = PIECE_BYTES; fits && size == PIECE_BYTES; total += size) {
        size = mf_gdal.VSIFReadL(piece, 1, PIECE_BYTES, packed);
        fits = total < MOST_UNPACKED_BYTES && write(file, piece, size) == (gssize)size;
    }
    if (g_close(file, NULL) && fits)
        return g_steal_pointer(&path);
    g_unlink(path);
    mf_text_fail(error, name, 0,
                 _("the BAG in it is too large for the temporary folder; unpack it yourself"));
    return NULL;
}

static GDALDatasetH open_plain(const char *local, const char *name, GError **error)
{
    return mf_hdf5_check(local, name, error) ? mf_gdal_open_checked(local, "BAG", GDAL_OF_RASTER)
                                             : NULL;
}

GDALDatasetH mf_bag_open(const char *local, const char *name, GError **error)
{
    if (!g_str_has_prefix(local, "/vsi"))
        return open_plain(local, name, error);
    VSILFILE *packed =
        mf_chars_find(mf_chars_of(local), ".bag") ? mf_gdal.VSIFOpenL(local, "rb") : NULL;
    if (!packed)
        return NULL;
    g_autofree char *path = unpack(packed, name, error);
    mf_gdal.VSIFCloseL(packed);
    if (!path)
        return NULL;
    GDALDatasetH dataset = open_plain(path, name, error);
    g_unlink(path);
    return dataset;
}
