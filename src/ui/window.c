#include "ui/window.h"

#include "ui/arrangement.h"
#include "ui/export/export.h"
#include "ui/help.h"
#include "ui/map/map-page.h"
#include "ui/report.h"
#include "ui/settings.h"
#include "ui/status-bar.h"
#include "ui/view/view-bar.h"

#include <glib/gi18n.h>

struct _MfWindow {
    AdwApplicationWindow parent_instance;

    MfWindowParts parts;
    MfArrangement arranged;
    int width, height; /* that it was arranged for */
    guint resized;     /* the source that arranges it anew */
    gboolean has_turned;

    AdwWindowTitle *title;
    GMenu *recent_menu;
    GtkMenuButton *export_button;
    GMenuModel *export_menu, *map_menu, *pulse_menu;
    AdwToastOverlay *toasts;
    GtkWidget *problem_box;
    GtkLabel *problem_heading;
    GtkLabel *problem_label;
    AdwBin *lesson_bin;
};

G_DEFINE_FINAL_TYPE(MfWindow, mf_window, ADW_TYPE_APPLICATION_WINDOW)

const MfWindowParts *mf_window_parts(MfWindow *self)
{
    return &self->parts;
}

static void show_title(MfWindow *self)
{
    MfDraft *draft = self->parts.draft;
    GFile *file = mf_draft_file(draft);
    g_autofree char *name = file ? g_filename_display_basename(g_file_peek_path(file)) : NULL;
    g_autofree char *title =
        g_strconcat(mf_draft_modified(draft) ? "• " : "", mf_draft_title(draft), NULL);

    adw_window_title_set_title(self->title, title);
    adw_window_title_set_subtitle(self->title, name ? name : "");
    gtk_window_set_title(GTK_WINDOW(self), title);
}

static void show_problem(MfWindow *self)
{
    const char *problem = mf_runner_problem(self->parts.runner);

    gtk_widget_set_visible(self->problem_box, problem != NULL);
    if (!problem)
        return;

    g_autofree char *text = mf_report_labelled(problem);

    gtk_label_set_label(self->problem_label, text);
    gtk_label_set_label(self->problem_heading,
                        mf_runner_state(self->parts.runner) == MF_RUNNER_FAILED
                            ? _("The Run Failed")
                            : _("The Scenario Cannot Be Run"));
}

static void on_run_finished(MfWindow *self, MfRun *run)
{
    const MfResult *result = mf_runner_result(self->parts.runner);

    mf_insight_panel_set_run(self->arranged.insight, result->edition->scenario, run);
}

static void arrange(MfWindow *self)
{
    mf_arrange(&self->arranged, GTK_WIDGET(self));
}

/* The switcher is there for a scenario with a chart, and for one who has once left the field. */
static void show_page(MfWindow *self)
{
    MfDraft *draft = self->parts.draft;
    const MfDocument *document = mf_draft_document(draft);
    const MfParam *chart = mf_param_find(mf_kind_traits(mf_document_kind(document))->chart_key);
    const MfViewPage page = mf_view_state(self->parts.view)->settings.page;
    GMenuModel *const menus[] = {self->export_menu, self->map_menu, self->pulse_menu};

    self->has_turned = self->has_turned || page != MF_VIEW_FIELD;

    const gboolean switching = self->has_turned || mf_document_get(document, chart);

    if (page == self->arranged.page && switching == self->arranged.switching)
        return;
    self->arranged.switching = switching;
    self->arranged.page = page;
    gtk_menu_button_set_menu_model(self->export_button, menus[page]);
    mf_sidebar_show_pulse(MF_SIDEBAR(adw_flap_get_flap(self->arranged.flap)),
                          page == MF_VIEW_PULSE);
    arrange(self);
    if (page == MF_VIEW_PULSE && !mf_draft_is_aside(draft))
        gtk_widget_grab_focus(GTK_WIDGET(mf_pulse_page_canvas(self->arranged.pulse_page)));
}

/* The teaching panel. */

