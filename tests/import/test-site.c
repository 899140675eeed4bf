#include "cases.h"

#include "core/import/charts/place.h"
#include "core/import/charts/site.h"

static MfRelief *grid_of(const char *text)
{
    g_autoptr(MfImport) import = import_of(text, MF_PURPOSE_DEPTH);
    return mf_relief_ref(import->grid);
}

/* The elevation is 100 m for each degree east and 10 m for each degree north of 10° E, 45° N. */
static MfRelief *tilted_in_degrees(void)
{
    return grid_of("lon,lat,elevation\n5,40,-550\n15,40,450\n5,50,-450\n15,50,550\n");
}

/* On WGS 84 at 45°, a degree is 111 132 m of latitude and 78 847 m of longitude. */
static void test_degrees(void)
{
    g_autoptr(MfRelief) grid = tilted_in_degrees();
    double east = 0;
    double north = 0;
    mf_placement_locate(grid, (MfPlacement){10, 45, 0}, 11113.2, 0, &east, &north);
    g_assert_cmpfloat_with_epsilon(north, 45.1, 2e-6);
    g_assert_cmpfloat_with_epsilon(east, 10, 1e-9);
    mf_placement_locate(grid, (MfPlacement){10, 45, 0}, 0, 7884.7, &east, &north);
    g_assert_cmpfloat_with_epsilon(east, 9.9, 2e-6); /* y is to the left */
}

static void test_aim_and_sample(void)
{
    g_autoptr(MfRelief) grid = tilted_in_degrees();
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int trial = 0; trial < 50; trial++) {
        const MfPlacement placement = {g_rand_double_range(random, 9, 11),
                                       g_rand_double_range(random, 44, 46),
                                       g_rand_double_range(random, 1, 359)};
        const double x_m = g_rand_double_range(random, 100, 2e5);
        double east = 0;
        double north = 0;
        double bearing_deg = 0;
        double distance_m = 0;
        mf_placement_locate(grid, placement, x_m, 0, &east, &north);
        mf_placement_aim(grid, placement, east, north, &bearing_deg, &distance_m);
        g_assert_cmpfloat_with_epsilon(bearing_deg, placement.bearing_deg, 1e-6);
        g_assert_cmpfloat_with_epsilon(distance_m, x_m, 1e-3);

        g_autoptr(MfSite) site = mf_site_new(grid, placement, 2e5, 2e4, NULL);
        mf_placement_locate(grid, placement, x_m, -15000, &east, &north);
        g_assert_cmpfloat_with_epsilon(mf_site_elevation_m(site, x_m, -15000),
                                       100 * (east - 10) + 10 * (north - 45), 1e-3);
    }
}

static void test_own_frame(void)
{
    g_autoptr(MfRelief) grid =
        grid_of("x_m,y_m,depth_m\n0,-500,30\n2000,-500,-10\n0,500,50\n2000,500,10\n");
    g_autoptr(MfSite) site = mf_site_new(grid, (MfPlacement){NAN, NAN, NAN}, 2000, 500, NULL);
    g_assert_cmpfloat_with_epsilon(mf_site_elevation_m(site, 500, 250), -35, 1e-9);
    g_assert_cmpfloat_with_epsilon(mf_site_elevation_m(site, 0, 9000), -50, 1e-9);

    g_autoptr(MfSite) path = mf_site_new(grid, (MfPlacement){0, -500, 90}, 2000, 0, NULL);
    g_autoptr(MfTable) depths = mf_site_depth_line(path);
    g_autoptr(MfTable) terrain = mf_site_terrain_line(path);
    g_assert_cmpfloat_with_epsilon(mf_table_interpolate(depths, 1, 1000), 10, 1e-9);
    g_assert_cmpfloat(mf_table_interpolate(terrain, 1, 1000), ==, 0);
    g_assert_cmpfloat_with_epsilon(mf_table_interpolate(terrain, 1, 2000), 10, 1e-9);
}

static void test_coverage(void)
{
    static const struct {
        MfPlacement placement;
        double range_m;
        double half_width_m;
        const char *complaint;
    } cases[] = {
        {{0, 100, 90}, 400, 100, NULL},
        {{0, 200, 90}, 400, 100, "no data at x = 200 m, y = 100 m"},
        {{0, 300, 90}, 400, 0, "no data at x = 150 m"},
        {{200, 300, 90}, 100, 0, "no data at the source"},
        {{0, 100, 90}, 900, 0, "leaves the chart at x = 500 m"},
        {{-900, 0, 90}, 100, 0, "is off the chart"},
    };
    g_autoptr(MfRelief) grid =
        grid_of("ncols 5\nnrows 4\nxllcenter 0\nyllcenter 0\ncellsize 100\n"
                "-9 -9 -9999 -9 -9\n-9 -9 -9 -9 -9\n-9 -9 -9 -9 -9\n-9 -9 -9 -9 -9\n");
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(MfSite) site = mf_site_new(grid, cases[index].placement, cases[index].range_m,
                                             cases[index].half_width_m, &error);
        if (cases[index].complaint)
            mf_assert_contains(error ? error->message : "", cases[index].complaint);
        else /* a gap beside the domain is never sea level */
            g_assert_cmpfloat_with_epsilon(mf_site_elevation_m(site, 200, 200), -9, 1e-9);
    }
}

static void test_places(void)
{
    static const char *const same[] = {
        "-44.51,-71.4", "-4.451e1,-.714e+2",        " −44.51°; -71.4°",    "-44.51 -71.4",
        "44.51S,71.4w", "44.51000° S, 71.40000° W", "44°30'36\"S 71°24′W", "71.4W44.51S"};
    static const char *const wrong[] = {"44.5",      "95,10",  "44N,71N",  "-44S,71W", "44°61'N 7E",
                                        "44,5,71,4", "44,71N", "44.571.4", "\xff"};
    double latitude_deg = 0;
    double longitude_deg = 0;
    for (gsize index = 0; index < G_N_ELEMENTS(same); index++) {
        g_assert_true(mf_place_read(same[index], &latitude_deg, &longitude_deg));
        g_assert_cmpfloat_with_epsilon(latitude_deg, -44.51, 1e-12);
        g_assert_cmpfloat_with_epsilon(longitude_deg, -71.4, 1e-12);
    }
    for (gsize index = 0; index < G_N_ELEMENTS(wrong); index++)
        g_assert_false(mf_place_read(wrong[index], &latitude_deg, &longitude_deg));
}

void add_site_tests(void)
{
    g_test_add_func("/site/places", test_places);
    g_test_add_func("/site/degrees", test_degrees);
    g_test_add_func("/site/aim-and-sample", test_aim_and_sample);
    g_test_add_func("/site/own-frame", test_own_frame);
    g_test_add_func("/site/coverage", test_coverage);
}
