/* Grids through GDAL, tiles, and windows of large charts. */
#include "cases.h"

#include "core/import/charts/site.h"
#include "core/import/charts/source.h"
#include "core/import/text/text.h"

#include <gio/gio.h>

#define TERRAIN MF_PURPOSE_TERRAIN

/* In UTM zone 32, astride its meridian of 9° E at the equator, where its scale is 0.9996. */
#define SLOPE                                                                                      \
    "ncols 3\nnrows 2\nxllcenter 499000\nyllcenter -500\ncellsize 1000\nnodata_value 7\n100 200 "  \
    "300\n100 200 300\n"

static void test_projected(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    mf_scratch_write(scratch, "a.asc", SLOPE, -1);
    if (!run_tool(scratch, "gdal_translate -a_srs EPSG:32632 -a_scale 2 a.asc a.tif"))
        return;
    g_autoptr(MfImport) import =
        import_file(mf_scratch_path(scratch, "a.tif"), MF_PURPOSE_AUTO, NULL);
    g_autoptr(MfSite) site =
        mf_site_new_in_degrees(import->grid, (MfPlacement){9, 0, 270}, 1000, 0, NULL);
    g_assert_cmpint(import->purpose, ==, TERRAIN);
    g_assert_cmpfloat_with_epsilon(mf_site_elevation_m(site, 0, 0), 400, 1e-3);
    g_assert_cmpfloat_with_epsilon(mf_site_elevation_m(site, 1000, 0), 400 - 200 * 0.9996, 1e-2);

    /* At 60° N and 3° from the meridian, the grid's north is 3° sin 60° off the true one. */
    const MfPlacement own = mf_placement_from_degrees(import->grid, (MfPlacement){12, 60, 90});
    g_assert_cmpfloat_with_epsilon(own.bearing_deg, 90 - 3 * sqrt(0.75), 2e-3);
    g_assert_cmpfloat_with_epsilon(mf_placement_to_degrees(import->grid, own).bearing_deg, 90,
                                   1e-4);

    gsize size = 0;
    const char *bytes = mf_scratch_read(scratch, "a.tif", &size);
    assert_file_refused(mf_scratch_write(scratch, "short.tif", bytes, (gssize)size - 8),
                        "cut short");
}

static void test_prj(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    if (!run_tool(scratch, "gdalinfo --version"))
        return;
    mf_scratch_write(
        scratch, "a.prj",
        "Projection UTM\nZone 32\nDatum WGS84\nZunits FEET\nUnits METERS\nParameters\n", -1);
    g_autoptr(MfImport) import =
        import_file(mf_scratch_write(scratch, "a.asc", SLOPE, -1), TERRAIN, NULL);
    g_autoptr(MfSite) site =
        mf_site_new_in_degrees(import->grid, (MfPlacement){9, 0, 90}, 100, 0, NULL);
    g_assert_cmpfloat_with_epsilon(mf_site_elevation_m(site, 0, 0), 200 * 0.3048, 1e-3);
}

/* An SRTM tile whose height is 1200 m for each degree east of 10° E, and 1 m a row northward. */
static void write_tile(MfScratch *scratch, int west)
{
    const int side = 1201;
    g_autofree gint16 *heights = g_new(gint16, (gsize)side * (gsize)side);
    for (int index = 0; index < side * side; index++)
        heights[index] =
            GINT16_TO_BE((gint16)(1200 * (west - 10) + index % side + 1200 - index / side));
    g_autofree char *name = g_strdup_printf("tiles/N50E0%d.hgt", west);
    mf_scratch_write(scratch, name, (const char *)heights, (gssize)2 * side * side);
}

