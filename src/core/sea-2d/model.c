#include "core/march/model.h"
#include "core/base/error.h"
#include "core/base/units.h"
#include "core/sea-2d/advice.h"
#include "core/sea-2d/demand.h"
#include "core/sea-2d/resolution.h"
#include "core/sea-2d/stair.h"
#include "core/sea-2d/starter.h"
#include "core/sea/guiding.h"

#include <float.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* For the forecast: a wave past the critical angle is gone after some five bounces. */
#define ESCAPE_DEPTHS 10

/* Of the range. A wave counts if losing it over so much would cost the accuracy on average. */
#define LASTING_SHARE 0.125
#define WIDE_BAND                                                                                  \
    1.5 /* times the water's k: the water's waves are then all in the lower two thirds */

/* Of the power that a sea without loss would keep: a fit to runs with ever lower stairs. */
#define SHED_POWER 1e-14
/* The same where single precision, in which powers are kept, is about to end. */
#define LEAST_POWER 1e-28

/* A seabed that reflects this much of an upright wave has modes on the brink of travelling, which
 * long steps would keep alive. They are gone after so many steps of a wavelength. Both are fits. */
#define RINGING_AMPLITUDE 0.5
#define SETTLING_WAVELENGTHS 4

typedef struct {
    MfModel model;
    MfSurvey survey;
    MfLadder surface;
    MfMesh mesh;
    MfSeaColumn column; /* at the source */
    MfTable *breaks_m;  /* where the seabed changes */
    double settled_m;   /* up to where the steps are that short */
} Slice;

/* The equation's scratch data. */
typedef struct {
    const Slice *slice;
    MfStair *stair; /* only for the equation's own bands */
    gboolean given;
    double asked_m;              /* the middle of the last step */
    double water_m, water_end_m; /* the range of the water in use, and up to where it serves */
} March;

static void march_free(void *data)
{
    March *march = data;
    g_clear_pointer(&march->stair, mf_stair_free);
    g_free(march);
}

/* New water changes every row, and a stair only a few. So short stairs share their water, a whole
 * number of them at a time. */
static double water_range_m(March *march, double x_m)
{
    const Slice *slice = march->slice;
    const double step_m = x_m - march->asked_m;
    march->asked_m = x_m;
    if (slice->survey.water_change == 0 || !(step_m > 0))
        return x_m;
    if (x_m > march->water_end_m) {
        const double hold_m =
            fmin(mf_slice_water_step_m(&slice->survey, slice->model.plan.accuracy_db),
                 slice->model.plan.chosen->domain.range_m - x_m);
        const double ahead_m = step_m * fmax(floor(hold_m / step_m) - 1, 0);
        march->water_m = x_m + ahead_m / 2;
        march->water_end_m = x_m + ahead_m + step_m / 2;
    }
    return march->water_m;
}

static MfRowRange give_bands(void *data, double x_m, MfBandRow *rows)
{
    March *march = data;
    MfNodeSpan span = mf_stair_move(march->stair, x_m, water_range_m(march, x_m));
    if (!march->given)
        span = (MfNodeSpan){0, march->slice->model.plan.grid.axis.count};
    memcpy(rows + span.first, mf_stair_rows(march->stair) + span.first,
           (size_t)(span.end - span.first) * sizeof *rows);
    march->given = TRUE;
    /* Squeezed nodes forget nothing, so a change above them changes all the factors. */
    if (march->slice->survey.solid && span.end > span.first)
        return (MfRowRange){0, march->slice->mesh.axis.count};
    return (MfRowRange){span.first, span.end};
}

static gboolean give_wavenumbers(void *data, double x_m, double complex *k_squared)
{
    March *march = data;
    if (march->given && !march->slice->survey.varies)
        return FALSE;
    const MfPlan *plan = &march->slice->model.plan;
    const MfAxis *axis = &plan->grid.axis;
    g_auto(MfSeaColumn) column;
    mf_column_init_near(&column, &march->slice->column, x_m);
    for (int i = 0; i < axis->count; i++)
        k_squared[i] = mf_column_mean_k_squared(&column, i * axis->step_m, (i + 1) * axis->step_m);
    march->given = TRUE;
    return TRUE;
}

