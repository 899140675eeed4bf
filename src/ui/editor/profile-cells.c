#include "ui/editor/profile-cells.h"

#include "ui/editor/entries.h"

#include <glib/gi18n.h>
#include <math.h>

struct _MfProfileCells {
    GtkBox parent;
    GtkBox *headings;
    GtkListView *list;
    MfTableEdit *edit;
    GHashTable *lines; /* from a row's number to the box of entries that shows it */
    int shown_row;     /* the selected row that was last scrolled to */
};

G_DEFINE_FINAL_TYPE(MfProfileCells, mf_profile_cells, GTK_TYPE_BOX)

/* −1 while the entry's line shows no row. */
static int row_of(gpointer entry)
{
    return GPOINTER_TO_INT(g_object_get_data(G_OBJECT(gtk_widget_get_parent(entry)), "row")) - 1;
}

static int column_of(gpointer entry)
{
    return GPOINTER_TO_INT(g_object_get_data(entry, "column"));
}

static void fill_line(MfProfileCells *self, GtkWidget *line, int row)
{
    const MfTable *table = mf_table_edit_points(self->edit)->table;
    GtkWidget *entry = gtk_widget_get_first_child(line);

    for (; entry && row < table->rows; entry = gtk_widget_get_next_sibling(entry)) {
        g_autofree char *text = mf_number_text(mf_table_at(table, row, column_of(entry)), 12);

        mf_entry_show(GTK_EDITABLE(entry), text);
    }
    mf_widget_set_class(line, "current", row == mf_table_edit_selected_row(self->edit));
}

static void on_changed(MfProfileCells *self)
{
    const int selected = mf_table_edit_selected_row(self->edit);
    GHashTableIter iter;
    gpointer row = NULL;
    gpointer line = NULL;

    g_hash_table_iter_init(&iter, self->lines);
    while (g_hash_table_iter_next(&iter, &row, &line))
        fill_line(self, line, GPOINTER_TO_INT(row));
    if (selected != self->shown_row && selected < mf_table_edit_points(self->edit)->table->rows)
        gtk_widget_activate_action(GTK_WIDGET(self->list), "list.scroll-to-item", "u", selected);
    self->shown_row = selected;
}

static void on_typed(gpointer data, GtkEditable *entry, const char *text)
{
    MfProfileCells *self = data;
    const MfPoints *points = mf_table_edit_points(self->edit);
    const int short_columns = points->param->short_columns;
    const gboolean cleared = !*text && short_columns > 0 && column_of(entry) >= short_columns;
    int row = row_of(entry);
    double value = NAN;
    g_autoptr(GError) error = NULL;

    if (row < 0 || row >= points->table->rows)
        return;
    if (cleared || mf_entry_read_number(entry, text, points->param->columns[column_of(entry)].unit,
                                        &value, &error)) {
        MfTable *table = mf_points_set_cell(points, &row, column_of(entry), value);

        mf_table_edit_apply(self->edit, table, row * mf_points_per_row(points));
    } else {
        mf_table_edit_refuse(self->edit, error->message);
    }
}

static void on_focus(GtkEventController *controller, MfProfileCells *self)
{
    const int row = row_of(gtk_event_controller_get_widget(controller));

    if (row >= 0 && row != mf_table_edit_selected_row(self->edit))
        mf_table_edit_select(self->edit, row * mf_points_per_row(mf_table_edit_points(self->edit)));
}

static gboolean on_key(GtkEventController *controller, guint key, guint code G_GNUC_UNUSED,
                       GdkModifierType modifiers G_GNUC_UNUSED, MfProfileCells *self)
{
    GtkWidget *from = gtk_event_controller_get_widget(controller);

    if (key != GDK_KEY_Up && key != GDK_KEY_Down)
        return GDK_EVENT_PROPAGATE;

    const int row = row_of(from) + (key == GDK_KEY_Down ? 1 : -1);
    GtkWidget *line = g_hash_table_lookup(self->lines, GINT_TO_POINTER(row));
    GtkWidget *entry = line ? gtk_widget_get_first_child(line) : NULL;

    while (entry && column_of(entry) != column_of(from))
        entry = gtk_widget_get_next_sibling(entry);
    if (entry)
        gtk_widget_grab_focus(entry);
    return GDK_EVENT_STOP;
}