static void test_tiles(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    if (!run_tool(scratch, "gdalinfo --version"))
        return;
    write_tile(scratch, 10);
    write_tile(scratch, 11);
    mf_scratch_write(scratch, "tiles/README", "Two tiles.\n", -1);
    static const char *const names[] = {"tiles", "tiles/N50E01{0,1}.hgt"};
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        g_autoptr(MfImport) import =
            import_file(mf_scratch_path(scratch, names[index]), TERRAIN, NULL);
        g_autoptr(MfSite) site =
            mf_site_new(import->grid, (MfPlacement){10.95, 50.5, 80}, 8000, 0, NULL);
        g_assert_cmpuint(mf_relief_size(import->grid), <, 300000);
        for (int step = 0; step <= 80; step++) {
            double east = 0;
            double north = 0;
            mf_site_locate(site, 100 * step, 0, &east, &north);
            g_assert_cmpfloat_with_epsilon(mf_site_elevation_m(site, 100 * step, 0),
                                           1200 * (east - 10 + north - 50), 1e-2);
        }
    }
    assert_file_refused(mf_scratch_path(scratch, "tiles/S*"), "no file of elevations");
}

static double made_up_m(double east, double north)
{
    return -3000 + 1000 * sin(east * G_PI / 180) + 10 * north;
}

static gboolean read_made_up(const MfGridSource *self, MfPatch patch, float *values,
                             GError **error G_GNUC_UNUSED)
{
    *(double *)self->data += (double)patch.columns * patch.rows;
    for (int row = patch.row; row < patch.row + patch.rows; row++)
        for (int column = patch.column; column < patch.column + patch.columns; column++)
            *values++ = (float)made_up_m(self->east[column], self->north[row]);
    return TRUE;
}

/* A chart of GEBCO's size, with seeded sites of which half lie at the date line. */
static void test_windows(void)
{
    g_autoptr(MfGridSource) source = mf_source_new(86400, 43200, "world", NULL);
    for (int column = 0; column < source->columns; column++)
        source->east[column] = -180 + (column + 0.5) / 240;
    for (int row = 0; row < source->rows; row++)
        source->north[row] = 90 - (row + 0.5) / 240;
    double *points_read = g_new0(double, 1);
    source->in_degrees = TRUE;
    source->read = read_made_up;
    source->data = points_read;
    source->free_data = g_free;
    g_assert_true(mf_source_finish(source, NULL));
    g_autoptr(MfRelief) chart = mf_source_read(source, NULL, (MfReadBudget){100, INFINITY}, NULL);
    mf_relief_attach(chart, source, (MfReliefScale){TRUE, 1, 1});
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int trial = 0; trial < 8; trial++) {
        const MfPlacement place = {
            trial % 2 ? 179.95 - 360 * (trial % 4 == 1) + 0.1 * (trial % 4 == 1)
                      : g_rand_double_range(random, -180, 360),
            g_rand_double_range(random, -70, 70), g_rand_double_range(random, 0, 360)};
        *points_read = 0;
        g_autoptr(MfSite) site = mf_site_new(chart, place, 30000, 5000, NULL);
        const double first_read = *points_read;
        g_autoptr(MfSite) turned =
            mf_site_new(chart, (MfPlacement){place.east, place.north, 5}, 30000, 5000, NULL);
        g_assert_null(mf_site_warning(site));
        g_assert_cmpfloat(first_read, <, 3e5);
        g_assert_cmpfloat(*points_read, ==, first_read);
        for (int step = 0; step <= 30; step++) {
            double east = 0;
            double north = 0;
            mf_site_locate(site, 1000 * step, 5000, &east, &north);
            g_assert_cmpfloat_with_epsilon(mf_site_elevation_m(site, 1000 * step, 5000),
                                           made_up_m(east, north), 1e-3);
        }
    }
    /* 40° a side at the equator are 9600 points, 463 m apart, of which 5000 at most are read. */
    const MfSpacing spacing = mf_relief_spacing(chart, &(MfMapBox){-20, 20, -20, 20});
    g_autofree char *warning = mf_spacing_warning(spacing);
    mf_assert_contains(warning, "lie 463 m apart");
    g_assert_cmpfloat(spacing.read_m / spacing.own_m, >, 9600.0 / 5000);
    const double side = 40 * 0.9 * spacing.own_m / spacing.read_m;
    g_assert_null(mf_spacing_warning(mf_relief_spacing(chart, &(MfMapBox){0, side, 0, side})));
}

