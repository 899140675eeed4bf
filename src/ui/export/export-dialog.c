#include "ui/export/export-dialog.h"

#include "plot/section.h"
#include "ui/settings.h"

#include <glib/gi18n.h>

struct _MfExportDialog {
    AdwWindow parent_instance;

    const MfWindowParts *parts;
    AdwComboRow *content_row;
    AdwComboRow *picture_format_row;
    AdwComboRow *data_format_row;
    GtkWidget *picture_group;
    GtkWidget *data_group;
    GtkSpinButton *width_spin, *height_spin, *every_spin;
    GtkSwitch *dark_switch;
    GtkWidget *export_button;
};

G_DEFINE_FINAL_TYPE(MfExportDialog, mf_export_dialog, ADW_TYPE_WINDOW)

static const char *ending_of(const MfExport *export)
{
    static const char *const pictures[] = {"png", "svg", "pdf"};

    if (export->content == MF_EXPORT_FIGURE)
        return pictures[export->page.format];
    return export->numpy && export->content != MF_EXPORT_CURVES ? "npy" : "csv";
}

static MfExport read_choice(MfExportDialog *self)
{
    gtk_spin_button_update(self->width_spin);
    gtk_spin_button_update(self->height_spin);
    gtk_spin_button_update(self->every_spin);
    return (MfExport){
        .content = adw_combo_row_get_selected(self->content_row),
        .page = {.format = adw_combo_row_get_selected(self->picture_format_row),
                 .width = gtk_spin_button_get_value_as_int(self->width_spin),
                 .height = gtk_spin_button_get_value_as_int(self->height_spin),
                 .dark = gtk_switch_get_active(self->dark_switch)},
        .numpy = adw_combo_row_get_selected(self->data_format_row) == 1,
        .every_m = gtk_spin_button_get_value(self->every_spin),
    };
}

/* An ending that the user has typed overrules the chosen format. */
static void follow_ending(MfExport *export, const char *path)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    MfPageFormat format = MF_PAGE_PNG;

    if (mf_page_format_of(path, &format) && format != MF_PAGE_CSV)
        export->page.format = format;
    if (g_str_has_suffix(lower, ".npy") || g_str_has_suffix(lower, ".csv"))
        export->numpy = g_str_has_suffix(lower, ".npy");
}

static void on_chosen(GFile *file, gpointer data)
{
    if (!file)
        return;

    MfExportDialog *self = data;
    MfExport export = read_choice(self);
    const char *path = g_file_peek_path(file);

    follow_ending(&export, path);
    g_settings_set_int(mf_settings(), "export-width", export.page.width);
    g_settings_set_int(mf_settings(), "export-height", export.page.height);
    g_settings_set_boolean(mf_settings(), "export-dark", export.page.dark);
    mf_export_start(self->parts, &export, path);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void on_export_clicked(MfExportDialog *self)
{
    const MfExport export = read_choice(self);

    mf_export_ask_file(self->parts, GTK_WINDOW(self), ending_of(&export),
                       (const char *const[]){"png", "svg", "pdf", "csv", "npy", "txt", NULL},
                       on_chosen);
}

static char *describe_content(MfExportDialog *self, MfExportContent content)
{
    const MfScene *scene = mf_canvas_scene(self->parts->canvas);

    if (content == MF_EXPORT_FIGURE)
        return g_strdup(_("As shown. Opening a PNG restores its scenario and view."));
    if (content == MF_EXPORT_CURVES)
        return g_strdup(_("As plotted, with pins and exact answers, as CSV"));
    if (!scene)
        return NULL;
    if (content == MF_EXPORT_FIELD)
        return mf_section_describe(mf_result_chosen(scene->result), &scene->plan.section);
    return mf_cut_describe(
        mf_result_chosen(scene->result),
        &scene->plan.cuts[content == MF_EXPORT_BELOW ? MF_SIDE_BELOW : MF_SIDE_BESIDE]);
}

static void on_content_changed(MfExportDialog *self)
{
    if (!self->parts)
        return;

    const MfExportContent content = adw_combo_row_get_selected(self->content_row);
    const MfViewState *state = mf_view_state(self->parts->view);
    g_autofree char *subtitle = describe_content(self, content);

    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->content_row), subtitle ? subtitle : "");
    gtk_widget_set_visible(self->picture_group, content == MF_EXPORT_FIGURE);
    gtk_widget_set_visible(self->data_group,
                           content != MF_EXPORT_FIGURE && content != MF_EXPORT_CURVES);
    gtk_widget_set_sensitive(self->export_button, content != MF_EXPORT_CURVES ||
                                                      state->settings.transect_below ||
                                                      state->settings.transect_beside);
}

void mf_export_dialog_present(const MfWindowParts *parts, MfExportContent content)
{
    MfExportDialog *self =
        g_object_new(MF_TYPE_EXPORT_DIALOG, "transient-for", parts->window, NULL);
    const MfPage page = mf_export_last_page();

    gtk_spin_button_set_range(self->width_spin, MF_PAGE_LEAST_SIDE, MF_PAGE_MOST_SIDE);
    gtk_spin_button_set_range(self->height_spin, MF_PAGE_LEAST_SIDE, MF_PAGE_MOST_SIDE);
    gtk_spin_button_set_value(self->width_spin, page.width);
    gtk_spin_button_set_value(self->height_spin, page.height);
    gtk_switch_set_active(self->dark_switch, page.dark);
    adw_combo_row_set_selected(self->content_row, content);
    self->parts = parts;
    on_content_changed(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(self->export_button);
}

static void mf_export_dialog_class_init(MfExportDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marchfield/Marchfield/ui/export-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, MfExportDialog, content_row);
    gtk_widget_class_bind_template_child(widget_class, MfExportDialog, picture_format_row);
    gtk_widget_class_bind_template_child(widget_class, MfExportDialog, data_format_row);
    gtk_widget_class_bind_template_child(widget_class, MfExportDialog, picture_group);
    gtk_widget_class_bind_template_child(widget_class, MfExportDialog, data_group);
    gtk_widget_class_bind_template_child(widget_class, MfExportDialog, width_spin);
    gtk_widget_class_bind_template_child(widget_class, MfExportDialog, height_spin);
    gtk_widget_class_bind_template_child(widget_class, MfExportDialog, every_spin);
    gtk_widget_class_bind_template_child(widget_class, MfExportDialog, dark_switch);
    gtk_widget_class_bind_template_child(widget_class, MfExportDialog, export_button);
    gtk_widget_class_bind_template_callback(widget_class, on_content_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_export_clicked);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void mf_export_dialog_init(MfExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
