#include "ui/pulse/pulse-canvas.h"

#include "plot/arrival-picture.h"
#include "plot/wave-picture.h"
#include "ui/easel.h"

enum {
    WAVE_ROWS = 6, /* the shares of the height */
    ARRIVAL_ROWS = 5
};

static const double ZOOM_STEP = 1.25;
static const double MOST_ZOOM = 1000;

struct _MfPulseCanvas {
    GtkGrid parent_instance;

    const MfWindowParts *parts;
    GtkWidget *wave_area, *arrival_area;
    MfEasel *wave_easel, *arrival_easel;
    MfViewSettings view; /* that the pictures were made for */
    MfWavePicture *picture;
    double time_s;
    double x; /* of the pointer */
};

G_DEFINE_FINAL_TYPE(MfPulseCanvas, mf_pulse_canvas, GTK_TYPE_GRID)

typedef struct {
    MfWavePicture *picture;
    double time_s;
} Moment;

static void paint_moment(gpointer data, cairo_t *cr, const MfTheme *theme, MfRect bounds)
{
    const Moment *moment = data;

    mf_wave_picture_draw(moment->picture, moment->time_s, cr, theme, bounds);
}

static void free_moment(gpointer data)
{
    mf_wave_picture_unref(((Moment *)data)->picture);
    g_free(data);
}

static void paint_arrival(gpointer picture, cairo_t *cr, const MfTheme *theme, MfRect bounds)
{
    mf_arrival_picture_draw(picture, cr, theme, bounds);
}

void mf_pulse_canvas_set_time(MfPulseCanvas *self, double time_s)
{
    self->time_s = time_s;
    if (!self->picture)
        return;

    const Moment moment = {mf_wave_picture_ref(self->picture), time_s};

    mf_easel_set(self->wave_easel,
                 (MfPainter){paint_moment, g_memdup2(&moment, sizeof moment), free_moment});
    gtk_widget_queue_draw(self->arrival_area);
}

double mf_pulse_canvas_shown_s(MfPulseCanvas *self)
{
    MfRect bounds;
    const Moment *moment = mf_easel_shown(self->wave_easel, &bounds);

    return moment ? moment->time_s : NAN;
}

static void repaint(MfPulseCanvas *self)
{
    const MfPulserState *state = mf_pulser_state(self->parts->pulser);

    g_clear_pointer(&self->picture, mf_wave_picture_unref);
    if (!state->wave) {
        mf_easel_set(self->wave_easel, (MfPainter){0});
        mf_easel_set(self->arrival_easel, (MfPainter){0});
        return;
    }
    self->picture = mf_wave_picture_new(&self->view, state->wave, state->warnings);
    mf_easel_set(self->arrival_easel,
                 (MfPainter){paint_arrival,
                             mf_arrival_picture_new(&self->view, state->wave, state->delays),
                             (GDestroyNotify)mf_arrival_picture_free});
    mf_pulse_canvas_set_time(self, self->time_s);
}

static void follow_view(MfPulseCanvas *self)
{
    const MfViewSettings *view = &mf_view_state(self->parts->view)->settings;
    /* Each step in time is a change of its own, and needs no new pictures. */
    const gboolean stepped = view->time_s != self->view.time_s &&
                             !(isnan(view->time_s) && isnan(self->view.time_s)) &&
                             mf_pulser_state(self->parts->pulser)->current;

    self->view = *view;
    if (!stepped)
        repaint(self);
}

static void draw_arrival(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width G_GNUC_UNUSED,
                         int height G_GNUC_UNUSED, gpointer data)
{
    MfPulseCanvas *self = data;
    MfRect bounds;
    const MfArrivalPicture *picture = mf_easel_shown(self->arrival_easel, &bounds);

    mf_easel_paint(self->arrival_easel, cr);
    if (picture)
        mf_arrival_picture_draw_cursor(picture, self->time_s, cr,
                                       mf_easel_theme(self->arrival_easel), bounds);
}

static void draw_wave(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width G_GNUC_UNUSED,
                      int height G_GNUC_UNUSED, gpointer self)
{
    mf_easel_paint(MF_PULSE_CANVAS(self)->wave_easel, cr);
}

