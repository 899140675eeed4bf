/* A run under the progress bar, in two halves, so that what is wanted can be booked between them.
 */
#pragma once

#include "core/export/stats.h"

/* Starts a run that is held, and returns it once it has a field; or NULL. */
MfRun *mf_cli_plan(const MfScenario *scenario, MfRunOptions options, GError **error);

/* Says how long @seconds are, and what would be faster, if they are over a minute. It does so only
 * once in the program's life. */
void mf_cli_say_if_long(const MfScenario *scenario, double seconds);
void mf_cli_say_if_long_with(const GPtrArray *alternatives, double seconds);

/* Lets @run march to its end. */
gboolean mf_cli_march(MfRun *run, const char *label, GError **error);
