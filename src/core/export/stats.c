#include "core/export/stats.h"

#include "core/export/json.h"

#include <math.h>

gboolean mf_stats_lists(const MfParam *param, const MfField *field)
{
    const MfScenario *chosen = mf_field_plan(field)->chosen;
    if (!mf_param_is_numerical(param) || !mf_param_applies(param, chosen->kind) ||
        isnan(mf_param_number(param, chosen)))
        return FALSE;
    return !param->when || (param->when_choices & (1U << chosen->solver.method));
}

/* A key of [solver] goes by its own name, and any other has its group before it. */
static void add_numerics(GString *json, const MfScenario *scenario, const MfField *field)
{
    const MfScenario *chosen = mf_field_plan(field)->chosen;
    g_autoptr(GStrvBuilder) automatic = g_strv_builder_new();
    MF_FOR_EACH_PARAM (param) {
        if (!mf_stats_lists(param, field))
            continue;
        g_autofree char *name = g_strdelimit(
            g_strdup(g_str_equal(param->group, "solver") ? param->key : param->name), ".", '_');
        const double value = mf_param_number(param, chosen);
        if (param->choices)
            mf_json_text(json, name, param->choices[(int)value].name);
        else
            mf_json_number(json, name, value);
        if (isnan(mf_param_number(param, scenario)))
            g_strv_builder_add(automatic, name);
    }
    g_auto(GStrv) names = g_strv_builder_end(automatic);
    mf_json_texts(json, "automatic", (const char *const *)names);
    mf_json_number(json, "cell_m", mf_field_plan(field)->grid.axis.step_m);
}

GPtrArray *mf_stats_warnings(MfRun *run)
{
    return mf_run_state(run) == MF_RUN_DONE ? mf_run_warnings(run)
                                            : mf_field_plan(mf_run_field(run))->warnings;
}

static void add_warnings(GString *json, const MfScenario *scenario, MfRun *run)
{
    mf_json_texts(json, "notes", (const char *const *)scenario->notes);
    g_auto(GStrv) warnings = mf_advice_texts(mf_stats_warnings(run));
    mf_json_texts(json, "warnings", (const char *const *)warnings);
}

char *mf_stats_json(const MfScenario *scenario, MfRun *run, MfCost forecast,
                    const MfDifference *convergence)
{
    const MfField *field = mf_run_field(run);
    const MfRunStats stats = mf_run_state(run) == MF_RUN_DONE ? mf_run_stats(run) : (MfRunStats){0};
    GString *json = mf_json_begin(scenario);
    add_numerics(json, scenario, field);
    mf_json_number(json, "longest_step_m", stats.longest_step_m);
    mf_json_number(json, "steps", (double)stats.steps);
    mf_json_number(json, "solves", (double)stats.solves);
    mf_json_number(json, "operator_applications", (double)stats.operator_applications);
    mf_json_number(json, "seconds", stats.seconds);
    mf_json_number(json, "forecast_seconds", forecast.seconds);
    mf_json_number(json, "forecast_mb", forecast.bytes / 1e6);
    /* No field is thinned, but scripts may still ask. */
    mf_json_number(json, "thinned_along_m", 0);
    mf_json_number(json, "thinned_across_m", 0);
    if (convergence) {
        mf_json_number(json, "convergence_mean_db", convergence->mean_db);
        mf_json_number(json, "convergence_worst_db", convergence->worst_db);
        mf_json_number(json, "convergence_receiver_db", convergence->receiver_db);
    }
    add_warnings(json, scenario, run);
    return mf_json_end(json);
}
