/* Fills in a plan for what its medium demands. */
#include "core/march/model.h"

#include "core/base/error.h"
#include "core/base/units.h"
#include "core/march/layout.h"
#include "core/march/stride.h"
#include "core/scenario/environment.h"

#include <glib/gi18n.h>
#include <math.h>

/* The most that a run may ask for: steps of each equation, at its first step's length; and points ×
 * steps × poles × equations, which is some hours of direct solves. */
#define MOST_STEPS 2e7
#define MOST_WORK 5e12

/* What rounding lets a Krylov solve reach on the finest grids. */
#define TIGHTEST_TOLERANCE 1e-11
/* The errors of solves add up in power, so over 10⁴ of them this many times the sum is harmless. */
#define TOLERANCE_MARGIN 100
/* A step set by hand is warned of at this many times the medium's limit: ten times its error. */
#define STEP_MARGIN 3

static gboolean has_reference_index(const MfScenario *scenario)
{
    return mf_param_applies(mf_param_find("solver.reference_index"), scenario->kind);
}

static gboolean pml_is_off(const MfScenario *scenario)
{
    return scenario->pml.width_m == 0 || scenario->pml.strength == 0;
}

/* A Padé setting given by hand asks for a Padé method. */
static MfMethod usual_method(const MfPlan *self)
{
    const gboolean pade =
        !self->free_order || self->chosen->solver.evanescent != MF_EVANESCENT_AUTO;
    return self->demand.method == MF_METHOD_AUTO || pade ? MF_METHOD_COMPACT : self->demand.method;
}

/* The compact scheme meets any accuracy soonest. The spectral method is taken when its own settings
 * are given, and with no PML, where the two differ: it wraps round, and differences reflect. */
static gboolean choose_method(MfPlan *self, GError **error)
{
    MfSolverSettings *solver = &self->chosen->solver;
    const gboolean off = pml_is_off(self->chosen);
    const gboolean iterative = solver->krylov != MF_KRYLOV_AUTO ||
                               solver->preconditioner != MF_PRECONDITIONER_AUTO ||
                               !isnan(solver->tolerance);
    if (self->demand.edge == MF_EDGE_OWN)
        solver->method = MF_METHOD_FINITE_DIFFERENCE;
    else if (solver->method == MF_METHOD_AUTO)
        solver->method = iterative || off ? MF_METHOD_SPECTRAL : usual_method(self);
    if (solver->method != MF_METHOD_SPECTRAL)
        return TRUE;

    if (solver->krylov == MF_KRYLOV_NEUMANN && !off) {
        g_set_error_literal(error, MF_ERROR, MF_ERROR_INPUT,
                            _("solver.krylov = neumann cannot solve with a PML; set pml.width_m = "
                              "0, or use bicgstab or gmres"));
        return FALSE;
    }
    if (self->effort == MF_EFFORT_PREVIEW) {
        solver->method = off ? MF_METHOD_SPECTRAL : MF_METHOD_COMPACT;
        solver->krylov = MF_KRYLOV_AUTO;
        solver->preconditioner = MF_PRECONDITIONER_AUTO;
        solver->tolerance = NAN;
    }
    return TRUE;
}

static void choose_iteration(MfPlan *self, double solves)
{
    MfSolverSettings *solver = &self->chosen->solver;
    if (solver->krylov == MF_KRYLOV_AUTO)
        solver->krylov = MF_KRYLOV_BICGSTAB;
    if (solver->krylov == MF_KRYLOV_NEUMANN)
        solver->preconditioner = MF_PRECONDITIONER_FOURIER;
    else if (solver->preconditioner == MF_PRECONDITIONER_AUTO)
        solver->preconditioner = MF_PRECONDITIONER_BANDED;

    const double bearable = mf_plan_error(self) / solves;
    if (isnan(solver->tolerance))
        solver->tolerance = fmax(TIGHTEST_TOLERANCE, pow(10, floor(log10(bearable))));
    else if (solver->tolerance > TOLERANCE_MARGIN * bearable)
        mf_advice_mend(
            mf_advise(self->warnings, MF_CAUSE_TOLERANCE,
                      MF_DB_PER_NEPER * solver->tolerance * sqrt(solves),
                      _("The errors of solver.tolerance = %g may add up over %.0f solves. Use %.0e "
                        "or less, or auto."),
                      solver->tolerance, solves, bearable),
            "solver.tolerance", "auto");
}

