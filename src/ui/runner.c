#include "ui/runner.h"

#include "core/levels/spectrum.h"
#include "core/run/faster.h"
#include "ui/jobs.h"

#include <math.h>

/* A preview is let finish for this long after the draft has moved on. */
static const gint64 PREVIEW_PATIENCE_US = 500000;
/* A slider that is held still for this long gets its full run. */
static const gint64 REST_US = 300000;
/* The time that slow motion takes to cross the range. */
static const double SLOW_MOTION_S = 12;
/* It does not leap ahead after a longer gap between frames, as when the window was hidden. */
static const double LONGEST_FRAME_S = 0.1;
/* A run gets a rough picture if it is to take longer than this, or is still being planned after
 * that. */
static const double LONG_RUN_S = 1;
static const gint64 LONG_PLAN_US = 200000;
/* A full run waits to be booked, so until then it is looked at more often than once a frame. */
static const guint PLAN_POLL_MS = 2;
/* Of "advanced", while the field itself does not advance. */
static const gint64 NEWS_INTERVAL_US = 100000;

typedef struct {
    MfRunnerReady *ready;
    gpointer data;
} Waiter;

typedef struct {
    MfRunner *runner;
    MfResult *rough;
} Roughing;

struct _MfRunner {
    GObject parent_instance;

    MfDraft *draft;
    GtkWidget *widget;
    guint tick;
    gint64 polled_us;

    MfRunnerState state;
    char *problem;
    gboolean slow;
    guint lineage;
    MfEdition *edition; /* NULL while the draft is invalid */
    gint64 edited_us;
    GArray *waiters;

    MfRun *run;
    MfResult *running; /* of that run */
    guint plan_poll;
    double forecast_s; /* likewise; NAN until known */
    MfJobs *jobs;
    guint rough_job;
    MfResult *rough; /* of that job, or the last that was made */
    MfResult *result;
    MfResult *last_good;
    double reached_m; /* as last announced, and when */
    gint64 announced_us;
};

G_DEFINE_FINAL_TYPE(MfRunner, mf_runner, G_TYPE_OBJECT)

enum {
    CHANGED,
    PLANNED,
    ADVANCED,
    FINISHED,
    SIGNAL_COUNT
};
static guint signals[SIGNAL_COUNT];

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data);

static void answer_waiters(MfRunner *self, MfResult *result)
{
    g_autoptr(GArray) waiters = self->waiters;

    self->waiters = g_array_new(FALSE, FALSE, sizeof(Waiter));
    for (guint i = 0; i < waiters->len; i++) {
        const Waiter waiter = g_array_index(waiters, Waiter, i);

        waiter.ready(result, waiter.data);
    }
}

static void set_state(MfRunner *self, MfRunnerState state, const char *problem)
{
    self->state = state;
    g_free(self->problem);
    self->problem = g_strdup(problem);
    if (state == MF_RUNNER_RUNNING && !self->tick) {
        self->polled_us = g_get_monotonic_time();
        self->tick = gtk_widget_add_tick_callback(self->widget, on_tick, self, NULL);
    }
    g_signal_emit(self, signals[CHANGED], 0);
    if (state != MF_RUNNER_RUNNING && state != MF_RUNNER_PAUSED)
        answer_waiters(self, state == MF_RUNNER_DONE ? self->result : NULL);
}

static void drop_run(MfRunner *self)
{
    g_clear_handle_id(&self->plan_poll, g_source_remove);
    g_clear_pointer(&self->run, mf_run_free);
    g_clear_pointer(&self->running, mf_result_unref);
    self->forecast_s = NAN;
}

static void drop_rough(MfRunner *self)
{
    mf_jobs_abandon(self->jobs, &self->rough_job);
    g_clear_pointer(&self->rough, mf_result_unref);
}

