#include "ui/export/saving.h"

#include "ui/export/export.h"

#include <glib/gi18n.h>

static const char WAITING[] = "mf-saving";

typedef struct {
    const MfWindowParts *parts;
    MfSaving saving;
    const char *endings[2]; /* one, interned */
    char *path;
} Errand;

static void free_errand(gpointer data)
{
    Errand *self = data;

    self->saving.free(self->saving.data);
    g_free(self->path);
    g_free(self);
}

static gboolean write_file(gpointer data, const MfWatch *watch, GError **error)
{
    const Errand *self = data;

    return self->saving.write(self->saving.data, self->path, watch, error);
}

static void on_written(gpointer data, const GError *error)
{
    const Errand *self = data;

    mf_export_report(self->parts, self->path, error);
}

static void on_chosen(GFile *file, gpointer window)
{
    static const MfJobMethods methods = {write_file, on_written, free_errand, TRUE};
    Errand *self = g_object_steal_data(window, WAITING);

    if (self && file) {
        self->path = g_file_get_path(file);
        mf_jobs_start(self->parts->jobs, _("Exporting"), &methods, self);
    } else if (self) {
        free_errand(self);
    }
}

void mf_saving_start(const MfWindowParts *parts, const MfSaving *saving)
{
    Errand *self = g_new(Errand, 1);

    *self = (Errand){parts, *saving, {g_intern_string(saving->ending), NULL}, NULL};
    /* The chooser goes with the window, and then so does this. */
    g_object_set_data_full(G_OBJECT(parts->window), WAITING, self, free_errand);
    mf_export_ask_file(parts, parts->window, self->endings[0], self->endings, on_chosen);
}
