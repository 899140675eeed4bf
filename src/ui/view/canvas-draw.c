/* The canvas on screen, and as a read-out. */
#include "ui/view/canvas-private.h"

#include "core/scenario/environment.h"
#include "plot/hatch.h"
#include "plot/pen.h"
#include "plot/text.h"
#include "plot/ticks.h"

#include <math.h>

static const double RECEIVER_INSET_PX = 9;

MfFrame mf_canvas_frame(MfCanvas *self)
{
    MfFrame frame = self->scene.plan.frame;

    frame.area = self->layout.map;
    return frame;
}

MfSpan mf_canvas_range(MfCanvas *self)
{
    const MfSpan range = mf_view_state(self->view)->settings.db_range;
    const gboolean phase = self->scene.plan.quantity == MF_QUANTITY_PHASE && !self->scene.minus;

    return phase || (self->scene.result && self->scene.result->rough) || mf_span_is_empty(range)
               ? self->colour_fit.span
               : range;
}

/* The draft's scenario, if it is valid and the scene is of it or of an earlier edit; else NULL. */
static const MfScenario *editable(MfCanvas *self)
{
    const gboolean same = self->scene.result &&
                          self->scene.result->edition->lineage == mf_runner_lineage(self->runner);

    return same ? mf_draft_scenario(mf_view_draft(self->view)) : NULL;
}

MfCut mf_canvas_cut(MfCanvas *self, MfSide side)
{
    MfCut cut = self->scene.plan.cuts[side];

    if (side == MF_SIDE_BELOW && cut.section.plane != MF_PLANE_PLAN && editable(self))
        cut.at_m = mf_view_receiver_m(self->view);
    return cut;
}

MfPlace mf_canvas_place(MfCanvas *self)
{
    return (MfPlace){editable(self), mf_draft_document(mf_view_draft(self->view)),
                     self->scene.plan.section, self->scene.plan.overlays};
}

void mf_canvas_receiver_place(MfCanvas *self, double *x, double *y)
{
    const MfFrame frame = mf_canvas_frame(self);

    *x = frame.area.x + frame.area.width - RECEIVER_INSET_PX * self->text_scale;
    *y = mf_frame_y(&frame, mf_canvas_below_v_m(self, mf_frame_u(&frame, *x)));
}

static MfChart *make_chart(MfCanvas *self, const MfTrace *trace, MfQuantity quantity)
{
    const MfTraceStyle style =
        mf_trace_style_for(trace->result->field, &trace->cut, &trace->positions, quantity);
    MfChart *chart = mf_trace_chart(trace, mf_view_pins(self->view), style);

    mf_exacts_plot(self->exacts, chart, trace, style);
    return chart;
}

static void refresh_chart(MfCanvas *self, MfSide side, const MfTrace *trace)
{
    const MfScene *scene = &self->scene;
    MfFrame *frame = &self->chart_frames[side];
    MfSpan *span = side == MF_SIDE_BELOW ? &frame->v.span : &frame->u.span;
    MfFit *fit = &self->transect_fits[side];

    self->charts[side] = trace
                             ? make_chart(self, trace, scene->plan.quantity)
                             : mf_trace_style_chart((MfTraceStyle){scene->plan.quantity, 0},
                                                    scene->result->field, &scene->plan.cuts[side]);
    *frame = mf_chart_frame(self->charts[side], (MfRect){0});
    if (trace && trace->result == scene->result && trace->final > 1 && trace->result->horizon_m > 0)
        mf_fit_transect(fit, scene, *span,
                        trace->final < trace->positions.count ||
                            isfinite(trace->result->horizon_m) || trace->result->preview ||
                            self->dragging);
    if (mf_fit_suits(fit, scene))
        *span = fit->span;
}

static void draw_transect(MfCanvas *self, cairo_t *cr, const MfTheme *theme, MfSide side)
{
    const MfTrace *trace = mf_tracer_trace(self->tracers[side], &self->scene);

    if (!self->charts[side])
        refresh_chart(self, side, trace);

    MfFrame frame = self->chart_frames[side];

    if (side == MF_SIDE_BELOW) {
        frame.area = self->layout.below;
        frame.u = self->scene.plan.frame.u;
    } else {
        frame.area = self->layout.beside;
        frame.v = self->scene.plan.frame.v;
        frame.v.bare = TRUE;
    }
    mf_chart_draw(self->charts[side], cr, theme, &frame);
    if (mf_heatmap_is_outdated(self->heatmap) || (trace && mf_result_looks_outdated(trace->result)))
        mf_heatmap_veil(cr, theme, frame.area);
}

