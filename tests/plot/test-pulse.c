/* The pictures of a pulse, against the geometry of rays in free air. */
#include "cases.h"

#include "core/scenario/examples.h"
#include "plot/arrival-picture.h"
#include "plot/cells.h"
#include "plot/pulse-figure.h"
#include "plot/ticks.h"
#include "plot/wave-picture.h"

static const double LIGHT_M_S = 299792458;
static const MfRect BOUNDS = {0, 0, 900, 300};

/* From 30 m to 40 m above a lake, over 250 m. Made once; borrowed. */
static MfWave *two_rays(void)
{
    static MfWave *wave;

    if (!wave) {
        g_autoptr(MfScenario) scenario =
            scenario_of(mf_example_text(mf_example_find("pulse-rays")), NULL);
        MfPulseOptions options = mf_pulse_options_for(&scenario->view, scenario);

        options.lines = TRUE;

        g_autoptr(MfPulse) pulse = mf_pulse_start(scenario, &options);

        g_assert_true(mf_pulse_finish(pulse, NULL));
        wave = mf_pulse_wave(pulse);
    }
    return wave;
}

/* The range at which the picture differs most from @quiet at the source's height, and by how much.
 */
static double find_pulse(const MfViewSettings *view, MfRect bounds, double time_s, guint32 quiet,
                         int *contrast)
{
    const MfTheme theme = mf_theme(FALSE, 1);
    g_autoptr(MfWavePicture) picture = mf_wave_picture_new(view, two_rays(), NULL);
    cairo_t *cr = new_canvas((int)bounds.width, (int)bounds.height);
    const MfFrame frame = mf_wave_picture_draw(picture, time_s, cr, &theme, bounds);
    double found_m = NAN;

    *contrast = 0;
    for (int column = 8; column < frame.area.width - 8; column++) {
        const double x = frame.area.x + column + 0.5;
        const int distance =
            pixel_distance(pixel_at(cairo_get_target(cr), x, mf_frame_y(&frame, 30)), quiet);

        found_m = distance > *contrast ? mf_frame_u(&frame, x) : found_m;
        *contrast = MAX(*contrast, distance);
    }
    cairo_destroy(cr);
    return found_m;
}

/* It weakens fivefold between these ranges, and must be as plain at each. */
static void test_wave(void)
{
    MfViewSettings view = mf_wave_scenario(two_rays())->view;
    const guint32 white = mf_colour_map_pixels(MF_COLOUR_MAP_DIVERGING)[MF_COLOUR_MAP_SIZE / 2];
    const guint32 dark = mf_colour_map_pixels(view.colours)[0];
    int contrast = 0;

    for (int range_m = 45; range_m <= 225; range_m += 90) {
        const double time_s = range_m / LIGHT_M_S;

        view.frame = MF_VIEW_TRAVELLING;
        g_assert_cmpfloat_with_epsilon(find_pulse(&view, BOUNDS, time_s, white, &contrast), range_m,
                                       1);
        g_assert_cmpint(contrast, >, 150);

        /* A pixel is now half a wavelength. */
        view.frame = MF_VIEW_FIXED;
        g_assert_cmpfloat_with_epsilon(
            find_pulse(&view, (MfRect){0, 0, 500, 300}, time_s, dark, &contrast), range_m, 1.5);
        g_assert_cmpint(contrast, >, 150);
    }
}

static void test_waveform(void)
{
    const MfTheme theme = mf_theme(FALSE, 1);
    const double rays_s[] = {hypot(250, 10) / LIGHT_M_S, hypot(250, 70) / LIGHT_M_S};
    g_autoptr(MfArrivalPicture) picture =
        mf_arrival_picture_new(&mf_wave_scenario(two_rays())->view, two_rays(), NULL);
    cairo_t *cr = new_canvas((int)BOUNDS.width, (int)BOUNDS.height);
    int hits[2][2] = {{0}}; /* above and below the axis, for each ray */

    mf_arrival_picture_draw(picture, cr, &theme, BOUNDS);
    for (int x = 0; x < 0.45 * BOUNDS.width; x++) {
        const double time_s = mf_arrival_picture_time_s(picture, &theme, BOUNDS, x + 0.5, 140);

        for (int ray = 0; ray < 2; ray++) {
            for (int y = 45; y < 240 && fabs(time_s - rays_s[ray]) < 0.5e-9; y++) {
                const guint32 pixel = pixel_at(cairo_get_target(cr), x, y);

                hits[ray][y > 140] += (int)(pixel & 255) > (int)(pixel >> 16 & 255) + 30;
            }
        }
    }
    g_assert_true(hits[0][0] > 0 && hits[0][1] == 0);
    g_assert_true(hits[1][0] == 0 && hits[1][1] > 0);
    cairo_destroy(cr);
}