static void show_insight_state(MfWindow *self)
{
    const gboolean shown = gtk_widget_get_visible(GTK_WIDGET(self->arranged.insight));
    g_autofree char *view = NULL;

    arrange(self);
    g_object_get(self->arranged.insight, "view", &view, NULL);
    g_simple_action_set_state(mf_action_find(self, "insight"),
                              g_variant_new_string(shown ? view : "none"));
}

static void on_insight(GSimpleAction *action G_GNUC_UNUSED, GVariant *value, gpointer data)
{
    MfWindow *self = data;
    const char *view = g_variant_get_string(value, NULL);
    const gboolean shown = !g_str_equal(view, "none");

    if (shown)
        g_object_set(self->arranged.insight, "view", view, NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->arranged.insight), shown);
}

static void on_present(MfWindow *self, const char *name G_GNUC_UNUSED, GVariant *state)
{
    self->arranged.presenting = g_variant_get_boolean(state);
    arrange(self);
}

/* A folded sidebar is only ever opened for a moment. */
static void on_sidebar(MfWindow *self)
{
    MfArrangement *arranged = &self->arranged;

    if (!arranged->arranging && !arranged->presenting && !adw_flap_get_folded(arranged->flap))
        arranged->sidebar = adw_flap_get_reveal_flap(arranged->flap);
}

static void add_layout_actions(MfWindow *self)
{
    static const GActionEntry insight = {
        .name = "insight", .parameter_type = "s", .state = "'none'", .change_state = on_insight};
    g_autoptr(GPropertyAction) sidebar =
        g_property_action_new("sidebar", self->arranged.flap, "reveal-flap");
    g_autoptr(GPropertyAction) toggle =
        g_property_action_new("toggle-insight", self->arranged.insight, "visible");

    g_action_map_add_action_entries(G_ACTION_MAP(self), &insight, 1, self);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(sidebar));
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(toggle));
    g_signal_connect_swapped(self->arranged.insight, "notify::view", G_CALLBACK(show_insight_state),
                             self);
    g_signal_connect_swapped(self->arranged.insight, "notify::visible",
                             G_CALLBACK(show_insight_state), self);
    mf_action_add(self, "help", G_CALLBACK(mf_help_present), self);
    g_signal_connect_swapped(self->arranged.flap, "notify::reveal-flap", G_CALLBACK(on_sidebar),
                             self);
    g_signal_connect_swapped(self->arranged.lesson_bar, "stepped", G_CALLBACK(arrange), self);
    g_signal_connect(self, "action-state-changed::present", G_CALLBACK(on_present), NULL);
}

/* The state that outlasts a window. */

static void restore_state(MfWindow *self)
{
    GSettings *settings = mf_settings();
    g_autofree char *insight = g_settings_get_string(settings, "insight");
    g_autofree char *map = g_settings_get_string(settings, "colour-map");

    gtk_window_set_default_size(GTK_WINDOW(self), g_settings_get_int(settings, "width"),
                                g_settings_get_int(settings, "height"));
    if (g_settings_get_boolean(settings, "maximised"))
        gtk_window_maximize(GTK_WINDOW(self));
    self->arranged.sidebar = g_settings_get_boolean(settings, "sidebar");
    g_action_group_change_action_state(G_ACTION_GROUP(self), "insight",
                                       g_variant_new_string(insight));
    g_action_group_change_action_state(G_ACTION_GROUP(self), "colour-map",
                                       g_variant_new_string(map));
}

static void save_state(MfWindow *self)
{
    GSettings *settings = mf_settings();
    g_autoptr(GVariant) insight = g_action_group_get_action_state(G_ACTION_GROUP(self), "insight");
    int width = 0;
    int height = 0;

    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    if (width > 0 && height > 0) {
        g_settings_set_int(settings, "width", width);
        g_settings_set_int(settings, "height", height);
    }
    g_settings_set_boolean(settings, "maximised", gtk_window_is_maximized(GTK_WINDOW(self)));
    g_settings_set_boolean(settings, "sidebar", self->arranged.sidebar);
    g_settings_set_value(settings, "insight", insight);
    g_settings_set_string(settings, "colour-map",
                          mf_colour_map_key(mf_view_state(self->parts.view)->settings.colours));
}

