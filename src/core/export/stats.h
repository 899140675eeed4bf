/* What a run chose and what it cost, as a JSON object. */
#pragma once

#include "core/run/convergence.h"
#include "core/run/run.h"
#include "core/scenario/params.h"

/* Whether @param is one of the numerics that the plan of @field made use of. */
gboolean mf_stats_lists(const MfParam *param, const MfField *field);

/* What a command was expected to take. */
typedef struct {
    double seconds, bytes;
} MfCost;

/* @run was started on @scenario. It is done, or else held before its first step. @convergence may
 * be NULL. */
char *mf_stats_json(const MfScenario *scenario, MfRun *run, MfCost forecast,
                    const MfDifference *convergence);

/* The warnings of a run that is done, or else those of its plan. Borrowed. */
GPtrArray *mf_stats_warnings(MfRun *run);