static void on_drag(MfPulseCanvas *self, double x G_GNUC_UNUSED, double y G_GNUC_UNUSED,
                    GtkGesture *gesture)
{
    MfRect bounds;
    const MfArrivalPicture *picture = mf_easel_shown(self->arrival_easel, &bounds);
    double at_x = 0;
    double at_y = 0;

    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (!picture || !gtk_gesture_get_bounding_box_center(gesture, &at_x, &at_y))
        return;

    const double time_s =
        mf_arrival_picture_time_s(picture, mf_easel_theme(self->arrival_easel), bounds, at_x,
                                  at_y - (gtk_widget_get_height(GTK_WIDGET(self)) - bounds.height));

    if (!isnan(time_s))
        MF_VIEW_SET(self->parts->view, settings.time_s, time_s);
}

static void on_motion(MfPulseCanvas *self, double x)
{
    self->x = x;
}

/* Along the range alone, which is where the wave fronts need it. */
static gboolean on_scroll(MfPulseCanvas *self, double dx G_GNUC_UNUSED, double dy)
{
    MfRect bounds;

    if (!mf_easel_shown(self->wave_easel, &bounds) || self->view.frame != MF_VIEW_FIXED)
        return FALSE;

    const MfFrame frame =
        mf_wave_picture_fixed(self->picture, mf_easel_theme(self->wave_easel), bounds);
    const MfSpan whole = {
        0, mf_wave_scenario(mf_pulser_state(self->parts->pulser)->wave)->domain.range_m};
    const double at_m = mf_frame_u(&frame, self->x);
    const double width_m =
        fmax((frame.u.span.high - frame.u.span.low) * pow(ZOOM_STEP, dy), whole.high / MOST_ZOOM);
    const double low_m = at_m - width_m * mf_scale_fraction(&frame.u, at_m);
    const MfSpan zoom = mf_span_brought_within((MfSpan){low_m, low_m + width_m}, whole);

    MF_VIEW_SET(self->parts->view, settings.zoom_m[0], width_m < whole.high ? zoom : (MfSpan){0});
    return TRUE;
}

void mf_pulse_canvas_set_emphasis(MfPulseCanvas *self, double scale, MfFocus focus)
{
    /* Three plots share the screen, so they take half of the growth. */
    scale = focus == MF_FOCUS_FIELD ? scale : (1 + scale) / 2;
    gtk_widget_set_visible(self->wave_area, focus != MF_FOCUS_TRANSECT);
    gtk_widget_set_visible(self->arrival_area, focus != MF_FOCUS_FIELD);
    mf_easel_set_scale(self->wave_easel, scale);
    mf_easel_set_scale(self->arrival_easel, scale);
}

static GtkWidget *add_area(MfPulseCanvas *self, GtkDrawingAreaDrawFunc draw, int row, int rows)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "hexpand", TRUE, "vexpand", TRUE,
                                   "content-height", 20 * rows, NULL);

    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, self, NULL);
    gtk_grid_attach(GTK_GRID(self), area, 0, row, 1, rows);
    return area;
}

void mf_pulse_canvas_attach(MfPulseCanvas *self, const MfWindowParts *parts)
{
    self->parts = parts;
    self->wave_area = add_area(self, draw_wave, 0, WAVE_ROWS);
    self->arrival_area = add_area(self, draw_arrival, WAVE_ROWS, ARRIVAL_ROWS);
    self->wave_easel = mf_easel_new(self->wave_area, parts->jobs);
    self->arrival_easel = mf_easel_new(self->arrival_area, parts->jobs);
    g_signal_connect_object(parts->view, "changed", G_CALLBACK(follow_view), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(parts->pulser, "wave", G_CALLBACK(repaint), self, G_CONNECT_SWAPPED);
    follow_view(self);
}

static void mf_pulse_canvas_finalize(GObject *object)
{
    MfPulseCanvas *self = MF_PULSE_CANVAS(object);

    g_clear_pointer(&self->wave_easel, mf_easel_free);
    g_clear_pointer(&self->arrival_easel, mf_easel_free);
    g_clear_pointer(&self->picture, mf_wave_picture_unref);
    G_OBJECT_CLASS(mf_pulse_canvas_parent_class)->finalize(object);
}

static void mf_pulse_canvas_class_init(MfPulseCanvasClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = mf_pulse_canvas_finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void mf_pulse_canvas_init(MfPulseCanvas *self)
{
    gpointer drag =
        mf_widget_listen(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag));

    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), self);
    mf_widget_listen(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    mf_widget_listen(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                     "scroll", G_CALLBACK(on_scroll));
    gtk_grid_set_row_homogeneous(GTK_GRID(self), TRUE);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
}
