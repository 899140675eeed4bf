#include "ui/pulse/pulser.h"

#include "core/pulse/delays.h"
#include "core/scenario/amount.h"
#include "plot/pulse-view.h"
#include "ui/report.h"

#include <glib/gi18n.h>

enum {
    POLL_MS = 25
};

/* A pulse that is forecast to take longer waits to be told to go on. */
static const double COSTLY_S = 15;
/* During a drag, a pulse that the slider has left behind has this long to give a wave. */
static const gint64 PATIENCE_US = 500000;

struct _MfPulser {
    GObject parent_instance;

    MfView *view;
    MfJobs *jobs;
    MfPulserState state;
    double allowed_s;

    gboolean stale;    /* the draft has changed since the work began */
    char *lesson_text; /* its scenario, while that is a lesson's */
    MfSection section;
    MfPulse *pulse;
    gint64 started_us;
    MfPulseForecast forecast; /* of no frequencies until it is known */
    int revision;
    guint timer;
    guint job; /* for the delays */
};

G_DEFINE_FINAL_TYPE(MfPulser, mf_pulser, G_TYPE_OBJECT)

static guint changed_signal, wave_signal;

typedef struct {
    MfPulser *pulser;
    MfWave *wave;
    MfTable *delays;
} Timing;

static gboolean time_modes(gpointer data, const MfWatch *watch, GError **error G_GNUC_UNUSED)
{
    Timing *timing = data;

    timing->delays =
        mf_pulse_mode_delays(mf_wave_scenario(timing->wave),
                             mf_wave_arrival(timing->wave)->received->band_hz, watch->cancellable);
    return TRUE;
}

static void on_timed(gpointer data, const GError *error G_GNUC_UNUSED)
{
    Timing *timing = data;
    MfPulser *self = timing->pulser;

    self->job = 0;
    self->state.delays = g_steal_pointer(&timing->delays);
    if (self->state.delays)
        g_signal_emit(self, wave_signal, 0);
}

static void free_timing(gpointer data)
{
    Timing *timing = data;

    mf_wave_free(timing->wave);
    g_clear_pointer(&timing->delays, mf_table_unref);
    g_free(timing);
}

static void stop(MfPulser *self)
{
    mf_jobs_abandon(self->jobs, &self->job);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->pulse, mf_pulse_free);
    self->state.held = NULL;
}

/* The sidebar shows what the pulse chose beside what the field's run did. */
static void tell_choices(MfPulser *self)
{
    MfDraft *draft = mf_view_draft(self->view);
    const MfScenario *known = mf_draft_chosen(draft);
    MfScenario chosen = known ? *known : *mf_draft_scenario(draft);

    chosen.pulse = mf_wave_scenario(self->state.wave)->pulse;
    mf_draft_set_chosen(draft, &chosen);
}

/* Takes @wave, which may be NULL. */
static void show(MfPulser *self, MfWave *wave)
{
    g_clear_pointer(&self->state.wave, mf_wave_free);
    g_clear_pointer(&self->state.delays, mf_table_unref);
    self->state.wave = wave;
    self->state.current = wave && !self->stale;
    if (self->state.current)
        tell_choices(self);
    g_signal_emit(self, wave_signal, 0);
}

static void fail(MfPulser *self, const char *problem)
{
    self->state.problem = g_strdup(problem);
    stop(self);
    show(self, NULL);
}

static void finish(MfPulser *self)
{
    static const MfJobMethods methods = {time_modes, on_timed, free_timing, FALSE};
    g_autoptr(GError) error = NULL;

    if (!mf_pulse_finish(self->pulse, &error)) {
        fail(self, error->message);
        return;
    }

    MfWave *wave = mf_pulse_wave(self->pulse);
    const Timing timing = {self, mf_wave_copy(wave), NULL};

    self->state.warnings = g_ptr_array_ref(mf_pulse_warnings(self->pulse));
    stop(self);
    self->job = mf_jobs_start(self->jobs, NULL, &methods, g_memdup2(&timing, sizeof timing));
    show(self, wave);
}

static void update(MfPulser *self);

static gboolean poll_pulse(gpointer data)
{
    MfPulser *self = data;

    if (!self->forecast.frequencies && mf_pulse_forecast(self->pulse, 0, &self->forecast)) {
        if (self->forecast.seconds > self->allowed_s)
            self->state.held = &self->forecast;
        else
            mf_pulse_resume(self->pulse);
    }

    const gboolean ended = mf_pulse_wait(self->pulse, 0);
    const int revision = mf_pulse_revision(self->pulse);

    self->state.progress = mf_pulse_progress(self->pulse);
    if (ended)
        finish(self);
    else if (self->state.held)
        g_clear_handle_id(&self->timer, g_source_remove);
    else if (revision > self->revision)
        show(self, mf_pulse_wave(self->pulse));
    self->revision = revision;
    update(self);
    return G_SOURCE_CONTINUE;
}

static void start(MfPulser *self, const MfScenario *scenario, MfPulseOptions options)
{
    /* With the lines, another view of the arrivals needs no new pulse. */
    options.lines = options.held = TRUE;
    self->section = options.section;
    self->pulse = mf_pulse_start(scenario, &options);
    self->started_us = g_get_monotonic_time();
    self->forecast = (MfPulseForecast){0};
    self->revision = 0;
    self->timer = g_timeout_add(POLL_MS, poll_pulse, self);
}

