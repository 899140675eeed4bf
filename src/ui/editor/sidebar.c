#include "ui/editor/sidebar.h"

#include "ui/editor/profile-editor.h"
#include "ui/editor/row-group.h"
#include "ui/editor/sketch.h"

#include <glib/gi18n.h>

struct _MfSidebar {
    AdwBin parent;
    GtkStack *stack; /* the settings, or the profile editor */
    GtkStack *pages;
    GtkWidget *settings;
    GtkStackPage *overview_page;
    GtkBox *overview;
    GtkLabel *description;
    MfRowGroup *controls; /* the scenario's key controls, or NULL */
    char *control_names;
    GtkBox *scene;
    GtkBox *numerics;
    GtkWidget *strays;
    GtkLabel *strays_label;
    MfProfileEditor *editor; /* NULL while the settings are shown */
    MfDraft *draft;
    GPtrArray *groups;
    GtkWidget *pointed; /* the marked row */
    int ticks_to_scroll;
    gboolean pulsing;
};

G_DEFINE_FINAL_TYPE(MfSidebar, mf_sidebar, ADW_TYPE_BIN)

/* What people vary most comes first. Groups not named follow in the order of a file. */
static const char *const LEADING_GROUPS[] = {
    "source", "pulse",  "bathymetry", "atmosphere", "ground", "site",
    "water",  "seabed", "receiver",   "domain",     "pml",    NULL,
};
static const char *const NUMERICAL_GROUPS[] = {"solver", "pml", NULL};

static void add_group(MfSidebar *self, const MfParamGroup *group)
{
    MfRowGroup *rows = mf_row_group_new(self->draft, group);

    g_ptr_array_add(self->groups, rows);
    gtk_box_append(g_strv_contains(NUMERICAL_GROUPS, group->name) ? self->numerics : self->scene,
                   GTK_WIDGET(rows));
}

static void add_groups(MfSidebar *self)
{
    for (const char *const *name = LEADING_GROUPS; *name; name++) {
        for (int i = 0; mf_param_group_at(i); i++) {
            if (g_str_equal(mf_param_group_at(i)->name, *name))
                add_group(self, mf_param_group_at(i));
        }
    }
    for (int i = 0; mf_param_group_at(i); i++) {
        if (!g_strv_contains(LEADING_GROUPS, mf_param_group_at(i)->name))
            add_group(self, mf_param_group_at(i));
    }
}

static GtkStackPage *page_of(MfSidebar *self, const MfParam *param)
{
    const char *name = g_strv_contains(NUMERICAL_GROUPS, param->group) ? "numerics" : "scene";

    return gtk_stack_get_page(self->pages, gtk_stack_get_child_by_name(self->pages, name));
}

/* Flags the pages that hold a problem, and shows the first problem that has no row. */
static void show_problems(MfSidebar *self)
{
    const GPtrArray *problems = mf_draft_problems(self->draft);
    g_autoptr(GPtrArray) flagged = g_ptr_array_new();
    const char *stray = NULL;

    for (guint i = 0; problems && i < problems->len; i++) {
        const MfProblem *problem = g_ptr_array_index(problems, i);
        const MfParam *param = problem->param;

        if (param && !(param->flags & MF_PARAM_HIDDEN) &&
            mf_document_relevant(mf_draft_document(self->draft), param))
            g_ptr_array_add(flagged, page_of(self, param));
        else if (!stray)
            stray = problem->message;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->pages)); child;
         child = gtk_widget_get_next_sibling(child)) {
        GtkStackPage *page = gtk_stack_get_page(self->pages, child);

        gtk_stack_page_set_needs_attention(page, g_ptr_array_find(flagged, page, NULL));
    }
    gtk_label_set_text(self->strays_label, stray);
    gtk_widget_set_visible(self->strays, stray != NULL);
}

