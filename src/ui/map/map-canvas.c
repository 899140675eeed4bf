#include "ui/map/map-canvas.h"

#include "plot/map-picture.h"
#include "plot/pen.h"
#include "ui/easel.h"

#include <math.h>

/* In logical pixels. */
static const double GRIP = 12;
static const double LEAST_DRAG = 4;

/* What is kept round the frame while the source moves: not the key, whose areas no longer hold. */
static const double BAR_LINES = 5.9;
static const double AXIS_LINES = 2.9;

static const double ZOOM_STEP = 1.25;
static const double MOST_ZOOM = 200;

struct _MfMapCanvas {
    GtkDrawingArea parent_instance;

    MfView *view;
    MfEasel *easel;
    MfMosaic *mosaic;
    GPtrArray *zones;
    MfSpan zoom[2];
    gboolean linked;
    MfSpot end;
    double x, y; /* of the pointer */

    /* A drag, and how things stood at its start. The chart stays put while the source is moved, so
     * each new map is drawn into the old one's frame. */
    gboolean held, moved;
    MfFrame frame;
    MfRegion *region; /* these three only if it is the source that is held */
    cairo_surface_t *backdrop;
    MfSpan range;
};

G_DEFINE_FINAL_TYPE(MfMapCanvas, mf_map_canvas, GTK_TYPE_DRAWING_AREA)

static guint picked_signal, readout_signal;

static const MfMapPicture *shown(MfMapCanvas *self, MfFrame *frame)
{
    const MfTheme theme = mf_desktop_theme(1);
    MfRect bounds;
    const MfMapPicture *picture = self->easel ? mf_easel_shown(self->easel, &bounds) : NULL;

    if (picture)
        *frame = mf_map_picture_frame(picture, &theme, bounds);
    return picture;
}

gboolean mf_map_canvas_frame(MfMapCanvas *self, MfFrame *frame)
{
    return shown(self, frame) != NULL;
}

MfViewSettings mf_map_canvas_view(MfMapCanvas *self)
{
    MfViewSettings view = mf_view_state(self->view)->settings;

    memcpy(view.zoom_m, self->zoom, sizeof view.zoom_m);
    if (self->region)
        view.db_range = self->range;
    return view;
}

static void repaint(MfMapCanvas *self)
{
    const MfViewSettings view = mf_map_canvas_view(self);

    if (!self->mosaic)
        mf_easel_set(self->easel, (MfPainter){0});
    else if (view.page == MF_VIEW_MAP)
        mf_easel_set(self->easel,
                     mf_map_picture_painter(mf_map_picture_new(self->mosaic, self->zones, &view)));
}

void mf_map_canvas_set_map(MfMapCanvas *self, MfMosaic *mosaic, GPtrArray *zones)
{
    if (mosaic == self->mosaic && zones == self->zones)
        return;
    g_clear_pointer(&self->mosaic, mf_mosaic_unref);
    g_clear_pointer(&self->zones, g_ptr_array_unref);
    self->mosaic = mosaic ? mf_mosaic_ref(mosaic) : NULL;
    self->zones = zones ? g_ptr_array_ref(zones) : NULL;
    if (!mosaic)
        self->zoom[0] = self->zoom[1] = (MfSpan){0, 0};
    repaint(self);
}

