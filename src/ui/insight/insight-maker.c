#include "ui/insight/insight-maker.h"

#include "ui/jobs.h"

typedef struct {
    MfInsightMaker *maker;
    MfInsightRequest request; /* its subjects are referenced */
    MfInsight *insight;
} Job;

struct MfInsightMaker {
    const MfMakerListener *listener;
    void *data;
    MfJobs *jobs;
    guint running;
    MfTopic running_topic;
    Job *next;
};

static void free_job(void *data)
{
    Job *job = data;

    mf_subject_unref((MfSubject *)job->request.subject);
    if (job->request.pinned)
        mf_subject_unref((MfSubject *)job->request.pinned);
    g_clear_pointer(&job->insight, mf_insight_free);
    g_free(job);
}

static gboolean make(void *data, const MfWatch *watch, GError **error)
{
    Job *job = data;

    job->insight = mf_insight_make(&job->request, watch, error);
    return job->insight != NULL;
}

static void start_next(MfInsightMaker *self);

static void on_made(void *data, const GError *error)
{
    Job *job = data;
    MfInsightMaker *self = job->maker;

    if (error) {
        job->insight = g_new0(MfInsight, 1);
        job->insight->summary = g_strdup(error->message);
    }

    g_autoptr(MfExhibit) exhibit = mf_exhibit_new(g_steal_pointer(&job->insight));

    self->running = 0;
    self->listener->made(self->data, exhibit);
    start_next(self);
}

static void start_next(MfInsightMaker *self)
{
    static const MfJobMethods methods = {.work = make, .done = on_made, .free = free_job};

    if (self->running || !self->next)
        return;
    self->running_topic = self->next->request.topic;
    self->running = mf_jobs_start(self->jobs, mf_topic_info(self->running_topic)->key, &methods,
                                  g_steal_pointer(&self->next));
}

static void on_jobs_changed(MfInsightMaker *self)
{
    double share = 0;
    const gboolean busy = mf_jobs_shown(self->jobs, &share) != NULL;

    self->listener->progress(self->data, busy ? share : -1);
}

MfInsightMaker *mf_insight_maker_new(const MfMakerListener *listener, void *data)
{
    MfInsightMaker *self = g_new0(MfInsightMaker, 1);

    self->listener = listener;
    self->data = data;
    self->jobs = mf_jobs_new();
    g_signal_connect_swapped(self->jobs, "changed", G_CALLBACK(on_jobs_changed), self);
    return self;
}

void mf_insight_maker_free(MfInsightMaker *self)
{
    mf_insight_maker_stop(self);
    g_object_unref(self->jobs);
    g_free(self);
}

void mf_insight_maker_ask(MfInsightMaker *self, const MfInsightRequest *request)
{
    /* A quick view of an older run is still shown, so that the figure keeps up with a slider. */
    if (self->running_topic != request->topic || mf_topic_info(request->topic)->marches)
        mf_insight_maker_stop(self);
    g_clear_pointer(&self->next, free_job);
    self->next = g_new(Job, 1);
    *self->next = (Job){self, *request, NULL};
    mf_subject_ref((MfSubject *)request->subject);
    if (request->pinned)
        mf_subject_ref((MfSubject *)request->pinned);
    start_next(self);
}

void mf_insight_maker_stop(MfInsightMaker *self)
{
    g_clear_pointer(&self->next, free_job);
    mf_jobs_abandon(self->jobs, &self->running);
}

gboolean mf_insight_maker_is_busy(const MfInsightMaker *self)
{
    return self->running != 0;
}