static GtkWidget *cell_new(MfProfileCells *self, int column)
{
    const MfParamColumn *heading = &mf_table_edit_points(self->edit)->param->columns[column];
    GtkWidget *entry = GTK_WIDGET(mf_number_entry_new(on_typed, self));
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkEventController *keys = gtk_event_controller_key_new();

    g_object_set(entry, "width-chars", 4, "max-width-chars", 4, "has-frame", FALSE, NULL);
    g_object_set_data(G_OBJECT(entry), "column", GINT_TO_POINTER(column));
    mf_widget_set_spoken_name(entry, _(heading->label));
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect(focus, "enter", G_CALLBACK(on_focus), self);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(entry, focus);
    gtk_widget_add_controller(entry, keys);
    return entry;
}

static void on_setup(MfProfileCells *self, GtkListItem *item)
{
    GtkWidget *line = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, NULL);

    for (int column = 0; column < mf_table_edit_points(self->edit)->table->columns; column++)
        gtk_box_append(GTK_BOX(line), cell_new(self, column));
    gtk_list_item_set_activatable(item, FALSE);
    gtk_list_item_set_child(item, line);
}

static void on_bind(MfProfileCells *self, GtkListItem *item)
{
    GtkWidget *line = gtk_list_item_get_child(item);
    const int row = (int)gtk_list_item_get_position(item);

    gtk_widget_set_focusable(gtk_widget_get_parent(line), FALSE);
    g_object_set_data(G_OBJECT(line), "row", GINT_TO_POINTER(row + 1));
    g_hash_table_insert(self->lines, GINT_TO_POINTER(row), line);
    fill_line(self, line, row);
}

static void on_unbind(MfProfileCells *self, GtkListItem *item)
{
    GtkWidget *line = gtk_list_item_get_child(item);
    gpointer row = GINT_TO_POINTER(row_of(gtk_widget_get_first_child(line)));

    if (g_hash_table_lookup(self->lines, row) == line)
        g_hash_table_remove(self->lines, row);
    g_object_set_data(G_OBJECT(line), "row", NULL);
}

static void add_headings(MfProfileCells *self, const MfParam *param)
{
    for (const MfParamColumn *column = param->columns; column->name; column++) {
        g_autofree char *text =
            g_strdup_printf("%s\n%s", _(column->label), column->unit ? _(column->unit) : "");

        gtk_box_append(self->headings,
                       g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0, "yalign", 1.0,
                                    "justify", GTK_JUSTIFY_RIGHT, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "max-width-chars", 4, NULL));
    }
}

GtkWidget *mf_profile_cells_new(MfTableEdit *edit)
{
    MfProfileCells *self = g_object_new(MF_TYPE_PROFILE_CELLS, NULL);
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_autoptr(GtkNoSelection) rows = gtk_no_selection_new(G_LIST_MODEL(g_object_ref(edit)));

    self->edit = g_object_ref(edit);
    add_headings(self, mf_table_edit_points(edit)->param);
    g_signal_connect_object(factory, "setup", G_CALLBACK(on_setup), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(factory, "bind", G_CALLBACK(on_bind), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(factory, "unbind", G_CALLBACK(on_unbind), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(edit, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    gtk_list_view_set_factory(self->list, factory);
    gtk_list_view_set_model(self->list, GTK_SELECTION_MODEL(rows));
    return GTK_WIDGET(self);
}

static void finalize(GObject *object)
{
    MfProfileCells *self = MF_PROFILE_CELLS(object);

    g_object_unref(self->edit);
    g_hash_table_unref(self->lines);
    G_OBJECT_CLASS(mf_profile_cells_parent_class)->finalize(object);
}

static void mf_profile_cells_class_init(MfProfileCellsClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget,
                                                "/org/marchfield/Marchfield/ui/profile-cells.ui");
    gtk_widget_class_bind_template_child(widget, MfProfileCells, headings);
    gtk_widget_class_bind_template_child(widget, MfProfileCells, list);
}

static void mf_profile_cells_init(MfProfileCells *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->lines = g_hash_table_new(NULL, NULL);
}