void mf_map_canvas_set_link(MfMapCanvas *self, const MfSpot *end)
{
    self->linked = end != NULL;
    self->end = end ? *end : self->end;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static MfSpot spot_at(const MfFrame *frame, double x, double y)
{
    return (MfSpot){mf_frame_u(frame, x), mf_frame_v(frame, y)};
}

static void draw_moved(MfMapCanvas *self, cairo_t *cr, cairo_surface_t *image,
                       const MfMapPicture *picture, const MfFrame *frame)
{
    double east = 0;
    double north = 0;

    mf_region_locate(mf_mosaic_region(picture->mosaic), (MfSpot){0, 0}, &east, &north);

    const MfSpot source = mf_region_find(self->region, east, north);
    const double scale = self->frame.area.width / frame->area.width;

    cairo_save(cr);
    cairo_translate(cr, mf_frame_x(&self->frame, source.east_m),
                    mf_frame_y(&self->frame, source.north_m));
    cairo_scale(cr, scale, scale);
    cairo_translate(cr, -mf_frame_x(frame, 0), -mf_frame_y(frame, 0));
    cairo_rectangle(cr, frame->area.x + 1, frame->area.y + 1, frame->area.width - 2,
                    frame->area.height - 2);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_fill(cr);
    cairo_restore(cr);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width G_GNUC_UNUSED,
                 int height G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED)
{
    MfMapCanvas *self = MF_MAP_CANVAS(area);
    const MfTheme theme = mf_desktop_theme(1);
    cairo_surface_t *image = self->easel ? mf_easel_image(self->easel) : NULL;
    MfFrame frame;
    const MfMapPicture *picture = shown(self, &frame);

    if (!picture)
        return;
    if (self->region) {
        const MfRect old = self->frame.area;
        const double line = mf_theme_line(&theme);

        cairo_rectangle(cr, 0, 0, old.x + old.width + BAR_LINES * line,
                        old.y + old.height + AXIS_LINES * line);
        cairo_clip(cr);
    }
    cairo_set_source_surface(cr, self->region ? self->backdrop : image, 0, 0);
    cairo_paint(cr);
    mf_frame_clip(self->region ? &self->frame : &frame, cr);
    if (self->region) {
        mf_colour_use(cr, theme.blank);
        cairo_paint(cr);
        draw_moved(self, cr, image, picture, &frame);
        cairo_arc(cr, self->x, self->y, GRIP / 2, 0, 2 * G_PI);
    } else if (self->linked) {
        const double x = CLAMP(mf_frame_x(&frame, self->end.east_m), -1e6, 1e6);
        const double y = CLAMP(mf_frame_y(&frame, self->end.north_m), -1e6, 1e6);

        cairo_move_to(cr, mf_frame_x(&frame, 0), mf_frame_y(&frame, 0));
        cairo_line_to(cr, x, y);
        cairo_new_sub_path(cr);
        cairo_arc(cr, x, y, GRIP / 3, 0, 2 * G_PI);
    }
    mf_pen_stroke_edged(cr, &theme, (MfColour){1, 1, 1, 1}, 1.4);
}

static gboolean is_on_source(const MfMapPicture *picture, const MfFrame *frame, double x, double y)
{
    return mf_region_has_chart(mf_mosaic_region(picture->mosaic)) &&
           hypot(x - mf_frame_x(frame, 0), y - mf_frame_y(frame, 0)) <= GRIP;
}

static char *describe(const MfMapPicture *picture, MfSpot spot)
{
    g_autofree char *where = mf_region_describe(mf_mosaic_region(picture->mosaic), spot);
    const char *blank = mf_cover_name(mf_mosaic_at(picture->mosaic, spot).cover);
    const double value_db = mf_meter_at(&picture->meter, picture->mosaic, spot);

    if (blank)
        return g_strdup_printf("%s · %s", where, blank);
    return isnan(value_db) ? g_steal_pointer(&where)
                           : g_strdup_printf("%s · %.1f %s", where, value_db, picture->meter.unit);
}

static void on_motion(MfMapCanvas *self, double x, double y)
{
    MfFrame frame;
    const MfMapPicture *picture = shown(self, &frame);
    const gboolean over = picture && !self->held && mf_rect_contains(&frame.area, x, y);
    g_autofree char *text = over ? describe(picture, spot_at(&frame, x, y)) : NULL;

    self->x = x;
    self->y = y;
    if (!self->held)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), !over ? NULL
                                                          : is_on_source(picture, &frame, x, y)
                                                              ? "grab"
                                                              : "crosshair");
    g_signal_emit(self, readout_signal, 0, text ? text : "");
}

static void on_drag_begin(MfMapCanvas *self, double x, double y)
{
    const MfMapPicture *picture = shown(self, &self->frame);

    self->held = picture && mf_rect_contains(&self->frame.area, x, y);
    self->moved = FALSE;
    if (!self->held || !is_on_source(picture, &self->frame, x, y))
        return;
    self->region = mf_region_ref(mf_mosaic_region(picture->mosaic));
    self->backdrop = cairo_surface_reference(mf_easel_image(self->easel));
    self->range = picture->scale.span;
    mf_draft_begin_drag(mf_view_draft(self->view));
}

static MfSpan shifted(MfSpan span, double by)
{
    return (MfSpan){span.low + by, span.high + by};
}

