#include "ui/import/import-dialog.h"

#include "core/scenario/kind.h"
#include "ui/import/adoption.h"
#include "ui/import/column-group.h"
#include "ui/import/curve-view.h"
#include "ui/import/import-job.h"
#include "ui/import/map-view.h"
#include "ui/import/note-list.h"
#include "ui/import/place-group.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    const char *label;
    MfPurpose purpose;
    gboolean is_chart;
} Use;

static const Use uses[] = {
    {N_("Choose…"), MF_PURPOSE_AUTO, FALSE},
    {N_("Sound speed"), MF_PURPOSE_SOUND_SPEED, FALSE},
    {N_("Refractivity"), MF_PURPOSE_REFRACTIVITY, FALSE},
    {N_("Depth along range"), MF_PURPOSE_DEPTH, FALSE},
    {N_("Terrain along range"), MF_PURPOSE_TERRAIN, FALSE},
    {N_("Bathymetry map"), MF_PURPOSE_DEPTH, TRUE},
    {N_("Terrain map"), MF_PURPOSE_TERRAIN, TRUE},
    {N_("Measured curve"), MF_PURPOSE_MEASURED, FALSE},
};

struct _MfImportDialog {
    AdwWindow parent;
    AdwWindowTitle *heading;
    GtkWidget *accept_button;
    GtkStack *preview;
    GtkLabel *problem;
    MfCurveView *curve;
    MfMapView *map;
    GtkLabel *converted;
    GtkBox *notes;
    GtkWidget *choices;
    AdwComboRow *use_row;
    MfPlaceGroup *place;
    MfColumnGroup *columns;

    char *path;
    MfDocument *open;
    MfPurpose asked;
    MfImportAccepted accepted;
    gpointer accepted_data;
    MfImportMeasured measured;
    gpointer measured_data;

    GCancellable *job;
    MfDataFile *file;
    const Use *offered[G_N_ELEMENTS(uses)]; /* the entries of use_row */
    MfImport *import;
    MfAdoption *adoption; /* what accepting would hand over */
};

G_DEFINE_FINAL_TYPE(MfImportDialog, mf_import_dialog, ADW_TYPE_WINDOW)

/* Import cannot hold the focus while the file is read, and Enter would otherwise mean Cancel. */
static void allow_import(MfImportDialog *self, gboolean allowed)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    gtk_widget_set_sensitive(self->accept_button, allowed);
    if (allowed && (!focus || gtk_widget_get_ancestor(focus, ADW_TYPE_HEADER_BAR)))
        gtk_widget_grab_focus(self->accept_button);
}

/* An error's message as a sentence: the title has the file's name already. */
static char *sentence_of(MfImportDialog *self, const GError *error)
{
    const char *text = error->message;
    const gboolean placed = g_str_has_prefix(text, self->path) && text[strlen(self->path)] == ':';
    text += placed ? strlen(self->path) + 1 : 0;
    if (placed && g_ascii_isdigit(*text))
        return g_strdup_printf(_("Line %s."), text);
    text += *text == ' ';
    g_autofree char *initial = g_utf8_strup(text, g_utf8_next_char(text) - text);
    return g_strconcat(initial, g_utf8_next_char(text), ".", NULL);
}

/* Forgets the last result, and shows @page. */
static void reset(MfImportDialog *self, const char *page)
{
    g_cancellable_cancel(self->job);
    g_clear_object(&self->job);
    g_clear_pointer(&self->import, mf_import_unref);
    g_clear_pointer(&self->adoption, mf_adoption_free);
    gtk_widget_set_sensitive(self->accept_button, FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self->place), FALSE);
    gtk_stack_set_visible_child_name(self->preview, page);
    mf_note_list_clear(self->notes);
}

static void show_problem(MfImportDialog *self, const char *text)
{
    reset(self, "problem");
    gtk_label_set_text(self->problem, text);
}

static void show_error(MfImportDialog *self, const GError *error)
{
    g_autofree char *text = sentence_of(self, error);
    show_problem(self, text);
}

static MfOffer offer_of(MfImportDialog *self)
{
    return (MfOffer){self->open, self->path, self->import, mf_column_group_get(self->columns),
                     mf_place_group_get(self->place)};
}

/* Works out what accepting would do, and says so. */
static void propose(MfImportDialog *self)
{
    const MfOffer offer = offer_of(self);
    g_autoptr(GError) error = NULL;
    g_clear_pointer(&self->adoption, mf_adoption_free);
    if (self->import->purpose != MF_PURPOSE_MEASURED)
        self->adoption = mf_adoption_new(&offer, &error);
    allow_import(self, !error);
    mf_note_list_clear(self->notes);
    if (error) {
        g_autofree char *text = sentence_of(self, error);
        mf_note_list_add(self->notes, MF_NOTE_ERROR, text);
    }
    mf_note_list_extend(self->notes, MF_NOTE_WARNING, self->import->warnings);
    if (self->adoption)
        mf_note_list_extend(self->notes, MF_NOTE_CHANGE, self->adoption->changes);
    mf_note_list_extend(self->notes, MF_NOTE_PLAIN, self->import->notes);
}

