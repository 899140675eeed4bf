#include "core/march/plan.h"

#include "core/base/units.h"

#include <math.h>

#define PREVIEW_DB 1.0
/* Runs that choose their own numerics have errors that differ, and a sum of them has those as
 * noise. */
#define COHERENT_GAIN 3
/* The finer run aims at a tenth of the error, and never at more than a tenth of this. */
#define COARSEST_CHECKED_DB 0.3

void mf_plan_init(MfPlan *self, const MfScenario *scenario, MfEffort effort)
{
    *self = (MfPlan){
        .chosen = mf_scenario_copy(scenario),
        .effort = effort,
        .accuracy_db = scenario->solver.accuracy_db,
        .warnings = mf_advice_list_new(),
    };
    MfSolverSettings *solver = &self->chosen->solver;
    if (effort == MF_EFFORT_PREVIEW)
        self->accuracy_db = fmax(self->accuracy_db, PREVIEW_DB);
    if (effort == MF_EFFORT_FINER) {
        self->accuracy_db = fmin(self->accuracy_db, COARSEST_CHECKED_DB) / 10;
        *solver = (MfSolverSettings){
            .accuracy_db = solver->accuracy_db,
            .step_m = NAN,
            .reference_index = NAN,
            .max_angle_deg = solver->max_angle_deg,
            .modes = solver->modes,
            .starter = solver->starter,
            .tolerance = NAN,
        };
        self->chosen->pml = (MfPmlSettings){NAN, NAN, NAN};
    }
    self->judged_db = self->accuracy_db;
    if (effort == MF_EFFORT_COHERENT)
        self->accuracy_db /= COHERENT_GAIN;
}

void mf_plan_clear(MfPlan *self)
{
    g_clear_pointer(&self->chosen, mf_scenario_unref);
    g_clear_pointer(&self->warnings, g_ptr_array_unref);
}

double mf_plan_error(const MfPlan *self)
{
    return self->accuracy_db / MF_DB_PER_NEPER;
}

gboolean mf_plan_in_cone(const MfPlan *self, double x_m, double aside_m)
{
    return fabs(aside_m) <= self->steepness * x_m;
}

gboolean mf_plan_limits_screens(const MfPlan *self)
{
    return self->chosen->solver.method == MF_METHOD_SPLIT_STEP_FOURIER &&
           self->demand.method != MF_METHOD_SPLIT_STEP_FOURIER;
}

double complex mf_plan_wall(const MfPlan *self)
{
    return mf_grid_wall(&self->grid, self->demand.admittance);
}

MfPadeKind mf_plan_pade_kind(const MfPlan *self, int order)
{
    const MfEvanescent evanescent = self->chosen->solver.evanescent;
    if (evanescent == MF_EVANESCENT_KEPT)
        return MF_PADE_KEPT;
    if (self->demand.rough)
        return MF_PADE_TURNED;
    /* A lengthening step leaves a trace of steep waves behind, which damping clears. */
    return evanescent == MF_EVANESCENT_DAMPED || (self->free_step && order >= 3) ? MF_PADE_DAMPED
                                                                                 : MF_PADE_KEPT;
}
