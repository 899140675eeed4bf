#include "core/run/job.h"

#include <math.h>

enum {
    MOST_ITERATION_ROWS = 1024
};

void mf_job_init(MfJob *self, int equation, MfTrack *track)
{
    const int order = track->model->plan.chosen->solver.pade_order;
    *self = (MfJob){.equation = equation, .track = track, .iterations = mf_table_new(1 + order)};
}

void mf_job_clear(MfJob *self)
{
    g_clear_pointer(&self->marcher, mf_marcher_free);
    g_clear_pointer(&self->iterations, mf_table_unref);
}

static void tally(MfJob *self, double step_m)
{
    const MfStepper *stepper = mf_marcher_stepper(self->marcher);
    double row[1 + MF_PADE_MOST_ORDER] = {mf_marcher_position_m(self->marcher)};
    self->stats.steps++;
    self->stats.solves += stepper->solves;
    self->stats.longest_step_m = fmax(self->stats.longest_step_m, step_m);
    for (int pole = 0; pole < stepper->solves; pole++) {
        self->stats.operator_applications += stepper->applications[pole];
        row[1 + pole] = stepper->applications[pole];
    }
    const double range_m = self->track->model->plan.chosen->domain.range_m;
    const int rows = self->iterations->rows;
    if (row[1] > 0 && row[0] <= range_m &&
        (rows == 0 || row[0] - mf_table_at(self->iterations, rows - 1, 0) >=
                          range_m / (MOST_ITERATION_ROWS - 1)))
        mf_table_append(self->iterations, row);
}

gboolean mf_job_step(MfJob *self, GError **error)
{
    if (!self->marcher) {
        self->marcher =
            mf_marcher_new(self->track->model, self->equation, mf_track_add, self->track);
        mf_track_open(self->track, self->marcher);
    }
    const double from_m = mf_marcher_position_m(self->marcher);
    if (!mf_marcher_step(self->marcher, error))
        return FALSE;
    tally(self, mf_marcher_position_m(self->marcher) - from_m);
    if (!mf_marcher_is_done(self->marcher))
        return TRUE;
    self->findings = *mf_marcher_findings(self->marcher);
    g_clear_pointer(&self->marcher, mf_marcher_free);
    return FALSE;
}
