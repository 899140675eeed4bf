#include "probes.h"

#include "ui/editor/sidebar.h"

#include <math.h>

GtkWidget *probe_canvas(MfRig *rig)
{
    return GTK_WIDGET(rig->parts->canvas);
}

const MfScene *probe_scene(MfRig *rig)
{
    return mf_canvas_scene(rig->parts->canvas);
}

const MfViewState *probe_state(MfRig *rig)
{
    return mf_view_state(rig->parts->view);
}

MfFrame probe_frame(MfRig *rig)
{
    MfFrame frame = probe_scene(rig)->plan.frame;

    frame.area = rig->parts->canvas->layout.map;
    return frame;
}

double probe_reached_m(MfCanvas *canvas)
{
    if (!canvas->scene.result)
        return 0;
    if (mf_heatmap_is_whole(canvas->heatmap))
        return INFINITY;

    const MfRaster *raster = mf_heatmap_raster(canvas->heatmap);

    return mf_raster_progress(raster) == 0
               ? 0
               : fmin(canvas->scene.result->horizon_m, mf_raster_reached_m(raster));
}

guint32 probe_colour(MfRig *rig, double u_m, double v_m)
{
    const MfFrame frame = probe_frame(rig);

    return mf_rig_pixel(probe_canvas(rig), mf_frame_x(&frame, u_m), mf_frame_y(&frame, v_m));
}

void probe_drag(MfRig *rig, double from_u_m, double from_v_m, double to_u_m, double to_v_m)
{
    mf_rig_wait_for_field(rig);
    mf_rig_settle(probe_canvas(rig));

    const MfFrame frame = probe_frame(rig);

    mf_rig_drag(probe_canvas(rig), mf_frame_x(&frame, from_u_m), mf_frame_y(&frame, from_v_m),
                mf_frame_x(&frame, to_u_m), mf_frame_y(&frame, to_v_m));
    mf_rig_wait_for_field(rig);
}

double probe_level_db(const MfField *field, const MfSection *section, double u_m, double v_m)
{
    float complex value = 0;

    mf_field_sample(field, section, &(MfAxis){u_m, 1, 1}, &(MfAxis){v_m, 1, 1}, &value);
    return mf_quantity_of(mf_field_plan(field)->chosen, MF_QUANTITY_LEVEL, u_m, value);
}

MfField *probe_reference(const MfScenario *scenario, MfEffort effort)
{
    g_autoptr(GError) error = NULL;
    MfField *field = mf_jobs_march(scenario, &(MfRunOptions){.effort = effort}, NULL, &error);

    g_assert_no_error(error);
    return field;
}

MfField *probe_open(MfRig *rig, const char *example)
{
    g_autofree char *action = g_strconcat("open-example::", example, NULL);
    const guint lineage = mf_runner_lineage(rig->parts->runner);

    mf_rig_activate(rig, action);
    MF_WAIT_UNTIL(mf_runner_lineage(rig->parts->runner) != lineage);
    return mf_rig_wait_for_field(rig);
}

GtkWidget *probe_grab_slider(MfRig *rig, const char *name, double *x, double *y)
{
    GtkWidget *sidebar = mf_rig_find_type(rig->window, MF_TYPE_SIDEBAR);
    GtkWidget *scroller = mf_rig_find_type(sidebar, GTK_TYPE_SCROLLED_WINDOW);
    GtkWidget *slider = mf_rig_find_type(mf_rig_find(sidebar, name), GTK_TYPE_SCALE);
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller));
    int start = 0;
    int end = 0;

    mf_rig_settle(slider);
    gtk_widget_translate_coordinates(slider, scroller, 0, 0, x, y);
    gtk_adjustment_set_value(scroll, gtk_adjustment_get_value(scroll) + *y -
                                         gtk_adjustment_get_page_size(scroll) / 2);
    mf_rig_settle(slider);
    gtk_range_get_slider_range(GTK_RANGE(slider), &start, &end);
    *x = (start + end) / 2.0;
    *y = gtk_widget_get_height(slider) / 2.0;
    mf_rig_move(slider, *x, *y);
    mf_rig_button(slider, GDK_BUTTON_PRIMARY, TRUE);
    return slider;
}

MfPulsePage *probe_pulse_page(MfRig *rig)
{
    return MF_PULSE_PAGE(mf_rig_find_type(rig->window, MF_TYPE_PULSE_PAGE));
}

void probe_wait_for_pulse(MfRig *rig)
{
    const MfPulserState *state = mf_pulser_state(rig->parts->pulser);

    MF_WAIT_UNTIL(state->problem || (state->current && state->warnings));
    g_assert_cmpstr(state->problem, ==, NULL);
    /* An image that was under way, then that of the last wave, then the one with the delays. */
    for (int image = 0; image < 3; image++) {
        mf_jobs_drain();
        mf_rig_settle(GTK_WIDGET(rig->window));
    }
    mf_jobs_drain();
}
