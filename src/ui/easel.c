#include "ui/easel.h"

#include "ui/widgets.h"

typedef struct {
    MfEasel *easel;
    MfPainter *painter; /* a counted box */
    int width, height, density;
    MfTheme theme;
    cairo_surface_t *image;
} Sketch;

struct MfEasel {
    GtkWidget *widget;
    MfJobs *jobs;
    guint job;
    double scale;
    MfPainter *painter;
    Sketch shown;
};

static void clear_painter(gpointer data)
{
    const MfPainter *painter = data;

    painter->free(painter->data);
}

static void release_painter(MfPainter *painter)
{
    g_rc_box_release_full(painter, clear_painter);
}

static void clear_sketch(Sketch *sketch)
{
    g_clear_pointer(&sketch->painter, release_painter);
    g_clear_pointer(&sketch->image, cairo_surface_destroy);
}

static gboolean paint(gpointer data, const MfWatch *watch G_GNUC_UNUSED,
                      GError **error G_GNUC_UNUSED)
{
    Sketch *sketch = data;

    sketch->image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, sketch->width * sketch->density,
                                               sketch->height * sketch->density);
    cairo_surface_set_device_scale(sketch->image, sketch->density, sketch->density);

    cairo_t *cr = cairo_create(sketch->image);

    sketch->painter->draw(sketch->painter->data, cr, &sketch->theme,
                          (MfRect){0, 0, sketch->width, sketch->height});
    cairo_destroy(cr);
    return TRUE;
}

/* The sketch takes the old image away with it. */
static void on_painted(gpointer data, const GError *error G_GNUC_UNUSED)
{
    Sketch *sketch = data;
    MfEasel *self = sketch->easel;
    const Sketch old = self->shown;

    self->job = 0;
    self->shown = *sketch;
    *sketch = old;
    gtk_widget_queue_draw(self->widget);
}

static void free_sketch(gpointer data)
{
    clear_sketch(data);
    g_free(data);
}

MfEasel *mf_easel_new(GtkWidget *widget, MfJobs *jobs)
{
    MfEasel *self = g_new0(MfEasel, 1);

    self->widget = widget;
    self->scale = 1;
    self->jobs = g_object_ref(jobs);
    mf_widget_follow_theme(widget, G_CALLBACK(gtk_widget_queue_draw));
    return self;
}

static void wipe(MfEasel *self)
{
    mf_jobs_abandon(self->jobs, &self->job);
    g_clear_pointer(&self->painter, release_painter);
    clear_sketch(&self->shown);
}

void mf_easel_free(MfEasel *self)
{
    wipe(self);
    g_object_unref(self->jobs);
    g_free(self);
}

void mf_easel_set(MfEasel *self, MfPainter painter)
{
    g_clear_pointer(&self->painter, release_painter);
    if (painter.draw)
        self->painter = g_rc_box_dup(sizeof painter, &painter);
    else
        wipe(self);
    gtk_widget_queue_draw(self->widget);
}

void mf_easel_set_scale(MfEasel *self, double scale)
{
    self->scale = scale;
    gtk_widget_queue_draw(self->widget);
}

cairo_surface_t *mf_easel_image(MfEasel *self)
{
    static const MfJobMethods methods = {paint, on_painted, free_sketch, FALSE};
    const Sketch *shown = &self->shown;
    const Sketch wanted = {self,
                           self->painter,
                           gtk_widget_get_width(self->widget),
                           gtk_widget_get_height(self->widget),
                           gtk_widget_get_scale_factor(self->widget),
                           mf_desktop_theme(self->scale),
                           NULL};
    const gboolean fresh = wanted.painter == shown->painter && wanted.width == shown->width &&
                           wanted.height == shown->height && wanted.density == shown->density &&
                           wanted.theme.dark == shown->theme.dark &&
                           self->scale == shown->theme.scale;

    if (self->painter && !fresh && !self->job) {
        g_rc_box_acquire(self->painter);
        self->job = mf_jobs_start(self->jobs, NULL, &methods, g_memdup2(&wanted, sizeof wanted));
    }
    return shown->image;
}

void mf_easel_paint(MfEasel *self, cairo_t *cr)
{
    cairo_surface_t *image = mf_easel_image(self);

    if (!image)
        return;
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
}

const MfTheme *mf_easel_theme(const MfEasel *self)
{
    return &self->shown.theme;
}

gconstpointer mf_easel_shown(const MfEasel *self, MfRect *bounds)
{
    *bounds = (MfRect){0, 0, self->shown.width, self->shown.height};
    return self->shown.painter ? self->shown.painter->data : NULL;
}
