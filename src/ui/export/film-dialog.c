#include "ui/export/film-dialog.h"

#include "ui/editor/entries.h"
#include "ui/editor/param-row.h"
#include "ui/report.h"
#include "ui/settings.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    ENDS = 2
};

/* In the order of the template's list. */
static const int SIZES[][2] = {{854, 480}, {MF_FILM_WIDTH, MF_FILM_HEIGHT}, {1920, 1080}};
static const double USUAL_LENGTH_S = 5;
static const double SHORTEST_S = 0.1;
/* To sample, paint and encode one pixel of a frame. */
static const double PIXEL_S = 1e-7;

struct _MfFilmDialog {
    AdwWindow parent_instance;

    const MfWindowParts *parts;
    MfFilmSubject subject; /* has no frame for a slider's sweep */

    /* Each end of a sweep is a draft of its own, so that it has the sidebar's row and checks. */
    GPtrArray *keys; /* of MfParam */
    MfDraft *ends[ENDS];

    GtkWidget *slide_box;
    AdwComboRow *key_row, *size_row, *format_row;
    AdwBin *first_bin, *last_bin;
    AdwPreferencesGroup *film_group;
    AdwActionRow *length_row;
    GtkSpinButton *length_spin;
    GtkSwitch *dark_switch;
    GtkLabel *problem;
    GtkWidget *export_button;
};

G_DEFINE_FINAL_TYPE(MfFilmDialog, mf_film_dialog, ADW_TYPE_WINDOW)

static const MfParam *chosen_key(MfFilmDialog *self)
{
    return self->keys->pdata[adw_combo_row_get_selected(self->key_row)];
}

/* NAN if it is automatic or not valid. */
static double value_at(MfFilmDialog *self, int end)
{
    const MfScenario *scenario = mf_draft_scenario(self->ends[end]);

    return scenario ? mf_param_number(chosen_key(self), scenario) : NAN;
}

static MfExport read_choice(MfFilmDialog *self)
{
    const int *size = SIZES[adw_combo_row_get_selected(self->size_row)];
    MfExport export = {
        .content = MF_EXPORT_FILM,
        .page = {.width = size[0],
                 .height = size[1],
                 .dark = gtk_switch_get_active(self->dark_switch)},
        .length_s = gtk_spin_button_get_value(self->length_spin),
    };

    if (self->keys)
        export.slide = (MfSlide){chosen_key(self), value_at(self, 0), value_at(self, 1)};
    return export;
}

/* Empty if the rows say it all, and NULL if there is none. */
static char *find_problem(MfFilmDialog *self, const MfSlide *slide)
{
    g_autoptr(GError) error = NULL;

    if (!mf_film_check_encoder(&error))
        return g_strdup(error->message);
    if (!slide->param)
        return NULL;
    for (int end = 0; end < ENDS; end++) {
        if (mf_draft_reason(self->ends[end], slide->param))
            return g_strdup("");
        if (mf_draft_problem(self->ends[end]))
            return mf_report_labelled(mf_draft_problem(self->ends[end]));
    }
    return fabs(slide->to - slide->from) > 0
               ? NULL
               : g_strdup(_("Give the first and the last frame two different numbers"));
}

static char *forecast(MfFilmDialog *self, const MfExport *export)
{
    const MfResult *result = mf_runner_result(self->parts->runner);
    const MfSlide *slide = &export->slide;
    const double run_s = mf_runner_state(self->parts->runner) == MF_RUNNER_DONE
                             ? result->stats.seconds
                             : mf_runner_forecast_s(self->parts->runner);
    double runs = mf_film_frame_count(export->length_s);

    if (!slide->param || isnan(run_s))
        return g_strdup("");
    if (slide->param->type == MF_PARAM_COUNT)
        runs = fmin(runs, fabs(slide->to - slide->from) + 1);

    g_autofree char *duration =
        mf_report_duration(runs * (run_s + PIXEL_S * mf_page_pixels(&export->page)));

    return g_strdup_printf(_("Takes about %s to make, if each run is like the present one"),
                           duration);
}

static void refresh(MfFilmDialog *self)
{
    if (!self->parts)
        return;

    const MfExport export = read_choice(self);
    g_autofree char *problem = find_problem(self, &export.slide);
    g_autofree char *cost = forecast(self, &export);

    gtk_label_set_text(self->problem, problem);
    gtk_widget_set_visible(GTK_WIDGET(self->problem), problem && *problem);
    gtk_widget_set_sensitive(self->export_button, !problem);
    adw_action_row_set_subtitle(self->length_row, cost);
}

/* All of an even slider; an octave each way on one of ratios, whose far end can cost hours. */
static MfInterval usual_ends(const MfParam *param, const MfScenario *scenario)
{
    const double value = mf_param_number(param, scenario);
    MfInterval ends = {0};

    mf_param_slider(param, scenario, &ends);
    if ((param->flags & MF_PARAM_LOG) && value > 0)
        ends = (MfInterval){fmax(ends.low, mf_number_round(value / 2, value / 40)),
                            fmin(ends.high, mf_number_round(value * 2, value / 10))};
    if (param->type == MF_PARAM_COUNT)
        ends = (MfInterval){ceil(ends.low), floor(ends.high)};
    return ends;
}