static void take_plan(MfRunner *self)
{
    MfResult *running = self->running;
    double bytes = 0;

    if (running->field || !mf_run_field(self->run))
        return;
    running->field = mf_field_ref(mf_run_field(self->run));
    if (!running->preview)
        g_signal_emit(self, signals[PLANNED], 0, running);
    if (!mf_run_forecast(self->run, &self->forecast_s, &bytes, NULL))
        self->forecast_s = NAN;
    if (running->preview)
        return;
    mf_run_set_horizon(self->run, running->horizon_m);
    running->warnings = g_ptr_array_ref(mf_field_plan(running->field)->warnings);
    if (running->edition == self->edition)
        mf_draft_set_chosen(self->draft, mf_result_chosen(running));
    g_signal_emit(self, signals[CHANGED], 0);
}

static gboolean on_plan_poll(gpointer data)
{
    MfRunner *self = data;

    if (!mf_run_field(self->run) &&
        g_get_monotonic_time() - self->running->started_us < LONG_PLAN_US)
        return G_SOURCE_CONTINUE;
    self->plan_poll = 0;
    take_plan(self);
    return G_SOURCE_REMOVE;
}

static void start_run(MfRunner *self, gboolean preview)
{
    drop_run(self);
    self->running = mf_result_new(self->edition);
    self->running->preview = preview;
    self->running->slow = self->slow && !preview;
    if (self->running->slow)
        self->running->horizon_m = 0;

    const MfRunOptions options = {.effort = preview ? MF_EFFORT_PREVIEW : MF_EFFORT_NORMAL,
                                  .held = !preview};

    self->run = mf_levels_start(self->edition->scenario, &options);
    if (!preview)
        self->plan_poll = g_timeout_add(PLAN_POLL_MS, on_plan_poll, self);
}

/* Starts whichever run the draft now needs, unless the one under way should go on. */
static void keep_up(MfRunner *self)
{
    const gint64 now_us = g_get_monotonic_time();
    const gboolean dragging = mf_draft_dragging(self->draft);
    const MfResult *running = self->running;

    if (running && running->edition == self->edition) {
        if (running->preview && !dragging)
            start_run(self, FALSE);
    } else if (running) {
        if (!dragging || !running->preview || now_us - running->started_us > PREVIEW_PATIENCE_US)
            start_run(self, dragging);
    } else if (!self->result || self->result->edition != self->edition) {
        start_run(self, dragging);
    } else if (!dragging || now_us - self->edited_us > REST_US) {
        start_run(self, FALSE);
    }
}

static void set_horizon(MfRunner *self, double x_m)
{
    self->running->horizon_m =
        x_m < self->running->edition->scenario->domain.range_m ? x_m : INFINITY;
    if (self->running->field)
        mf_run_set_horizon(self->run, self->running->horizon_m);
}

static void fail(MfRunner *self)
{
    g_autoptr(GError) error = NULL;
    const gboolean current = self->running->edition == self->edition;

    mf_run_finish(self->run, &error);
    self->running->failed = TRUE;
    if (self->result == self->running || (current && self->result && self->result->rough))
        mf_result_set(&self->result, self->last_good);
    if (current)
        drop_rough(self);
    drop_run(self);
    if (current)
        set_state(self, MF_RUNNER_FAILED, error ? error->message : "");
    else
        g_signal_emit(self, signals[CHANGED], 0);
}

static void finish(MfRunner *self)
{
    g_autoptr(MfRun) run = g_steal_pointer(&self->run);
    g_autoptr(MfResult) result = g_steal_pointer(&self->running);

    drop_run(self);
    drop_rough(self);
    result->done = TRUE;
    result->stats = mf_run_stats(run);
    g_clear_pointer(&result->warnings, g_ptr_array_unref);
    result->warnings = g_ptr_array_ref(mf_run_warnings(run));
    mf_result_set(&self->result, result);
    mf_result_set(&self->last_good, result);
    g_signal_emit(self, signals[FINISHED], 0, run);
    set_state(self, result->preview ? MF_RUNNER_RUNNING : MF_RUNNER_DONE, NULL);
}

