#include "ui/insight/insight-maker.h"

enum {
    PROGRESS_INTERVAL_MS = 250,
    PROGRESS_PARTS = 1000
};

typedef struct {
    MfInsightRequest request;
    MfSubject *subject; /* those of the request */
    MfSubject *pinned;
    GCancellable *cancellable;
    int progress; /* atomic */
} Job;

struct _MfInsightMaker {
    GObject parent;
    Job *running;
    Job *next;
    guint ticker;
};

G_DEFINE_FINAL_TYPE(MfInsightMaker, mf_insight_maker, G_TYPE_OBJECT)

static guint made_signal;
static guint progress_signal;

static void free_job(Job *job)
{
    mf_subject_unref(job->subject);
    g_clear_pointer(&job->pinned, mf_subject_unref);
    g_object_unref(job->cancellable);
    g_free(job);
}

static void note_progress(double share, void *data)
{
    Job *job = data;

    g_atomic_int_set(&job->progress, (int)(share * PROGRESS_PARTS));
}

static void make_in_thread(GTask *task, void *source G_GNUC_UNUSED, void *data,
                           GCancellable *cancellable)
{
    Job *job = data;
    g_autoptr(GError) error = NULL;
    MfInsight *insight =
        mf_insight_make(&job->request, &(MfWatch){cancellable, note_progress, job}, &error);

    if (!insight) {
        insight = g_new0(MfInsight, 1);
        insight->summary = g_strdup(error->message);
    }
    g_task_return_pointer(task, mf_exhibit_new(insight), (GDestroyNotify)mf_exhibit_unref);
}

static gboolean on_tick(void *data)
{
    MfInsightMaker *self = data;

    g_signal_emit(self, progress_signal, 0,
                  (double)g_atomic_int_get(&self->running->progress) / PROGRESS_PARTS);
    return G_SOURCE_CONTINUE;
}

static void start_next(MfInsightMaker *self);

static void on_made(GObject *source, GAsyncResult *result, void *unused G_GNUC_UNUSED)
{
    MfInsightMaker *self = MF_INSIGHT_MAKER(source);
    g_autoptr(MfExhibit) exhibit = g_task_propagate_pointer(G_TASK(result), NULL);

    g_clear_handle_id(&self->ticker, g_source_remove);
    g_clear_pointer(&self->running, free_job);
    g_signal_emit(self, progress_signal, 0, -1.0);
    if (exhibit)
        g_signal_emit(self, made_signal, 0, exhibit);
    start_next(self);
}

static void start_next(MfInsightMaker *self)
{
    if (self->running || !self->next)
        return;
    self->running = g_steal_pointer(&self->next);
    self->ticker = g_timeout_add(PROGRESS_INTERVAL_MS, on_tick, self);

    g_autoptr(GTask) task = g_task_new(self, self->running->cancellable, on_made, NULL);

    g_task_set_task_data(task, self->running, NULL);
    g_task_run_in_thread(task, make_in_thread);
}

void mf_insight_maker_ask(MfInsightMaker *self, const MfInsightRequest *request)
{
    Job *job = g_new0(Job, 1);

    job->request = *request;
    job->subject = mf_subject_ref((MfSubject *)request->subject);
    job->pinned = request->pinned ? mf_subject_ref((MfSubject *)request->pinned) : NULL;
    job->cancellable = g_cancellable_new();

    /* A quick view of an older run is still shown, so that the figure keeps up with a slider. */
    if (self->running &&
        (self->running->request.topic != request->topic || mf_topic_info(request->topic)->marches))
        g_cancellable_cancel(self->running->cancellable);
    g_clear_pointer(&self->next, free_job);
    self->next = job;
    start_next(self);
}

void mf_insight_maker_stop(MfInsightMaker *self)
{
    g_clear_pointer(&self->next, free_job);
    if (self->running)
        g_cancellable_cancel(self->running->cancellable);
}

gboolean mf_insight_maker_is_busy(MfInsightMaker *self)
{
    return self->running != NULL;
}

MfInsightMaker *mf_insight_maker_new(void)
{
    return g_object_new(MF_TYPE_INSIGHT_MAKER, NULL);
}

/* A running task holds the maker, so nothing is left to free when it goes. */
static void mf_insight_maker_class_init(MfInsightMakerClass *class)
{
    made_signal = g_signal_new("made", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    progress_signal = g_signal_new("progress", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 1, G_TYPE_DOUBLE);
}

static void mf_insight_maker_init(MfInsightMaker *self G_GNUC_UNUSED)
{
}
