/* The pieces of a map or a pulse, as the runs of a sweep. Each puts its share of the results into
 * the work folder, where the whole then finds them. */
#pragma once

#include "cli/sweep.h"

/* Checks --print-commands and the @count @outputs. The work folder goes beside the first of those
 * that is a file, unless one was given; or if commands are to be printed, it is @folder. */
gboolean mf_pieces_check(MfSweep *sweep, const char *const *outputs, guint count,
                         const char *folder, GError **error);

/* Lists so many @pieces of @command, which mf_sweep_command() began, and opens their folder. The
 * results are kept under the first one's stem. */
gboolean mf_pieces_open(MfSweep *sweep, const MfScenario *scenario, const GPtrArray *command,
                        int pieces, GError **error);
