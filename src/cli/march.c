#include "cli/march.h"

#include "cli/cli.h"
#include "core/levels/spectrum.h"
#include "core/run/faster.h"

#include <glib/gi18n.h>
#include <math.h>

static const double LOOK_S = 0.05;
static const double LONG_S = 60;
/* By then the pace of a search for modes is known well enough to speak of. */
static const double SETTLED_S = 3;

void mf_cli_say_if_long_with(const GPtrArray *alternatives, double seconds)
{
    static gboolean said;
    if (said || !(seconds > LONG_S))
        return;
    said = TRUE;
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint index = 0; index < alternatives->len; index++) {
        const MfAdvice *advice = mf_advice_at(alternatives, index);
        g_string_append_printf(list, "%s%s (", index ? "; " : "", advice->text);
        for (guint edit = 0; edit < advice->mend->len; edit++)
            g_string_append_printf(list, "%s--set %s", edit ? " " : "",
                                   (const char *)advice->mend->pdata[edit]);
        g_string_append_c(list, ')');
    }
    g_autofree char *duration = mf_cli_duration(seconds);
    if (list->len)
        mf_cli_say(_("This run takes about %s. These would be faster: %s."), duration, list->str);
    else
        mf_cli_say(_("This run takes about %s."), duration);
}

void mf_cli_say_if_long(const MfScenario *scenario, double seconds)
{
    if (!(seconds > LONG_S))
        return;
    g_autoptr(GPtrArray) alternatives =
        scenario ? mf_faster_alternatives(scenario) : mf_advice_list_new();
    mf_cli_say_if_long_with(alternatives, seconds);
}

static double seconds_since(gint64 start_us)
{
    return (double)(g_get_monotonic_time() - start_us) / G_USEC_PER_SEC;
}

MfRun *mf_cli_plan(const MfScenario *scenario, MfRunOptions options, GError **error)
{
    const gint64 start_us = g_get_monotonic_time();
    options.held = TRUE;
    mf_cli_watch(_("Planning"));
    g_autoptr(MfRun) run = mf_levels_start(scenario, &options);
    while (!mf_run_wait_for_plan(run, LOOK_S)) {
        const double left_s = mf_run_seconds_left(run);
        if (seconds_since(start_us) > SETTLED_S)
            mf_cli_say_if_long(scenario, seconds_since(start_us) + left_s);
        if (!mf_cli_progress(mf_run_progress(run), left_s, error))
            return NULL;
    }
    return mf_run_field(run) || mf_run_finish(run, error) ? g_steal_pointer(&run) : NULL;
}

gboolean mf_cli_march(MfRun *run, const char *label, GError **error)
{
    mf_cli_watch(label);
    mf_run_set_horizon(run, INFINITY);
    while (!mf_run_wait(run, LOOK_S))
        if (!mf_cli_progress(mf_run_progress(run), mf_run_seconds_left(run), error))
            return FALSE;
    return mf_cli_progress(1, 0, error) && mf_run_finish(run, error);
}
