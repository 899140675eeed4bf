#include "core/slice/model.h"

#include "core/slice/resolution.h"
#include "core/slice/stair.h"
#include "core/slice/starter.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

typedef struct {
    MfModel model;
    MfSurvey survey;
} Slice;

/* The equation's scratch data. */
typedef struct {
    const Slice *slice;
    MfStair *stair; /* only for the equation's own bands */
    gboolean given;
} March;

static double radians(double degrees)
{
    return degrees * G_PI / 180;
}

static gboolean varies(const MfSurvey *survey)
{
    return survey->steepest > 0 || survey->water_change > 0;
}

static void march_free(void *data)
{
    March *march = data;
    g_clear_pointer(&march->stair, mf_stair_free);
    g_free(march);
}

static gboolean give_bands(void *data, double x_m, MfBandRow *rows)
{
    March *march = data;
    MfSpan span = mf_stair_move(march->stair, x_m);
    if (!march->given)
        span = (MfSpan){0, march->slice->model.plan.grid.axis.count};
    memcpy(rows + span.first, mf_stair_rows(march->stair) + span.first,
           (size_t)(span.end - span.first) * sizeof *rows);
    march->given = TRUE;
    return span.end > span.first;
}

static gboolean give_wavenumbers(void *data, double x_m, double complex *k_squared)
{
    March *march = data;
    if (march->given && !varies(&march->slice->survey))
        return FALSE;
    const MfPlan *plan = &march->slice->model.plan;
    const MfAxis *axis = &plan->grid.axis;
    g_auto(MfColumn) column;
    mf_column_init(&column, plan->chosen, x_m);
    for (int i = 0; i < axis->count; i++)
        k_squared[i] = mf_column_mean_k_squared(&column, i * axis->step_m, (i + 1) * axis->step_m);
    march->given = TRUE;
    return TRUE;
}

static void start(void *data, double complex *field)
{
    const Slice *slice = ((const March *)data)->slice;
    const MfPlan *plan = &slice->model.plan;
    mf_slice_start(plan->chosen, &slice->survey, &plan->grid, field);
}

static void adjust(void *data, G_GNUC_UNUSED double x_m, double complex *field)
{
    mf_stair_carry(((March *)data)->stair, field);
}

static double longest_step(void *data, double x_m)
{
    const Slice *slice = ((const March *)data)->slice;
    return mf_slice_longest_step_m(&slice->survey, slice->model.plan.accuracy_db, x_m);
}

static void fill_equation(const MfModel *model, G_GNUC_UNUSED int index, MfEquation *equation)
{
    const Slice *self = (const Slice *)model;
    const MfPlan *plan = &model->plan;
    const MfSurvey *survey = &self->survey;
    March *march = g_new0(March, 1);
    march->slice = self;
    *equation = (MfEquation){
        .data = march,
        .free_data = march_free,
        .k_low = plan->demand.k_low,
        .k_high = plan->demand.k_high,
        .k_source = survey->k_source,
        .varies = varies(survey),
        .start_m = mf_slice_start_m(plan->chosen, survey),
        .start = start,
    };
    if (equation->varies) {
        equation->least_band =
            survey->k_high - survey->k_source * cos(mf_slice_lasting_rad(survey));
        equation->longest_step = longest_step;
    }
    if (plan->grid.edge != MF_EDGE_OWN) {
        equation->wavenumbers = give_wavenumbers;
        return;
    }
    const MfMesh mesh = {plan->grid.axis, survey->k_source, &plan->grid};
    march->stair = mf_stair_new(plan->chosen, &mesh);
    equation->bands = give_bands;
    equation->adjust = equation->varies ? adjust : NULL;
}

static void fill_weights(G_GNUC_UNUSED const MfModel *model, G_GNUC_UNUSED int index,
                         const MfLine *line, float complex *weights)
{
    const float spreading = line->x_m > 0 ? (float)(1 / sqrt(line->x_m)) : NAN;
    for (int i = 0; i < line->axis.count; i++)
        weights[i] = spreading;
}

