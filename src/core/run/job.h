/* The march of one equation, taken up by one worker at a time, and its tallies. */
#pragma once

#include "core/run/run.h"
#include "core/run/track.h"

typedef struct {
    int equation;
    MfTrack *track;
    MfMarcher *marcher; /* from the first step to the last */
    MfRunStats stats;
    MfFindings findings;
    MfTable *iterations;
    gboolean busy;
    gboolean done;
} MfJob;

void mf_job_init(MfJob *self, int equation, MfTrack *track);
void mf_job_clear(MfJob *self);

/* Takes one step, and tallies it. Returns FALSE at the end of the range, and on an error. */
gboolean mf_job_step(MfJob *self, GError **error);