static void test_every_view(void)
{
    MfViewSettings view = mf_wave_scenario(two_rays())->view;
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);

    for (view.arrivals = MF_VIEW_ARRIVALS_SPECTROGRAM; view.arrivals <= MF_VIEW_ARRIVALS_PROFILE;
         view.arrivals++) {
        g_autoptr(MfPulseFigure) figure = mf_pulse_figure_new(&view, two_rays(), NULL);
        const MfPage page = {view.arrivals % 2 ? MF_PAGE_PNG : MF_PAGE_SVG, 400, 200, FALSE, 0};
        GBytes *bytes = mf_page_encode(&page, mf_pulse_figure_at(figure, NAN), NULL, NULL);

        g_assert_nonnull(bytes);
        g_assert_true(g_hash_table_add(seen, bytes));
    }
}

static void test_cells(void)
{
    const float values[] = {0, 1, NAN, -INFINITY};
    const MfTheme theme = mf_theme(FALSE, 1);
    const MfFrame frame = {{0, 0, 80, 80}, {.span = {0, 2}}, {.span = {0, 2}, .reversed = TRUE}};
    const guint32 *colours = mf_colour_map_pixels(MF_COLOUR_MAP_TIDE);
    cairo_t *cr = new_canvas(80, 80);
    cairo_surface_t *image = cairo_get_target(cr);
    int stripes = 0;

    mf_cells_draw(&(MfCells){{0, 2}, {0, 2}, 2, 2, values}, cr, &theme, &frame, MF_COLOUR_MAP_TIDE,
                  (MfSpan){0, 1});
    g_assert_cmphex(pixel_at(image, 10, 10), ==, colours[0]);
    g_assert_cmphex(pixel_at(image, 10, 70), ==, colours[MF_COLOUR_MAP_SIZE - 1]);
    g_assert_cmpint(pixel_distance(pixel_at(image, 10, 40), colours[MF_COLOUR_MAP_SIZE / 2]), <, 8);
    g_assert_cmphex(pixel_at(image, 70, 70), ==, colours[0]);
    for (int x = 44; x < 80; x++)
        stripes += pixel_distance(pixel_at(image, x, 10), 0xffffffffU) > 80;
    g_assert_cmpint(stripes, ==, 6);
    cairo_destroy(cr);
}

static void test_prefixes(void)
{
    static const struct {
        MfScale scale;
        const char *unit, *last;
    } cases[] = {
        {{.span = {0, 4e-8}, .unit = "s"}, "ns", "40"},
        {{.span = {0.1, 0.5}, .unit = "s"}, "ms", "500"},
        {{.span = {1000, 1400}, .unit = "s"}, "s", "1400"},
        {{.span = {2.2e9, 2.6e9}, .unit = "Hz"}, "GHz", "2.6"},
        {{.span = {10, 50}, .unit = "Hz"}, "Hz", "50"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        MfTicks ticks;

        mf_ticks_choose(&ticks, &cases[i].scale, 4);
        g_assert_cmpstr(ticks.unit, ==, cases[i].unit);
        g_assert_cmpstr(ticks.ticks[ticks.count - 1].text, ==, cases[i].last);
    }
}

void add_pulse_tests(void)
{
    g_test_add_func("/pulse/wave", test_wave);
    g_test_add_func("/pulse/waveform", test_waveform);
    g_test_add_func("/pulse/every-view", test_every_view);
    g_test_add_func("/pulse/cells", test_cells);
    g_test_add_func("/pulse/prefixes", test_prefixes);
}