static gboolean make_rough(gpointer data, const MfWatch *watch, GError **error)
{
    MfResult *rough = ((Roughing *)data)->rough;

    rough->field = mf_rough_field(rough->edition->scenario, watch, error);
    return rough->field != NULL;
}

static void on_rough(gpointer data, const GError *error)
{
    MfRunner *self = ((Roughing *)data)->runner;

    self->rough_job = 0;
    if (error)
        return;
    self->rough->done = TRUE;
    mf_result_set(&self->result, self->rough);
    g_signal_emit(self, signals[CHANGED], 0);
}

static void free_roughing(gpointer data)
{
    mf_result_unref(((Roughing *)data)->rough);
    g_free(data);
}

/* The run under way, if it is long, gets a rough picture. One that a slider has left behind is let
 * finish, as a preview is. */
static void see_to_rough(MfRunner *self)
{
    static const MfJobMethods methods = {make_rough, on_rough, free_roughing, FALSE};
    const MfResult *running = self->running;
    const gint64 age_us = g_get_monotonic_time() - running->started_us;
    const double total_s = 1e-6 * (double)age_us + mf_run_seconds_left(self->run);
    const gboolean is_long = self->forecast_s > LONG_RUN_S ||
                             (age_us > LONG_PLAN_US && (!running->field || total_s > LONG_RUN_S));

    if (!is_long || running->slow || self->rough_job ||
        (self->rough && self->rough->edition == self->edition))
        return;

    Roughing *roughing = g_new(Roughing, 1);

    drop_rough(self);
    self->rough = mf_result_new(self->edition);
    self->rough->preview = self->rough->rough = TRUE;
    *roughing = (Roughing){self, mf_result_ref(self->rough)};
    self->rough_job = mf_jobs_start(self->jobs, NULL, &methods, roughing);
}

/* The rough picture has its own colour scale, so no part of the true one is laid over it. */
static gboolean awaits_whole(const MfRunner *self)
{
    return !self->running->slow && (self->rough_job || (self->result && self->result->rough));
}

/* Whoever pauses or stops wants to see how far the true field has come. */
static void show_part(MfRunner *self)
{
    mf_jobs_abandon(self->jobs, &self->rough_job);
    if (self->running && mf_result_reached_m(self->running) > 0)
        mf_result_set(&self->result, self->running);
}

static void poll_run(MfRunner *self, double elapsed_s)
{
    MfResult *running = self->running;
    const MfRunState state = mf_run_state(self->run);

    if (state == MF_RUN_FAILED) {
        fail(self);
        return;
    }
    take_plan(self);
    if (state != MF_RUN_DONE)
        see_to_rough(self);
    if (running->field && isfinite(running->horizon_m))
        set_horizon(self, running->horizon_m + running->edition->scenario->domain.range_m *
                                                   elapsed_s / SLOW_MOTION_S);

    const double reached_m = mf_result_reached_m(running);

    if (state == MF_RUN_DONE && isinf(running->horizon_m)) {
        finish(self);
    } else if (reached_m > 0 && self->result != running && !awaits_whole(self)) {
        mf_result_set(&self->result, running);
        g_signal_emit(self, signals[CHANGED], 0);
    } else if (reached_m != self->reached_m ||
               self->polled_us - self->announced_us > NEWS_INTERVAL_US) {
        self->announced_us = self->polled_us;
        g_signal_emit(self, signals[ADVANCED], 0);
    }
    self->reached_m = reached_m;
}

