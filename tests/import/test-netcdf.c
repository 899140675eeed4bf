/* The files are made by ncgen, which comes with libnetcdf's tools. */
#include "cases.h"

#include "config.h"

#include <gio/gio.h>

/* NULL, with the test skipped, where NetCDF cannot be made or read. */
static const char *generate(MfScratch *scratch, const char *kind, const char *cdl)
{
#ifdef MF_NETCDF_SONAME
    g_autofree char *ncgen = g_find_program_in_path("ncgen");
#else
    const char *ncgen = NULL;
#endif
    if (!ncgen) {
        g_test_skip("this takes ncgen, and a build with NetCDF");
        return NULL;
    }
    const char *path = mf_scratch_path(scratch, "chart.dat");
    g_autoptr(GSubprocess) process =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, ncgen, "-k", kind, "-o", path,
                         mf_scratch_write(scratch, "chart.cdl", cdl, -1), NULL);
    g_assert_true(g_subprocess_wait_check(process, NULL, NULL));
    return path;
}

#define AXES "netcdf a { dimensions: lat = 2; lon = 3; variables: double lat(lat); double lon(lon);"
#define PLACES "data: lat = 50, 51; lon = 10, 11, 12;"
#define GEBCO                                                                                      \
    AXES "short elevation(lat, lon); elevation:units = \"m\";" PLACES                              \
         "elevation = -10, -20, _, -40, -50, 60; }"

static void test_layouts(void)
{
    static const char *const cases[][2] = {
        {"classic", GEBCO},
        {"netCDF-4", GEBCO},
        {"classic",
         "netcdf a { dimensions: x = 3; y = 2; variables: float x(x); x:units = \"degrees_east\";"
         "float y(y); y:units = \"degrees_north\"; short z(y, x); z:_FillValue = 7s;"
         "z:scale_factor = 10.; z:add_offset = -10.;"
         "data: x = 10, 11, 12; y = 51, 50; z = -3, -4, 7, 0, -1, 7; }"},
        {"netCDF-4", AXES "byte source(lat, lon); float h(lon, lat); h:positive = \"down\"; string "
                          "h:units = \"meters\";"
                          "h:missing_value = -1.f;" PLACES "h = 10, 40, 20, 50, -1, -60; }"},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autoptr(MfScratch) scratch = mf_scratch_new();
        g_autoptr(GError) error = NULL;
        const char *path = generate(scratch, cases[index][0], cases[index][1]);
        if (!path)
            return;
        g_autoptr(MfImport) import = mf_import_path(path, MF_PURPOSE_DEPTH, NULL, &error);
        g_assert_no_error(error);
        g_assert_true(import->grid->in_degrees);
        g_assert_cmpfloat(mf_relief_elevation_m(import->grid, 10.5, 50), ==, -15);
        g_assert_cmpfloat(mf_relief_elevation_m(import->grid, 11, 51), ==, -50);
        g_assert_true(isnan(mf_relief_elevation_m(import->grid, 12, 50)));
    }
}

static void assert_file_refused(const char *path, const char *part)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(mf_import_path(path, MF_PURPOSE_DEPTH, NULL, &error));
    mf_assert_contains(error->message, part);
}

static void test_refusals(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    if (!generate(scratch, "classic", GEBCO))
        return;
    gsize size = 0;
    const char *bytes = mf_scratch_read(scratch, "chart.dat", &size);
    assert_file_refused(mf_scratch_write(scratch, "short.nc", bytes, (gssize)size - 4),
                        "cut short");
    assert_file_refused(
        generate(scratch, "classic", AXES "float sst(lat, lon); sst:units = \"degC\";" PLACES "}"),
        "not a length");
    assert_file_refused(generate(scratch, "classic", AXES PLACES "}"), "no grid of elevations");
    assert_file_refused(
        generate(scratch, "netCDF-4",
                 "netcdf a { dimensions: lat = 43200; lon = 86400; variables: double lat(lat);"
                 "double lon(lon); short elevation(lat, lon); }"),
        "past the limit");
}

void add_netcdf_tests(void)
{
    g_test_add_func("/netcdf/layouts", test_layouts);
    g_test_add_func("/netcdf/refusals", test_refusals);
}