static void start(void *data, double complex *field)
{
    const Slice *slice = ((const March *)data)->slice;
    const MfPlan *plan = &slice->model.plan;
    mf_slice_start(plan->chosen, &slice->survey, &plan->grid, &slice->mesh, field);
}

static void carry(void *data, G_GNUC_UNUSED double x_m, double complex *field)
{
    mf_stair_carry(((March *)data)->stair, field);
}

static double longest_step(void *data, double x_m)
{
    const Slice *slice = ((const March *)data)->slice;
    return fmin(mf_slice_longest_step_m(&slice->survey, slice->model.plan.accuracy_db, x_m),
                x_m < slice->settled_m ? slice->settled_m / SETTLING_WAVELENGTHS : INFINITY);
}

static double needed_band(void *data, double x_m, double step_m)
{
    return mf_slice_needed_band(&((const March *)data)->slice->survey, x_m, step_m);
}

/* The marcher looks after the top of the band. When a slow seabed's waves lie there, all the
 * water's lie near the bottom. The band must then not narrow, and they count as trapped up to 60°.
 */
static gboolean has_wide_band(const MfSurvey *survey)
{
    return survey->k_carried > WIDE_BAND * survey->k_water;
}

static double trapped_rad(const Slice *self)
{
    const MfPlan *plan = &self->model.plan;
    const double lasting_rad =
        mf_sea_lasting_rad(&self->column, LASTING_SHARE * plan->chosen->domain.range_m,
                           mf_plan_error(plan) / LASTING_SHARE);
    return fmax(fmax(self->survey.critical_rad, lasting_rad),
                has_wide_band(&self->survey) ? G_PI / 3 : 0);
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
        .varies = survey->varies,
        .escape_m = ESCAPE_DEPTHS * survey->deepest_m,
        .trapped_band = survey->k_carried - survey->k_source * cos(trapped_rad(self)),
        .start_m = mf_slice_start_m(plan->chosen, survey),
        .start = start,
        .breaks_m = self->breaks_m->values,
        .break_count = self->breaks_m->rows,
    };
    if (equation->varies) {
        equation->least_band = DBL_MIN;
        equation->needed_band = needed_band;
    }
    if (equation->varies || self->settled_m > 0)
        equation->longest_step = longest_step;
    if (has_wide_band(survey))
        equation->least_band = equation->k_high - equation->k_low;
    if (plan->grid.edge != MF_EDGE_OWN) {
        equation->wavenumbers = give_wavenumbers;
        return;
    }
    march->stair = mf_stair_new(plan->chosen, &self->mesh);
    equation->bands = give_bands;
    equation->carry = equation->varies ? carry : NULL;
}

/* Nothing is known inside a half-space that a ladder stands for. */
static void fill_weights(const MfModel *model, G_GNUC_UNUSED int index, const MfLine *line,
                         float complex *weights)
{
    const Slice *self = (const Slice *)model;
    const double known_m =
        self->survey.solid ? mf_environment_basement_m(model->plan.chosen, line->x_m, 0) : INFINITY;
    const float spreading = line->x_m > 0 ? (float)(1 / sqrt(line->x_m)) : NAN;
    for (int i = 0; i < line->axis.count; i++)
        weights[i] = mf_axis_at(&line->axis, i) <= known_m ? spreading : NAN;
}

static void mend(const MfModel *model, double x_m, const float complex *column, int low, int high,
                 const MfAxis *positions, float complex *values)
{
    const Slice *self = (const Slice *)model;
    if (model->plan.grid.edge != MF_EDGE_OWN)
        return;
    g_auto(MfSeaColumn) medium;
    mf_column_init_near(&medium, &self->column, x_m);
    mf_mesh_mend(&self->mesh, &medium, column, (MfNodeSpan){low, high}, positions, values);
}

/* Stairs shed a little into the waves bound in a slow seabed, which may outlast the water's. */
static gboolean carries(const MfModel *model, double x_m, G_GNUC_UNUSED double y_m, double z_m,
                        double power)
{
    const MfSurvey *survey = &((const Slice *)model)->survey;
    const gboolean sheds = survey->steepest > 0 && survey->k_high > survey->k_water;
    return !(power * x_m * survey->deepest_m < (sheds ? SHED_POWER : LEAST_POWER)) &&
           mf_plan_in_cone(&model->plan, x_m, z_m - model->plan.chosen->source.depth_m);
}

