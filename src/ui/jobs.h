/* A window's work on other threads: sampling, exact answers, convergence checks and exports. All
 * but a job's work function belongs to the main thread.
 *
 * Signal "changed": a job with a label has begun, advanced or ended. */
#pragma once

#include "core/files/output.h"
#include "core/run/run.h"
#include "core/run/samples.h"

#define MF_TYPE_JOBS (mf_jobs_get_type())
G_DECLARE_FINAL_TYPE(MfJobs, mf_jobs, MF, JOBS, GObject)

typedef struct {
    /* Runs on a worker. */
    gboolean (*work)(gpointer data, const MfWatch *watch, GError **error);
    /* Told of success, failure or a cancel by the user; not called once the job is abandoned. */
    void (*done)(gpointer data, const GError *error);
    /* Always called last, on the main thread. */
    GDestroyNotify free;
    /* It goes on to its end even when abandoned. */
    gboolean lasting;
} MfJobMethods;

/* Disposing of it abandons every job. */
MfJobs *mf_jobs_new(void);

/* Returns a number, never 0. A job with a @label is shown to the user, who may cancel it. */
guint mf_jobs_start(MfJobs *self, const char *label, const MfJobMethods *methods, gpointer data);

/* Cancels the job *@id, if there is one, and sets that to 0. */
void mf_jobs_abandon(MfJobs *self, guint *id);

/* The label of the newest job that has one, or NULL, and how far that job has come. */
const char *mf_jobs_shown(MfJobs *self, double *progress);
void mf_jobs_cancel_shown(MfJobs *self);

/* For a job's work: runs @scenario to its end, under @watch. Returns a reference. */
MfField *mf_jobs_march(const MfScenario *scenario, const MfRunOptions *options,
                       const MfWatch *watch, GError **error);

/* Runs the main loop until the jobs of every window have ended: call it before exit. */
void mf_jobs_drain(void);
