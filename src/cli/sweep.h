/* A sweep is a list of independent run commands. Each writes its parts into a work folder, under a
 * name made from everything that decides its result. So whatever is there already need not be run
 * again, whether this program, GNU parallel or Slurm put it there. */
#pragma once

#include "cli/view.h"
#include "core/scenario/document.h"

#define MF_SWEEP_MOST_RUNS 100000

/* One key and its values. */
typedef struct {
    const MfParam *param;
    GStrv values;
    int count;
} MfVariation;

typedef struct {
    char *label;     /* "key = value, …" */
    char *stem;      /* of its parts: STEM.csv, STEM.png, and last STEM.json */
    GStrv arguments; /* its command */
} MfSweepRun;

typedef struct {
    /* As typed. */
    const char *name;
    GStrv overrides;
    GStrv vary;
    MfViewFlags flags;
    const char *csv, *frames, *stats, *work, *jobs, *print;

    /* These last as long as the program. */
    MfVariation *variations; /* the last changes fastest */
    MfSweepRun *runs;
    guint variation_count, run_count;

    gboolean own_work; /* the work folder is named after the output, so no other sweep's */
    int lock; /* that folder, open, and locked as shared with any sweep that is also using it */
} MfSweep;

/* Checks every scenario, settles the colour scale and fills in the runs. */
gboolean mf_sweep_plan(MfSweep *self, GError **error);

/* The first words of a run: this program, @command, the scenario and its overrides. */
GPtrArray *mf_sweep_command(const MfSweep *self, const char *command);

/* The stem of the next run: from its scenario, the data that it reads, its @arguments and the
 * program's version. A file named by a stem and a number is a part too. */
char *mf_sweep_stem(const MfSweep *self, const MfScenario *scenario, const GPtrArray *arguments);

/* The value that the variation at @variation has in the run at @run. */
const char *mf_sweep_value(const MfSweep *self, guint run, guint variation);

/* The path of a run's part with that @ending. */
char *mf_sweep_part(const MfSweepRun *run, const char *ending);
gboolean mf_sweep_is_done(const MfSweep *self, const MfSweepRun *run);

/* Does the runs that are not done, @jobs at a time. */
gboolean mf_sweep_work(const MfSweep *self, int jobs, GError **error);

/* Prints the runs that are not done, as --print-commands says: a line each, or a Slurm script. */
gboolean mf_sweep_check_print(const MfSweep *self, GError **error);
void mf_sweep_print(const MfSweep *self);

/* Makes the folders, and refuses now any output that could not be written at the end. */
gboolean mf_sweep_open(MfSweep *self, GError **error);

/* Joins the parts into the outputs, and removes them unless another sweep is still at work. */
gboolean mf_sweep_gather(const MfSweep *self, GError **error);