static gboolean on_tick(GtkWidget *widget G_GNUC_UNUSED, GdkFrameClock *clock G_GNUC_UNUSED,
                        gpointer data)
{
    MfRunner *self = data;
    const gint64 now_us = g_get_monotonic_time();

    if (self->state == MF_RUNNER_RUNNING && self->run)
        poll_run(self, fmin(LONGEST_FRAME_S, 1e-6 * (double)(now_us - self->polled_us)));
    self->polled_us = now_us;
    if (self->state != MF_RUNNER_RUNNING) {
        self->tick = 0;
        return G_SOURCE_REMOVE;
    }
    keep_up(self);
    return G_SOURCE_CONTINUE;
}

static void on_draft_changed(MfRunner *self, MfDraftChange change)
{
    MfScenario *scenario = mf_draft_scenario(self->draft);

    self->edited_us = g_get_monotonic_time();
    if (self->edition)
        self->edition->outdated_us = self->edited_us;
    g_clear_pointer(&self->edition, mf_edition_unref);
    answer_waiters(self, NULL);
    if (change == MF_DRAFT_REPLACED)
        self->lineage++;
    if (!scenario || !mf_draft_dragging(self->draft))
        drop_rough(self);
    if (!scenario) {
        drop_run(self);
        if (self->last_good)
            mf_result_set(&self->result, self->last_good);
        set_state(self, MF_RUNNER_INVALID, mf_draft_problem(self->draft));
        return;
    }
    self->edition =
        mf_edition_new(scenario, mf_draft_portable_text(self->draft, NULL), self->lineage);
    if (self->state == MF_RUNNER_PAUSED)
        drop_run(self);
    keep_up(self);
    set_state(self, MF_RUNNER_RUNNING, NULL);
}

static void on_dragging_changed(MfRunner *self)
{
    if (mf_draft_dragging(self->draft))
        return;
    if (self->state == MF_RUNNER_RUNNING)
        keep_up(self);
    else if (self->state == MF_RUNNER_FAILED)
        mf_runner_restart(self); /* the full run may succeed where its preview did not */
}

MfRunner *mf_runner_new(MfDraft *draft, GtkWidget *widget)
{
    MfRunner *self = g_object_new(MF_TYPE_RUNNER, NULL);

    self->draft = g_object_ref(draft);
    self->widget = widget;
    g_signal_connect_swapped(draft, "changed", G_CALLBACK(on_draft_changed), self);
    g_signal_connect_swapped(draft, "dragging", G_CALLBACK(on_dragging_changed), self);
    on_draft_changed(self, MF_DRAFT_REPLACED);
    return self;
}

MfRunnerState mf_runner_state(MfRunner *self)
{
    return self->state;
}

const char *mf_runner_problem(MfRunner *self)
{
    return self->problem;
}

MfResult *mf_runner_result(MfRunner *self)
{
    return self->result;
}

GPtrArray *mf_runner_warnings(MfRunner *self)
{
    const MfResult *running = self->running;

    if (self->state == MF_RUNNER_DONE)
        return self->result->warnings;

    /* A plan with none says little of a run that is about to end with its own. */
    return running && running->edition == self->edition && running->warnings &&
                   (running->warnings->len > 0 || self->forecast_s > LONG_RUN_S)
               ? running->warnings
               : NULL;
}

guint mf_runner_lineage(MfRunner *self)
{
    return self->lineage;
}

double mf_runner_progress(MfRunner *self)
{
    if (!self->running)
        return 0;
    if (!self->running->slow)
        return mf_run_progress(self->run);
    return mf_result_reached_m(self->running) / self->running->edition->scenario->domain.range_m;
}

double mf_runner_seconds_left(MfRunner *self)
{
    return self->running && !self->running->slow ? mf_run_seconds_left(self->run) : NAN;
}

gboolean mf_runner_is_planned(MfRunner *self)
{
    return self->running && self->running->field;
}

double mf_runner_forecast_s(MfRunner *self)
{
    if (!self->running || self->running->preview)
        return NAN;
    return fmax(self->forecast_s, mf_runner_seconds_left(self));
}

void mf_runner_restart(MfRunner *self)
{
    if (!self->edition)
        return;
    start_run(self, FALSE);
    set_state(self, MF_RUNNER_RUNNING, NULL);
}