static gboolean check_size(const MfPlan *self, double steps, GError **error)
{
    const MfScenario *chosen = self->chosen;
    const double work =
        steps * self->grid.axis.count * MAX(1, chosen->solver.pade_order) * self->demand.equations;
    if (steps <= MOST_STEPS && work <= MOST_WORK)
        return TRUE;
    if (self->free_step)
        g_set_error(
            error, MF_ERROR, MF_ERROR_LIMIT,
            _("domain.range_m = %g needs %.2g steps on %d points, past the limit of %.0e steps or "
              "%.0e point solves; lower the range, source.frequency_hz or solver.max_angle_deg"),
            chosen->domain.range_m, steps, chosen->solver.points, MOST_STEPS, MOST_WORK);
    else
        g_set_error(error, MF_ERROR, MF_ERROR_LIMIT,
                    _("solver.step_m = %g needs %.2g steps on %d points, past the limit of %.0e "
                      "steps or %.0e point solves; lengthen the step, or use auto"),
                    chosen->solver.step_m, steps, chosen->solver.points, MOST_STEPS, MOST_WORK);
    return FALSE;
}

gboolean mf_plan_choose(MfPlan *self, const MfDemand *demand, GError **error)
{
    MfScenario *chosen = self->chosen;
    MfSolverSettings *solver = &chosen->solver;
    self->demand = *demand;
    self->steepness = tan(mf_radians(solver->max_angle_deg));
    self->free_step = isnan(solver->step_m);
    self->free_reference = !has_reference_index(chosen) || isnan(solver->reference_index);
    self->keeps_evanescent = solver->evanescent == MF_EVANESCENT_KEPT;
    self->free_order = solver->pade_order == 0;
    self->by_hand =
        !self->free_step || !self->free_reference || !self->free_order || solver->points > 0;
    if (!choose_method(self, error) || !mf_plan_lay_out(self, error))
        return FALSE;

    /* A wave must not jump the sponge's strong part, which is its last quarter. */
    const double crossing_m = self->grid.pml_width_m / 4 * demand->k_low / demand->k_across;
    if (mf_plan_limits_screens(self) && crossing_m > 0)
        self->demand.longest_step_m = fmin(demand->longest_step_m, crossing_m);
    self->by_hand = self->by_hand || mf_plan_limits_screens(self);
    if (!self->free_step && solver->step_m > STEP_MARGIN * demand->longest_step_m)
        mf_advice_mend(
            mf_advise(self->warnings, MF_CAUSE_STEP, NAN,
                      _("The medium changes too fast along the range for solver.step_m = %.3g. Use "
                        "about %.3g, or auto."),
                      solver->step_m, demand->longest_step_m),
            "solver.step_m", "auto");
    const MfEquation hardest = {
        .k_low = demand->k_low, .k_high = demand->k_high, .k_source = demand->k_source};
    const MfStride first = mf_stride_choose(self, &hardest, (MfBand){demand->k_low, demand->k_high},
                                            0, self->demand.longest_step_m);
    solver->step_m = first.length_m;
    if (first.order > 0) {
        solver->pade_order = first.order;
        solver->evanescent = mf_plan_pade_kind(self, first.order) != MF_PADE_KEPT
                                 ? MF_EVANESCENT_DAMPED
                                 : MF_EVANESCENT_KEPT;
    }
    const double steps = ceil(chosen->domain.range_m / solver->step_m);
    if (solver->method == MF_METHOD_SPECTRAL)
        choose_iteration(self, steps * solver->pade_order);
    if (has_reference_index(chosen) && self->free_reference)
        solver->reference_index = first.k_reference / mf_environment_vacuum_k(chosen);
    return check_size(self, steps, error);
}