/* Nothing may reach a listener on the loopback interface, nor a second local file. */
static void test_guards(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    mf_scratch_write(scratch, "a.asc", SLOPE, -1);
    if (!run_tool(scratch, "gdal_translate a.asc a.tif") ||
        !run_tool(scratch, "gdal_translate a.tif a.vrt"))
        return;
    g_autoptr(GSocket) listener = g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);
    g_autoptr(GSocketAddress) any = g_inet_socket_address_new_from_string("127.0.0.1", 0);
    g_assert_true(g_socket_bind(listener, any, TRUE, NULL) && g_socket_listen(listener, NULL));
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(listener, NULL);
    g_autofree char *remote =
        g_strdup_printf("/vsicurl/http://127.0.0.1:%d/a.tif",
                        g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)));
    assert_file_refused(remote, "cannot be read");
    assert_file_refused(remote + strlen("/vsicurl/"), "cannot be read");
    assert_file_refused(mf_scratch_path(scratch, "a.vrt"), "points at another file");

    /* A mask or an overview beside the grid may be in any format. */
    g_autofree char *pointer =
        g_strdup_printf("<VRTDataset rasterXSize='3' rasterYSize='2'><Metadata><MDI "
                        "key='INTERNAL_MASK_FLAGS_1'>2</MDI></Metadata>"
                        "<VRTRasterBand "
                        "band='1'><SimpleSource><SourceFilename>%s</SourceFilename></"
                        "SimpleSource></VRTRasterBand></VRTDataset>",
                        remote);
    mf_scratch_write(scratch, "a.tif.msk", pointer, -1);
    mf_scratch_write(scratch, "a.tif.ovr", pointer, -1);
    g_autoptr(MfImport) import = import_file(mf_scratch_path(scratch, "a.tif"), TERRAIN, NULL);
    g_assert_cmpfloat(import->grid->summary.highest_m, ==, 300);
    g_autofree char *aside = g_strdup_printf("<PAMDataset><Metadata domain='OVERVIEWS'><MDI "
                                             "key='OVERVIEW_FILE'>%s</MDI></Metadata></PAMDataset>",
                                             remote);
    mf_scratch_write(scratch, "a.tif.aux.xml", aside, -1);
    assert_file_refused(mf_scratch_path(scratch, "a.tif"), "points at another file");
    g_assert_cmpint(g_socket_condition_check(listener, G_IO_IN), ==, 0);
}

/* The .img names the file that holds its values. */
static void test_erdas(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    mf_scratch_write(scratch, "a.asc", SLOPE, -1);
    if (!run_tool(scratch, "gdal_translate -co USE_SPILL=YES a.asc xxxa.img"))
        return;
    g_autoptr(MfImport) import = import_file(mf_scratch_path(scratch, "xxxa.img"), TERRAIN, NULL);
    g_assert_cmpfloat(import->grid->summary.highest_m, ==, 300);
    gsize size = 0;
    const char *bytes = mf_scratch_read(scratch, "xxxa.ige", &size);
    mf_scratch_write(scratch, "a.ige", bytes, (gssize)size);
    bytes = mf_scratch_read(scratch, "xxxa.img", &size);
    g_autoptr(GString) moved = g_string_new_len(bytes, (gssize)size);
    g_string_overwrite(moved, (gsize)(mf_chars_find((MfChars){bytes, size}, "xxxa.ige") - bytes),
                       "../");
    assert_file_refused(mf_scratch_write(scratch, "in/b.img", moved->str, (gssize)size),
                        "points at another file");
}

static const char *copy_pointer(MfScratch *scratch, const char *name, const char *copy)
{
    g_autofree char *bytes = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_BUILT, "import", name, NULL),
                                      &bytes, &size, NULL));
    return mf_scratch_write(scratch, copy, bytes, (gssize)size);
}

static void test_hdf5_pointers(void)
{
    static const char *const names[] = {"link.nc",  "storage.nc",  "virtual.nc",
                                        "link.bag", "storage.bag", "virtual.bag"};
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    if (!run_tool(scratch, "gdalinfo --version"))
        return;
    copy_pointer(scratch, "target.h5", "target.h5");
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++)
        assert_file_refused(copy_pointer(scratch, names[index], names[index]),
                            "elevation” in it points at another file");
    if (run_tool(scratch, "gzip link.bag"))
        assert_file_refused(mf_scratch_path(scratch, "link.bag.gz"), "points at another file");
}