void mf_runner_stop(MfRunner *self)
{
    if (self->state != MF_RUNNER_RUNNING && self->state != MF_RUNNER_PAUSED)
        return;
    show_part(self);
    drop_run(self);
    set_state(self, MF_RUNNER_STOPPED, NULL);
}

void mf_runner_set_paused(MfRunner *self, gboolean paused)
{
    if (self->state != (paused ? MF_RUNNER_RUNNING : MF_RUNNER_PAUSED))
        return;
    if (self->run && paused) {
        show_part(self);
        self->running->horizon_m = mf_result_reached_m(self->running);
        mf_run_set_horizon(self->run, 0);
    } else if (self->run) {
        set_horizon(self,
                    self->slow && !self->running->preview ? self->running->horizon_m : INFINITY);
    }
    set_state(self, paused ? MF_RUNNER_PAUSED : MF_RUNNER_RUNNING, NULL);
}

void mf_runner_set_slow_motion(MfRunner *self, gboolean slow)
{
    if (slow == self->slow)
        return;
    self->slow = slow;
    if (slow && self->state != MF_RUNNER_PAUSED)
        mf_runner_restart(self);
    else if (self->run && self->state == MF_RUNNER_RUNNING)
        set_horizon(self, INFINITY);
}

void mf_runner_set_finer(MfRunner *self, MfField *finer, MfDifference difference)
{
    g_return_if_fail(self->state == MF_RUNNER_DONE && !self->result->finer);

    self->result->finer = mf_field_ref(finer);
    self->result->difference = difference;
    g_signal_emit(self, signals[CHANGED], 0);
}

void mf_runner_when_done(MfRunner *self, MfRunnerReady *ready, gpointer data)
{
    if (self->state == MF_RUNNER_STOPPED)
        mf_runner_restart(self);
    mf_runner_set_paused(self, FALSE);
    if (self->state == MF_RUNNER_RUNNING)
        g_array_append_vals(self->waiters, &(Waiter){ready, data}, 1);
    else
        ready(self->state == MF_RUNNER_DONE ? self->result : NULL, data);
}

static void mf_runner_dispose(GObject *object)
{
    MfRunner *self = MF_RUNNER(object);

    if (self->tick)
        gtk_widget_remove_tick_callback(self->widget, self->tick);
    self->tick = 0;
    if (self->draft)
        g_signal_handlers_disconnect_by_data(self->draft, self);
    g_clear_object(&self->draft);
    drop_run(self);
    drop_rough(self);
    g_clear_pointer(&self->edition, mf_edition_unref);
    self->state = MF_RUNNER_INVALID;
    answer_waiters(self, NULL);
    G_OBJECT_CLASS(mf_runner_parent_class)->dispose(object);
}

static void mf_runner_finalize(GObject *object)
{
    MfRunner *self = MF_RUNNER(object);

    mf_result_set(&self->result, NULL);
    mf_result_set(&self->last_good, NULL);
    g_array_unref(self->waiters);
    g_object_unref(self->jobs);
    g_free(self->problem);
    G_OBJECT_CLASS(mf_runner_parent_class)->finalize(object);
}

static void mf_runner_class_init(MfRunnerClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = mf_runner_dispose;
    G_OBJECT_CLASS(klass)->finalize = mf_runner_finalize;
    signals[CHANGED] = g_signal_new("changed", MF_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);
    signals[PLANNED] = g_signal_new("planned", MF_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    signals[ADVANCED] = g_signal_new("advanced", MF_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                     NULL, G_TYPE_NONE, 0);
    signals[FINISHED] = g_signal_new("finished", MF_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                     NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void mf_runner_init(MfRunner *self)
{
    self->jobs = mf_jobs_new();
    self->waiters = g_array_new(FALSE, FALSE, sizeof(Waiter));
}