static void slice_free(MfModel *model)
{
    Slice *self = (Slice *)model;
    mf_survey_clear(&self->survey);
    mf_column_clear(&self->column);
    mf_table_unref(self->breaks_m);
    mf_plan_clear(&model->plan);
    g_free(self);
}

static const MfModelMethods methods = {
    .equation = fill_equation,
    .weights = fill_weights,
    .mend = mend,
    .carries = carries,
    .free = slice_free,
};

static gboolean lay_mesh(Slice *self, GError **error)
{
    MfPlan *plan = &self->model.plan;
    MfGrid *grid = &plan->grid;
    const MfScenario *chosen = plan->chosen;
    const MfRoughness surface = mf_roughness_of(chosen);
    mf_ladder_init_surface(&self->surface, &surface, chosen->domain.range_m);
    /* The grid moves up, so that the surface's ladder lies above the water. */
    grid->axis.first_m -= self->surface.count * grid->axis.step_m;
    grid->high_m -= self->surface.count * grid->axis.step_m;
    self->mesh = (MfMesh){grid->axis, self->survey.k_source, self->survey.solid ? NULL : grid,
                          self->survey.rough ? &self->surface : NULL, self->survey.solid};

    const double reached_m = self->survey.solid
                                 ? mf_axis_at(&grid->axis, mf_mesh_elements(&self->mesh).end)
                                 : grid->high_m;
    if (!(self->survey.solid || self->survey.rough) ||
        reached_m >= fmin(chosen->domain.depth_m - self->mesh.axis.step_m,
                          mf_slice_heard_depth_m(chosen, &self->survey, plan->accuracy_db)))
        return TRUE;
    g_set_error(error, MF_ERROR, MF_ERROR_INPUT,
                _("solver.points = %d is too few to reach the seabed, since a rough surface or a "
                  "seabed with shear takes %d of them; use more, or auto"),
                chosen->solver.points,
                self->surface.count + (self->survey.solid ? MF_SOLID_RUNGS : 0));
    return FALSE;
}

static gboolean prepare(Slice *self, const MfWatch *watch, GError **error)
{
    MfPlan *plan = &self->model.plan;
    mf_column_init(&self->column, plan->chosen, 0);
    self->breaks_m = mf_table_new(1);
    MfSeabed seabed = self->column.seabed;
    do
        mf_table_append(self->breaks_m, &seabed.end_m);
    while (mf_environment_next_seabed(plan->chosen, &seabed));
    self->breaks_m->rows--; /* the last stretch ends past the range */
    if (!mf_solid_check(plan->chosen, error))
        return FALSE;
    mf_survey_init(&self->survey, plan->chosen, mf_plan_error(plan));
    if (self->survey.density_varies &&
        mf_sea_reflected_amplitude(&self->column, G_PI_2) > RINGING_AMPLITUDE)
        self->settled_m = SETTLING_WAVELENGTHS * 2 * G_PI / self->survey.k_source;
    const MfDemand demand = mf_slice_demand(plan, &self->survey);
    mf_slice_advise(plan, &self->survey);
    return mf_watch_report(watch, 1, error) && mf_plan_choose(plan, &demand, error) &&
           lay_mesh(self, error);
}

static MfModel *new_model(const MfScenario *scenario, MfEffort effort, const MfWatch *watch,
                          GError **error)
{
    Slice *self = g_new0(Slice, 1);
    self->model.methods = &methods;
    self->model.equations = 1;
    mf_plan_init(&self->model.plan, scenario, effort);
    if (prepare(self, watch, error))
        return &self->model;
    slice_free(&self->model);
    return NULL;
}

const MfTraits mf_sea_2d_traits = {
    .at_sea = TRUE,
    .source_key = "source.depth_m",
    .receiver_key = "receiver.depth_m",
    .size_key = "domain.depth_m",
    .chart_key = "bathymetry.file",
    .level_unit = "dB re 1 m",
    .boundary_m = mf_environment_depth_m,
    .source_z_m = mf_environment_source_depth_m,
    .new_model = new_model,
};