static MfParamRow *reveal(MfSidebar *self, const MfParam *param)
{
    MfParamRow *row = NULL;

    for (guint i = 0; !row && i < self->groups->len; i++)
        row = mf_row_group_reveal(g_ptr_array_index(self->groups, i), param);
    return row;
}

static const MfParam *table_in_editor(MfSidebar *self)
{
    return self->editor ? mf_profile_editor_param(self->editor) : NULL;
}

static void close_editor(MfSidebar *self)
{
    if (!self->editor)
        return;
    gtk_stack_set_visible_child(self->stack, self->settings);
    gtk_stack_remove(self->stack, GTK_WIDGET(g_steal_pointer(&self->editor)));
}

static void return_to_row(MfSidebar *self)
{
    MfParamRow *row = reveal(self, table_in_editor(self));

    close_editor(self);
    if (row)
        mf_param_row_focus(row);
}

/* A scenario that names its key controls opens on them, under its description. */
static void show_overview(MfSidebar *self, MfDraftChange change)
{
    const MfDocument *document = mf_draft_document(self->draft);
    const char *named = mf_document_get(document, mf_param_find("scenario.controls"));
    g_autofree char *names =
        named && self->pulsing && !strstr(named, "pulse.")
            ? g_strconcat("pulse.shape pulse.duration_s pulse.file ", named, NULL)
            : g_strdup(named);
    const char *text = mf_document_get(document, mf_param_find("scenario.description"));
    const gboolean described = text && *text;

    if (g_strcmp0(names, self->control_names) != 0) {
        if (self->controls)
            gtk_box_remove(self->overview, GTK_WIDGET(self->controls));
        g_free(self->control_names);
        self->control_names = g_strdup(names);
        self->controls = names ? mf_row_group_new_of(self->draft, names) : NULL;
        if (self->controls)
            gtk_box_append(self->overview, GTK_WIDGET(self->controls));
    }
    if (self->controls)
        mf_row_group_refresh(self->controls, change);
    gtk_label_set_text(self->description, described ? _(text) : "");
    gtk_widget_set_visible(GTK_WIDGET(self->description), described);
    gtk_stack_page_set_visible(self->overview_page, names || described);
    if (change == MF_DRAFT_REPLACED)
        gtk_stack_set_visible_child_name(self->pages, names ? "overview" : "scene");
}

static gboolean is_wanted(MfSidebar *self, GtkWidget *group)
{
    if (self->pulsing || !g_str_equal(gtk_widget_get_name(group), "pulse"))
        return TRUE;
    MF_FOR_EACH_PARAM (param) {
        if (g_str_equal(param->group, "pulse") && mf_draft_reason(self->draft, param))
            return TRUE;
    }
    return FALSE;
}

static void on_changed(MfSidebar *self, MfDraftChange change)
{
    const MfParam *table = table_in_editor(self);

    for (guint i = 0; i < self->groups->len; i++) {
        gpointer group = g_ptr_array_index(self->groups, i);

        mf_row_group_refresh(group, change);
        if (!is_wanted(self, group))
            gtk_widget_hide(group);
    }
    show_overview(self, change);
    show_problems(self);
    if (table && (change == MF_DRAFT_REPLACED ||
                  !mf_document_relevant(mf_draft_document(self->draft), table)))
        close_editor(self);
}

static void on_chosen(MfSidebar *self)
{
    on_changed(self, MF_DRAFT_EDITED);
}

void mf_sidebar_show_pulse(MfSidebar *self, gboolean shown)
{
    self->pulsing = shown;
    on_chosen(self);
}

static void edit_table(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *name)
{
    MfSidebar *self = MF_SIDEBAR(widget);

    close_editor(self);
    self->editor =
        mf_profile_editor_new(self->draft, mf_param_find(g_variant_get_string(name, NULL)));
    g_signal_connect_swapped(self->editor, "closed", G_CALLBACK(return_to_row), self);
    gtk_stack_add_child(self->stack, GTK_WIDGET(self->editor));
    gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->editor));
    mf_profile_editor_focus(self->editor);
}

