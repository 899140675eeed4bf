#include "ui/export/export.h"

#include "core/export/csv.h"
#include "core/export/npy.h"
#include "ui/settings.h"

#include <glib/gi18n.h>

typedef struct {
    const MfWindowParts *parts;
    MfExport export;
    char *path;

    MfResult *result;
    MfViewPlan plan;
    MfShot shot;
    char *text;
    MfExhibit *exhibit;
    MfFilmSubject subject;
    char *caveat; /* on what was written, or NULL */

    /* For the clipboard. */
    GBytes *png;
    GdkTexture *texture;
} Request;

static void free_request(gpointer data)
{
    Request *request = data;

    mf_result_set(&request->result, NULL);
    mf_shot_clear(&request->shot);
    if (request->subject.free)
        request->subject.free(request->subject.data);
    g_free(request->text);
    g_free(request->caveat);
    g_clear_pointer(&request->exhibit, mf_exhibit_unref);
    g_clear_pointer(&request->png, g_bytes_unref);
    g_clear_object(&request->texture);
    g_free(request->path);
    g_free(request);
}

static gboolean write_data(Request *request, const MfWatch *watch, GError **error)
{
    const MfExport *export = &request->export;
    const MfCut *cut =
        &request->plan.cuts[export->content == MF_EXPORT_BESIDE ? MF_SIDE_BESIDE : MF_SIDE_BELOW];
    MfField *field = request->result->field;
    MfSampling sampling;

    if (export->content == MF_EXPORT_FIELD
            ? !mf_sampling_of_section(&sampling, field, &cut->section, export->every_m, 0, error)
            : !mf_sampling_of_cut(&sampling, field, cut, export->every_m, error))
        return FALSE;
    request->caveat = mf_sampling_caveat(&sampling);
    return export->numpy ? mf_npy_write(&sampling, request->path, watch, error)
                         : mf_csv_write(&sampling, NULL, 0, request->path, watch, error);
}

static gboolean write_film(Request *request, const MfWatch *watch, GError **error)
{
    const MfFilm film = {request->export.page, request->export.length_s, request->subject.frame,
                         request->subject.data};
    const gboolean written = mf_film_write(&film, request->path, watch, error);

    if (film.frame == mf_slider_film_frame)
        request->caveat = mf_slider_film_warnings(film.data);
    return written;
}

static gboolean write_request(gpointer data, const MfWatch *watch, GError **error)
{
    Request *request = data;
    const MfExport *export = &request->export;

    if (request->exhibit)
        return mf_exhibit_export(request->exhibit, export->page.format, request->path, watch,
                                 error);
    if (export->content == MF_EXPORT_FILM)
        return write_film(request, watch, error);
    if (export->content != MF_EXPORT_FIGURE && export->content != MF_EXPORT_CURVES)
        return write_data(request, watch, error);

    g_autoptr(MfFigure) figure = mf_shot_figure(&request->shot, request->result->field,
                                                request->result->edition->scenario, watch, error);

    if (!figure || request->path)
        return figure && mf_page_write(&export->page, figure, request->path, watch, error);
    request->png = mf_page_encode(&export->page, figure, watch, error);
    request->texture = request->png ? gdk_texture_new_from_bytes(request->png, error) : NULL;
    return request->texture != NULL;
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

    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(request->parts->window)),
                              content);
}

void mf_export_report(const MfWindowParts *parts, const char *path, const GError *error)
{
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        mf_toast(parts->toasts, _("The export was cancelled"));
    } else if (error) {
        mf_prompt_error(parts->window, _("Could Not Export"), error->message);
    } else {
        g_autofree char *name = g_filename_display_basename(path);
        g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);
        g_autoptr(GFile) file = g_file_new_for_path(path);
        g_autofree char *uri = g_file_get_uri(file);

        g_settings_set_string(mf_settings(), "export-file", uri);
        mf_toast(parts->toasts, text);
    }
}

static void on_written(gpointer data, const GError *error)
{
    const Request *request = data;

    if (error || request->path) {
        mf_export_report(request->parts, request->path, error);
    } else {
        fill_clipboard(request);
        mf_toast(request->parts->toasts, _("Picture copied"));
    }
    if (!error && request->caveat)
        mf_prompt_error(request->parts->window, _("Exported with Warnings"), request->caveat);
}

