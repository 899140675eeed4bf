/* GDAL, loaded when the first file that needs it is met: with the libraries that it needs in turn,
 * it would otherwise slow every start. Only for a build with the gdal feature. */
#pragma once

#include "core/base/library.h"
#include "core/import/gdal/gdal.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <gdal.h>
#include <hdf5.h>
#include <ogr_srs_api.h>

/* clang-format off */
#define MF_GDAL_FUNCTIONS(EACH) \
    EACH(GDALAllRegister) EACH(GDALGetDriverCount) EACH(GDALGetDriver) EACH(GDALGetDescription) \
    EACH(GDALDeregisterDriver) EACH(GDALDestroyDriver) EACH(GDALOpenEx) EACH(GDALClose) \
    EACH(GDALGetDatasetDriver) EACH(GDALGetMetadataItem) EACH(GDALGetRasterXSize) \
    EACH(GDALGetRasterYSize) EACH(GDALGetRasterCount) EACH(GDALGetRasterBand) \
    EACH(GDALGetGeoTransform) EACH(GDALGetSpatialRef) EACH(GDALGetBlockSize) \
    EACH(GDALGetRasterColorInterpretation) EACH(GDALGetRasterUnitType) EACH(GDALGetRasterScale) \
    EACH(GDALGetRasterOffset) EACH(GDALGetMaskFlags) EACH(GDALGetMaskBand) EACH(GDALRasterIO) \
    EACH(GDALDatasetGetRootGroup) EACH(GDALGroupRelease) EACH(GDALGroupGetMDArrayNames) \
    EACH(GDALGroupOpenMDArray) EACH(GDALMDArrayRelease) EACH(GDALMDArrayGetDimensions) \
    EACH(GDALReleaseDimensions) EACH(GDALDimensionGetName) EACH(GDALDimensionGetSize) \
    EACH(GDALMDArrayGetDataType) EACH(GDALExtendedDataTypeGetNumericDataType) \
    EACH(GDALExtendedDataTypeCreate) EACH(GDALExtendedDataTypeCreateString) \
    EACH(GDALExtendedDataTypeRelease) EACH(GDALMDArrayGetAttribute) EACH(GDALAttributeRelease) \
    EACH(GDALAttributeReadAsString) EACH(GDALAttributeReadAsDoubleArray) \
    EACH(GDALMDArrayGetBlockSize) EACH(GDALMDArrayGetSpatialRef) EACH(GDALMDArrayRead) \
    EACH(OSRNewSpatialReference) EACH(OSRRelease) EACH(OSRClone) EACH(OSRImportFromESRI) \
    EACH(OSRSetWellKnownGeogCS) EACH(OSRSetAxisMappingStrategy) EACH(OSRStripVertical) \
    EACH(OSRIsGeographic) EACH(OSRIsDerivedGeographic) EACH(OSRIsProjected) EACH(OSRIsVertical) \
    EACH(OSRGetName) EACH(OSRGetLinearUnits) EACH(OSRGetTargetLinearUnits) \
    EACH(OSRGetAngularUnits) EACH(OSRSetPROJEnableNetwork) EACH(OCTNewCoordinateTransformation) \
    EACH(OCTDestroyCoordinateTransformation) EACH(OCTTransform) EACH(CPLSetConfigOption) \
    EACH(CPLSetErrorHandler) EACH(CPLQuietErrorHandler) EACH(CPLHTTPSetFetchCallback) \
    EACH(CSLDestroy) EACH(VSIFree) EACH(VSICalloc) EACH(VSIReadDirRecursive) \
    EACH(VSIFileFromMemBuffer) EACH(VSIFCloseL) EACH(VSIUnlink) \
    EACH(GDALGetFileList) EACH(GDALRegisterDriver) EACH(OSRExportToWkt) EACH(VSIFOpenL) \
    EACH(VSIFReadL) \
    /* Of the HDF5 library that GDAL brings with it. */ \
    EACH(H5Eset_auto2) EACH(H5Fis_hdf5) EACH(H5Fopen) EACH(H5Fclose) EACH(H5Lvisit) EACH(H5Oopen) \
    EACH(H5Oclose) EACH(H5Iget_type) EACH(H5Dget_create_plist) EACH(H5Pget_layout) \
    EACH(H5Pget_external_count) EACH(H5Pclose)
/* clang-format on */

typedef struct {
    MF_GDAL_FUNCTIONS(MF_LIBRARY_MEMBER)
} MfGdal;

/* For use once mf_gdal_load() has succeeded, and by one thread at a time. */
extern MfGdal mf_gdal;
GRecMutexLocker *mf_gdal_lock(void);
#define MF_GDAL_LOCKED G_GNUC_UNUSED g_autoptr(GRecMutexLocker) locker = mf_gdal_lock()

/* Loads the library, and gives the name by which it may be handed the local file at @path. */
char *mf_gdal_load(const char *path, GError **error);

/* Opens @name with a driver for "netCDF" or "BAG". Their files can be HDF5, which can point at
 * others, so only what has passed mf_hdf5_check() may be given. GDALOpenEx() opens all the rest. */
GDALDatasetH mf_gdal_open_checked(const char *name, const char *driver, unsigned flags);

/* Fails if the file at @local is HDF5 with an external link, external storage or a virtual dataset.
 * @name stands for it in the error. */
gboolean mf_hdf5_check(const char *local, const char *name, GError **error);

/* Opens the BAG that GDAL knows by @local. NULL with no error if it is not one. */
GDALDatasetH mf_bag_open(const char *local, const char *name, GError **error);

/* What a grid's coordinates are. */
typedef struct {
    gboolean in_degrees;
    double factor; /* to degrees or metres */
    MfProjection *projection;
    gboolean is_lost;       /* it has a projection, which cannot be used */
    const MfUnit *vertical; /* the unit of heights, or NULL */
} MfGdalFrame;

/* @system may be NULL: the factor is then 0. */
MfGdalFrame mf_gdal_frame(OGRSpatialReferenceH system);

/* Warns if the projection is lost, or if the chart is laid out in feet but does not say what its
 * values are in. */
void mf_gdal_doubt_frame(MfRawChart *chart, MfGdalFrame frame);

/* Sets the error for a read that failed, and returns FALSE. */
gboolean mf_gdal_fail_to_read(const char *name, GError **error);
