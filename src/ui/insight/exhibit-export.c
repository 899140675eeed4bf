#include "ui/insight/exhibit-export.h"

#include "ui/files/prompts.h"

#include <glib/gi18n.h>

/* The window holds the export under this name while the user chooses its file. */
#define WAITING "mf-exhibit-export"

typedef struct {
    MfExhibit *exhibit;
    MfWindow *window;
    MfPageFormat format;
    char *path;
} Export;

static void free_export(void *data)
{
    Export *export = data;

    mf_exhibit_unref(export->exhibit);
    g_free(export->path);
    g_free(export);
}

static gboolean write_file(void *data, const MfWatch *watch, GError **error)
{
    const Export *export = data;

    return mf_exhibit_export(export->exhibit, export->format, export->path, watch, error);
}

static void on_written(void *data, const GError *error)
{
    const Export *export = data;
    g_autofree char *name = g_filename_display_basename(export->path);
    g_autofree char *news = g_strdup_printf(_("Exported “%s”"), name);

    if (!error)
        mf_window_tell(export->window, news);
    else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        mf_prompt_error(GTK_WINDOW(export->window), _("The View Was Not Exported"), error->message);
}

static void on_chosen(GFile *file, void *window)
{
    static const MfJobMethods methods = {write_file, on_written, free_export, .lasting = TRUE};
    Export *export = g_object_steal_data(window, WAITING);

    if (!file || !export) {
        g_clear_pointer(&export, free_export);
        return;
    }
    export->path = g_file_get_path(file);
    mf_page_format_of(export->path, &export->format);
    mf_jobs_start(mf_window_parts(window)->jobs, _("Exporting the view"), &methods, export);
}

void mf_exhibit_ask_to_export(MfExhibit *exhibit, MfWindow *window, const char *file_name)
{
    Export *export = g_new0(Export, 1);

    export->exhibit = mf_exhibit_ref(exhibit);
    export->window = window;
    mf_page_format_of(file_name, &export->format);
    g_object_set_data_full(G_OBJECT(window), WAITING, export, free_export);
    mf_prompt_file(GTK_WINDOW(window),
                   &(MfFileRequest){.title = _("Export View"), .save_name = file_name}, on_chosen,
                   window);
}