static void place_moved(MfImportDialog *self)
{
    if (!self->import)
        return;
    mf_map_view_set_footprint(self->map, mf_place_group_get(self->place));
    propose(self);
}

static void put_footprint(MfImportDialog *self, MfFootprint footprint)
{
    mf_place_group_set(self->place, self->import->grid->in_degrees, footprint);
    place_moved(self);
}

static void map_moved(MfImportDialog *self)
{
    if (self->import && self->import->grid)
        put_footprint(self, mf_map_view_footprint(self->map));
}

static void understood(gpointer owner, MfImportOutcome *outcome)
{
    MfImportDialog *self = owner;
    if (outcome->error) {
        show_error(self, outcome->error);
        return;
    }
    self->import = g_steal_pointer(&outcome->import);
    gtk_stack_set_visible_child_name(self->preview, self->import->grid ? "map" : "curve");
    gtk_widget_set_visible(GTK_WIDGET(self->place), self->import->grid != NULL);
    if (self->import->grid) {
        const MfOffer offer = offer_of(self);
        mf_map_view_set_grid(self->map, self->import->grid);
        put_footprint(self, mf_adoption_footprint(&offer));
    } else {
        mf_curve_view_show(self->curve, self->import);
        propose(self);
    }
}

static const Use *chosen_use(MfImportDialog *self)
{
    const guint index = adw_combo_row_get_selected(self->use_row);
    return index < G_N_ELEMENTS(uses) ? self->offered[index] : uses;
}

static void understand(MfImportDialog *self)
{
    reset(self, "working");
    self->job = g_cancellable_new();
    mf_import_job_start(self->path, chosen_use(self)->purpose, mf_column_group_get(self->columns),
                        self->job, understood, self);
}

static void begin_use(MfImportDialog *self, const MfImportChoice *choice)
{
    const Use *use = chosen_use(self);
    gtk_widget_set_visible(GTK_WIDGET(self->columns), use->purpose != MF_PURPOSE_AUTO);
    if (use->purpose == MF_PURPOSE_AUTO) {
        show_problem(self,
                     _("The file does not say what its columns are. Choose what to use it as."));
        return;
    }
    mf_column_group_set(self->columns, self->file, use->purpose, use->is_chart, choice);
    understand(self);
}

static void use_chosen(MfImportDialog *self)
{
    begin_use(self, NULL);
}

/* Lists the uses that the file allows, and selects the nearest to those two. */
static void offer_uses(MfImportDialog *self, MfPurpose purpose, gboolean is_chart)
{
    const int columns = self->file->sheet ? self->file->sheet->cells->columns : 0;
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    guint count = 0;
    guint selected = 0;
    for (const Use *use = uses; use < uses + G_N_ELEMENTS(uses); use++) {
        if ((use->is_chart ? columns == 2 : columns == 0) ||
            (use->purpose == MF_PURPOSE_AUTO && purpose != MF_PURPOSE_AUTO) ||
            (use->purpose == MF_PURPOSE_MEASURED && !self->measured))
            continue;
        if (use->purpose == purpose && (!use->is_chart || is_chart))
            selected = count;
        self->offered[count++] = use;
        gtk_string_list_append(labels, _(use->label));
    }
    adw_combo_row_set_model(self->use_row, G_LIST_MODEL(labels));
    adw_combo_row_set_selected(self->use_row, selected);
    g_signal_connect_swapped(self->use_row, "notify::selected", G_CALLBACK(use_chosen), self);
}

static void show_choices(MfImportDialog *self)
{
    MfImportChoice choice = {0};
    MfPurpose purpose = mf_adoption_recall(self->open, self->path, &choice);
    if (self->asked != MF_PURPOSE_AUTO && self->asked != purpose) {
        purpose = self->asked;
        choice = (MfImportChoice){0};
    }
    if (purpose == MF_PURPOSE_AUTO)
        purpose =
            mf_data_file_purpose(self->file, mf_kind_traits(mf_document_kind(self->open))->at_sea);
    if (purpose == MF_PURPOSE_MEASURED && !self->measured)
        purpose = MF_PURPOSE_AUTO;
    /* A choice tells a chart from a line by its length. */
    g_auto(GStrv) columns = mf_choice_entries(choice.columns, FALSE);
    g_auto(GStrv) units = mf_choice_entries(choice.units, FALSE);
    const guint length = MAX(g_strv_length(columns), g_strv_length(units));
    offer_uses(self, purpose,
               self->file->sheet && length > 1 ? length == MF_MAX_ROLES
                                               : mf_data_file_is_chart(self->file));
    adw_window_title_set_subtitle(self->heading, mf_format_label(self->file->format));
    gtk_widget_set_visible(self->choices, TRUE);
    begin_use(self, &choice);
}