static void mend(const MfModel *model, double x_m, const float complex *column, int low, int high,
                 const MfAxis *positions, float complex *values)
{
    const Slice *self = (const Slice *)model;
    if (model->plan.grid.edge != MF_EDGE_OWN)
        return;
    const MfMesh mesh = {model->plan.grid.axis, self->survey.k_source, NULL};
    g_auto(MfColumn) medium;
    mf_column_init(&medium, model->plan.chosen, x_m);
    mf_mesh_mend(&mesh, &medium, column, (MfSpan){low, high}, positions, values);
}

static void slice_free(MfModel *model)
{
    Slice *self = (Slice *)model;
    mf_survey_clear(&self->survey);
    mf_plan_clear(&model->plan);
    g_free(self);
}

static const MfModelMethods methods = {
    .equation = fill_equation,
    .weights = fill_weights,
    .mend = mend,
    .free = slice_free,
};

/* The elements are the only operator here that knows of density. */
static MfEdge choose_edge(MfPlan *plan, const MfSurvey *survey)
{
    MfMethod *method = &plan->chosen->solver.method;
    if (*method == MF_METHOD_AUTO || *method == MF_METHOD_FINITE_DIFFERENCE)
        return MF_EDGE_OWN;
    if (!survey->density_varies)
        return MF_EDGE_ODD;
    mf_plan_warn(plan, "%s",
                 _("The method asked for cannot follow the seabed’s jump in density, so finite "
                   "differences were used. Set solver.method to auto, or give the seabed the "
                   "water’s density."));
    *method = MF_METHOD_FINITE_DIFFERENCE;
    return MF_EDGE_OWN;
}

static void choose_angle(MfPlan *plan, const MfSurvey *survey)
{
    const double preview_deg = 60;
    double *angle_deg = &plan->chosen->solver.max_angle_deg;
    const double critical_deg = mf_survey_critical_rad(survey) / radians(1);
    const double needed_deg = mf_slice_angle_for_deg(critical_deg + 3);
    if (isnan(*angle_deg) && plan->effort == MF_EFFORT_PREVIEW)
        *angle_deg = fmax(preview_deg, needed_deg);
    else if (isnan(*angle_deg) || plan->effort == MF_EFFORT_FINER)
        *angle_deg = MF_SLICE_WHOLE_DEG;
    else if (*angle_deg < needed_deg)
        mf_plan_warn(plan,
                     _("This sea traps waves up to %.0f°, but solver.max_angle_deg = %g weakens or "
                       "leaves out the steepest of them. Use at least %.0f, or auto."),
                     critical_deg, *angle_deg, needed_deg);
}

static void choose_starter(MfPlan *plan, const MfSurvey *survey)
{
    MfStarter *starter = &plan->chosen->solver.starter;
    if (plan->effort == MF_EFFORT_FINER ||
        (*starter != MF_STARTER_GREENE && *starter != MF_STARTER_GAUSS)) {
        *starter = MF_STARTER_SELF;
        return;
    }
    const double critical_rad = mf_survey_critical_rad(survey);
    double error_db = 0;
    for (int part = 0; part <= 8; part++)
        error_db = fmax(error_db, mf_slice_starter_error_db(*starter, critical_rad * part / 8));
    if (error_db > plan->accuracy_db)
        mf_plan_warn(plan,
                     _("This starter is up to %.1f dB out for the waves that this sea traps, which "
                       "reach %.0f°. Set solver.starter to self."),
                     error_db, critical_rad / radians(1));
}

static void choose_floor(MfPlan *plan, const MfSurvey *survey)
{
    double *floor_m = &plan->chosen->domain.depth_m;
    const double heard_m = mf_slice_heard_depth_m(plan->chosen, survey, plan->accuracy_db);
    const double margin_m = fmax(2 * 2 * G_PI / survey->k_source, 0.05 * survey->deepest_m);
    const double needed_m = ceil(fmax(heard_m, plan->chosen->receiver.depth_m) + margin_m);
    if (isnan(*floor_m) || plan->effort == MF_EFFORT_FINER)
        *floor_m = fmax(*floor_m, needed_m);
    else if (*floor_m < heard_m)
        mf_plan_warn(plan,
                     _("Sound comes back from as deep as %.0f m, but the floor at domain.depth_m = "
                       "%g cuts that off. Use %.0f, or auto."),
                     heard_m, *floor_m, needed_m);
}