static void test_bag(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    mf_scratch_write(scratch, "a.asc", SLOPE, -1);
    if (!run_tool(scratch, "gdal_translate -a_srs EPSG:32632 -ot Float32 a.asc a.bag") ||
        !run_tool(scratch, "gzip -k a.bag"))
        return;
    static const char *const names[] = {"a.bag", "a.bag.gz"};
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        g_autoptr(MfImport) import =
            import_file(mf_scratch_path(scratch, names[index]), TERRAIN, NULL);
        g_assert_cmpfloat(mf_relief_elevation_m(import->grid, 500500, 0), ==, 250);
    }
}

/* A plane that rises 100 m a column and 7 m a row, on lattices that are turned and skewed. */
static void test_turned(void)
{
    static const double steps[][4] = {{80, 60, 60, -80}, {0, -50, -200, 0}, {90, 10, 40, -70}};
    for (gsize index = 0; index < G_N_ELEMENTS(steps); index++) {
        const double *step = steps[index];
        g_autoptr(MfScratch) scratch = mf_scratch_new();
        mf_scratch_write(scratch, "a.asc",
                         "ncols 4\nnrows 4\nxllcenter 0\nyllcenter 0\ncellsize 1\n0 100 200 300\n"
                         "7 107 207 307\n14 114 214 314\n21 121 221 321\n",
                         -1);
        if (!run_tool(
                scratch,
                "gdal_translate -co PROFILE=BASELINE --config GDAL_PAM_ENABLED NO a.asc a.tif"))
            return;
        g_autofree char *world =
            g_strdup_printf("%g\n%g\n%g\n%g\n5000\n9000\n", step[0], step[1], step[2], step[3]);
        mf_scratch_write(scratch, "a.tfw", world, -1);
        g_autoptr(MfImport) import = import_file(mf_scratch_path(scratch, "a.tif"), TERRAIN, NULL);
        assert_noted(import->notes, "turned by");
        for (int at = 0; at < 9; at++) {
            const int across = at % 3;
            const int down = at / 3;
            const double column = 0.8 + 0.7 * across;
            const double row = 0.8 + 0.7 * down;
            g_assert_cmpfloat_with_epsilon(
                mf_relief_elevation_m(import->grid, 5000 + column * step[0] + row * step[2],
                                      9000 + column * step[1] + row * step[3]),
                100 * column + 7 * row, 1e-3);
        }
    }
}

static void test_packed_text(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    mf_scratch_write(scratch, "cast.csv", "depth,speed\n0,1500\n90,1490\n", -1);
    if (!run_tool(scratch, "gzip cast.csv"))
        return;
    g_autoptr(MfImport) import =
        import_file(mf_scratch_path(scratch, "cast.csv.gz"), MF_PURPOSE_AUTO, NULL);
    assert_rows(import->table, "0 1500; 90 1490", 1e-9);
    gsize size = 0;
    const char *bytes = mf_scratch_read(scratch, "cast.csv.gz", &size);
    assert_file_refused(mf_scratch_write(scratch, "short.gz", bytes, (gssize)size - 9),
                        "unpack it");
}

static void test_spreadsheet(void)
{
    static const char head[] = "PK\3\4\0\0mimetypeapplication/vnd.oasis.opendocument.spreadsheet";
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    assert_file_refused(mf_scratch_write(scratch, "cast", head, sizeof head), "choose CSV");
}

void add_raster_tests(void)
{
    g_test_add_func("/raster/projected", test_projected);
    g_test_add_func("/raster/prj", test_prj);
    g_test_add_func("/raster/tiles", test_tiles);
    g_test_add_func("/raster/windows", test_windows);
    g_test_add_func("/raster/guards", test_guards);
    g_test_add_func("/raster/hdf5-pointers", test_hdf5_pointers);
    g_test_add_func("/raster/erdas", test_erdas);
    g_test_add_func("/raster/bag", test_bag);
    g_test_add_func("/raster/turned", test_turned);
    g_test_add_func("/raster/packed-text", test_packed_text);
    g_test_add_func("/raster/spreadsheet", test_spreadsheet);
}
