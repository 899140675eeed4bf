#include "ui/status-bar.h"

#include "ui/report.h"

#include <glib/gi18n.h>
#include <math.h>

/* Less would be gone before it was read. */
static const double LEAST_TIME_LEFT_S = 0.3;

struct _MfStatusBar {
    GtkBox parent_instance;

    MfRunner *runner;
    MfJobs *jobs;
    const MfWindowParts *parts;

    GtkProgressBar *run_progress;
    GtkWidget *details_button;
    GtkLabel *status_label;
    GtkGrid *details_grid;
    GtkInscription *readout;
    GtkWidget *job_box;
    GtkLabel *job_label;
    GtkProgressBar *job_progress;
};

G_DEFINE_FINAL_TYPE(MfStatusBar, mf_status_bar, GTK_TYPE_BOX)

static void show_details(MfStatusBar *self)
{
    const MfResult *result = mf_runner_result(self->runner);
    GtkWidget *child = NULL;

    while ((child = gtk_widget_get_first_child(GTK_WIDGET(self->details_grid))))
        gtk_grid_remove(self->details_grid, child);
    if (mf_runner_state(self->runner) != MF_RUNNER_DONE)
        return;

    g_auto(GStrv) cells = mf_report_details(result);

    for (int i = 0; cells[i]; i++) {
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", cells[i], "xalign", 0.0, "yalign",
                                        0.0, "wrap", TRUE, "max-width-chars", 34, NULL);

        gtk_widget_add_css_class(label, i % 2 ? "numeric" : "dim-label");
        gtk_grid_attach(self->details_grid, label, i % 2, i / 2, 1, 1);
    }
}

static char *describe_progress(MfRunner *runner)
{
    const MfResult *result = mf_runner_result(runner);
    const double left_s = mf_runner_seconds_left(runner);

    if (result && result->preview && !result->rough && !(left_s > LEAST_TIME_LEFT_S))
        return g_strdup(_("Preview"));
    if (!(left_s > LEAST_TIME_LEFT_S))
        return g_strdup(_("Marching…"));

    g_autofree char *left = mf_report_duration(left_s);

    if (!mf_runner_is_planned(runner))
        return g_strdup_printf(_("Planning: %.0f %% done, about %s left"),
                               100 * mf_runner_progress(runner), left);
    return g_strdup_printf(_("Marching: %.0f %% done, about %s left"),
                           100 * mf_runner_progress(runner), left);
}

static char *describe_state(MfRunner *runner)
{
    switch (mf_runner_state(runner)) {
    case MF_RUNNER_RUNNING:
        return describe_progress(runner);
    case MF_RUNNER_PAUSED:
        return g_strdup(_("Paused"));
    case MF_RUNNER_STOPPED:
        return g_strdup(_("Stopped"));
    case MF_RUNNER_DONE:
        return mf_report_summary(mf_runner_result(runner));
    case MF_RUNNER_FAILED:
        return g_strdup(_("Failed"));
    case MF_RUNNER_INVALID:
    default:
        return g_strdup(_("Not run"));
    }
}

static gboolean is_pulsing(MfStatusBar *self)
{
    return mf_view_state(self->parts->view)->settings.page == MF_VIEW_PULSE;
}

static void show_progress(MfStatusBar *self)
{
    const gboolean pulsing = is_pulsing(self);
    const MfPulserState *pulse = mf_pulser_state(self->parts->pulser);
    g_autofree char *text =
        pulsing ? mf_pulser_describe(self->parts->pulser) : describe_state(self->runner);
    const double progress = pulsing ? pulse->progress.share : mf_runner_progress(self->runner);
    const gboolean full =
        pulsing ? !pulse->warnings && !pulse->problem : !isnan(mf_runner_forecast_s(self->runner));

    gtk_label_set_label(self->status_label, text);
    gtk_progress_bar_set_fraction(self->run_progress, full && progress < 1 ? progress : 0);
}

static void show_state(MfStatusBar *self)
{
    /* The buttons before the state are those of the field's run. */
    for (GtkWidget *button = gtk_widget_get_prev_sibling(self->details_button); button;
         button = gtk_widget_get_prev_sibling(button))
        gtk_widget_set_visible(button, !is_pulsing(self));
    gtk_widget_set_sensitive(self->details_button,
                             mf_runner_state(self->runner) == MF_RUNNER_DONE && !is_pulsing(self));
    if (gtk_widget_get_mapped(GTK_WIDGET(self->details_grid)))
        show_details(self);
    show_progress(self);
}

static void show_job(MfStatusBar *self)
{
    double progress = 0;
    const char *label = mf_jobs_shown(self->jobs, &progress);

    gtk_widget_set_visible(self->job_box, label != NULL);
    gtk_label_set_label(self->job_label, label ? label : "");
    gtk_progress_bar_set_fraction(self->job_progress, progress);
}

static void on_cancel_clicked(MfStatusBar *self)
{
    mf_jobs_cancel_shown(self->jobs);
}

void mf_status_bar_attach(MfStatusBar *self, const MfWindowParts *parts)
{
    MfRunner *runner = parts->runner;
    MfJobs *jobs = parts->jobs;

    self->runner = g_object_ref(runner);
    self->jobs = g_object_ref(jobs);
    self->parts = parts;
    g_signal_connect_object(parts->pulser, "changed", G_CALLBACK(show_state), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(runner, "changed", G_CALLBACK(show_state), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(runner, "advanced", G_CALLBACK(show_progress), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(jobs, "changed", G_CALLBACK(show_job), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(parts->canvas, "readout", G_CALLBACK(gtk_inscription_set_text),
                            self->readout, G_CONNECT_SWAPPED);
    show_state(self);
}

static void mf_status_bar_dispose(GObject *object)
{
    MfStatusBar *self = MF_STATUS_BAR(object);

    g_clear_object(&self->runner);
    g_clear_object(&self->jobs);
    gtk_widget_dispose_template(GTK_WIDGET(self), MF_TYPE_STATUS_BAR);
    G_OBJECT_CLASS(mf_status_bar_parent_class)->dispose(object);
}

static void mf_status_bar_class_init(MfStatusBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = mf_status_bar_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marchfield/Marchfield/ui/status-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, MfStatusBar, run_progress);
    gtk_widget_class_bind_template_child(widget_class, MfStatusBar, details_button);
    gtk_widget_class_bind_template_child(widget_class, MfStatusBar, status_label);
    gtk_widget_class_bind_template_child(widget_class, MfStatusBar, details_grid);
    gtk_widget_class_bind_template_child(widget_class, MfStatusBar, readout);
    gtk_widget_class_bind_template_child(widget_class, MfStatusBar, job_box);
    gtk_widget_class_bind_template_child(widget_class, MfStatusBar, job_label);
    gtk_widget_class_bind_template_child(widget_class, MfStatusBar, job_progress);
    gtk_widget_class_bind_template_callback(widget_class, show_details);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel_clicked);
}

static void mf_status_bar_init(MfStatusBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