/* A file is finished even if its window closes; but not a film, which may take hours. */
static void start_job(Request *request)
{
    static const MfJobMethods lasting = {write_request, on_written, free_request, TRUE};
    static const MfJobMethods passing = {write_request, on_written, free_request, FALSE};
    MfJobs *jobs = request->parts->jobs;

    if (request->export.content == MF_EXPORT_FILM)
        mf_jobs_start(jobs, _("Recording the film"), &passing, request);
    else if (request->path)
        mf_jobs_start(jobs, _("Exporting"), &lasting, request);
    else
        mf_jobs_start(jobs, _("Copying"), &passing, request);
}

/* Keeps all that the window shows of @result, for the worker. */
static void take_scene(Request *request, MfResult *result)
{
    const MfScene scene = mf_scene_of(request->parts->view, result);
    g_autoptr(MfDocument) document = mf_document_new(result->edition->text);

    request->result = mf_result_ref(result);
    request->plan = scene.plan;
    request->shot = mf_shot_take(request->parts, result);

    /* The other field of a difference is not saved, and so nor is its range. */
    mf_document_set_view(document,
                         scene.minus ? mf_draft_view(request->parts->draft) : &request->shot.view);
    request->text = mf_document_text(document);
    request->shot.extras.scenario_text = request->text;
}

static void on_ready(MfResult *result, gpointer data)
{
    Request *request = data;
    MfExport *export = &request->export;

    if (!result) {
        mf_toast(request->parts->toasts, _("Nothing was exported, since the run did not finish"));
        free_request(request);
        return;
    }
    if (export->content == MF_EXPORT_FILM) {
        MfSliderFilm *film = mf_slider_film_new(request->parts, result, export->slide,
                                                mf_film_frame_count(export->length_s));

        request->subject = (MfFilmSubject){NULL, mf_slider_film_frame, film, mf_slider_film_free};
    } else {
        take_scene(request, result);
    }
    if (export->content == MF_EXPORT_CURVES)
        export->page.format = MF_PAGE_CSV;
    start_job(request);
}

void mf_export_start(const MfWindowParts *parts, const MfExport *export, const char *path)
{
    Request *request = g_new(Request, 1);

    *request = (Request){.parts = parts, .export = *export, .path = g_strdup(path)};
    mf_runner_when_done(parts->runner, on_ready, request);
    if (mf_runner_state(parts->runner) == MF_RUNNER_RUNNING)
        mf_toast(parts->toasts, _("The export will start when the run ends"));
}

void mf_export_exhibit(const MfWindowParts *parts, MfExhibit *exhibit, MfPageFormat format,
                       const char *path)
{
    Request *request = g_new(Request, 1);

    *request = (Request){
        parts, {.page.format = format}, g_strdup(path), .exhibit = mf_exhibit_ref(exhibit)};
    start_job(request);
}

void mf_export_film(const MfWindowParts *parts, const MfExport *export,
                    const MfFilmSubject *subject, const char *path)
{
    Request *request = g_new(Request, 1);

    *request = (Request){parts, *export, g_strdup(path), .subject = *subject};
    start_job(request);
}

MfPage mf_export_last_page(void)
{
    return (MfPage){
        .width = g_settings_get_int(mf_settings(), "export-width"),
        .height = g_settings_get_int(mf_settings(), "export-height"),
        .dark = g_settings_get_boolean(mf_settings(), "export-dark"),
    };
}

void mf_export_ask_file(const MfWindowParts *parts, GtkWindow *dialog, const char *ending,
                        const char *const *endings, MfFileChosen *chosen)
{
    g_autofree char *title = g_strdup(mf_draft_title(parts->draft));
    g_autofree char *name = g_strconcat(g_strdelimit(title, "/", '-'), ".", ending, NULL);
    g_autofree char *last_uri = g_settings_get_string(mf_settings(), "export-file");
    g_autoptr(GFile) last = *last_uri ? g_file_new_for_uri(last_uri) : NULL;

    mf_prompt_file(
        dialog,
        &(MfFileRequest){
            .title = _("Export"), .save_name = name, .beside = last, .suffixes = endings},
        chosen, dialog);
}