/* Spreading as 1/√x, and the steepest waves, are true only some wavelengths and about a depth out.
 * The factors are fitted to the mean error against wavenumber integration. */
static void check_range(MfPlan *plan, const MfSurvey *survey)
{
    const double wavelength_m = 2 * G_PI / survey->k_source;
    const double depth_m = mf_environment_depth_m(plan->chosen, 0, 0);
    const double error_db = (3 * wavelength_m + 0.25 * depth_m) / plan->chosen->domain.range_m;
    if (plan->effort != MF_EFFORT_FINER && error_db > plan->accuracy_db)
        mf_plan_warn(plan,
                     _("Within about %.3g m of the source the level is less accurate than "
                       "solver.accuracy_db asks, and that is much of this range. Read the field "
                       "further out, or lengthen domain.range_m."),
                     5 * wavelength_m + depth_m);
}

static void check_slope(MfPlan *plan, const MfSurvey *survey)
{
    if (survey->steep_rise_m * survey->k_source > G_PI_2)
        mf_plan_warn(plan,
                     _("The seabed slopes by up to %.0f° near x = %.0f m. Sound that it sends back "
                       "is left out, and the level past it is less accurate than "
                       "solver.accuracy_db asks.  Check convergence to see by how much."),
                     atan(survey->steepest) / radians(1), survey->steepest_at_m);
}

static MfDemand demand_of(const MfPlan *plan, const MfSurvey *survey, MfEdge edge)
{
    const MfScenario *chosen = plan->chosen;
    const double angle_deg = chosen->solver.max_angle_deg;
    const double k_low =
        survey->k_source * cos(radians(angle_deg >= MF_SLICE_WHOLE_DEG ? 89.5 : angle_deg));
    const MfFluid halfspace = mf_environment_halfspace(chosen);
    const double complex k_below = mf_fluid_wavenumber(&halfspace, chosen->source.frequency_hz);
    /* A wave flatter than this does not reach the PML within the range, or dies on the way. */
    const double k_grazing =
        sqrt(creal(k_below) * fmax(1 / chosen->domain.range_m, cimag(k_below)));
    /* The other operators take a jump in speed as the mean over its cell, which needs finer ones.
     */
    const double cell_m = mf_slice_widest_cell_m(
        chosen, survey, radians(mf_slice_unfaded_deg(angle_deg)), plan->accuracy_db);
    return (MfDemand){
        .edge = edge,
        .high_m = chosen->domain.depth_m,
        .k_low = k_low,
        .k_high = survey->k_high,
        .k_source = survey->k_source,
        .k_across = sqrt(survey->k_high * survey->k_high - k_low * k_low),
        .k_grazing = k_grazing,
        .depth_db = 30,
        .longest_step_m = mf_slice_shortest_step_m(survey, plan->accuracy_db),
        .widest_cell_m = edge == MF_EDGE_OWN ? cell_m : cell_m / 2,
        .rough = varies(survey) || chosen->solver.starter != MF_STARTER_SELF ||
                 mf_slice_start_m(chosen, survey) > 0,
        .equations = 1,
    };
}

MfModel *mf_slice_model_new(const MfScenario *scenario, MfEffort effort, GCancellable *cancellable,
                            GError **error)
{
    Slice *self = g_new0(Slice, 1);
    MfPlan *plan = &self->model.plan;
    self->model.methods = &methods;
    self->model.equations = 1;
    mf_plan_init(plan, scenario, effort);
    mf_survey_init(&self->survey, plan->chosen);
    const MfEdge edge = choose_edge(plan, &self->survey);
    choose_angle(plan, &self->survey);
    choose_starter(plan, &self->survey);
    choose_floor(plan, &self->survey);
    check_range(plan, &self->survey);
    check_slope(plan, &self->survey);
    const MfDemand demand = demand_of(plan, &self->survey, edge);
    if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
        !mf_plan_choose(plan, &demand, error)) {
        slice_free(&self->model);
        return NULL;
    }
    return &self->model;
}
