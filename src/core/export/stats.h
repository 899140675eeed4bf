/* What a run chose and what it cost, as a JSON object. */
#pragma once

#include "core/run/convergence.h"
#include "core/run/run.h"
#include "core/scenario/params.h"

/* Whether @param is one of the numerics that the plan of @field made use of. */
gboolean mf_stats_lists(const MfParam *param, const MfField *field);

/* @run is done, and was started on @scenario. @convergence may be NULL. */
char *mf_stats_json(const MfScenario *scenario, MfRun *run, const MfDifference *convergence);

/* Appends @text as a JSON string, or null for NULL. */
void mf_json_append_text(GString *json, const char *text);
