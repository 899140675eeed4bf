/* Saving, and the questions that keep changes from being lost. */
#include "ui/files/files-private.h"

#include "ui/files/prompts.h"
#include "ui/files/recent.h"

#include <glib/gi18n.h>

static char *etag_of(GFile *file)
{
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);

    return info ? g_strdup(g_file_info_get_etag(info)) : NULL;
}

static void remember(MfFiles *self, GFile *file)
{
    g_set_object(&self->known_file, file);
    g_free(self->known_etag);
    self->known_etag = etag_of(file);
}

static gboolean changed_on_disk(MfFiles *self, GFile *file)
{
    g_autofree char *etag = etag_of(file);

    return etag && self->known_file && g_file_equal(file, self->known_file) &&
           g_strcmp0(etag, self->known_etag) != 0;
}

void mf_files_forget_next(MfFiles *self)
{
    g_clear_pointer(&self->next.document, mf_document_free);
    g_clear_object(&self->next.file);
    self->next.closes = FALSE;
}

static void take_next_step(MfFiles *self)
{
    const MfNextStep next = self->next;

    self->next = (MfNextStep){0};
    if (next.closes) {
        mf_recovery_discard(self->recovery);
        self->may_close = TRUE;
        gtk_window_close(self->window);
    } else if (next.document) {
        if (next.file)
            remember(self, next.file);
        mf_draft_replace(self->draft, next.document, next.file, next.unsaved);
    }
    if (next.file)
        g_object_unref(next.file);
}

static void write_to(GFile *file, gpointer data)
{
    MfFiles *self = data;
    g_autoptr(GError) error = NULL;

    if (file && mf_draft_save(self->draft, file, &error)) {
        if (!mf_draft_is_aside(self->draft))
            remember(self, file);
        mf_recent_add(file);
        take_next_step(self);
        return;
    }
    mf_files_forget_next(self);
    if (error)
        mf_prompt_error(self->window, _("The Scenario Was Not Saved"), error->message);
}

/* The title in lower case, with hyphens between its words. */
static char *suggested_name(MfDraft *draft)
{
    if (mf_draft_file(draft))
        return g_filename_display_basename(g_file_peek_path(mf_draft_file(draft)));

    g_autofree char *title = g_utf8_strdown(mf_draft_title(draft), -1);
    GString *name = g_string_new(NULL);
    gboolean gap = FALSE;

    for (const char *at = title; *at && name->len < 80; at = g_utf8_next_char(at)) {
        const gboolean letter = g_unichar_isalnum(g_utf8_get_char(at));

        if (letter && gap && name->len > 0)
            g_string_append_c(name, '-');
        if (letter)
            g_string_append_unichar(name, g_utf8_get_char(at));
        gap = !letter;
    }
    g_string_append(name, name->len > 0 ? ".march" : "scenario.march");
    return g_string_free(name, FALSE);
}

void mf_files_save_as(MfFiles *self)
{
    g_autofree char *name = suggested_name(self->draft);
    const MfFileRequest request = {
        .title = _("Save Scenario"),
        .save_name = name,
        .beside = mf_draft_file(self->draft),
        .filter_name = _("Scenarios"),
        .suffixes = (const char *const[]){"march", NULL},
    };

    mf_prompt_file(self->window, &request, write_to, self);
}

/* Offers cancelling, a destructive answer "lose" and the suggested answer "keep". */
static void ask(MfFiles *self, GtkWidget *widget, const char *lose, const char *keep,
                void (*answered)(MfFiles *self, const char *answer))
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(widget);

    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "lose", lose, "keep", keep,
                                     NULL);
    adw_message_dialog_set_response_appearance(dialog, "lose", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "keep", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "keep");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect_object(dialog, "response", G_CALLBACK(answered), self, G_CONNECT_SWAPPED);
    self->asking = TRUE;
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_overwrite_answered(MfFiles *self, const char *answer)
{
    g_autoptr(GFile) file = g_object_ref(mf_draft_file(self->draft));

    self->asking = FALSE;
    if (g_str_equal(answer, "keep"))
        mf_files_save_as(self);
    else
        write_to(g_str_equal(answer, "lose") ? file : NULL, self);
}

void mf_files_save(MfFiles *self)
{
    GFile *file = mf_draft_file(self->draft);

    if (!file) {
        mf_files_save_as(self);
    } else if (changed_on_disk(self, file)) {
        GtkWidget *dialog = adw_message_dialog_new(
            self->window, _("Overwrite the Changed File?"),
            _("The file has been changed by another program or window since it was opened."));

        ask(self, dialog, _("_Overwrite"), _("Save _As…"), on_overwrite_answered);
    } else {
        write_to(file, self);
    }
}

static void on_unsaved_answered(MfFiles *self, const char *answer)
{
    self->asking = FALSE;
    if (g_str_equal(answer, "keep"))
        mf_files_save(self);
    else if (g_str_equal(answer, "lose"))
        take_next_step(self);
    else
        mf_files_forget_next(self);
}

void mf_files_proceed(MfFiles *self, MfNextStep next)
{
    mf_files_forget_next(self);
    self->next = next;
    mf_draft_take_back(self->draft);
    if (self->asking)
        return;
    if (!mf_draft_modified(self->draft)) {
        take_next_step(self);
        return;
    }

    GtkWidget *dialog = adw_message_dialog_new(self->window, _("Save Changes?"), NULL);

    adw_message_dialog_format_body(ADW_MESSAGE_DIALOG(dialog),
                                   _("“%s” has changes that will be lost unless they are saved."),
                                   mf_draft_title(self->draft));
    ask(self, dialog, _("_Discard"), mf_draft_file(self->draft) ? _("_Save") : _("_Save As…"),
        on_unsaved_answered);
}