static void draw_zoom_box(MfCanvas *self, cairo_t *cr, const MfFrame *frame)
{
    cairo_save(cr);
    mf_frame_clip(frame, cr);
    cairo_rectangle(cr, round(self->start_x) + 0.5, round(self->start_y) + 0.5,
                    round(self->x - self->start_x), round(self->y - self->start_y));
    cairo_set_source_rgba(cr, 1, 1, 1, 0.2);
    cairo_fill_preserve(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    cairo_restore(cr);
}

/* A ring for the receiver and for whatever is under the pointer, and else a small square. */
static void draw_handle(cairo_t *cr, const MfTheme *theme, const MfRect *area, double x, double y,
                        double ring_px)
{
    const double half = 2.5 * theme->scale;

    if (!mf_rect_contains(&(MfRect){area->x - 1, area->y - 1, area->width + 2, area->height + 2}, x,
                          y))
        return;
    cairo_new_path(cr);
    if (ring_px > 0)
        cairo_arc(cr, x, y, ring_px * theme->scale, 0, 2 * G_PI);
    else
        cairo_rectangle(cr, x - half, y - half, 2 * half, 2 * half);
    mf_pen_stroke_edged(cr, theme, (MfColour){1, 1, 1, 1}, 1.6);
}

static void draw_handles(MfCanvas *self, cairo_t *cr, const MfTheme *theme, const MfFrame *frame)
{
    const MfPlace place = mf_canvas_place(self);
    double x = 0;
    double y = 0;

    if (!place.scenario)
        return;

    g_autoptr(GArray) handles = mf_handles_in(&place, frame);

    for (guint i = 0; i < handles->len; i++) {
        const MfHandle *handle = &g_array_index(handles, MfHandle, i);

        if (handle->kind != MF_HANDLE_SOURCE)
            draw_handle(cr, theme, &frame->area, mf_frame_x(frame, handle->u_m),
                        mf_frame_y(frame, handle->v_m), 0);
    }
    mf_canvas_receiver_place(self, &x, &y);
    draw_handle(cr, theme, &frame->area, x, y, 4);
    if (self->grip == MF_GRIP_HANDLE)
        draw_handle(cr, theme, &frame->area, mf_frame_x(frame, self->handle.u_m),
                    mf_frame_y(frame, self->handle.v_m), 7);
}

static void draw_warnings(MfCanvas *self, cairo_t *cr, const MfTheme *theme, const MfFrame *frame)
{
    const MfResult *result = self->scene.result;
    const GPtrArray *warnings = mf_result_warnings(result);

    if (!warnings || warnings->len == 0)
        return;
    cairo_save(cr);
    mf_raster_clip_to_computed(mf_heatmap_raster(self->heatmap), cr, frame);
    mf_hatch_draw_warnings(cr, theme, frame, &self->layout.bar, mf_result_chosen(result),
                           &self->scene.plan.section, warnings);
    cairo_restore(cr);
}

static void draw_map(MfCanvas *self, cairo_t *cr, const MfTheme *theme)
{
    const MfScene *scene = &self->scene;
    const MfColouring colouring = {scene->plan.quantity,
                                   mf_view_state(self->view)->settings.colours,
                                   mf_canvas_range(self), self->time_rad};
    MfFrame frame = mf_canvas_frame(self);

    frame.u.bare = scene->plan.shown[MF_SIDE_BELOW];
    mf_heatmap_draw(self->heatmap, cr, theme, &frame, &colouring);
    mf_raster_draw_bar(mf_heatmap_raster(self->heatmap), cr, theme, &self->layout.bar, &colouring);
    draw_warnings(self, cr, theme, &frame);
    mf_frame_draw_axes(&frame, cr, theme);

    for (MfSide side = 0; side < MF_SIDE_COUNT; side++) {
        const MfCut cut = mf_canvas_cut(self, side);

        if (scene->plan.shown[side] || self->grip == MF_GRIP_CUT_BELOW + side)
            mf_overlay_draw_cut(cr, theme, &frame, mf_result_chosen(scene->result), &cut,
                                self->grip == MF_GRIP_CUT_BELOW + side);
    }
    mf_overlay_draw(cr, theme, &frame, scene->result->field, &scene->plan.section,
                    scene->plan.overlays);
    if (mf_heatmap_is_outdated(self->heatmap))
        mf_heatmap_veil(cr, theme, frame.area);
    draw_handles(self, cr, theme, &frame);
    if (self->note)
        mf_overlay_draw_note(cr, theme, &frame, self->note);
    if (self->dragging && self->grip == MF_GRIP_BOX && !isnan(self->x))
        draw_zoom_box(self, cr, &frame);
}

void mf_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    MfCanvas *self = (MfCanvas *)widget;
    const MfTheme theme = mf_desktop_theme(self->text_scale);

    if (!self->scene.result)
        return;

    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                      (float)gtk_widget_get_height(widget)));

    for (MfSide side = 0; side < MF_SIDE_COUNT; side++) {
        if (self->scene.plan.shown[side])
            draw_transect(self, cr, &theme, side);
    }
    draw_map(self, cr, &theme);
    cairo_destroy(cr);
}

MfViewSettings mf_canvas_settings(MfCanvas *self, MfResult *result)
{
    MfViewSettings settings = mf_view_state(self->view)->settings;
    const MfScene scene = mf_scene_of(self->view, result);

    if (self->scene.result == result && self->scene.minus == scene.minus &&
        mf_section_equal(&self->scene.plan.section, &scene.plan.section) &&
        mf_heatmap_is_whole(self->heatmap) &&
        (scene.minus || settings.quantity != MF_QUANTITY_PHASE))
        settings.db_range = mf_canvas_range(self);
    for (MfSide side = 0; side < MF_SIDE_COUNT; side++) {
        if (!mf_span_is_empty(settings.zoom_m[side]))
            settings.zoom_m[side] = mf_scene_transect_span(&scene, side);
    }
    return settings;
}

