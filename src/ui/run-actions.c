/* The window's actions on its run: pause, stop, slow motion and the convergence check. */
#include "ui/window.h"

#include "ui/files/prompts.h"

#include <glib/gi18n.h>

static const double CHECK_POLL_S = 0.02;

/* A finer run of a result's scenario, and how far the two lie apart. */
typedef struct {
    MfWindow *window;
    MfResult *result;
    MfField *finer;
    MfDifference difference;
} Check;

/* The check that is under way. */
typedef struct {
    guint job;
    gboolean waiting; /* for the run */
} Checking;

static Checking *checking_of(MfWindow *self)
{
    return g_object_get_data(G_OBJECT(self), "checking");
}

static MfRunner *runner_of(MfWindow *self)
{
    return mf_window_parts(self)->runner;
}

static void free_check(gpointer data)
{
    Check *check = data;

    mf_result_unref(check->result);
    g_clear_pointer(&check->finer, mf_field_unref);
    g_free(check);
}

static gboolean run_finer(gpointer data, const MfWatch *watch, GError **error)
{
    Check *check = data;
    g_autoptr(MfRun) run =
        mf_run_start(check->result->edition->scenario, &(MfRunOptions){.effort = MF_EFFORT_FINER});

    while (!mf_run_wait(run, CHECK_POLL_S)) {
        if (!mf_watch_report(watch, mf_run_progress(run), error))
            return FALSE;
    }
    if (!mf_run_finish(run, error))
        return FALSE;
    check->finer = mf_field_ref(mf_run_field(run));
    check->difference = mf_field_difference(check->result->field, check->finer);
    return TRUE;
}

static void on_checked(gpointer data, const GError *error)
{
    Check *check = data;

    checking_of(check->window)->job = 0;
    if (!error)
        mf_runner_set_finer(runner_of(check->window), check->finer, check->difference);
    if (!error)
        MF_VIEW_SET(mf_window_parts(check->window)->view, convergence, TRUE);
    else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        mf_prompt_error(GTK_WINDOW(check->window), _("Could Not Check Convergence"),
                        error->message);
}

static void start_check(MfResult *result, gpointer data)
{
    static const MfJobMethods methods = {run_finer, on_checked, free_check, FALSE};
    MfWindow *self = data;
    const MfWindowParts *parts = mf_window_parts(self);

    checking_of(self)->waiting = FALSE;
    if (result && result->finer) {
        MF_VIEW_SET(parts->view, convergence, TRUE);
    } else if (result) {
        Check *check = g_new(Check, 1);

        *check = (Check){.window = self, .result = mf_result_ref(result)};
        checking_of(self)->job =
            mf_jobs_start(parts->jobs, _("Checking convergence"), &methods, check);
    }
}

static void check_convergence(MfWindow *self)
{
    Checking *checking = checking_of(self);

    if (checking->job || checking->waiting)
        return;
    checking->waiting = TRUE;
    mf_runner_when_done(runner_of(self), start_check, self);
}

static void restart(MfWindow *self)
{
    mf_runner_restart(runner_of(self));
}

static void stop(MfWindow *self)
{
    mf_runner_stop(runner_of(self));
}

static void on_pause(GSimpleAction *action G_GNUC_UNUSED, GVariant *value, gpointer self)
{
    mf_runner_set_paused(runner_of(self), g_variant_get_boolean(value));
}

static void on_slow_motion(GSimpleAction *action, GVariant *value, gpointer self)
{
    g_simple_action_set_state(action, value);
    mf_runner_set_slow_motion(runner_of(self), g_variant_get_boolean(value));
}

static void follow_runner(MfWindow *self)
{
    const MfWindowParts *parts = mf_window_parts(self);
    const MfRunnerState state = mf_runner_state(parts->runner);
    const gboolean going = state == MF_RUNNER_RUNNING || state == MF_RUNNER_PAUSED;
    const gboolean checked = state == MF_RUNNER_DONE && mf_runner_result(parts->runner)->finer;

    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), "pause")),
        g_variant_new_boolean(state == MF_RUNNER_PAUSED));
    mf_window_enable(self, "pause", going);
    mf_window_enable(self, "stop", going);
    mf_window_enable(self, "restart", state != MF_RUNNER_INVALID);
    mf_window_enable(self, "check-convergence", state < MF_RUNNER_INVALID);
    mf_window_enable(self, "show-convergence", checked);

    /* A check belongs to one result. */
    if (state != MF_RUNNER_DONE)
        mf_jobs_abandon(parts->jobs, &checking_of(self)->job);
    if (!checked && mf_view_state(parts->view)->convergence)
        MF_VIEW_SET(parts->view, convergence, FALSE);
}

void mf_window_add_run_actions(MfWindow *self)
{
    static const MfCommand commands[] = {
        {"restart", restart}, {"stop", stop}, {"check-convergence", check_convergence}};
    static const GActionEntry switches[] = {
        {.name = "pause", .state = "false", .change_state = on_pause},
        {.name = "slow-motion", .state = "false", .change_state = on_slow_motion},
    };

    g_object_set_data_full(G_OBJECT(self), "checking", g_new0(Checking, 1), g_free);
    mf_window_add_commands(self, commands, G_N_ELEMENTS(commands));
    g_action_map_add_action_entries(G_ACTION_MAP(self), switches, G_N_ELEMENTS(switches), self);
    g_signal_connect_swapped(runner_of(self), "changed", G_CALLBACK(follow_runner), self);
    follow_runner(self);
}
