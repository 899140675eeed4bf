#include "core/march/monitor.h"

#include "core/base/units.h"
#include "core/march/transverse.h"
#include "core/numerics/fft.h"

#include <glib/gi18n.h>
#include <math.h>

/* Waves past this share of the Nyquist wavenumber alias as soon as the medium bends them. */
#define NEAR_NYQUIST 0.8
/* The field is faded over this share of the domain, so that its ends do not widen its spectrum. */
#define TAPERED_SHARE 0.1
/* Observations lie at doubling ranges from the first share of the range, up to the second apart. */
#define FIRST_SHARE (1.0 / 1024)
#define WIDEST_SHARE (1.0 / 16)
/* The starters fade out past this angle unless they say otherwise. */
#define USUAL_ANGLE_DEG 65
/* A mode this far down no longer matters beside the others. */
#define FADED_POWER 1e-4
/* The estimates are good to a factor of two or three, as test-march measures, so a setting is
 * faulted only from this many times the accuracy. */
#define MARGIN 3

struct MfMonitor {
    const MfPlan *plan;
    double image; /* 0 with no mirror */
    int size;
    double complex *values;
    double complex *spectrum;
    int steps;
    double due_m;
    double first_power;
};

MfMonitor *mf_monitor_new(const MfPlan *plan, double complex wall)
{
    const gboolean mirrored = plan->grid.edge != MF_EDGE_PML;
    MfMonitor *self = g_new0(MfMonitor, 1);
    self->plan = plan;
    self->image = mirrored ? copysign(1, creal(wall)) : 0;
    self->size = mf_fft_good_size(plan->grid.axis.count * (mirrored ? 2 : 1));
    self->values = mf_fft_buffer(self->size);
    self->spectrum = mf_fft_buffer(self->size);
    return self;
}

void mf_monitor_free(MfMonitor *self)
{
    g_aligned_free(self->values);
    g_aligned_free(self->spectrum);
    g_free(self);
}

/* The starter's own field has evanescent waves, so it is passed over unless the first step is long.
 */
gboolean mf_monitor_is_due(MfMonitor *self, double x_m, double step_m)
{
    const gboolean first = self->steps++ == 0;
    return first ? step_m > WIDEST_SHARE * self->plan->chosen->domain.range_m : x_m >= self->due_m;
}

/* Transforms the physical field, faded toward each PML. Returns the k² that it sees on average. */
static double take_spectrum(MfMonitor *self, const MfObservation *seen)
{
    const MfGrid *grid = &self->plan->grid;
    int first = 0;
    int count = 0;
    mf_grid_physical(grid, &first, &count);
    double power = 0;
    double weighted = 0;
    for (int i = 0; i < count; i++) {
        const double inside =
            (self->image != 0 ? count - i : MIN(i + 1, count - i)) / (TAPERED_SHARE * count);
        const double complex value =
            seen->field[first + i] * (inside < 1 ? pow(sin(G_PI_2 * inside), 2) : 1);
        self->values[i] = value;
        if (self->image != 0 && (i > 0 || grid->edge != MF_EDGE_OWN))
            self->values[self->size - i - (grid->edge != MF_EDGE_OWN)] = self->image * value;
        power += creal(value * conj(value));
        weighted +=
            seen->k_squared ? creal(value * conj(value)) * creal(seen->k_squared[first + i]) : 0;
    }
    mf_fft_forward(mf_fft_get(self->size), self->values, self->spectrum);
    return weighted > 0 ? weighted / power : pow(self->plan->demand.k_source, 2);
}

