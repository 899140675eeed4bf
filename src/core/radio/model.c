#include "core/base/units.h"
#include "core/radio/absorption.h"
#include "core/radio/antenna.h"
#include "core/radio/echo.h"
#include "core/radio/equation.h"
#include "core/radio/ground.h"
#include "core/radio/omissions.h"
#include "core/scenario/environment-radio.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* −80 dB: where a pattern is weaker, its own nulls reach the floor. */
#define DARK_PATTERN 1e-4

static void make_equation(const MfModel *base, int index G_GNUC_UNUSED, MfEquation *equation)
{
    const MfRadioModel *self = (const MfRadioModel *)base;
    const MfTerrain *terrain = self->design.terrain;
    const MfLeg leg = {.route = terrain ? &terrain->out : NULL,
                       .complete = base->plan.demand.two_way ? mf_echo_complete : NULL};
    mf_radio_equation(self, &leg, equation);
}

static void weights(const MfModel *base, int index G_GNUC_UNUSED, const MfLine *line,
                    float complex *values)
{
    /* A wave that must vanish on the ground does so exactly. */
    const MfScenario *scenario = base->plan.chosen;
    const gboolean odd = isinf(creal(mf_ground_admittance(scenario, line->x_m, 1)));
    const double ground_m = mf_environment_ground_m(scenario, line->x_m) +
                            mf_environment_roof_m(scenario, line->x_m) + (odd ? 1e-9 : -1e-9);
    const int count = line->axis.count;
    const double below = count > 1 ? ceil((ground_m - line->axis.first_m) / line->axis.step_m)
                                   : line->axis.first_m < ground_m;
    const int buried = (int)CLAMP(below, 0, count);
    memset(values, 0, (size_t)buried * sizeof *values);
    for (int i = buried; i < count; i++)
        values[i] = 1;
}

static double source_z_m(const MfScenario *scenario)
{
    return mf_environment_ground_m(scenario, 0) + scenario->source.height_m;
}

/* λx. It compares with a point source, which says nothing at its own range. */
static double to_factor(const MfScenario *scenario, double x_m)
{
    return x_m > 0 ? MF_LIGHT_SPEED_M_S / scenario->source.frequency_hz * x_m : NAN;
}

/* Free space loses (4πx/λ)². */
static double to_gain(const MfScenario *scenario, double x_m)
{
    return to_factor(scenario, x_m) / pow(2 * mf_environment_vacuum_k(scenario) * x_m, 2);
}

/* What the numerics leave in a shadow is absorbed as the wave is. */
static gboolean is_under_floor(const MfRadioModel *self, double x_m, double power)
{
    const double factor = power * to_factor(self->base.plan.chosen, x_m);
    return factor < self->floor && factor < self->floor * exp(-2 * self->most_nepers_m * x_m);
}

/* Beside a beam that was sent whole the dark is true, until the beam is blocked and the dark is
 * all. */
static gboolean carries(const MfModel *base, double x_m, double y_m G_GNUC_UNUSED, double z_m,
                        double power)
{
    const MfRadioModel *self = (const MfRadioModel *)base;
    const MfRadioDesign *design = &self->design;
    const double rise_m = z_m - self->source_m;
    const gboolean outside = !mf_plan_in_cone(&base->plan, x_m, rise_m);
    if ((design->terrain && !mf_terrain_carries(design->terrain, x_m, z_m)) ||
        (outside && !design->whole_beam))
        return FALSE;
    if (!is_under_floor(self, x_m, power))
        return TRUE;
    return design->whole_beam && x_m < design->blocked_m &&
           (outside || mf_antenna_spectrum(&base->plan.chosen->source,
                                           rise_m / hypot(x_m, rise_m)) < DARK_PATTERN);
}

static void review(const MfModel *base, const MfAxis *ranges, const double *loss_db,
                   GPtrArray *warnings)
{
    const MfRadioModel *self = (const MfRadioModel *)base;
    const MfScenario *scenario = base->plan.chosen;
    mf_radio_warn_of_scatter(scenario, ranges, loss_db, warnings);
    int first = ranges->count;
    for (; first > 0 && isfinite(loss_db[first - 1]); first--) {
        const double x_m = mf_axis_at(ranges, first - 1);
        if (!is_under_floor(self, x_m, pow(10, -loss_db[first - 1] / 10) / to_gain(scenario, x_m)))
            break;
    }
    if (first < ranges->count)
        mf_radio_place_at_receiver(
            mf_advise(
                warnings, MF_CAUSE_SHADOW, NAN,
                _("From about %.3g km on, the field at the receiver is over %.0f dB below free "
                  "space. What is shown there is only an upper bound, set by the numerics. "
                  "Shorten domain.range_m, or raise the antennas."),
                mf_axis_at(ranges, first) / 1000, self->design.shadow_db),
            scenario, ranges, first);
}

static void model_free(MfModel *base)
{
    MfRadioModel *self = (MfRadioModel *)base;
    mf_plan_clear(&base->plan);
    g_clear_pointer(&self->design.terrain, mf_terrain_free);
    g_clear_pointer(&self->absorption, mf_table_unref);
    g_free(self);
}

static MfModel *new_model(const MfScenario *scenario, MfEffort effort,
                          const MfWatch *watch G_GNUC_UNUSED, GError **error)
{
    static const MfModelMethods methods = {.equation = make_equation,
                                           .weights = weights,
                                           .carries = carries,
                                           .review = review,
                                           .free = model_free};
    MfRadioModel *self = g_new0(MfRadioModel, 1);
    MfPlan *plan = &self->base.plan;
    self->base.methods = &methods;
    self->base.equations = 1;
    mf_plan_init(plan, scenario, effort);
    if (!mf_radio_design(plan, &self->design, error) ||
        !mf_plan_choose(plan, &self->design.demand, error) ||
        (plan->demand.two_way && !mf_echo_check(self, error))) {
        model_free(&self->base);
        return NULL;
    }
    self->absorption = mf_absorption_profile(scenario, self->design.lowest_m);
    for (int row = 0; row < self->absorption->rows; row++)
        self->most_nepers_m = fmax(self->most_nepers_m, mf_table_at(self->absorption, row, 1));
    self->floor = pow(10, -self->design.shadow_db / 10);
    self->source_m = source_z_m(scenario);
    return &self->base;
}

static double boundary_m(const MfScenario *scenario, double x_m, double y_m G_GNUC_UNUSED)
{
    return mf_environment_ground_m(scenario, x_m);
}

const MfTraits mf_radio_traits = {
    .source_key = "source.height_m",
    .receiver_key = "receiver.height_m",
    .size_key = "domain.height_m",
    .chart_key = "ground.terrain_file",
    .level_unit = "dB",
    .boundary_m = boundary_m,
    .source_z_m = source_z_m,
    .to_factor = to_factor,
    .to_gain = to_gain,
    .new_model = new_model,
};
