#include "cases.h"

#include <math.h>

MfSubject *subject_of(const char *file, const char *const *overrides)
{
    g_autoptr(MfScenario) scenario = scenario_of(file, overrides);
    g_autoptr(MfRun) run = run_of(file, overrides, NULL);

    return mf_subject_new(scenario, run);
}

const MfSubject *short_wedge(void)
{
    static MfSubject *wedge;

    if (!wedge)
        wedge = subject_of("wedge.march", OVERRIDES("domain.range_m=8000"));
    return wedge;
}

cairo_t *new_canvas(int width, int height)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    cairo_t *cr = cairo_create(image);

    cairo_surface_destroy(image);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    return cr;
}

guint32 pixel_at(cairo_surface_t *image, double x, double y)
{
    g_assert_true(x >= 0 && x < cairo_image_surface_get_width(image));
    g_assert_true(y >= 0 && y < cairo_image_surface_get_height(image));
    cairo_surface_flush(image);

    const void *row = cairo_image_surface_get_data(image) +
                      (size_t)y * (size_t)cairo_image_surface_get_stride(image);

    return ((const guint32 *)row)[(size_t)x];
}

int pixel_distance(guint32 a, guint32 b)
{
    int most = 0;

    for (int shift = 0; shift < 32; shift += 8)
        most = MAX(most, abs((int)(a >> shift & 255) - (int)(b >> shift & 255)));
    return most;
}

guint32 pixel_of_colour(double red, double green, double blue)
{
    return 0xff000000U | (guint32)lround(255 * red) << 16 | (guint32)lround(255 * green) << 8 |
           (guint32)lround(255 * blue);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_axis_tests();
    add_chart_tests();
    add_raster_tests();
    add_hatch_tests();
    add_pulse_tests();
    add_page_tests();
    add_insight_tests();

    const int status = g_test_run();

    mf_run_drain();
    return status;
}