/* Starts afresh if that is due, and tells of the state. */
static void update(MfPulser *self)
{
    MfDraft *draft = mf_view_draft(self->view);
    const MfScenario *scenario = mf_draft_scenario(draft);
    const MfViewSettings *view = &mf_view_state(self->view)->settings;
    const MfPulseOptions options = scenario ? mf_pulse_options_for(view, scenario)
                                            : (MfPulseOptions){.section = self->section};
    const gboolean wanted = view->page == MF_VIEW_PULSE;
    const gboolean patient = wanted && self->timer && !self->revision && mf_draft_dragging(draft) &&
                             g_get_monotonic_time() - self->started_us < PATIENCE_US;

    self->stale =
        self->stale || (self->pulse && !wanted) || options.section.plane != self->section.plane ||
        options.section.at_m != self->section.at_m || options.section.mode != self->section.mode;
    self->state.current = self->state.current && !self->stale;
    if (self->stale && !patient) {
        stop(self);
        self->state.progress = (MfStudyProgress){0};
        g_clear_pointer(&self->state.warnings, g_ptr_array_unref);
        g_clear_pointer(&self->state.problem, g_free);
        self->stale = !wanted;
        if (wanted && scenario)
            start(self, scenario, options);
        else if (wanted)
            fail(self, mf_draft_problem(draft));
        else if (self->state.wave)
            show(self, NULL);
    }
    g_signal_emit(self, changed_signal, 0);
}

static void on_draft_changed(MfPulser *self, MfDraftChange change)
{
    MfDraft *draft = mf_view_draft(self->view);
    g_autofree char *before = self->lesson_text;

    /* Many steps of a lesson change nothing but the view. */
    self->lesson_text = mf_draft_is_aside(draft) && mf_draft_scenario(draft)
                            ? mf_scenario_to_text(mf_draft_scenario(draft))
                            : NULL;
    if (before && self->state.current && g_strcmp0(before, self->lesson_text) == 0) {
        tell_choices(self);
        return;
    }
    self->stale = TRUE;
    if (change == MF_DRAFT_REPLACED) {
        self->allowed_s = COSTLY_S;
        show(self, NULL);
    }
    update(self);
}

MfPulser *mf_pulser_new(MfView *view, MfJobs *jobs)
{
    MfPulser *self = g_object_new(MF_TYPE_PULSER, NULL);

    self->view = g_object_ref(view);
    self->jobs = g_object_ref(jobs);
    self->stale = TRUE;
    self->allowed_s = COSTLY_S;
    g_signal_connect_swapped(mf_view_draft(view), "changed", G_CALLBACK(on_draft_changed), self);
    g_signal_connect_swapped(view, "changed", G_CALLBACK(update), self);
    return self;
}

const MfPulserState *mf_pulser_state(MfPulser *self)
{
    return &self->state;
}

void mf_pulser_go_on(MfPulser *self)
{
    if (!self->state.held)
        return;
    self->state.held = NULL;
    self->allowed_s = 2 * self->forecast.seconds;
    mf_pulse_resume(self->pulse);
    self->timer = g_timeout_add(POLL_MS, poll_pulse, self);
    update(self);
}

char *mf_pulser_describe(MfPulser *self)
{
    const MfPulserState *state = &self->state;
    const MfStudyProgress *progress = &state->progress;

    if (state->problem || state->held)
        return g_strdup(_("Not run"));
    if (!state->warnings && !(progress->seconds_left > 1))
        return g_strdup(_("Marching…"));

    g_autofree char *time =
        mf_report_duration(state->warnings ? progress->stats.seconds : progress->seconds_left);
    g_autofree char *low = mf_amount_show(self->forecast.band_hz.low, "Hz");
    g_autofree char *high = mf_amount_show(self->forecast.band_hz.high, "Hz");

    if (!state->warnings)
        return g_strdup_printf(_("Marching: %.0f %% done, about %s left"), 100 * progress->share,
                               time);
    return g_strdup_printf(ngettext("%d frequency from %s to %s, in %s",
                                    "%d frequencies from %s to %s, in %s", (gulong)progress->done),
                           progress->done, low, high, time);
}

static void mf_pulser_dispose(GObject *object)
{
    MfPulser *self = MF_PULSER(object);

    if (self->view) {
        stop(self);
        g_signal_handlers_disconnect_by_data(mf_view_draft(self->view), self);
        g_signal_handlers_disconnect_by_data(self->view, self);
    }
    g_clear_pointer(&self->state.wave, mf_wave_free);
    g_clear_pointer(&self->state.delays, mf_table_unref);
    g_clear_pointer(&self->state.warnings, g_ptr_array_unref);
    g_clear_pointer(&self->state.problem, g_free);
    g_clear_pointer(&self->lesson_text, g_free);
    g_clear_object(&self->view);
    g_clear_object(&self->jobs);
    G_OBJECT_CLASS(mf_pulser_parent_class)->dispose(object);
}

static void mf_pulser_class_init(MfPulserClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = mf_pulser_dispose;
    changed_signal = g_signal_new("changed", MF_TYPE_PULSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
    wave_signal = g_signal_new("wave", MF_TYPE_PULSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
}

static void mf_pulser_init(MfPulser *self G_GNUC_UNUSED)
{
}
