#include "ui/insight/exhibit-export.h"

#include <adwaita.h>
#include <glib/gi18n.h>

typedef struct {
    MfExhibit *exhibit;
    GWeakRef owner;
    MfPageFormat format;
    char *path;
} Export;

static void free_export(Export *export)
{
    mf_exhibit_unref(export->exhibit);
    g_weak_ref_clear(&export->owner);
    g_free(export->path);
    g_free(export);
}

static void write_in_thread(GTask *task, void *source G_GNUC_UNUSED, void *data,
                            GCancellable *cancellable G_GNUC_UNUSED)
{
    const Export *export = data;
    GError *error = NULL;

    if (mf_exhibit_export(export->exhibit, export->format, export->path, NULL, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void tell_failure(GtkWidget *owner, const char *reason)
{
    GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(owner)),
                                               _("The View Was Not Exported"), reason);

    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    gtk_window_present(GTK_WINDOW(dialog));
}

static void tell_success(GtkWidget *owner, const char *path)
{
    GtkWidget *overlay = gtk_widget_get_ancestor(owner, ADW_TYPE_TOAST_OVERLAY);
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *title = g_markup_printf_escaped(_("Exported “%s”"), name);

    if (overlay)
        adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(overlay), adw_toast_new(title));
}

static void on_written(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *data)
{
    Export *export = data;
    g_autoptr(GtkWidget) owner = g_weak_ref_get(&export->owner);
    g_autoptr(GError) error = NULL;
    const gboolean written = g_task_propagate_boolean(G_TASK(result), &error);

    if (owner && written)
        tell_success(owner, export->path);
    else if (owner)
        tell_failure(owner, error->message);
    free_export(export);
    if (g_application_get_default())
        g_application_release(g_application_get_default());
}

static void on_response(GtkNativeDialog *chooser, int response, Export *export)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser))
                                : NULL;

    g_object_unref(chooser);
    export->path = file ? g_file_get_path(file) : NULL;
    if (!export->path) {
        free_export(export);
        return;
    }

    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_written, export);

    /* Closing the window does not cut the file short. */
    if (g_application_get_default())
        g_application_hold(g_application_get_default());
    mf_page_format_of(export->path, &export->format);
    g_task_set_task_data(task, export, NULL);
    g_task_run_in_thread(task, write_in_thread);
}

void mf_exhibit_ask_to_export(MfExhibit *exhibit, GtkWidget *owner, const char *file_name)
{
    GtkFileChooserNative *chooser =
        gtk_file_chooser_native_new(_("Export View"), GTK_WINDOW(gtk_widget_get_root(owner)),
                                    GTK_FILE_CHOOSER_ACTION_SAVE, _("_Export"), NULL);
    Export *export = g_new0(Export, 1);

    export->exhibit = mf_exhibit_ref(exhibit);
    g_weak_ref_init(&export->owner, owner);
    mf_page_format_of(file_name, &export->format);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), file_name);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    g_signal_connect(chooser, "response", G_CALLBACK(on_response), export);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
