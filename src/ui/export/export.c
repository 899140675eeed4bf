#include "ui/export/export.h"

#include "core/export/csv.h"
#include "core/export/npy.h"
#include "ui/files/prompts.h"
#include "ui/settings.h"

#include <glib/gi18n.h>

typedef struct {
    MfWindow *window;
    MfExport export;
    char *path;

    MfField *field;
    MfCut cut;
    MfFigure *figure;

    /* For the clipboard. */
    GBytes *png;
    GdkTexture *texture;
} Request;

static void free_request(gpointer data)
{
    Request *request = data;

    g_clear_pointer(&request->field, mf_field_unref);
    g_clear_pointer(&request->figure, mf_figure_free);
    g_clear_pointer(&request->png, g_bytes_unref);
    g_clear_object(&request->texture);
    g_free(request->path);
    g_free(request);
}

static gboolean write_request(gpointer data, const MfWatch *watch, GError **error)
{
    Request *request = data;
    const MfExport *export = &request->export;

    if (!request->path) {
        request->png = mf_page_encode(&export->page, request->figure, watch, error);
        request->texture = request->png ? gdk_texture_new_from_bytes(request->png, error) : NULL;
        return request->texture != NULL;
    }
    if (request->figure)
        return mf_page_write(&export->page, request->figure, request->path, watch, error);
    if (export->content == MF_EXPORT_FIELD)
        return (export->numpy ? mf_npy_write_section : mf_csv_write_section)(
            request->field, &request->cut.section, export->every_m, request->path, watch, error);
    return (export->numpy ? mf_npy_write_cut : mf_csv_write_cut)(
        request->field, &request->cut, export->every_m, request->path, watch, error);
}

/* The PNG comes first, since it carries the scenario. */
static void fill_clipboard(const Request *request)
{
    GdkContentProvider *forms[] = {
        gdk_content_provider_new_for_bytes("image/png", request->png),
        gdk_content_provider_new_typed(GDK_TYPE_TEXTURE, request->texture),
    };
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_union(forms, G_N_ELEMENTS(forms));

    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(request->window)), content);
}

static void on_written(gpointer data, const GError *error)
{
    const Request *request = data;

    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        mf_window_tell(request->window, _("The export was cancelled"));
    } else if (error) {
        mf_prompt_error(GTK_WINDOW(request->window), _("Could Not Export"), error->message);
    } else if (request->path) {
        g_autofree char *name = g_filename_display_basename(request->path);
        g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);

        mf_window_tell(request->window, text);
    } else {
        fill_clipboard(request);
        mf_window_tell(request->window, _("Picture copied"));
    }
}

static void on_ready(MfResult *result, gpointer data)
{
    static const MfJobMethods to_file = {write_request, on_written, free_request, TRUE};
    static const MfJobMethods to_clipboard = {write_request, on_written, free_request, FALSE};
    Request *request = data;
    const MfWindowParts *parts = mf_window_parts(request->window);
    const MfExportContent content = request->export.content;

    if (!result) {
        mf_window_tell(request->window, _("Nothing was exported, since the run did not finish"));
        free_request(request);
        return;
    }
    request->field = mf_field_ref(result->field);
    request->cut = mf_scene_of(parts->view, result)
                       .cuts[content == MF_EXPORT_BESIDE ? MF_SIDE_BESIDE : MF_SIDE_BELOW];
    if (content == MF_EXPORT_FIGURE || content == MF_EXPORT_CURVES)
        request->figure = mf_canvas_figure(parts->canvas, result);
    if (content == MF_EXPORT_CURVES)
        request->export.page.format = MF_PAGE_CSV;
    mf_jobs_start(parts->jobs, request->path ? _("Exporting") : _("Copying"),
                  request->path ? &to_file : &to_clipboard, request);
}

void mf_export_start(MfWindow *window, const MfExport *export, const char *path)
{
    MfRunner *runner = mf_window_parts(window)->runner;
    Request *request = g_new(Request, 1);

    *request = (Request){.window = window, .export = *export, .path = g_strdup(path)};
    mf_runner_when_done(runner, on_ready, request);
    if (mf_runner_state(runner) == MF_RUNNER_RUNNING)
        mf_window_tell(window, _("The export will start when the run ends"));
}

MfPage mf_export_last_page(void)
{
    return (MfPage){
        .width = g_settings_get_int(mf_settings(), "export-width"),
        .height = g_settings_get_int(mf_settings(), "export-height"),
        .dark = g_settings_get_boolean(mf_settings(), "export-dark"),
    };
}
