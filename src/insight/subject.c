#include "insight/subject.h"

MfSubject *mf_subject_new(const MfScenario *scenario, MfRun *run)
{
    MfSubject *self = g_atomic_rc_box_new0(MfSubject);

    self->scenario = mf_scenario_copy(scenario);
    self->field = mf_field_ref(mf_run_field(run));
    self->stats = mf_run_stats(run);
    self->iterations = g_ptr_array_new_with_free_func((GDestroyNotify)mf_table_unref);
    for (int i = 0; i < mf_field_model(self->field)->equations; i++)
        g_ptr_array_add(self->iterations, mf_table_ref((MfTable *)mf_run_iterations(run, i)));
    return self;
}

MfSubject *mf_subject_ref(MfSubject *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void clear(void *data)
{
    MfSubject *self = data;

    mf_scenario_unref(self->scenario);
    mf_field_unref(self->field);
    g_ptr_array_unref(self->iterations);
}

void mf_subject_unref(MfSubject *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

gboolean mf_stage_advance(MfStage self, double fraction, GError **error)
{
    return mf_watch_report(self.watch, (self.index + fraction) / self.count, error);
}

MfSubject *mf_subject_run(const MfScenario *scenario, const MfRunOptions *options, MfStage stage,
                          GError **error)
{
    g_autoptr(MfRun) run = mf_run_start(scenario, options);

    do {
        if (!mf_stage_advance(stage, mf_run_progress(run), error))
            return NULL;
    } while (!mf_run_wait(run, 0.02));
    return mf_run_finish(run, error) ? mf_subject_new(scenario, run) : NULL;
}