void mf_monitor_observe(MfMonitor *self, const MfObservation *seen, MfFindings *findings)
{
    const MfPlan *plan = self->plan;
    const double range_m = plan->chosen->domain.range_m;
    const double stretch_m = fmin(fmax(seen->x_m, range_m * FIRST_SHARE), range_m * WIDEST_SHARE);
    const double k_squared = take_spectrum(self, seen);
    const double angle_deg = fmin(plan->chosen->solver.max_angle_deg, USUAL_ANGLE_DEG);
    const double steepest = sqrt(k_squared) * sin(mf_radians(angle_deg));
    const MfScheme scheme = mf_transverse_scheme(plan);
    const MfMethod method = plan->chosen->solver.method;
    const gboolean differs = plan->grid.edge != MF_EDGE_OWN &&
                             (method == MF_METHOD_FINITE_DIFFERENCE || method == MF_METHOD_COMPACT);
    self->due_m = seen->x_m + stretch_m;

    MfFindings sums = {0};
    double power = 0;
    for (int i = 0; i < self->size / 2; i++) {
        const double complex up = self->spectrum[i];
        const double complex down = i > 0 ? self->spectrum[self->size - i] : 0;
        const double share = creal(up * conj(up) + down * conj(down));
        const double eta = mf_fft_wavenumber(i, self->size, plan->grid.axis.step_m);
        power += share;
        sums.nyquist_share += 2 * i > NEAR_NYQUIST * self->size ? share : 0;
        if (eta > steepest)
            continue;
        const double along = sqrt(k_squared - eta * eta);
        sums.step_error += share * seen->stepper->methods->error(seen->stepper, k_squared, eta);
        sums.grid_error +=
            differs ? share * mf_scheme_drift(&scheme, plan->grid.axis.step_m, eta, along) : 0;
    }
    self->first_power = fmax(self->first_power, power);
    if (power <= (plan->demand.equations > 1 ? FADED_POWER * self->first_power : 0))
        return;
    const double covered_m = fmax(stretch_m, seen->step_m);
    findings->step_error += sums.step_error / power * covered_m / seen->step_m;
    findings->grid_error += sums.grid_error / power * covered_m;
    findings->nyquist_share = fmax(findings->nyquist_share, sums.nyquist_share / power);
}

void mf_findings_merge(MfFindings *self, const MfFindings *other)
{
    self->step_error = fmax(self->step_error, other->step_error);
    self->grid_error = fmax(self->grid_error, other->grid_error);
    self->nyquist_share = fmax(self->nyquist_share, other->nyquist_share);
}

/* What a phase error costs, up to the 5 or 6 dB by which unrelated fields differ. */
static double size_db(double error)
{
    return MF_DB_PER_NEPER * fmin(error, 2 / G_PI);
}

void mf_findings_warn(const MfFindings *self, const MfPlan *plan, GPtrArray *warnings)
{
    const MfSolverSettings *solver = &plan->chosen->solver;
    const double bearable = MARGIN * plan->judged_db / MF_DB_PER_NEPER;
    MfAdvice *grid = NULL;
    if (self->nyquist_share > bearable * bearable)
        grid = mf_advise(warnings, MF_CAUSE_GRID, size_db(sqrt(self->nyquist_share)),
                         _("The grid is too coarse: with solver.points = %d, %.2g%% of the "
                           "power lies near the Nyquist wavenumber. Use more points, or auto."),
                         solver->points, 100 * self->nyquist_share);
    else if (self->grid_error > bearable)
        grid = mf_advise(
            warnings, MF_CAUSE_GRID, size_db(self->grid_error),
            _("The grid is too coarse for differences: with solver.points = %d, phases drift "
              "by about %.2g rad. Use more points, auto, or solver.method = spectral."),
            solver->points, self->grid_error);
    if (grid)
        mf_advice_mend(grid, "solver.points", "auto");

    if (self->step_error > bearable && solver->method == MF_METHOD_SPLIT_STEP_FOURIER) {
        MfAdvice *advice =
            mf_advise(warnings, MF_CAUSE_METHOD, size_db(self->step_error),
                      _("Split-step Fourier bends steep waves wrongly where the medium varies "
                        "this much: phases drift by about %.2g rad. Use solver.method = auto."),
                      self->step_error);
        mf_advice_mend(advice, "solver.method", "auto");
    } else if (self->step_error > bearable) {
        MfAdvice *advice =
            mf_advise(warnings, MF_CAUSE_STEP, size_db(self->step_error),
                      _("The field has angles beyond the reach of solver.pade_order = %d at "
                        "solver.step_m = %.3g: phases drift by about %.2g rad. Raise the "
                        "order, shorten the step, or use auto."),
                      solver->pade_order, solver->step_m, self->step_error);
        mf_advice_mend(mf_advice_mend(advice, "solver.pade_order", "auto"), "solver.step_m",
                       "auto");
    }
}