GtkWidget *mf_sidebar_new(MfDraft *draft)
{
    MfSidebar *self = g_object_new(MF_TYPE_SIDEBAR, NULL);

    self->draft = g_object_ref(draft);
    gtk_box_append(self->overview, mf_sketch_new(draft));
    gtk_box_append(self->scene, mf_sketch_new(draft));
    add_groups(self);
    g_signal_connect_object(draft, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(draft, "chosen", G_CALLBACK(on_chosen), self, G_CONNECT_SWAPPED);
    on_changed(self, MF_DRAFT_REPLACED);
    return GTK_WIDGET(self);
}

static gboolean scroll_to_pointed(GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED,
                                  gpointer data G_GNUC_UNUSED)
{
    MfSidebar *self = MF_SIDEBAR(widget);
    graphene_rect_t bounds;

    /* A tick comes before its frame's layout, so the rows are in place only at the second. */
    if (--self->ticks_to_scroll > 0)
        return G_SOURCE_CONTINUE;
    if (!self->pointed || !gtk_widget_get_mapped(self->pointed))
        return G_SOURCE_REMOVE;

    GtkWidget *viewport = gtk_widget_get_ancestor(self->pointed, GTK_TYPE_VIEWPORT);

    if (gtk_widget_compute_bounds(self->pointed, gtk_viewport_get_child(GTK_VIEWPORT(viewport)),
                                  &bounds))
        gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)),
                                  bounds.origin.y - 48, bounds.origin.y + bounds.size.height + 48);
    return G_SOURCE_REMOVE;
}

static void scroll_soon(MfSidebar *self)
{
    if (self->ticks_to_scroll == 0)
        gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_pointed, NULL, NULL);
    self->ticks_to_scroll = 2;
}

void mf_sidebar_point_at(MfSidebar *self, const char *name)
{
    const MfParam *param = name ? mf_param_find(name) : NULL;

    if (self->pointed)
        gtk_widget_remove_css_class(self->pointed, "pointed");
    self->pointed = param ? GTK_WIDGET(reveal(self, param)) : NULL;
    if (!self->pointed)
        return;
    close_editor(self);
    gtk_widget_add_css_class(self->pointed, "pointed");
    gtk_stack_set_visible_child(self->pages, gtk_stack_page_get_child(page_of(self, param)));
    scroll_soon(self);
}

static void finalize(GObject *object)
{
    MfSidebar *self = MF_SIDEBAR(object);

    g_object_unref(self->draft);
    g_ptr_array_unref(self->groups);
    g_free(self->control_names);
    G_OBJECT_CLASS(mf_sidebar_parent_class)->finalize(object);
}

static void mf_sidebar_class_init(MfSidebarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget, "/org/marchfield/Marchfield/ui/sidebar.ui");
    gtk_widget_class_bind_template_child(widget, MfSidebar, stack);
    gtk_widget_class_bind_template_child(widget, MfSidebar, pages);
    gtk_widget_class_bind_template_child(widget, MfSidebar, settings);
    gtk_widget_class_bind_template_child(widget, MfSidebar, overview_page);
    gtk_widget_class_bind_template_child(widget, MfSidebar, overview);
    gtk_widget_class_bind_template_child(widget, MfSidebar, description);
    gtk_widget_class_bind_template_child(widget, MfSidebar, scene);
    gtk_widget_class_bind_template_child(widget, MfSidebar, numerics);
    gtk_widget_class_bind_template_child(widget, MfSidebar, strays);
    gtk_widget_class_bind_template_child(widget, MfSidebar, strays_label);
    gtk_widget_class_install_action(widget, "sidebar.edit-table", "s", edit_table);
}

static void mf_sidebar_init(MfSidebar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->groups = g_ptr_array_new();
    g_signal_connect(self, "map", G_CALLBACK(scroll_soon), NULL);
}
