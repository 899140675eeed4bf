#include "ui/files/thumbnail.h"

#include "core/run/run.h"
#include "plot/overlay.h"
#include "plot/raster.h"
#include "plot/section.h"

#include <math.h>

enum {
    WIDTH = 2 * MF_THUMBNAIL_WIDTH,
    HEIGHT = 2 * MF_THUMBNAIL_HEIGHT
};

/* From MfExample to GdkTexture. Only the main thread uses it. */
static GHashTable *kept;

static void paint(cairo_t *cr, MfField *field)
{
    const MfScenario *scenario = mf_field_plan(field)->chosen;
    const MfSection section = mf_section_main(scenario);
    const MfTheme theme = mf_theme(FALSE, 1.2);
    MfFrame frame = mf_section_frame(field, &section, FALSE);
    const MfRasterSpec spec = {
        .field = field,
        .section = section,
        .u = frame.u.span,
        .v = frame.v.span,
        .width = WIDTH,
        .height = HEIGHT,
        .most_samples = 2,
    };
    g_autoptr(MfRaster) raster = mf_raster_new(&spec);
    MfColouring colouring = {.quantity = MF_QUANTITY_LEVEL, .map = MF_COLOUR_MAP_TIDE};

    frame.area = (MfRect){0, 0, WIDTH, HEIGHT};
    mf_raster_fill(raster, INFINITY);
    colouring.range = mf_raster_fit(raster, colouring.quantity);
    mf_raster_draw(raster, cr, &frame, &colouring);
    mf_overlay_draw(cr, &theme, &frame, field, &section, MF_OVERLAY_GROUND);
}

static GBytes *pixels_of(MfField *field)
{
    const int stride = 4 * WIDTH;
    guchar *pixels = g_malloc0_n(HEIGHT, stride);
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data(pixels, CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT, stride);
    cairo_t *cr = cairo_create(surface);

    paint(cr, field);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return g_bytes_new_take(pixels, (gsize)HEIGHT * stride);
}

static void make(GTask *task, gpointer source G_GNUC_UNUSED, gpointer example,
                 GCancellable *cancellable)
{
    g_autoptr(MfScenario) scenario = mf_scenario_parse(mf_example_text(example), NULL, NULL);
    const MfRunOptions options = {.threads = 1, .effort = MF_EFFORT_PREVIEW};
    g_autoptr(MfRun) run = scenario ? mf_run_start(scenario, &options) : NULL;

    while (run && !mf_run_wait(run, 0.02)) {
        if (g_cancellable_is_cancelled(cancellable))
            mf_run_cancel(run);
    }
    if (run && mf_run_state(run) == MF_RUN_DONE)
        g_task_return_pointer(task, pixels_of(mf_run_field(run)), (GDestroyNotify)g_bytes_unref);
    else
        g_task_return_pointer(task, NULL, NULL);
}

void mf_thumbnail_request(const MfExample *example, GCancellable *cancellable,
                          GAsyncReadyCallback ready, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, ready, data);

    if (!kept)
        kept = g_hash_table_new(NULL, NULL);
    g_task_set_task_data(task, (gpointer)example, NULL);
    if (g_hash_table_contains(kept, example))
        g_task_return_pointer(task, NULL, NULL);
    else
        g_task_run_in_thread(task, make);
}

GdkTexture *mf_thumbnail_finish(GAsyncResult *result)
{
    gpointer example = g_task_get_task_data(G_TASK(result));
    g_autoptr(GBytes) pixels = g_task_propagate_pointer(G_TASK(result), NULL);

    if (pixels && !g_hash_table_contains(kept, example))
        g_hash_table_insert(
            kept, example,
            gdk_memory_texture_new(WIDTH, HEIGHT, GDK_MEMORY_DEFAULT, pixels, (gsize)4 * WIDTH));
    return g_hash_table_lookup(kept, example);
}
