#include "ui/map/link-view.h"

#include "plot/map-picture.h"
#include "ui/easel.h"
#include "ui/report.h"

#include <glib/gi18n.h>

/* A link with its run. A counted box. */
typedef struct {
    MfLinkView *view;
    MfRegion *region;
    MfSpot end;
    MfLink link;
    MfField *field;
    char *text;
} Way;

struct _MfLinkView {
    GtkBox parent_instance;

    MfView *view;
    MfJobs *jobs;
    guint job;
    Way *way;
    GtkWidget *section;
    GtkLabel *label;
    MfEasel *easel;
};

G_DEFINE_FINAL_TYPE(MfLinkView, mf_link_view, GTK_TYPE_BOX)

static void clear_way(gpointer data)
{
    Way *way = data;

    mf_link_clear(&way->link);
    g_clear_pointer(&way->field, mf_field_unref);
    mf_region_unref(way->region);
    g_free(way->text);
}

static void release_way(gpointer way)
{
    g_rc_box_release_full(way, clear_way);
}

static void paint(gpointer figure, cairo_t *cr, const MfTheme *theme, MfRect bounds)
{
    double density = 1;

    cairo_surface_get_device_scale(cairo_get_target(cr), &density, &density);
    mf_figure_prepare(figure, theme, bounds.width, bounds.height, density, NULL, NULL);
    mf_figure_draw(figure, cr, theme, bounds.width, bounds.height);
}

static void repaint(MfLinkView *self)
{
    const MfViewSettings *view = &mf_view_state(self->view)->settings;

    if (self->way && !self->job && self->way->field)
        mf_easel_set(self->easel,
                     (MfPainter){paint, mf_link_figure(&self->way->link, self->way->field, view),
                                 (GDestroyNotify)mf_figure_free});
    else
        mf_easel_set(self->easel, (MfPainter){0});
}

static gboolean march(gpointer data, const MfWatch *watch, GError **error)
{
    Way *way = data;

    if (!mf_link_init(&way->link, way->region, way->end, error))
        return FALSE;
    way->field = mf_jobs_march(way->link.scenario, NULL, watch, error);
    if (way->field)
        way->text =
            mf_link_describe(&way->link, way->region, mf_link_level_db(&way->link, way->field));
    return way->field != NULL;
}

static void on_marched(gpointer data, const GError *error)
{
    const Way *way = data;
    g_autofree char *problem = error ? mf_report_labelled(error->message) : NULL;

    way->view->job = 0;
    gtk_label_set_label(way->view->label, error ? problem : way->text);
    repaint(way->view);
}

void mf_link_view_set(MfLinkView *self, MfRegion *region, MfSpot end)
{
    static const MfJobMethods methods = {march, on_marched, release_way, FALSE};

    if (self->way ? self->way->region == region && self->way->end.east_m == end.east_m &&
                        self->way->end.north_m == end.north_m
                  : !region)
        return;
    mf_jobs_abandon(self->jobs, &self->job);
    g_clear_pointer(&self->way, release_way);
    gtk_label_set_label(self->label, _("Marching…"));
    if (region) {
        self->way = g_rc_box_new(Way);
        *self->way = (Way){.view = self, .region = mf_region_ref(region), .end = end};
        self->job = mf_jobs_start(self->jobs, NULL, &methods, g_rc_box_acquire(self->way));
    }
    repaint(self);
}

static void draw(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width G_GNUC_UNUSED,
                 int height G_GNUC_UNUSED, gpointer easel)
{
    mf_easel_paint(easel, cr);
}

void mf_link_view_attach(MfLinkView *self, const MfWindowParts *parts)
{
    self->view = g_object_ref(parts->view);
    self->jobs = g_object_ref(parts->jobs);
    self->easel = mf_easel_new(self->section, parts->jobs);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->section), draw, self->easel,
                                   (GDestroyNotify)mf_easel_free);
    g_signal_connect_object(self->view, "changed", G_CALLBACK(repaint), self, G_CONNECT_SWAPPED);
}

static void mf_link_view_dispose(GObject *object)
{
    MfLinkView *self = MF_LINK_VIEW(object);

    if (self->jobs)
        mf_jobs_abandon(self->jobs, &self->job);
    g_clear_pointer(&self->way, release_way);
    g_clear_object(&self->view);
    g_clear_object(&self->jobs);
    gtk_widget_dispose_template(GTK_WIDGET(self), MF_TYPE_LINK_VIEW);
    G_OBJECT_CLASS(mf_link_view_parent_class)->dispose(object);
}

static void mf_link_view_class_init(MfLinkViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = mf_link_view_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marchfield/Marchfield/ui/link-view.ui");
    gtk_widget_class_bind_template_child(widget_class, MfLinkView, section);
    gtk_widget_class_bind_template_child(widget_class, MfLinkView, label);
}

static void mf_link_view_init(MfLinkView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
