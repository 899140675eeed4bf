#include "ui/editor/profile-editor.h"

#include "ui/editor/entries.h"
#include "ui/editor/paste.h"
#include "ui/editor/profile-cells.h"
#include "ui/editor/profile-graph.h"

#include <glib/gi18n.h>
#include <string.h>

struct _MfProfileEditor {
    GtkBox parent;
    GtkLabel *title;
    GtkLabel *message;
    GtkBox *body;
    GtkWidget *profile_buttons;
    GtkWidget *fit_button;
    MfProfileGraph *graph; /* NULL for plain rows */
    MfTableEdit *edit;
};

G_DEFINE_FINAL_TYPE(MfProfileEditor, mf_profile_editor, GTK_TYPE_BOX)

const MfParam *mf_profile_editor_param(MfProfileEditor *self)
{
    return mf_table_edit_points(self->edit)->param;
}

void mf_profile_editor_focus(MfProfileEditor *self)
{
    if (self->graph)
        gtk_widget_grab_focus(GTK_WIDGET(self->graph));
    else
        gtk_widget_child_focus(GTK_WIDGET(self), GTK_DIR_TAB_FORWARD);
}

static void show_message(MfProfileEditor *self)
{
    gboolean is_error = FALSE;
    const char *message = mf_table_edit_message(self->edit, &is_error);

    if (message)
        gtk_label_set_text(self->message, message);
    else if (self->graph)
        gtk_label_set_text(self->message,
                           _("Drag a point, click to add one, or right-click to remove one. "
                             "Ctrl+V pastes cells from a spreadsheet."));
    else
        gtk_label_set_text(self->message, _(mf_profile_editor_param(self)->help));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->message), message);
    mf_widget_set_class(self->message, "error", is_error);
    mf_widget_set_class(self->message, "dim-label", message == NULL);
}

static void go_back(MfProfileEditor *self)
{
    g_signal_emit_by_name(self, "closed");
}

static void add_point(MfProfileEditor *self)
{
    mf_table_edit_add(self->edit);
}

static void remove_point(MfProfileEditor *self)
{
    mf_table_edit_remove(self->edit);
}

static void fit_graph(MfProfileEditor *self)
{
    mf_profile_graph_fit(self->graph);
}

static void add_profile(MfProfileEditor *self)
{
    const MfPoints *points = mf_table_edit_points(self->edit);
    const MfScenario *scenario = mf_draft_last_valid(mf_table_edit_draft(self->edit));
    int row = mf_table_edit_selected_row(self->edit);

    if (points->table->rows == 0) {
        add_point(self);
        return;
    }

    MfTable *table =
        mf_points_add_profile(points, scenario ? scenario->domain.range_m / 2 : 1000, &row);

    mf_table_edit_apply(self->edit, table, row);
}

static void remove_profile(MfProfileEditor *self)
{
    const MfPoints *points = mf_table_edit_points(self->edit);
    const MfRows rows = mf_points_curve(points, mf_table_edit_selected_row(self->edit));

    mf_table_edit_apply(self->edit, mf_points_remove(points, rows), rows.first);
}

static void copy_table(MfProfileEditor *self)
{
    const MfPoints *points = mf_table_edit_points(self->edit);
    g_autofree char *text = mf_paste_write(points->param, points->table);

    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
}

/* One word goes into the cell being typed in; anything more replaces the table. */
static void on_clipboard_text(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(MfProfileEditor) self = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));

    if (!root)
        return;

    GtkWidget *focus = gtk_root_get_focus(root);
    g_autofree char *word = g_strstrip(g_strdup(text ? text : ""));

    if (!*word) {
        mf_table_edit_refuse(self->edit, _("The clipboard holds no text. Copy some cells first."));
    } else if (GTK_IS_TEXT(focus) && !strpbrk(word, " \t\r\n;")) {
        gtk_editable_set_text(GTK_EDITABLE(focus), word);
        g_signal_emit_by_name(focus, "activate");
    } else {
        mf_table_edit_paste(self->edit, text);
    }
}

