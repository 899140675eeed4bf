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
