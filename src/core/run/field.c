#include "core/run/field-private.h"

#include "core/levels/levels.h"
#include "core/run/budget.h"
#include "core/scenario/environment.h"

#include <math.h>

enum {
    DEPTH_PROBES = 64,
    FEWEST_SAMPLES = 200,
    RECEIVER_STEPS = 4000
};

/* A vertical section of the 3D sea shows this much of the deepest water's depth. */
#define SHOWN_DEPTH 1.3

MfField *mf_field_new(MfModel *model, gboolean frugal, int threads)
{
    MfField *self = g_new0(MfField, 1);
    atomic_init(&self->references, 1);
    self->model = model;
    self->threads = threads;
    mf_forecast_init(&self->forecast, model);
    self->store = mf_store_new(model->equations, mf_budget_store_bytes(&self->forecast, frugal));
    mf_interpolation_table_init(&self->table, &model->plan);
    pthread_mutex_init(&self->lock, NULL);
    self->booked = mf_gather_list_new();
    self->waiting = mf_gather_list_new();
    return self;
}

void mf_field_compose_by(MfField *self, MfComposer composer, MfScenario *asked, MfEffort effort)
{
    mf_store_free(self->store);
    self->store = mf_store_new(self->model->equations, 0);
    self->composer = composer;
    self->asked = mf_scenario_ref(asked);
    self->effort = effort;
}

gboolean mf_field_compose(const MfField *self, MfComposition task, GError **error)
{
    task.scenario = self->asked;
    task.effort = self->effort;
    task.threads = self->threads;
    return self->composer.fill(&task, error);
}

MfField *mf_field_ref(MfField *self)
{
    self->references++;
    return self;
}

void mf_field_unref(MfField *self)
{
    if (--self->references > 0)
        return;
    g_ptr_array_unref(self->booked);
    g_ptr_array_unref(self->waiting);
    pthread_mutex_destroy(&self->lock);
    mf_store_free(self->store);
    mf_forecast_clear(&self->forecast);
    g_clear_pointer(&self->asked, mf_scenario_unref);
    self->model->methods->free(self->model);
    g_free(self);
}

const MfPlan *mf_field_plan(const MfField *self)
{
    return &self->model->plan;
}

const MfModel *mf_field_model(const MfField *self)
{
    return self->model;
}

double mf_field_reached_m(const MfField *self)
{
    return fmin(mf_store_reached_m(self->store), self->model->plan.chosen->domain.range_m);
}

MfAxis mf_field_receiver_ranges(const MfField *self)
{
    return mf_axis_spanning(0, self->model->plan.chosen->domain.range_m, RECEIVER_STEPS + 1);
}

gboolean mf_field_is_computed(const MfField *self, const MfSection *section, double u_m, double v_m,
                              double power)
{
    const gboolean across = section->plane == MF_PLANE_ACROSS;
    const gboolean plan = section->plane == MF_PLANE_PLAN;
    const double x_m = across ? section->at_m : u_m;
    const double y_m = plan ? v_m : across ? u_m : section->at_m;
    const double z_m = plan ? section->at_m : v_m;
    return self->model->methods->carries(self->model, x_m, y_m, z_m, power);
}

/* Two points for each of the finest fringes, which waves @spread apart in wavenumber make. */
static MfAxis fringe_axis(double low_m, double high_m, double spread, int most)
{
    const double count = fmax(ceil((high_m - low_m) * spread / G_PI) + 1, FEWEST_SAMPLES);
    return mf_axis_spanning(low_m, high_m, (int)fmin(count, most));
}

static MfAxis across_axis(const MfField *self, gboolean with_pml, int most)
{
    const MfPlan *plan = &self->model->plan;
    const MfGrid *grid = &plan->grid;
    const double layer_m = with_pml ? grid->pml_width_m : 0;
    const double buried_m = plan->demand.buried_m;
    double low_m =
        grid->low_m + buried_m - (grid->edge == MF_EDGE_PML && buried_m == 0 ? layer_m : 0);
    double high_m = grid->high_m + layer_m;
    if (mf_traits(plan->chosen)->has_plan && !with_pml) {
        /* The grid may be wider, to catch what the seabed outside turns back. */
        high_m = plan->chosen->domain.half_width_m;
        low_m = -high_m;
    }
    return fringe_axis(low_m, high_m, 2 * plan->demand.k_across, most);
}

static MfAxis depth_axis(const MfField *self, const MfSection *section, const MfAxis *u, int most)
{
    const MfPlan *plan = &self->model->plan;
    const MfAxis probes = mf_axis_spanning(u->first_m, mf_axis_last(u), DEPTH_PROBES);
    const gboolean along = section->plane == MF_PLANE_ALONG;
    double deepest_m = mf_environment_depth_m(plan->chosen, 0, 0);
    for (int i = 0; i < probes.count; i++) {
        const double at_m = mf_axis_at(&probes, i);
        deepest_m =
            fmax(deepest_m, mf_environment_depth_m(plan->chosen, along ? at_m : section->at_m,
                                                   along ? section->at_m : at_m));
    }
    return fringe_axis(0, fmin(SHOWN_DEPTH * deepest_m, plan->chosen->domain.depth_m),
                       2 * plan->demand.k_high, most);
}

void mf_field_axes(const MfField *self, const MfSection *section, gboolean with_pml, int most_u,
                   int most_v, MfAxis *u, MfAxis *v)
{
    const MfPlan *plan = &self->model->plan;
    if (section->plane == MF_PLANE_ACROSS)
        *u = across_axis(self, with_pml, most_u);
    else
        *u = fringe_axis(0, plan->chosen->domain.range_m,
                         plan->demand.k_high +
                             (plan->demand.two_way ? plan->demand.k_high : -plan->demand.k_low),
                         most_u);
    if (mf_traits(plan->chosen)->has_plan && section->plane != MF_PLANE_PLAN)
        *v = depth_axis(self, section, u, most_v);
    else
        *v = across_axis(self, with_pml, most_v);
}

double mf_quantity_of(const MfScenario *scenario, MfQuantity quantity, double x_m,
                      double complex value)
{
    if (quantity == MF_QUANTITY_PHASE)
        return carg(value);
    if (quantity == MF_QUANTITY_REAL)
        return creal(value);
    const double power = creal(value) * creal(value) + cimag(value) * cimag(value);
    MfLevel level = {0};
    if (quantity == MF_QUANTITY_LEVEL && !mf_levels_shown(scenario, &level))
        return 10 * log10(power);
    const MfTraits *traits = mf_traits(scenario);
    if (quantity == MF_QUANTITY_FACTOR)
        return traits->to_factor ? 10 * log10(power * traits->to_factor(scenario, x_m)) : NAN;
    const double gain_db =
        10 * log10(power * (traits->to_gain ? traits->to_gain(scenario, x_m) : 1));
    return quantity == MF_QUANTITY_LEVEL ? level.offset_db + gain_db : -gain_db;
}