static void paste_table(MfProfileEditor *self)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL,
                                  on_clipboard_text, g_object_ref(self));
}

static gboolean on_paste_key(GtkWidget *widget, GVariant *arguments G_GNUC_UNUSED,
                             gpointer data G_GNUC_UNUSED)
{
    paste_table(MF_PROFILE_EDITOR(widget));
    return GDK_EVENT_STOP;
}

static void lay_out(MfProfileEditor *self, GtkWidget *cells)
{
    const MfPoints *points = mf_table_edit_points(self->edit);
    const MfTableShape shape = points->param->shape;
    const gboolean beside = shape == MF_TABLE_PROFILE || shape == MF_TABLE_PROFILES;

    /* A graph along the range needs the whole width, and so do the columns of layers. */
    mf_widget_set_upright(self->body, !beside);
    gtk_widget_set_size_request(cells, beside ? 84 * points->table->columns : -1,
                                beside ? -1 : 200);
    gtk_widget_set_vexpand(cells, beside || shape == MF_TABLE_ROWS);
    gtk_widget_set_visible(self->fit_button, self->graph != NULL);
    gtk_widget_set_visible(self->profile_buttons, shape == MF_TABLE_PROFILES);
    if (self->graph)
        gtk_box_append(self->body, GTK_WIDGET(self->graph));
    gtk_box_append(self->body, cells);
}

MfProfileEditor *mf_profile_editor_new(MfDraft *draft, const MfParam *param)
{
    MfProfileEditor *self = g_object_new(MF_TYPE_PROFILE_EDITOR, NULL);

    self->edit = mf_table_edit_new(draft, param);
    self->graph = param->shape == MF_TABLE_ROWS ? NULL : mf_profile_graph_new(self->edit);
    gtk_label_set_text(self->title, _(param->label));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->title), _(param->help));
    lay_out(self, mf_profile_cells_new(self->edit));
    g_signal_connect_object(self->edit, "changed", G_CALLBACK(show_message), self,
                            G_CONNECT_SWAPPED);
    show_message(self);
    return self;
}

static void finalize(GObject *object)
{
    g_object_unref(MF_PROFILE_EDITOR(object)->edit);
    G_OBJECT_CLASS(mf_profile_editor_parent_class)->finalize(object);
}

static void mf_profile_editor_class_init(MfProfileEditorClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget,
                                                "/org/marchfield/Marchfield/ui/profile-editor.ui");
    gtk_widget_class_bind_template_child(widget, MfProfileEditor, title);
    gtk_widget_class_bind_template_child(widget, MfProfileEditor, message);
    gtk_widget_class_bind_template_child(widget, MfProfileEditor, body);
    gtk_widget_class_bind_template_child(widget, MfProfileEditor, profile_buttons);
    gtk_widget_class_bind_template_child(widget, MfProfileEditor, fit_button);
    gtk_widget_class_bind_template_callback(widget, go_back);
    gtk_widget_class_bind_template_callback(widget, add_point);
    gtk_widget_class_bind_template_callback(widget, remove_point);
    gtk_widget_class_bind_template_callback(widget, add_profile);
    gtk_widget_class_bind_template_callback(widget, remove_profile);
    gtk_widget_class_bind_template_callback(widget, fit_graph);
    gtk_widget_class_bind_template_callback(widget, copy_table);
    gtk_widget_class_bind_template_callback(widget, paste_table);
    g_signal_new("closed", MF_TYPE_PROFILE_EDITOR, G_SIGNAL_RUN_LAST | G_SIGNAL_ACTION, 0, NULL,
                 NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_add_binding_signal(widget, GDK_KEY_Escape, 0, "closed", NULL);
}

static void mf_profile_editor_init(MfProfileEditor *self)
{
    GtkEventController *shortcuts = gtk_shortcut_controller_new();

    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_event_controller_set_propagation_phase(shortcuts, GTK_PHASE_CAPTURE);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(shortcuts),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string("<Control>v|<Shift>Insert"),
                         gtk_callback_action_new(on_paste_key, NULL, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(self), shortcuts);
}