static void show_conversion(MfImportDialog *self, MfConversion *conversion)
{
    reset(self, "report");
    adw_window_title_set_subtitle(self->heading, mf_format_label(mf_format_of_path(self->path)));
    const char *body = strstr(conversion->scenario, "\n[");
    gtk_label_set_text(self->converted, body ? body + 1 : conversion->scenario);
    mf_note_list_extend(self->notes, MF_NOTE_WARNING, conversion->left_out);
    mf_note_list_add(self->notes, MF_NOTE_CHANGE, _("This will be opened as a new scenario."));
    self->adoption = g_new(MfAdoption, 1);
    *self->adoption = (MfAdoption){g_strdup(conversion->scenario), TRUE, g_ptr_array_new()};
    allow_import(self, TRUE);
}

static void opened(gpointer owner, MfImportOutcome *outcome)
{
    MfImportDialog *self = owner;
    self->file = g_steal_pointer(&outcome->file);
    if (outcome->error)
        show_error(self, outcome->error);
    else if (outcome->conversion)
        show_conversion(self, outcome->conversion);
    else
        show_choices(self);
}

static void accept_clicked(MfImportDialog *self)
{
    if (self->import && self->import->grid)
        mf_place_group_commit(self->place);
    if (!gtk_widget_get_sensitive(self->accept_button))
        return;
    /* The owner may ask about unsaved changes, so the dialog goes first. */
    g_autoptr(GObject) kept = g_object_ref(G_OBJECT(self));
    g_autoptr(MfImport) import = g_steal_pointer(&self->import);
    gtk_window_destroy(GTK_WINDOW(self));
    if (self->adoption)
        self->accepted(self->adoption->scenario, self->adoption->is_new, self->accepted_data);
    else
        self->measured(import, self->path, self->measured_data);
}

static void dispose(GObject *object)
{
    MfImportDialog *self = MF_IMPORT_DIALOG(object);
    g_cancellable_cancel(self->job);
    g_clear_object(&self->job);
    if (self->use_row)
        g_signal_handlers_disconnect_by_data(g_steal_pointer(&self->use_row), self);
    g_clear_pointer(&self->import, mf_import_unref);
    G_OBJECT_CLASS(mf_import_dialog_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    MfImportDialog *self = MF_IMPORT_DIALOG(object);
    g_free(self->path);
    g_clear_pointer(&self->open, mf_document_free);
    g_clear_pointer(&self->file, mf_data_file_free);
    g_clear_pointer(&self->adoption, mf_adoption_free);
    G_OBJECT_CLASS(mf_import_dialog_parent_class)->finalize(object);
}

static void mf_import_dialog_class_init(MfImportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(MF_TYPE_COLUMN_GROUP);
    g_type_ensure(MF_TYPE_CURVE_VIEW);
    g_type_ensure(MF_TYPE_MAP_VIEW);
    g_type_ensure(MF_TYPE_PLACE_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marchfield/Marchfield/ui/import-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, heading);
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, accept_button);
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, problem);
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, curve);
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, map);
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, converted);
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, notes);
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, choices);
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, use_row);
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, place);
    gtk_widget_class_bind_template_child(widget_class, MfImportDialog, columns);
    gtk_widget_class_bind_template_callback(widget_class, accept_clicked);
    gtk_widget_class_bind_template_callback(widget_class, map_moved);
    gtk_widget_class_bind_template_callback(widget_class, place_moved);
    gtk_widget_class_bind_template_callback(widget_class, understand);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void mf_import_dialog_init(MfImportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWindow *mf_import_dialog_present(GtkWindow *parent, const char *path, MfPurpose purpose,
                                    const char *scenario, const char *folder,
                                    MfImportAccepted accepted, gpointer user_data)
{
    g_autofree char *name = g_filename_display_basename(path);
    MfImportDialog *self = g_object_new(MF_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
    adw_window_title_set_title(self->heading, name);
    self->path = g_canonicalize_filename(path, NULL);
    self->open = mf_document_new(scenario);
    mf_document_set_origin(self->open, NULL, folder);
    self->asked = purpose;
    self->accepted = accepted;
    self->accepted_data = user_data;
    self->job = g_cancellable_new();
    mf_import_job_start(self->path, MF_PURPOSE_AUTO, (MfImportChoice){0}, self->job, opened, self);
    gtk_window_present(GTK_WINDOW(self));
    return GTK_WINDOW(self);
}

void mf_import_dialog_offer_measured(GtkWindow *dialog, MfImportMeasured measured,
                                     gpointer user_data)
{
    MF_IMPORT_DIALOG(dialog)->measured = measured;
    MF_IMPORT_DIALOG(dialog)->measured_data = user_data;
}