static void join_parts(MfWindow *self)
{
    MfWindowParts *parts = &self->parts;
    GtkApplicationWindow *window = GTK_APPLICATION_WINDOW(self);

    parts->window = GTK_WINDOW(self);
    parts->toasts = self->toasts;
    parts->draft = mf_draft_new();
    parts->view = mf_view_new(parts->draft);
    parts->runner = mf_runner_new(parts->draft, GTK_WIDGET(self));
    parts->files = mf_files_install(window, parts->draft, self->toasts);
    parts->jobs = mf_jobs_new();
    parts->pulser = mf_pulser_new(parts->view, parts->jobs);
    parts->canvas = self->arranged.canvas;

    MfSidebar *sidebar = MF_SIDEBAR(mf_sidebar_new(parts->draft));

    adw_flap_set_flap(self->arranged.flap, GTK_WIDGET(sidebar));
    self->arranged.lesson_bar = mf_lesson_bar_new(window, parts->draft, sidebar);
    adw_bin_set_child(self->lesson_bin, GTK_WIDGET(self->arranged.lesson_bar));
    g_menu_append_section(self->recent_menu, NULL, mf_files_recent_menu(parts->files));
    mf_canvas_attach(self->arranged.canvas, parts->runner, parts->view, parts->jobs);
    mf_view_bar_attach(MF_VIEW_BAR(self->arranged.view_bar), parts->view, self->arranged.canvas);
    mf_status_bar_attach(MF_STATUS_BAR(self->arranged.status_bar), parts);
    mf_map_page_attach(MF_MAP_PAGE(self->arranged.map_page), parts);
    mf_pulse_page_attach(self->arranged.pulse_page, parts);
    mf_advice_bar_attach(self->arranged.advice_bar, parts);

    g_signal_connect_swapped(parts->draft, "state-changed", G_CALLBACK(show_title), self);
    g_signal_connect_swapped(parts->draft, "changed", G_CALLBACK(show_page), self);
    g_signal_connect_object(parts->view, "changed", G_CALLBACK(show_page), self, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(parts->runner, "changed", G_CALLBACK(show_problem), self);
    g_signal_connect_swapped(parts->runner, "finished", G_CALLBACK(on_run_finished), self);
    g_signal_connect_swapped(self->arranged.canvas, "message", G_CALLBACK(mf_toast), self->toasts);
    g_signal_connect_swapped(self->arranged.insight, "export", G_CALLBACK(mf_export_exhibit),
                             parts);
    show_title(self);
}

MfWindow *mf_window_new(GtkApplication *application)
{
    MfWindow *self = g_object_new(MF_TYPE_WINDOW, "application", application, NULL);

    join_parts(self);
    add_layout_actions(self);
    mf_view_add_actions(self->parts.view, G_ACTION_MAP(self));
    mf_add_run_actions(&self->parts);
    mf_add_field_actions(&self->parts);
    restore_state(self);
    show_page(self);
    arrange(self);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->arranged.canvas));
    return self;
}

static void on_resized(gpointer data)
{
    MF_WINDOW(data)->resized = 0;
    arrange(data);
}

/* Arranging changes sizes, so it waits until the layout is over. */
static void mf_window_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    MfWindow *self = MF_WINDOW(widget);

    GTK_WIDGET_CLASS(mf_window_parent_class)->size_allocate(widget, width, height, baseline);
    if ((width != self->width || height != self->height) && !self->resized)
        self->resized = g_timeout_add_once(0, on_resized, self);
    self->width = width;
    self->height = height;
}

/* A window is closed when it is unrealised, whoever may still hold it: all its work ends here. */
static void mf_window_unrealize(GtkWidget *widget)
{
    MfWindow *self = MF_WINDOW(widget);

    save_state(self);
    g_clear_handle_id(&self->resized, g_source_remove);
    GTK_WIDGET_CLASS(mf_window_parent_class)->unrealize(widget);
    g_object_run_dispose(G_OBJECT(self->parts.runner));
    g_object_run_dispose(G_OBJECT(self->parts.pulser));
    g_object_run_dispose(G_OBJECT(self->parts.jobs));
}

