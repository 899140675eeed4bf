#include "core/import/gdal/library.h"

#include "config.h"
#include "core/files/inputs.h"

#include <glib/gi18n.h>

MfGdal mf_gdal;

/* The formats that hold their own data, or keep it beside them under the same name. Every other
 * driver is removed, so that no file can bring in a format that points at other files or services,
 * as VRT, WMS, ERS, PDS and Idrisi's do. */
static const char *const plain_drivers[] = {
    "GTiff", "SRTMHGT", "DTED",   "USGSDEM", "AAIGrid",     "AIG",      "GRASSASCIIGrid",
    "EHdr",  "ENVI",    "GSAG",   "GSBG",    "GS7BG",       "SAGA",     "RRASTER",
    "BT",    "HF2",     "HFA",    "JDEM",    "JP2OpenJPEG", "Leveller", "Terragen",
    "ZMap",  "GXF",     "SIGDEM", "NWT_GRD", "ACE2",        "BLX",      NULL};

/* These are registered only while a file that has been checked is opened: GDAL would otherwise use
 * them for a mask or an overview that lies beside any grid. */
static GDALDriverH netcdf_driver;
static GDALDriverH bag_driver;

GRecMutexLocker *mf_gdal_lock(void)
{
    static GRecMutex lock;
    return g_rec_mutex_locker_new(&lock);
}

static CPLHTTPResult *refuse_to_fetch(const char *url, CSLConstList options,
                                      GDALProgressFunc progress, void *progress_data,
                                      CPLHTTPFetchWriteFunc write, void *write_data, void *data)
{
    (void)url, (void)options, (void)progress, (void)progress_data, (void)write, (void)write_data,
        (void)data;
    CPLHTTPResult *result = mf_gdal.VSICalloc(1, sizeof *result);
    result->nStatus = 1;
    return result;
}

static void confine(void)
{
    static const char *const settings[][2] = {
        {"GDAL_DRIVER_PATH", "disable"},
        {"GDAL_PYTHON_DRIVER_PATH", "disable"},
        {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
        {"CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO"},
        {"GDAL_CACHEMAX", "64"},          /* megabytes */
        {"GTIFF_REPORT_COMPD_CS", "YES"}, /* for the unit of heights */
    };
    for (gsize index = 0; index < G_N_ELEMENTS(settings); index++)
        mf_gdal.CPLSetConfigOption(settings[index][0], settings[index][1]);
    mf_gdal.CPLSetErrorHandler(mf_gdal.CPLQuietErrorHandler);
    mf_gdal.CPLHTTPSetFetchCallback(refuse_to_fetch, NULL);
    mf_gdal.OSRSetPROJEnableNetwork(FALSE);
    mf_gdal.GDALAllRegister();
    for (int index = mf_gdal.GDALGetDriverCount() - 1; index >= 0; index--) {
        GDALDriverH driver = mf_gdal.GDALGetDriver(index);
        const char *name = mf_gdal.GDALGetDescription(driver);
        if (g_strv_contains(plain_drivers, name))
            continue;
        mf_gdal.GDALDeregisterDriver(driver);
        if (g_str_equal(name, "netCDF"))
            netcdf_driver = driver;
        else if (g_str_equal(name, "BAG"))
            bag_driver = driver;
        else
            mf_gdal.GDALDestroyDriver(driver);
    }
}

GDALDatasetH mf_gdal_open_checked(const char *name, const char *driver, unsigned flags)
{
    GDALDriverH kept = g_str_equal(driver, "BAG") ? bag_driver : netcdf_driver;
    if (!kept)
        return NULL;
    mf_gdal.GDALRegisterDriver(kept);
    GDALDatasetH dataset = mf_gdal.GDALOpenEx(name, flags | GDAL_OF_READONLY,
                                              (const char *[]){driver, NULL}, NULL, NULL);
    mf_gdal.GDALDeregisterDriver(kept);
    return dataset;
}

char *mf_gdal_load(const char *path, GError **error)
{
    static gboolean loaded;
    MF_GDAL_LOCKED;
    if (!loaded) {
        static const char *const names[] = {MF_GDAL_FUNCTIONS(MF_LIBRARY_NAME) NULL};
        loaded = mf_library_load(MF_GDAL_SONAME, names, &mf_gdal);
        if (!loaded) {
            mf_text_fail(error, path, 0,
                         _("reading this takes the library %s, which could not be loaded; install "
                           "it, or save the file as plain text or an Esri ASCII grid"),
                         MF_GDAL_SONAME);
            return NULL;
        }
        confine();
    }
    /* GDAL would take a relative name for a URL or a driver's command, and /vsi… for a service. */
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    if (g_str_has_prefix(absolute, "/vsi") || !g_file_test(absolute, G_FILE_TEST_IS_REGULAR)) {
        mf_text_fail(error, path, 0,
                     _("a grid must be a plain file on this computer; copy it here"));
        return NULL;
    }
    mf_input_note(absolute);
    return g_steal_pointer(&absolute);
}

gboolean mf_gdal_fail_to_read(const char *name, GError **error)
{
    return mf_text_fail(error, name, 0, _("the file is damaged or cut short; fetch it again"));
}