static void on_key_chosen(MfFilmDialog *self)
{
    if (!self->parts || !self->keys)
        return;

    MfDraft *draft = self->parts->draft;
    const MfParam *param = chosen_key(self);
    const MfInterval values = usual_ends(param, mf_draft_last_valid(draft));

    for (int end = 0; end < ENDS; end++) {
        MfDocument *document = mf_document_copy(mf_draft_document(draft));
        MfParamRow *row = mf_param_row_new(self->ends[end], param);

        adw_bin_set_child(end ? self->last_bin : self->first_bin, GTK_WIDGET(row));
        mf_document_set_number(document, param, end ? values.high : values.low);
        mf_draft_replace(self->ends[end], document, NULL, FALSE);
        mf_param_row_refresh(row);
    }
}

static const char *group_label(const MfParam *param)
{
    const MfParamGroup *group = NULL;

    for (int i = 0; (group = mf_param_group_at(i)) && !g_str_equal(group->name, param->group);)
        i++;
    return group ? _(group->label) : "";
}

/* Those with a slider in the sidebar. The first of the scenario's key controls is chosen. */
static void list_keys(MfFilmDialog *self, MfDraft *draft)
{
    const MfDocument *document = mf_draft_document(draft);
    const char *controls = mf_document_get(document, mf_param_find("scenario.controls"));
    g_auto(GStrv) names = g_strsplit_set(controls ? controls : "", " ,", -1);
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    guint first = 0;

    self->keys = g_ptr_array_new();
    MF_FOR_EACH_PARAM (param) {
        if ((param->flags & MF_PARAM_HIDDEN) || !mf_document_relevant(document, param) ||
            g_str_equal(param->group, "pulse") || !mf_param_slider(param, NULL, &(MfInterval){0}))
            continue;
        g_ptr_array_add(self->keys, (gpointer)param);
        gtk_string_list_take(labels, g_strjoin(" › ", group_label(param), _(param->label), NULL));
    }
    for (char **name = names; *name; name++) {
        if (g_ptr_array_find(self->keys, mf_param_lookup(*name, NULL), &first))
            break;
    }
    adw_combo_row_set_model(self->key_row, G_LIST_MODEL(labels));
    adw_combo_row_set_selected(self->key_row, first);
    for (int end = 0; end < ENDS; end++) {
        self->ends[end] = mf_draft_new();
        g_signal_connect_object(self->ends[end], "changed", G_CALLBACK(refresh), self,
                                G_CONNECT_SWAPPED);
    }
}

static void on_chosen(GFile *file, gpointer data)
{
    if (!file)
        return;

    MfFilmDialog *self = data;
    const MfExport export = read_choice(self);

    g_settings_set_boolean(mf_settings(), "export-dark", export.page.dark);
    if (self->subject.frame)
        mf_export_film(self->parts, &export, &self->subject, g_file_peek_path(file));
    else
        mf_export_start(self->parts, &export, g_file_peek_path(file));
    self->subject.free = NULL;
    gtk_window_destroy(GTK_WINDOW(self));
}

static void on_export_clicked(MfFilmDialog *self)
{
    gtk_spin_button_update(self->length_spin);
    mf_entry_commit_focused(GTK_WINDOW(self));
    if (gtk_widget_get_sensitive(self->export_button))
        mf_export_ask_file(self->parts, GTK_WINDOW(self),
                           mf_film_endings[adw_combo_row_get_selected(self->format_row)],
                           mf_film_endings, on_chosen);
}

void mf_film_dialog_present(const MfWindowParts *parts, const MfFilmSubject *subject)
{
    MfFilmDialog *self = g_object_new(MF_TYPE_FILM_DIALOG, "transient-for", parts->window, NULL);

    gtk_spin_button_set_range(self->length_spin, SHORTEST_S, MF_FILM_LONGEST_S);
    gtk_spin_button_set_value(self->length_spin, USUAL_LENGTH_S);
    gtk_switch_set_active(self->dark_switch, mf_export_last_page().dark);
    gtk_widget_set_visible(self->slide_box, !subject);
    if (subject) {
        self->subject = *subject;
        adw_preferences_group_set_title(self->film_group, subject->label);
    } else {
        list_keys(self, parts->draft);
    }
    self->parts = parts;
    on_key_chosen(self);
    refresh(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(subject ? self->export_button : GTK_WIDGET(self->key_row));
}

static void mf_film_dialog_dispose(GObject *object)
{
    MfFilmDialog *self = MF_FILM_DIALOG(object);

    self->parts = NULL;
    if (self->subject.free)
        self->subject.free(self->subject.data);
    self->subject.free = NULL;
    g_clear_pointer(&self->keys, g_ptr_array_unref);
    for (int end = 0; end < ENDS; end++)
        g_clear_object(&self->ends[end]);
    G_OBJECT_CLASS(mf_film_dialog_parent_class)->dispose(object);
}

static void mf_film_dialog_class_init(MfFilmDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = mf_film_dialog_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marchfield/Marchfield/ui/film-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, slide_box);
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, key_row);
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, size_row);
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, format_row);
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, first_bin);
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, last_bin);
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, film_group);
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, length_row);
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, length_spin);
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, dark_switch);
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, problem);
    gtk_widget_class_bind_template_child(widget_class, MfFilmDialog, export_button);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_key_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_export_clicked);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void mf_film_dialog_init(MfFilmDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
