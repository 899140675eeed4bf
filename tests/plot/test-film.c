/* Films are decoded again, and never harm an older file. */
#include "../support/scratch.h"
#include "core/base/error.h"
#include "plot/film.h"

#include <glib/gstdio.h>
#include <string.h>

enum {
    WIDTH = 320,
    HEIGHT = 200,
    FRAMES = 6
};

/* Teal on the left; on the right, from blue to red. Cancels @data half-way, if there is one. */
static cairo_surface_t *paint(gpointer data, double share, const MfPage *page,
                              const MfWatch *watch G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, page->width, page->height);
    cairo_t *cr = cairo_create(image);

    cairo_set_source_rgb(cr, share, 0, 1 - share);
    cairo_paint(cr);
    cairo_set_source_rgb(cr, 0, 0.8, 0.6);
    cairo_rectangle(cr, 0, 0, page->width / 2.0, page->height);
    cairo_fill(cr);
    cairo_destroy(cr);
    if (data && share > 0.5)
        g_cancellable_cancel(data);
    return image;
}

static const MfFilm FILM = {{.width = WIDTH + 1, .height = HEIGHT + 1}, 0.2, paint, NULL};

static void assert_colour(const guint8 *pixel, double red, double green, double blue)
{
    g_assert_cmpfloat_with_epsilon(pixel[0], 255 * red, 5);
    g_assert_cmpfloat_with_epsilon(pixel[1], 255 * green, 5);
    g_assert_cmpfloat_with_epsilon(pixel[2], 255 * blue, 5);
}

static void test_decoded(void)
{
    static const char *const cases[][2] = {
        {"a: b.MP4", "h264 (High) (avc1 / 0x31637661), yuv420p(tv, bt709"},
        {"-a.webm", "vp9 (Profile 0), yuv420p(tv, bt709"},
        {"%d.gif", "Video: gif"},
    };
    g_autoptr(MfScratch) scratch = mf_scratch_new();

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *path = mf_scratch_path(scratch, cases[i][0]);
        const char *raw = mf_scratch_path(scratch, "raw");
        const char *command[] = {"ffmpeg",      "-nostdin", "-y",       "-i",    path,
                                 "-f",          "rawvideo", "-pix_fmt", "rgb24", "-vsync",
                                 "passthrough", raw,        NULL};
        g_autofree char *said = NULL;
        gsize size = 0;

        g_assert_true(mf_film_write(&FILM, path, NULL, NULL));
        g_assert_true(g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                                   NULL, &said, NULL, NULL));
        mf_assert_contains(said, cases[i][1]);
        mf_assert_contains(said, "Duration: 00:00:00.2");

        const guint8 *pixels = (const guint8 *)mf_scratch_read(scratch, "raw", &size);

        g_assert_cmpuint(size, ==, (gsize)3 * WIDTH * HEIGHT * FRAMES);
        for (gsize frame = 0; frame < FRAMES; frame++) {
            const guint8 *row = pixels + (frame * HEIGHT + HEIGHT / 2) * WIDTH * 3;
            const double share = (double)frame / (FRAMES - 1);

            assert_colour(row + 3 * WIDTH / 4, 0, 0.8, 0.6);
            assert_colour(row + 9 * WIDTH / 4, share, 0, 1 - share);
        }
    }

    /* The index follows the first box, so a browser can start before it has all the rest. */
    const char *mp4 = mf_scratch_read(scratch, cases[0][0], NULL);

    g_assert_cmpmem(mp4 + mp4[3] + 4, 4, "moov", 4);
}

static void assert_fails(MfScratch *scratch, MfFilm film, const char *name, const char *reason)
{
    const MfWatch watch = {.cancellable = film.data};
    g_autoptr(GError) error = NULL;

    g_assert_false(mf_film_write(&film, mf_scratch_path(scratch, name), &watch, &error));
    mf_assert_contains(error->message, reason);
    g_assert_cmpstr(mf_scratch_read(scratch, "out/old.mp4", NULL), ==, "older");
    g_assert_cmpstr(mf_scratch_list(scratch, "out"), ==, "old.mp4");
}

static void test_failures(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autofree char *search_path = g_strdup(g_getenv("PATH"));

    mf_scratch_write(scratch, "out/old.mp4", "older", -1);
    assert_fails(scratch, FILM, "out/a.avi", ".mp4, .webm or .gif");
    assert_fails(scratch, FILM, "nowhere/a.mp4", "make the folder");
    assert_fails(scratch, (MfFilm){FILM.page, 0, paint, NULL}, "out/old.mp4", "cannot last 0 s");
    assert_fails(scratch, (MfFilm){{.width = 5000}, 1, paint, NULL}, "out/old.mp4", "5000×720");
    assert_fails(scratch, (MfFilm){FILM.page, 1, paint, cancellable}, "out/old.mp4", "cancelled");

    g_setenv("PATH", mf_scratch_path(scratch, "bin"), TRUE);
    assert_fails(scratch, FILM, "out/old.mp4", "apt install ffmpeg");
    g_chmod(mf_scratch_write(scratch, "bin/ffmpeg", "#!/bin/sh\necho No x264 >&2; exit 1\n", -1),
            0700);
    assert_fails(scratch, FILM, "out/old.mp4", "(No x264)");
    g_setenv("PATH", search_path, TRUE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/film/decoded", test_decoded);
    g_test_add_func("/film/failures", test_failures);
    return g_test_run();
}