static void mf_window_dispose(GObject *object)
{
    MfWindow *self = MF_WINDOW(object);
    MfWindowParts *parts = &self->parts;

    if (parts->draft) {
        g_signal_handlers_disconnect_by_data(parts->draft, self);
        g_signal_handlers_disconnect_by_data(self->arranged.insight, self);
        g_signal_handlers_disconnect_by_data(self->arranged.flap, self);
        g_object_run_dispose(G_OBJECT(parts->runner));
        g_object_run_dispose(G_OBJECT(parts->pulser));
        g_object_run_dispose(G_OBJECT(parts->jobs));
    }
    G_OBJECT_CLASS(mf_window_parent_class)->dispose(object);
    g_clear_object(&parts->runner);
    g_clear_object(&parts->pulser);
    g_clear_object(&parts->jobs);
    g_clear_object(&parts->view);
    g_clear_object(&parts->draft);
}

#define BIND_ARRANGED(member)                                                                      \
    gtk_widget_class_bind_template_child_full(widget_class, #member, FALSE,                        \
                                              offsetof(MfWindow, arranged.member))

static void say(GtkWidget *widget, const char *name G_GNUC_UNUSED, GVariant *text)
{
    mf_toast(MF_WINDOW(widget)->toasts, g_variant_get_string(text, NULL));
}

static void mf_window_class_init(MfWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = mf_window_dispose;
    widget_class->unrealize = mf_window_unrealize;
    widget_class->size_allocate = mf_window_size_allocate;
    gtk_widget_class_install_action(widget_class, "win.say", "s", say);
    g_type_ensure(MF_TYPE_ADVICE_BAR);
    g_type_ensure(MF_TYPE_CANVAS);
    g_type_ensure(MF_TYPE_INSIGHT_PANEL);
    g_type_ensure(MF_TYPE_MAP_PAGE);
    g_type_ensure(MF_TYPE_PULSE_PAGE);
    g_type_ensure(MF_TYPE_STATUS_BAR);
    g_type_ensure(MF_TYPE_VIEW_BAR);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marchfield/Marchfield/ui/window.ui");
    gtk_widget_class_bind_template_child(widget_class, MfWindow, title);
    gtk_widget_class_bind_template_child(widget_class, MfWindow, recent_menu);
    gtk_widget_class_bind_template_child(widget_class, MfWindow, export_button);
    gtk_widget_class_bind_template_child(widget_class, MfWindow, export_menu);
    gtk_widget_class_bind_template_child(widget_class, MfWindow, map_menu);
    gtk_widget_class_bind_template_child(widget_class, MfWindow, pulse_menu);
    gtk_widget_class_bind_template_child(widget_class, MfWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, MfWindow, problem_box);
    gtk_widget_class_bind_template_child(widget_class, MfWindow, problem_heading);
    gtk_widget_class_bind_template_child(widget_class, MfWindow, problem_label);
    gtk_widget_class_bind_template_child(widget_class, MfWindow, lesson_bin);
    BIND_ARRANGED(header);
    BIND_ARRANGED(examples_button);
    BIND_ARRANGED(lessons_button);
    BIND_ARRANGED(switcher);
    BIND_ARRANGED(flap);
    BIND_ARRANGED(paned);
    BIND_ARRANGED(field_box);
    BIND_ARRANGED(view_bar);
    BIND_ARRANGED(field_page);
    BIND_ARRANGED(map_page);
    BIND_ARRANGED(pulse_page);
    BIND_ARRANGED(canvas);
    BIND_ARRANGED(insight_bin);
    BIND_ARRANGED(insight);
    BIND_ARRANGED(notes);
    BIND_ARRANGED(advice_bar);
    BIND_ARRANGED(foot);
    BIND_ARRANGED(column_bin);
    BIND_ARRANGED(column);
    BIND_ARRANGED(status_bar);
}

static void mf_window_init(MfWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