static void on_drag_update(MfMapCanvas *self, double dx, double dy)
{
    const MfFrame *frame = &self->frame;
    const double metres = (frame->u.span.high - frame->u.span.low) / frame->area.width;

    self->moved = self->moved || hypot(dx, dy) >= LEAST_DRAG;
    if (!self->held || !self->moved)
        return;
    if (self->region) {
        g_auto(GStrv) edits = mf_region_move(self->region, (MfSpot){dx * metres, -dy * metres});

        mf_draft_apply(mf_view_draft(self->view), (const char *const *)edits);
        gtk_widget_queue_draw(GTK_WIDGET(self));
    } else if (!mf_span_is_empty(self->zoom[0])) {
        self->zoom[0] = shifted(frame->u.span, -dx * metres);
        self->zoom[1] = shifted(frame->v.span, dy * metres);
        repaint(self);
    }
}

static void let_go(MfMapCanvas *self)
{
    g_clear_pointer(&self->region, mf_region_unref);
    g_clear_pointer(&self->backdrop, cairo_surface_destroy);
    self->held = FALSE;
}

static void on_drag_end(MfMapCanvas *self, double dx G_GNUC_UNUSED, double dy G_GNUC_UNUSED,
                        GtkGestureDrag *gesture)
{
    const gboolean source = self->region != NULL;
    const gboolean clicked = self->held && !self->moved && !source;
    double x = 0;
    double y = 0;

    let_go(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (source)
        mf_draft_end_drag(mf_view_draft(self->view));
    if (clicked && gtk_gesture_drag_get_start_point(gesture, &x, &y)) {
        const MfSpot spot = spot_at(&self->frame, x, y);

        g_signal_emit(self, picked_signal, 0, &spot);
    }
}

static gboolean on_scroll(MfMapCanvas *self, double dx G_GNUC_UNUSED, double dy)
{
    MfFrame frame;
    const MfMapPicture *picture = shown(self, &frame);

    if (!picture || self->held || !mf_rect_contains(&frame.area, self->x, self->y))
        return FALSE;

    const MfSpot at = spot_at(&frame, self->x, self->y);
    const double whole_m = 2 * mf_mosaic_scenario(picture->mosaic)->domain.range_m;
    const double shown_m = frame.u.span.high - frame.u.span.low;
    const double asked_m =
        mf_span_is_empty(self->zoom[0]) ? shown_m : self->zoom[0].high - self->zoom[0].low;
    const double width_m = fmax(asked_m * pow(ZOOM_STEP, dy), whole_m / MOST_ZOOM);
    const MfSpan span = {0, width_m < whole_m ? width_m : 0};

    self->zoom[0] = shifted(span, at.east_m - width_m * mf_scale_fraction(&frame.u, at.east_m));
    self->zoom[1] = shifted(span, at.north_m - width_m * mf_scale_fraction(&frame.v, at.north_m));
    repaint(self);
    return TRUE;
}

void mf_map_canvas_attach(MfMapCanvas *self, const MfWindowParts *parts)
{
    self->view = g_object_ref(parts->view);
    self->easel = mf_easel_new(GTK_WIDGET(self), parts->jobs);
    g_signal_connect_object(self->view, "changed", G_CALLBACK(repaint), self, G_CONNECT_SWAPPED);
}

static void mf_map_canvas_finalize(GObject *object)
{
    MfMapCanvas *self = MF_MAP_CANVAS(object);

    let_go(self);
    g_clear_pointer(&self->easel, mf_easel_free);
    g_clear_pointer(&self->mosaic, mf_mosaic_unref);
    g_clear_pointer(&self->zones, g_ptr_array_unref);
    g_clear_object(&self->view);
    G_OBJECT_CLASS(mf_map_canvas_parent_class)->finalize(object);
}

static void mf_map_canvas_class_init(MfMapCanvasClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = mf_map_canvas_finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
    picked_signal = g_signal_new("picked", MF_TYPE_MAP_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    readout_signal = g_signal_new("readout", MF_TYPE_MAP_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void mf_map_canvas_init(MfMapCanvas *self)
{
    gpointer drag =
        mf_widget_listen(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin));

    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    mf_widget_listen(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    mf_widget_listen(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                     "scroll", G_CALLBACK(on_scroll));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
}
