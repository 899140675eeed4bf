#include "core/base/error.h"
#include "core/scenario/environment.h"
#include "core/sea-3d/advice.h"
#include "core/sea-3d/doubt.h"
#include "core/sea-3d/model-private.h"
#include "core/sea-3d/sides.h"

#include <glib/gi18n.h>

static void weights(const MfModel *model, int index, const MfLine *line, float complex *values)
{
    mf_sea_weights_write(((const MfSeaModel *)model)->weights, index, line, values);
}

/* The modes are chosen for the water. Those left out are all there is where the others' tails have
 * faded in the half-space: from this share of the power that spreading leaves, a fit. */
#define BURIED_POWER 3e-5

/* On a slope, what a mode sheds at cut-off goes on as a beam in the half-space, and modes follow
 * that for only about a wavelength. */
static gboolean carries(const MfModel *model, double x_m, double y_m, double z_m, double power)
{
    const MfScenario *chosen = model->plan.chosen;
    const MfSeaModel *self = (const MfSeaModel *)model;
    const MfSoundings *soundings = &self->modes->soundings;
    const gboolean faint =
        power * sqrt(x_m * x_m + y_m * y_m) * self->modes->water_depth_m < BURIED_POWER;
    const double reach_m = faint                                    ? 0
                           : soundings->least_m < soundings->most_m ? mf_sea_wavelength_m(chosen)
                                                                    : INFINITY;
    const double above_m = z_m - reach_m;
    const double depth_m = above_m > soundings->least_m || self->shore_m > 0
                               ? mf_environment_depth_m(chosen, x_m, y_m)
                               : 0;
    const gboolean buried =
        depth_m > 0 && above_m > depth_m && above_m > mf_environment_basement_m(chosen, x_m, y_m);
    return !buried && !(depth_m > 0 && depth_m < self->shore_m) &&
           mf_plan_in_cone(&model->plan, x_m, y_m);
}

static void free_model(MfModel *model)
{
    MfSeaModel *self = (MfSeaModel *)model;
    for (int mode = 0; self->needs && mode < model->equations; mode++)
        g_free(self->needs[mode].longest_steps_m);
    g_free(self->needs);
    g_clear_pointer(&self->weights, mf_sea_weights_free);
    g_clear_pointer(&self->atlas, mf_atlas_free);
    g_clear_pointer(&self->modes, mf_sea_modes_free);
    mf_plan_clear(&model->plan);
    g_free(self);
}

static void place_sides(MfSeaModel *self, GCancellable *cancellable)
{
    const MfScenario *scenario = self->modes->scenario;
    const double view_m = scenario->domain.half_width_m;
    self->low_m = -view_m;
    self->high_m = view_m;
    if (!mf_sides_are_free(scenario))
        return;
    const double least_m = fmax(view_m, 2 * mf_sides_starter_room_m(scenario));
    self->low_m = -fmax(least_m, mf_sides_ray_room_m(self->modes, -1, TRUE, cancellable));
    self->high_m = fmax(least_m, mf_sides_ray_room_m(self->modes, 1, TRUE, cancellable));
    if (self->high_m - self->low_m > 2 * view_m) {
        /* The choice of modes stays that for the view. */
        self->modes->scenario->domain.half_width_m = fmax(self->high_m, -self->low_m);
        mf_soundings_clear(&self->modes->soundings);
        mf_soundings_init(&self->modes->soundings, scenario);
    }
}

/* A part of the plan, whose share done never falls. */
typedef struct {
    const MfWatch *whole;
    double done, from, to;
} Stage;

static void report(double share, gpointer data)
{
    Stage *stage = data;
    stage->done = fmax(stage->done, stage->from + share * (stage->to - stage->from));
    mf_watch_report(stage->whole, stage->done, NULL);
}

static gboolean prepare(MfSeaModel *self, const MfScenario *scenario, const MfWatch *whole,
                        GError **error)
{
    /* Following the modes through a sea that changes takes far longer than finding them. */
    const gboolean level = !mf_environment_water_varies(scenario) &&
                           !mf_environment_depth_varies_along(scenario) &&
                           !mf_environment_depth_varies_across(scenario);
    Stage stage = {.whole = whole, .to = level ? 1 : 0.2};
    GCancellable *cancellable = whole ? whole->cancellable : NULL;
    const MfWatch watch = {cancellable, report, &stage};
    MfPlan *plan = &self->base.plan;
    const MfSeaModes *modes = self->modes =
        mf_sea_modes_search(scenario, plan->effort, &watch, error);
    if (!modes)
        return FALSE;
    self->base.equations = plan->chosen->solver.modes = modes->marched;
    plan->chosen->domain.depth_m =
        fmax(mf_sea_modes_floor_m(modes, modes->soundings.most_m), scenario->domain.depth_m);
    if (scenario->receiver.depth_m >= plan->chosen->domain.depth_m) {
        g_set_error(error, MF_ERROR, MF_ERROR_INPUT,
                    _("receiver.depth_m = %g lies deeper in the seabed than the modes reach; use "
                      "less than %.0f, or set domain.depth_m below it"),
                    scenario->receiver.depth_m, floor(plan->chosen->domain.depth_m));
        return FALSE;
    }
    place_sides(self, cancellable);
    stage = (Stage){whole, stage.to, stage.to, 1};
    self->atlas = mf_atlas_new(modes, 0, modes->marched, modes->soundings.least_m,
                               modes->soundings.most_m, &watch, error);
    if (!self->atlas)
        return FALSE;
    self->shore_m = mf_sea_shore_m(modes, self->atlas);
    self->weights = mf_sea_weights_new(modes->scenario, self->atlas);
    const MfDemand demand = mf_sea_model_assess(self, cancellable);
    if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
        !mf_plan_choose(plan, &demand, error))
        return FALSE;
    mf_sea_advise(plan, modes, self->atlas, cancellable);
    return !g_cancellable_set_error_if_cancelled(cancellable, error);
}

static MfModel *new_model(const MfScenario *scenario, MfEffort effort, const MfWatch *watch,
                          GError **error)
{
    static const MfModelMethods methods = {.equation = mf_sea_model_equation,
                                           .weights = weights,
                                           .carries = carries,
                                           .free = free_model};
    MfSeaModel *self = g_new0(MfSeaModel, 1);
    self->base.methods = &methods;
    mf_plan_init(&self->base.plan, scenario, effort);
    if (prepare(self, scenario, watch, error))
        return &self->base;
    free_model(&self->base);
    return NULL;
}

const MfTraits mf_sea_3d_traits = {
    .has_plan = TRUE,
    .at_sea = TRUE,
    .source_key = "source.depth_m",
    .receiver_key = "receiver.depth_m",
    .size_key = "domain.half_width_m",
    .chart_key = "bathymetry.file",
    .level_unit = "dB re 1 m",
    .boundary_m = mf_environment_depth_m,
    .source_z_m = mf_environment_source_depth_m,
    .new_model = new_model,
};
