/* Text, a data file, a table that opens the profile editor, and a table of one row. */
#include "ui/editor/param-row-private.h"

#include "core/scenario/amount.h"
#include "core/scenario/examples.h"
#include "ui/editor/paste.h"
#include "ui/editor/points.h"
#include "ui/files/prompts.h"
#include "ui/import/import-dialog.h"

#include <glib/gi18n.h>
#include <math.h>

static void on_text(gpointer row, GtkEditable *entry G_GNUC_UNUSED, const char *text)
{
    mf_param_row_set(row, *text ? text : NULL);
}

static void build_text(MfParamRow *row)
{
    row->main = GTK_WIDGET(mf_entry_new(on_text, row));
    g_object_set(row->main, "width-chars", 12, "max-width-chars", 22, NULL);
    gtk_box_append(row->line, row->main);
}

static void refresh_text(MfParamRow *row)
{
    mf_entry_show(GTK_EDITABLE(row->main), mf_param_row_value(row));
}

const MfControl mf_control_text = {build_text, refresh_text};

static GtkWidget *append_button(MfParamRow *row, const char *icon, const char *tooltip)
{
    GtkWidget *button = gtk_button_new_from_icon_name(icon);

    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    gtk_widget_set_tooltip_text(button, tooltip);
    mf_widget_set_spoken_name(button, tooltip);
    gtk_box_append(row->line, button);
    return button;
}

static GtkWindow *window_of(MfParamRow *row)
{
    return GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(row)));
}

static void on_imported(const char *scenario, gboolean is_new G_GNUC_UNUSED, gpointer draft)
{
    mf_draft_set_text(draft, scenario);
}

static void import(MfParamRow *row, const char *path)
{
    const MfDocument *document = mf_draft_document(row->draft);
    g_autofree char *text = mf_document_text(document);

    mf_import_dialog_present(window_of(row), path, mf_paste_purpose(row->param), text,
                             mf_document_folder(document), on_imported, row->draft);
}

/* A pattern or a spectrum leaves nothing to choose about how it is read. */
static gboolean is_imported(const MfParamRow *row)
{
    return mf_paste_purpose(row->param) != MF_PURPOSE_AUTO;
}

static void on_file_chosen(GFile *file, gpointer row)
{
    if (file && !is_imported(row))
        mf_param_row_set(row, g_file_peek_path(file));
    else if (file)
        import(row, g_file_peek_path(file));
}

static void choose_file(MfParamRow *row)
{
    const MfFileRequest request = {.title = _(row->param->label),
                                   .beside = mf_draft_file(row->draft)};

    mf_prompt_file(window_of(row), &request, on_file_chosen, row);
}

static void review_file(MfParamRow *row)
{
    g_autofree char *path = g_canonicalize_filename(
        mf_param_row_value(row), mf_document_folder(mf_draft_document(row->draft)));

    import(row, path);
}

static void build_file(MfParamRow *row)
{
    GtkWidget *review =
        append_button(row, "document-properties-symbolic", _("Review How the File Is Read"));

    row->main = append_button(row, "document-open-symbolic", _("Choose a File"));
    g_signal_connect_swapped(review, "clicked", G_CALLBACK(review_file), row);
    g_signal_connect_swapped(row->main, "clicked", G_CALLBACK(choose_file), row);
}

static void refresh_file(MfParamRow *row)
{
    const char *path = mf_param_row_value(row);
    g_autofree char *name = *path ? g_filename_display_basename(path) : NULL;

    mf_param_row_set_hint(row, name);
    gtk_widget_set_visible(gtk_widget_get_prev_sibling(row->main),
                           name && is_imported(row) && !mf_example_data(path));
}

const MfControl mf_control_file = {build_file, refresh_file};

static void build_table(MfParamRow *row)
{
    row->main = gtk_button_new_with_label(_("Edit…"));
    gtk_widget_set_valign(row->main, GTK_ALIGN_CENTER);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(row->main), "s", row->param->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row->main), "sidebar.edit-table");
    gtk_box_append(row->line, row->main);
}

static void refresh_table(MfParamRow *row)
{
    int rows = 0;
    gboolean in_row = FALSE;

    for (const char *at = mf_param_row_value(row); *at; at++) {
        rows += !in_row && g_ascii_isdigit(*at);
        in_row = *at != ';' && (in_row || g_ascii_isdigit(*at));
    }

    g_autofree char *count = g_strdup_printf(ngettext("%d row", "%d rows", rows), rows);

    mf_param_row_set_hint(row, rows > 0 ? count : _("None"));
}

const MfControl mf_control_table = {build_table, refresh_table};

/* The values of a table of one row. One that cannot be read counts as its starting value. */
static MfTable *one_row_of(const MfParamRow *row)
{
    MfTable *table = mf_param_parse_table(row->param, mf_param_row_value(row), NULL);

    return table ? table : mf_param_parse_table(row->param, row->param->start, NULL);
}

/* For a table of one row, the parts are its entries. */
static void on_cell(gpointer data, GtkEditable *entry, const char *typed)
{
    MfParamRow *row = data;
    GtkEditable *const *entries = row->parts;
    g_autoptr(MfTable) old = one_row_of(row);
    g_autoptr(GError) error = NULL;
    double value = NAN;
    int index = 0;
    int column = 0;

    while (entries[column] != entry)
        column++;
    if (*typed || row->param->short_columns == 0 || column < row->param->short_columns)
        mf_entry_read_number(entry, typed, row->param->columns[column].unit, &value, &error);

    g_autoptr(MfTable) table =
        mf_points_set_cell(&(MfPoints){row->param, old}, &index, column, value);
    g_autofree char *text = mf_param_format_table(table);
    g_autoptr(MfTable) checked = error ? NULL : mf_param_parse_table(row->param, text, &error);

    if (checked)
        mf_param_row_set(row, text);
    else
        mf_param_row_show_reason(row, error->message);
}

static void build_one_row(MfParamRow *row)
{
    const int count = mf_param_column_count(row->param);
    GtkEditable **entries = row->parts = g_new0(GtkEditable *, count);

    for (int i = 0; i < count; i++) {
        const MfParamColumn *column = &row->param->columns[i];
        GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));

        entries[i] = mf_number_entry_new(on_cell, row);
        mf_widget_set_spoken_name(entries[i], _(column->label));
        gtk_widget_add_css_class(GTK_WIDGET(line), "part");
        gtk_box_append(line, g_object_new(GTK_TYPE_LABEL, "label", _(column->label), "xalign", 0.0,
                                          "hexpand", TRUE, "wrap", TRUE, NULL));
        gtk_box_append(line, GTK_WIDGET(entries[i]));
        mf_unit_label_append(line, column->unit ? _(column->unit) : NULL);
        gtk_box_append(row->below, GTK_WIDGET(line));
    }
    row->main = GTK_WIDGET(entries[0]);
}

static void refresh_one_row(MfParamRow *row)
{
    GtkEditable *const *entries = row->parts;
    g_autoptr(MfTable) table = mf_param_parse_table(row->param, mf_param_row_value(row), NULL);

    for (int i = 0; i < mf_param_column_count(row->param); i++) {
        g_autofree char *text = table && !isnan(table->values[i])
                                    ? mf_amount_show_bare(table->values[i])
                                    : g_strdup("");

        mf_entry_show(entries[i], text);
    }
}

const MfControl mf_control_one_row = {build_one_row, refresh_one_row};
