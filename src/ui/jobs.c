#include "ui/jobs.h"

#include "core/levels/spectrum.h"

enum {
    PROGRESS_STEPS = 1000,
    PROGRESS_INTERVAL_MS = 100
};

static const double MARCH_POLL_S = 0.02;

typedef struct {
    MfJobs *owner; /* NULL once abandoned */
    guint id;
    char *label;
    const MfJobMethods *methods;
    gpointer data;
    GCancellable *cancellable;
    int progress; /* atomic */
} Job;

struct _MfJobs {
    GObject parent_instance;

    GList *jobs; /* the newest first */
    guint last_id;
    guint timer;
};

G_DEFINE_FINAL_TYPE(MfJobs, mf_jobs, G_TYPE_OBJECT)

static guint changed_signal;
static int unfinished;

static Job *shown_job(MfJobs *self)
{
    for (const GList *link = self->jobs; link; link = link->next) {
        Job *job = link->data;

        if (job->label)
            return job;
    }
    return NULL;
}

static gboolean on_timer(gpointer data)
{
    MfJobs *self = data;

    g_signal_emit(self, changed_signal, 0);
    if (shown_job(self))
        return G_SOURCE_CONTINUE;
    self->timer = 0;
    return G_SOURCE_REMOVE;
}

static void on_progress(double share, gpointer data)
{
    Job *job = data;

    g_atomic_int_set(&job->progress, (int)(CLAMP(share, 0, 1) * PROGRESS_STEPS));
}

static void work(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                 GCancellable *unused G_GNUC_UNUSED)
{
    Job *job = data;
    const MfWatch watch = {job->cancellable, on_progress, job};
    GError *error = NULL;

    if (job->methods->work(job->data, &watch, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void detach(Job *job)
{
    job->owner->jobs = g_list_remove(job->owner->jobs, job);
    job->owner = NULL;
}

static void on_ended(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data)
{
    Job *job = data;
    g_autoptr(GError) error = NULL;

    g_task_propagate_boolean(G_TASK(result), &error);
    if (job->owner) {
        detach(job);
        job->methods->done(job->data, error);
    }
    job->methods->free(job->data);
    g_object_unref(job->cancellable);
    g_free(job->label);
    g_free(job);
    unfinished--;
}

MfJobs *mf_jobs_new(void)
{
    return g_object_new(MF_TYPE_JOBS, NULL);
}

guint mf_jobs_start(MfJobs *self, const char *label, const MfJobMethods *methods, gpointer data)
{
    Job *job = g_new(Job, 1);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_ended, job);

    *job = (Job){self, ++self->last_id, g_strdup(label), methods, data, g_cancellable_new(), 0};
    self->jobs = g_list_prepend(self->jobs, job);
    unfinished++;
    g_task_set_task_data(task, job, NULL);
    g_task_run_in_thread(task, work);

    /* A job that is over before the first interval is never shown. */
    if (label && !self->timer)
        self->timer = g_timeout_add(PROGRESS_INTERVAL_MS, on_timer, self);
    return job->id;
}

static void abandon(Job *job)
{
    detach(job);
    if (!job->methods->lasting)
        g_cancellable_cancel(job->cancellable);
}

void mf_jobs_abandon(MfJobs *self, guint *id)
{
    for (const GList *link = self->jobs; link; link = link->next) {
        Job *job = link->data;

        if (job->id == *id) {
            abandon(job);
            break;
        }
    }
    *id = 0;
}

const char *mf_jobs_shown(MfJobs *self, double *progress)
{
    Job *job = shown_job(self);

    *progress = job ? (double)g_atomic_int_get(&job->progress) / PROGRESS_STEPS : 0;
    return job ? job->label : NULL;
}

void mf_jobs_cancel_shown(MfJobs *self)
{
    const Job *job = shown_job(self);

    if (job)
        g_cancellable_cancel(job->cancellable);
}

MfField *mf_jobs_march(const MfScenario *scenario, const MfRunOptions *options,
                       const MfWatch *watch, GError **error)
{
    g_autoptr(MfRun) run = mf_levels_start(scenario, options);

    while (!mf_run_wait(run, MARCH_POLL_S)) {
        if (!mf_watch_report(watch, mf_run_progress(run), error))
            return NULL;
    }
    return mf_run_finish(run, error) ? mf_field_ref(mf_run_field(run)) : NULL;
}

void mf_jobs_drain(void)
{
    while (unfinished > 0)
        g_main_context_iteration(NULL, TRUE);
}

static void mf_jobs_dispose(GObject *object)
{
    MfJobs *self = MF_JOBS(object);

    g_autoptr(GList) jobs = g_list_copy(self->jobs);

    for (const GList *link = jobs; link; link = link->next)
        abandon(link->data);
    g_clear_handle_id(&self->timer, g_source_remove);
    G_OBJECT_CLASS(mf_jobs_parent_class)->dispose(object);
}

static void mf_jobs_class_init(MfJobsClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = mf_jobs_dispose;
    changed_signal = g_signal_new("changed", MF_TYPE_JOBS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void mf_jobs_init(MfJobs *self G_GNUC_UNUSED)
{
}
