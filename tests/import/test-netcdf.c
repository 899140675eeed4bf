/* The files are made by ncgen, which comes with libnetcdf's tools. */
#include "cases.h"

#include "core/import/charts/site.h"

/* NULL, with the test skipped, where NetCDF cannot be made or read. */
static const char *generate(MfScratch *scratch, const char *kind, const char *cdl)
{
    g_autofree char *command = g_strdup_printf("ncgen -k %s -o chart.dat chart.cdl", kind);
    mf_scratch_write(scratch, "chart.cdl", cdl, -1);
    return run_tool(scratch, command) ? mf_scratch_path(scratch, "chart.dat") : NULL;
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
        {"classic", AXES "float mld(lat, lon); mld:long_name = \"Depth\"; mld:standard_name = "
                         "\"ocean_mixed_layer_thickness\";"
                         "float h(lat, lon); h:standard_name = \"sea_floor_depth\"; h:units = "
                         "\"0.1 m\"; h:valid_range = -900.f, 900.f;" PLACES
                         "mld = 1, 1, 1, 1, 1, 1; h = 100, 200, 9999, 400, 500, -600; }"},
        {"classic", AXES "short depth(lat, lon); depth:_Unsigned = \"true\"; depth:_FillValue = "
                         "-1s; depth:scale_factor = 0.00125;" PLACES
                         "depth = 8000, 16000, -1, 32000, -25536, 0; }"},
        {"classic", "netcdf a { dimensions: i = 3; j = 2; variables: double i(i); i:units = "
                    "\"degrees_east\"; double j(j);"
                    "j:units = \"degrees_N\"; float elevation(i, j); data: i = 10, 11, 12; j = 50, "
                    "51; elevation = -10, -40, -20, -50, _, 60; }"},
        {"classic", "netcdf a { dimensions: side = 2; n = 6; variables: double x_range(side); "
                    "double y_range(side); int dimension(side);"
                    "int z(n); data: x_range = 10, 12; y_range = 50, 51; dimension = 3, 2; z = "
                    "-40, -50, 60, -10, -20, _; }"},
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
        generate(scratch, "classic", AXES "float a(lat, lon); float b(lat, lon);" PLACES "}"),
        "as the column: a, b");
    assert_file_refused(
        generate(scratch, "netCDF-4",
                 "netcdf a { dimensions: lat = 2; lon = 5000000; variables: double lat(lat);"
                 "double lon(lon); short elevation(lat, lon); }"),
        "past the limit");
}

static void test_rivals(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *path =
        generate(scratch, "classic",
                 AXES "float elevation(lat, lon); float depth(lat, lon);" PLACES
                      "elevation = -1, -1, -1, -1, -1, -1; depth = 7, 7, 7, 7, 7, 7; }");
    if (!path)
        return;
    g_autoptr(MfImport) first = import_file(path, MF_PURPOSE_DEPTH, NULL);
    g_autoptr(MfImport) chosen = import_file(path, MF_PURPOSE_DEPTH, "depth");
    assert_noted(first->notes, "“elevation” was used");
    assert_noted(first->warnings, "“depth” could serve");
    g_assert_cmpfloat(chosen->grid->summary.lowest_m, ==, -7);
    g_assert_cmpuint(chosen->warnings->len, ==, 0);
}

/* On a sphere, Mercator's scale at 60° is 2, and y = R ln tan 75°. */
static void test_mercator(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *path = generate(scratch, "classic",
                                "netcdf a { dimensions: y = 2; x = 2; variables: double y(y); "
                                "y:units = \"km\"; double x(x); x:units = \"km\";"
                                "float z(y, x); z:grid_mapping = \"crs\"; int crs; "
                                "crs:grid_mapping_name = \"mercator\"; crs:standard_parallel = 0.;"
                                "crs:earth_radius = 6378137.; data: y = 8390, 8410; x = 0, 20; z = "
                                "-100, -200, -100, -200; }");
    if (!path)
        return;
    g_autoptr(MfImport) import = import_file(path, MF_PURPOSE_DEPTH, NULL);
    g_autoptr(MfSite) site =
        mf_site_new_in_degrees(import->grid, (MfPlacement){0, 60, 90}, 9000, 0, NULL);
    g_assert_cmpfloat_with_epsilon(mf_site_elevation_m(site, 5000, 0), -150, 0.2);
}

static void test_curved_grid(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *path = generate(scratch, "classic",
                                "netcdf a { dimensions: eta = 2; xi = 2; variables: double "
                                "lon_rho(eta, xi); double lat_rho(eta, xi); float h(eta, xi);"
                                "h:long_name = \"bathymetry\"; data: lon_rho = 10, 11, 9, 10; "
                                "lat_rho = 50, 51, 51, 52; h = 10, 20, 20, 30; }");
    if (!path)
        return;
    g_autoptr(MfImport) import = import_file(path, MF_PURPOSE_AUTO, NULL);
    g_assert_cmpfloat_with_epsilon(mf_relief_elevation_m(import->grid, 10, 51), -20, 0.01);
}

/* The adjusted values count, and the level flagged 4 does not. The speeds are UNESCO's. */
static void test_argo(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *path =
        generate(scratch, "classic",
                 "netcdf a { dimensions: N_PROF = 2; N_LEVELS = 3; variables: double "
                 "LATITUDE(N_PROF); float PRES(N_PROF, N_LEVELS);"
                 "PRES:units = \"decibar\"; double TEMP(N_PROF, N_LEVELS); char TEMP_QC(N_PROF, "
                 "N_LEVELS); float PSAL(N_PROF, N_LEVELS);"
                 "float PSAL_ADJUSTED(N_PROF, N_LEVELS); data: LATITUDE = -30, 0; PRES = 0, 900, "
                 "5000, 1, 2, 3;"
                 "TEMP = 19.9952, 25, 9.9976, 1, 1, 1; TEMP_QC = \"141\", \"111\"; PSAL = 30, 30, "
                 "30, 1, 1, 1; PSAL_ADJUSTED = 35, 35, 35, 1, 1, 1; }");
    if (!path)
        return;
    g_autoptr(MfImport) import = import_file(path, MF_PURPOSE_AUTO, NULL);
    assert_rows(import->table, "0 1521.462; 4908.560 1573.409", 2e-3);
    assert_noted(import->warnings, "several profiles");
}

static void test_sonde(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *path = generate(
        scratch, "classic",
        "netcdf a { dimensions: n = 2; variables: float p(n); p:units = \"hPa\"; float alt(n);"
        "alt:standard_name = \"geopotential_height\"; float temp(n); float rh(n);"
        "data: p = 1000, 900; alt = 25, 925; temp = 20, 14; rh = 50, 50; }");
    if (!path)
        return;
    g_autoptr(MfImport) import = import_file(path, MF_PURPOSE_AUTO, NULL);
    g_assert_cmpfloat(import->station_m, ==, 25);
    g_assert_cmpfloat(mf_table_at(import->table, 1, 0), ==, 900);
}

void add_netcdf_tests(void)
{
    g_test_add_func("/netcdf/sonde", test_sonde);
    g_test_add_func("/netcdf/rivals", test_rivals);
    g_test_add_func("/netcdf/mercator", test_mercator);
    g_test_add_func("/netcdf/curved-grid", test_curved_grid);
    g_test_add_func("/netcdf/argo", test_argo);
    g_test_add_func("/netcdf/layouts", test_layouts);
    g_test_add_func("/netcdf/refusals", test_refusals);
}
