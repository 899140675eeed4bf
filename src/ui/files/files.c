#include "ui/files/files-private.h"

#include "core/scenario/examples.h"
#include "ui/files/gallery.h"
#include "ui/files/recent.h"
#include "ui/files/text-dialog.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(MfFiles, mf_files, G_TYPE_OBJECT)

void mf_files_toast(MfFiles *self, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);

    adw_toast_overlay_add_toast(self->toasts, adw_toast_new(markup));
}

void mf_files_commit_typing(MfFiles *self)
{
    GtkWidget *focus = gtk_window_get_focus(self->window);

    if (GTK_IS_TEXT(focus))
        g_signal_emit_by_name(focus, "activate");
}

static void on_new(GSimpleAction *action G_GNUC_UNUSED, GVariant *name, gpointer self)
{
    const int kind =
        mf_param_choice_index(mf_param_find("scenario.kind"), g_variant_get_string(name, NULL));

    if (kind >= 0)
        mf_files_proceed(self, (MfNextStep){.document = mf_document_new_of_kind((MfKind)kind)});
}

static void on_open_example(GSimpleAction *action G_GNUC_UNUSED, GVariant *name, gpointer self)
{
    const MfExample *example = mf_example_find(g_variant_get_string(name, NULL));

    if (example)
        mf_files_proceed(self, (MfNextStep){.document = mf_document_new(mf_example_text(example))});
}

static void on_open_recent(GSimpleAction *action G_GNUC_UNUSED, GVariant *uri, gpointer self)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));

    if (!g_file_query_exists(file, NULL))
        mf_recent_remove(file);
    mf_files_open(self, file);
}

static void show_examples(MfFiles *self)
{
    mf_gallery_present(self->window);
}

static void edit_text(MfFiles *self)
{
    mf_text_dialog_present(self->window, self->draft);
}

static void undo(MfFiles *self)
{
    mf_draft_undo(self->draft);
}

static void redo(MfFiles *self)
{
    mf_draft_redo(self->draft);
}

static void add_actions(MfFiles *self)
{
    static const GActionEntry with_targets[] = {
        {.name = "new", .activate = on_new, .parameter_type = "s"},
        {.name = "open-example", .activate = on_open_example, .parameter_type = "s"},
        {.name = "open-recent", .activate = on_open_recent, .parameter_type = "s"},
    };
    static const struct {
        const char *name;
        void (*run)(MfFiles *self);
        const char *needs; /* a property of the draft */
        const char *keys[3];
    } commands[] = {
        {"open", mf_files_choose_to_open, NULL, {"<Control>o"}},
        {"examples", show_examples, NULL, {"<Control>n", "<Control>g"}},
        {"save", mf_files_save, NULL, {"<Control>s"}},
        {"save-as", mf_files_save_as, NULL, {"<Control><Shift>s"}},
        {"edit-text", edit_text, NULL, {"<Control>u"}},
        {"undo", undo, "can-undo", {"<Control>z"}},
        {"redo", redo, "can-redo", {"<Control><Shift>z", "<Control>y"}},
    };
    GtkApplication *application = gtk_window_get_application(self->window);

    if (!application)
        application = GTK_APPLICATION(g_application_get_default());
    g_action_map_add_action_entries(G_ACTION_MAP(self->window), with_targets,
                                    G_N_ELEMENTS(with_targets), self);
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autoptr(GSimpleAction) action = g_simple_action_new(commands[i].name, NULL);
        g_autofree char *full_name = g_strconcat("win.", commands[i].name, NULL);

        g_signal_connect_swapped(action, "activate", G_CALLBACK(mf_files_commit_typing), self);
        g_signal_connect_swapped(action, "activate", G_CALLBACK(commands[i].run), self);
        if (commands[i].needs)
            g_object_bind_property(self->draft, commands[i].needs, action, "enabled",
                                   G_BINDING_SYNC_CREATE);
        g_action_map_add_action(G_ACTION_MAP(self->window), G_ACTION(action));
        gtk_application_set_accels_for_action(application, full_name, commands[i].keys);
    }
}

static gboolean on_close_request(MfFiles *self)
{
    if (self->may_close)
        return GDK_EVENT_PROPAGATE;
    mf_files_commit_typing(self);
    mf_draft_take_back(self->draft);
    if (!mf_draft_modified(self->draft))
        return GDK_EVENT_PROPAGATE;
    mf_files_proceed(self, (MfNextStep){.closes = TRUE});
    return GDK_EVENT_STOP;
}

MfFiles *mf_files_install(GtkApplicationWindow *window, MfDraft *draft, AdwToastOverlay *toasts)
{
    MfFiles *self = g_object_new(MF_TYPE_FILES, NULL);

    self->window = GTK_WINDOW(window);
    self->toasts = toasts;
    self->draft = g_object_ref(draft);
    self->recovery = mf_recovery_new(draft);
    self->recent = mf_recent_menu_new();
    g_object_set_data_full(G_OBJECT(window), "mf-files", self, g_object_unref);
    g_signal_connect_swapped(window, "close-request", G_CALLBACK(on_close_request), self);
    add_actions(self);
    mf_files_accept_drops(self);
    return self;
}

GMenuModel *mf_files_recent_menu(MfFiles *self)
{
    return self->recent;
}

gboolean mf_files_recover(MfFiles *self)
{
    if (!mf_recovery_adopt(self->recovery))
        return FALSE;
    mf_files_toast(self, _("Your unsaved changes have been restored"));
    return TRUE;
}

gboolean mf_files_can_recover(void)
{
    return mf_recovery_waiting();
}

static void finalize(GObject *object)
{
    MfFiles *self = MF_FILES(object);

    mf_files_forget_next(self);
    mf_recovery_free(self->recovery);
    g_object_unref(self->recent);
    g_object_unref(self->draft);
    g_clear_object(&self->known_file);
    g_free(self->known_etag);
    G_OBJECT_CLASS(mf_files_parent_class)->finalize(object);
}

static void mf_files_class_init(MfFilesClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("measured", MF_TYPE_FILES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 G_TYPE_POINTER, G_TYPE_STRING);
}

static void mf_files_init(MfFiles *self G_GNUC_UNUSED)
{
}
