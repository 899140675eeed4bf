#include "editing.h"

#include "ui/editor/sidebar.h"

GtkWidget *mf_rig_row(MfRig *rig, const char *name)
{
    MfSidebar *sidebar = MF_SIDEBAR(mf_rig_find_type(rig->window, MF_TYPE_SIDEBAR));

    mf_sidebar_point_at(sidebar, name);

    GtkWidget *row = mf_rig_find(sidebar, name);

    for (int frame = 0; frame < 3; frame++) /* lay out, scroll, lay out */
        mf_rig_settle(row);
    return row;
}

void mf_rig_enter(GtkWidget *widget, const char *text)
{
    mf_rig_click(mf_rig_find_type(widget, GTK_TYPE_TEXT));
    mf_rig_key("<Control>a");
    mf_rig_type(text);
    mf_rig_key("Return");
    mf_rig_settle(widget);
}

gboolean mf_rig_has(MfRig *rig, const char *name, const char *value)
{
    return g_strcmp0(mf_document_get(mf_draft_document(rig->draft), mf_param_find(name)), value) ==
           0;
}

void mf_rig_answer(MfRig *rig, const char *label)
{
    GtkWindow *dialog = mf_rig_find_dialog(rig, ADW_TYPE_MESSAGE_DIALOG);
    g_autoptr(GtkWindow) kept = g_object_ref(dialog);

    mf_rig_click(mf_rig_find_label(dialog, label));
    MF_WAIT_UNTIL(!gtk_widget_get_mapped(GTK_WIDGET(kept)));
}

double mf_rig_level_db(MfRig *rig, double x_m)
{
    const MfField *field = mf_rig_wait_for_field(rig);
    const MfScenario *scenario = mf_field_plan(field)->chosen;
    const MfCut cut = mf_cut_receiver(scenario);
    float complex value = 0;

    mf_field_sample_cut(field, &cut, &(MfAxis){x_m, 1, 1}, &value);
    return mf_quantity_of(scenario, MF_QUANTITY_LEVEL, x_m, value);
}

void mf_rig_present_lessons(MfRig *rig, MfStepVisit *visit)
{
    mf_rig_activate(rig, "present");
    for (const char *const *name = mf_lesson_built_in_names(); *name; name++) {
        g_autoptr(MfLesson) lesson = mf_lesson_load(*name, NULL);

        g_action_group_activate_action(G_ACTION_GROUP(rig->window), "open-lesson",
                                       g_variant_new_bytestring(*name));
        for (int index = 0; index < (int)lesson->steps->len; index++) {
            mf_rig_settle(GTK_WIDGET(rig->window));
            visit(rig, *name, index, mf_lesson_step(lesson, index));
            g_signal_emit_by_name(mf_rig_find(rig->window, "next"), "clicked");
        }
        g_assert_false(mf_draft_is_aside(rig->draft));
    }
}

static double area_of(GtkWidget *widget)
{
    return (double)gtk_widget_get_width(widget) * gtk_widget_get_height(widget);
}

void mf_rig_assert_step_fits(MfRig *rig, const char *lesson G_GNUC_UNUSED, int index G_GNUC_UNUSED,
                             const MfLessonStep *step)
{
    static const char *const subjects[] = {"paned", "canvas", "canvas", "insight"};
    const gboolean pulsing = mf_view_state(rig->parts->view)->settings.page == MF_VIEW_PULSE;
    GtkWidget *subject = mf_rig_find(rig->window, pulsing ? "pulse_page" : subjects[step->focus]);
    GtkWidget *column = mf_rig_find(rig->window, "column");
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(column));
    double area = area_of(subject);

    /* A transect counts with its axes. */
    if (step->focus == MF_FOCUS_TRANSECT && !pulsing)
        area *= 1 - rig->parts->canvas->layout.below.y / gtk_widget_get_height(subject);
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(rig->window)), <=, 1280);
    g_assert_cmpfloat(area, >=, 0.5 * 1280 * 720);
    if (step->control->type != MF_PARAM_TABLE)
        mf_rig_find(column, step->control->name);
    g_assert_false(
        pango_layout_is_ellipsized(gtk_label_get_layout(GTK_LABEL(mf_rig_find(column, "text")))));
    g_assert_cmpfloat(gtk_adjustment_get_upper(scroll), <=, gtk_adjustment_get_page_size(scroll));
}