double mf_canvas_below_v_m(MfCanvas *self, double u_m)
{
    const MfCut cut = mf_canvas_cut(self, MF_SIDE_BELOW);

    if (cut.kind != MF_CUT_ABOVE_GROUND)
        return cut.at_m;
    return cut.at_m + mf_environment_ground_m(mf_result_chosen(self->scene.result), u_m);
}

double mf_canvas_round(MfCanvas *self, double value_m, gboolean along_u)
{
    const MfFrame frame = mf_canvas_frame(self);
    const MfSpan span = along_u ? frame.u.span : frame.v.span;
    const double pixels = along_u ? frame.area.width : frame.area.height;
    const double step_m = mf_round_step(0.5 * (span.high - span.low) / pixels);

    return step_m * round(value_m / step_m) + 0.0;
}

static double value_at(const MfScene *scene, const MfField *field, MfQuantity quantity, double u_m,
                       double v_m)
{
    const double x_m =
        scene->plan.section.plane == MF_PLANE_ACROSS ? scene->plan.section.at_m : u_m;
    float complex value = 0;

    mf_field_sample(field, &scene->plan.section, &(MfAxis){u_m, 1, 1}, &(MfAxis){v_m, 1, 1},
                    &value);
    if (value == 0 || x_m > scene->result->horizon_m ||
        !mf_field_is_computed(field, &scene->plan.section, u_m, v_m, crealf(value * conjf(value))))
        return NAN;
    return mf_quantity_of(mf_field_plan(field)->chosen, quantity, x_m, value);
}

/* A field too large to store would have to march for one point, so there the cell is read. */
static double value_on_show(MfCanvas *self, MfQuantity quantity, double u_m, double v_m)
{
    const MfScene *scene = &self->scene;
    const MfLattice point = {.section = scene->plan.section, .u = {u_m, 1, 1}, .v = {v_m, 1, 1}};

    if (scene->result->rough)
        return NAN;
    if (mf_scene_marches_for(scene, &point))
        return quantity < MF_QUANTITY_PHASE
                   ? mf_raster_value(mf_heatmap_raster(self->heatmap),
                                     &(MfColouring){.quantity = quantity}, u_m, v_m)
                   : NAN;
    return value_at(scene, scene->result->field, quantity, u_m, v_m) -
           (scene->minus ? value_at(scene, scene->minus, quantity, u_m, v_m) : 0);
}

static void read_at(MfCanvas *self, double u_m, double v_m)
{
    const MfScene *scene = &self->scene;
    const MfQuantity quantity = scene->minus ? MF_QUANTITY_LEVEL : scene->plan.quantity;
    g_autofree char *u = mf_text_length(u_m);
    g_autofree char *v = mf_text_length(v_m);
    g_autoptr(GString) text = g_string_new(NULL);
    const double value = value_on_show(self, quantity, u_m, v_m);

    /* The keys of the axes start with their letters. */
    g_string_printf(text, "%c = %s   %c = %s", scene->plan.frame.u.key[0], u,
                    scene->plan.frame.v.key[0], v);
    if (isfinite(value) && !mf_heatmap_is_outdated(self->heatmap)) {
        if (quantity == MF_QUANTITY_REAL)
            g_string_append_printf(text, "   %.3g", value);
        else if (quantity == MF_QUANTITY_PHASE)
            g_string_append_printf(text, "   %.2f rad", value);
        else
            g_string_append_printf(text, scene->minus ? "   %+.2f dB" : "   %.1f dB", value);
    }
    g_string_replace(text, " -", " −", 0);
    g_signal_emit_by_name(self, "readout", text->str);
}

void mf_canvas_read_cuts(MfCanvas *self)
{
    const double u_m = self->scene.plan.cuts[MF_SIDE_BESIDE].at_m;

    read_at(self, u_m, mf_canvas_below_v_m(self, u_m));
}

void mf_canvas_read_pointer(MfCanvas *self)
{
    const gboolean below = mf_rect_contains(&self->layout.below, self->x, self->y);
    const gboolean beside = mf_rect_contains(&self->layout.beside, self->x, self->y);

    if (!self->scene.result ||
        !(below || beside || mf_rect_contains(&self->layout.map, self->x, self->y))) {
        g_signal_emit_by_name(self, "readout", "");
        return;
    }

    const MfFrame frame = mf_canvas_frame(self);
    double u_m = mf_canvas_round(self, mf_frame_u(&frame, self->x), TRUE);
    double v_m = mf_canvas_round(self, mf_frame_v(&frame, self->y), FALSE);

    if (beside || self->grip == MF_GRIP_CUT_BESIDE)
        u_m = self->scene.plan.cuts[MF_SIDE_BESIDE].at_m;
    if (below || self->grip == MF_GRIP_CUT_BELOW)
        v_m = mf_canvas_below_v_m(self, u_m);
    read_at(self, u_m, v_m);
}
