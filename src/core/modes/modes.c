#include "core/base/error.h"
#include "core/base/units.h"
#include "core/modes/modes-private.h"
#include "core/modes/roots.h"
#include "core/modes/roughen.h"
#include "core/scenario/environment.h"

#include <glib/gi18n.h>

#define MOST_MODES 2000 /* these two bound the work */
#define MOST_WIDENINGS 12
/* Re λ over the water's k², of the steepest modes looked for: cos² 75°. */
#define STEEPEST 0.067
#define ALWAYS_REFLECTED 0.95 /* the same for 13°, under which even a slow seabed reflects well */
/* The same when more are asked for by hand above a reflecting floor. */
#define STEEPEST_BY_HAND 0.005
/* Modes are looked for unless they lose this many nepers before the field must be right. */
#define NEAR_NEPERS 4.0
#define USUAL_ERROR (0.1 / MF_DB_PER_NEPER)
/* The near field lasts this many wavelengths, or until the steepest mode has bounced twice. */
#define NEAR_WAVELENGTHS 3.0
#define HEAD_WAVE_NEAR 20.0 /* wavelengths, where nothing is trapped; both are fits */
/* The floor's echo, as a share of the bearable error. A head wave is 40 dB under the direct one. */
#define ECHO_SHARE 0.1
#define HEAD_WAVE_ECHO_SHARE 1e-3
#define SPARE 1.2      /* on a bound or a count that is only an estimate */
#define ROUNDING 1e-15 /* Im k under this share of Re k is noise */
#define POLISHED 1e-12 /* of the largest k², for the modes that are listed */
#define SAME_MODE 0.9  /* a likeness */
#define FAR_FLOOR 100  /* times as deep, which no trapped mode feels */

static gboolean absorbs(const MfSeaModes *self)
{
    return isnan(self->guide->floor.depth_m);
}

/* The least Re λ worth looking at. */
static gboolean choose_least(const MfSeaModes *self, const MfStack *stack, double *least,
                             GError **error)
{
    const int by_hand = self->scenario->solver.modes;
    const double water = self->guide->k_water * self->guide->k_water;
    const double cut_off = creal(self->guide->cut_off);
    const double steepest = water * (by_hand > 0 && !absorbs(self) ? STEEPEST_BY_HAND : STEEPEST);
    if (by_hand > 0) {
        *least = mf_stack_eigenvalue_after(stack, SPARE * by_hand + 4, steepest);
        if (*least > cut_off || !absorbs(self))
            return TRUE;
        *least = mf_stack_eigenvalue_after(stack, 2 * by_hand + 8, steepest);
        return TRUE;
    }

    const double needed =
        mf_stack_modes_above(stack, fmax(steepest, fmin(cut_off, ALWAYS_REFLECTED * water)));
    if (needed > MOST_MODES) {
        g_set_error(
            error, MF_ERROR, MF_ERROR_LIMIT,
            _("source.frequency_hz = %g gives about %.3g modes in %g m of water, past the "
              "limit of %d; lower the frequency, set solver.modes, or use scenario.kind = sea-2d"),
            self->scenario->source.frequency_hz, needed, self->water_depth_m, MOST_MODES);
        return FALSE;
    }
    *least = mf_stack_eigenvalue_after(stack, MOST_MODES, steepest);
    return TRUE;
}

static double least_loss(const GArray *roots)
{
    double least = INFINITY;
    for (guint i = 0; i < roots->len; i++)
        least = fmin(least, cimag(g_array_index(roots, double complex, i)));
    return least;
}

/* Looks among ever lossier modes until there are enough, and the lossiest are far weaker than the
 * best. Above a reflecting floor none is lossier than the medium. */
static GArray *find_roots(MfSeaModes *self, const MfStack *stack, const MfWatch *watch,
                          GError **error)
{
    double least = 0;
    if (!choose_least(self, stack, &least, error))
        return NULL;
    const MfWaveguide *guide = self->guide;
    self->near_m = fmax(NEAR_WAVELENGTHS * mf_sea_wavelength_m(self->scenario),
                        4 * self->water_depth_m * sqrt(least / (guide->k_squared_most - least)));
    /* An error of 10 dB nearer than this would add no more than the accuracy to the mean. */
    const double right_from_m =
        fmax(self->scenario->domain.range_m * fmin(self->accuracy_db, 1) / 10, 10 / guide->k_water);
    double most_loss = SPARE * guide->loss_most + 2 * guide->k_water * NEAR_NEPERS / right_from_m;
    for (int round = 0;; round++) {
        GArray *roots = mf_roots_find(stack, least, most_loss, watch, error);
        if (!roots || !absorbs(self) || round == MOST_WIDENINGS ||
            most_loss > 2 * guide->k_squared_most ||
            (least_loss(roots) < most_loss / 2 &&
             ((int)roots->len >= self->scenario->solver.modes ||
              most_loss > guide->k_squared_most / 4)))
            return roots;
        g_array_unref(roots);
        most_loss *= 2;
    }
}

static gboolean find_candidates(MfSeaModes *self, const MfFloor *floor, const MfWatch *watch,
                                GError **error)
{
    const MfScenario *scenario = self->scenario;
    g_clear_pointer(&self->guide, mf_waveguide_unref);
    g_array_set_size(self->origins, 0);
    self->guide = mf_waveguide_new(scenario, 0, floor, error);
    if (!self->guide)
        return FALSE;

    g_auto(MfModeShape) shape = {0};
    mf_stack_fill(&shape.stack, self->guide, self->water_depth_m);
    g_autoptr(GArray) roots = find_roots(self, &shape.stack, watch, error);
    if (!roots)
        return FALSE;
    if (roots->len == 0) {
        g_set_error(error, MF_ERROR, MF_ERROR_INPUT,
                    _("No mode travels at source.frequency_hz = %g in %g m of water; raise the "
                      "frequency, or deepen the water or domain.depth_m"),
                    scenario->source.frequency_hz, self->water_depth_m);
        return FALSE;
    }
    for (guint i = 0; i < roots->len; i++) {
        if (!mf_watch_report(watch, MF_ROOTS_SHARE + (1 - MF_ROOTS_SHARE) * i / roots->len, error))
            return FALSE;
        const double complex root = g_array_index(roots, double complex, i);
        if (!mf_mode_shape_roughen(&shape, root)) {
            /* One that the surface or the seabed puts out at once is not missed. */
            if (cimag(mf_root(shape.eigenvalue)) * self->near_m > 1)
                continue;
            g_set_error(error, MF_ERROR, MF_ERROR_SOLVER,
                        _("Mode %u could not be followed under so rough a surface; use "
                          "scenario.kind = sea-2d, or change source.frequency_hz slightly"),
                        i + 1);
            return FALSE;
        }
        const MfOrigin origin = {
            .knot = mf_knot_of(&shape),
            .at_source = mf_mode_shape_value(&shape, scenario->source.depth_m),
            .at_receiver = mf_mode_shape_value(&shape, scenario->receiver.depth_m),
            .mean_power =
                cabs(shape.water_integral) * scenario->water.density_g_cm3 / self->water_depth_m,
        };
        g_array_append_val(self->origins, origin);
    }
    return TRUE;
}

/* Where the sea changes, the floor is a part of the model: it decides how a mode passes cut-off,
 * and a deeper one does that no better, as no real mode has the time to fill it. So only in a level
 * sea does it follow the accuracy. */
static double floor_error(const MfSeaModes *self, const MfPlan *plan)
{
    const gboolean level = self->soundings.least_m == self->soundings.most_m &&
                           !mf_environment_water_varies(self->scenario);
    return level ? fmin(mf_plan_error(plan), USUAL_ERROR) : USUAL_ERROR;
}

/* A floor that suits a field of trapped modes is tried first. If they fade about as fast as waves
 * in the half-space, the far field is the faint head wave, and the floor must lie deeper. */
static gboolean find_floor_and_candidates(MfSeaModes *self, double bearable, const MfWatch *watch,
                                          GError **error)
{
    const MfFloor first = mf_floor_choose(self->scenario, bearable * ECHO_SHARE, 0);
    if (!find_candidates(self, &first, watch, error))
        return FALSE;
    double loss = INFINITY;
    for (int j = 0; j < mf_sea_modes_count(self); j++) {
        const double complex eigenvalue = mf_sea_modes_origin(self, j)->knot.eigenvalue;
        if (mf_waveguide_traps(self->guide, eigenvalue))
            loss = fmin(loss, cimag(mf_root(eigenvalue)));
    }
    const MfFloor second = mf_floor_choose(
        self->scenario, bearable * (isinf(loss) ? HEAD_WAVE_ECHO_SHARE : ECHO_SHARE), loss);
    if (cabs(second.distance_m) > SPARE * cabs(first.distance_m) &&
        !find_candidates(self, &second, watch, error))
        return FALSE;
    /* The head wave is the small sum of large modes, and their starters take longer to settle. */
    if (isinf(loss) && creal(self->guide->halfspace.k_squared[0]) < pow(self->guide->k_water, 2))
        self->near_m = fmax(self->near_m, HEAD_WAVE_NEAR * mf_sea_wavelength_m(self->scenario));
    return TRUE;
}

/* An absorbing floor has as many modes as it is deep, so any count set by hand can be met. */
static gboolean deepen_for_count(MfSeaModes *self, const MfWatch *watch, GError **error)
{
    for (int round = 0; round < MOST_WIDENINGS && absorbs(self) &&
                        mf_sea_modes_count(self) < self->scenario->solver.modes;
         round++) {
        const MfFloor deeper = {NAN, 2 * self->guide->floor.distance_m};
        if (!find_candidates(self, &deeper, watch, error))
            return FALSE;
    }
    return TRUE;
}

/* With no modes yet. */
static MfSeaModes *modes_new(const MfScenario *scenario, const MfPlan *plan)
{
    MfSeaModes *self = g_new0(MfSeaModes, 1);
    self->scenario = mf_scenario_copy(scenario);
    self->accuracy_db = plan->accuracy_db;
    self->tolerance = (MfTolerance){mf_plan_error(plan) / 4, scenario->domain.range_m};
    self->water_depth_m = mf_environment_depth_m(scenario, 0, 0);
    self->origins = g_array_new(FALSE, FALSE, sizeof(MfOrigin));
    return self;
}

/* NOLINTBEGIN(clang-analyzer-unix.Malloc): it does not see automatic cleanup. */
MfSeaModes *mf_sea_modes_lowest(const MfScenario *scenario, int count, GCancellable *cancellable)
{
    MfPlan plan;
    mf_plan_init(&plan, scenario, MF_EFFORT_NORMAL);
    g_autoptr(MfSeaModes) self = modes_new(scenario, &plan);
    mf_plan_clear(&plan);
    self->scenario->solver.modes = count;
    self->scenario->domain.depth_m = NAN;
    /* Only rays need them. */
    if (mf_traits(scenario)->has_plan)
        mf_soundings_init(&self->soundings, scenario);
    if (!mf_solid_check(scenario, NULL) ||
        !find_floor_and_candidates(self, USUAL_ERROR, &(const MfWatch){.cancellable = cancellable},
                                   NULL))
        return NULL;
    self->marched = MIN(count, mf_sea_modes_count(self));
    g_array_set_size(self->origins, (guint)self->marched);
    return g_steal_pointer(&self);
}

MfSeaModes *mf_sea_modes_search(const MfScenario *scenario, MfEffort effort, const MfWatch *watch,
                                GError **error)
{
    MfPlan plan;
    mf_plan_init(&plan, scenario, effort);
    g_autoptr(MfSeaModes) self = modes_new(scenario, &plan);
    if (effort == MF_EFFORT_FINER || !mf_traits(scenario)->has_plan) {
        self->scenario->solver.modes = 0;
        self->scenario->domain.depth_m = NAN;
    }
    /* A floor that reflects would make a plate of a solid. */
    if (mf_environment_has_shear(scenario))
        self->scenario->domain.depth_m = NAN;
    mf_soundings_init(&self->soundings, scenario);
    const double bearable = floor_error(self, &plan);
    mf_plan_clear(&plan);
    if (!mf_solid_check(scenario, error) ||
        !find_floor_and_candidates(self, bearable, watch, error) ||
        !deepen_for_count(self, watch, error))
        return NULL;
    if (!mf_sea_modes_select(self, watch->cancellable)) {
        g_cancellable_set_error_if_cancelled(watch->cancellable, error);
        return NULL;
    }
    return g_steal_pointer(&self);
}
/* NOLINTEND(clang-analyzer-unix.Malloc) */

MfSeaModes *mf_sea_modes_new(const MfScenario *scenario, MfEffort effort, GCancellable *cancellable,
                             GError **error)
{
    return mf_sea_modes_search(scenario, effort, &(const MfWatch){.cancellable = cancellable},
                               error);
}

void mf_sea_modes_free(MfSeaModes *self)
{
    g_clear_pointer(&self->guide, mf_waveguide_unref);
    g_array_unref(self->origins);
    mf_soundings_clear(&self->soundings);
    mf_scenario_unref(self->scenario);
    g_free(self);
}

int mf_sea_modes_count(const MfSeaModes *self)
{
    return (int)self->origins->len;
}

double mf_sea_modes_water_depth_m(const MfSeaModes *self)
{
    return self->water_depth_m;
}

double mf_sea_modes_floor_m(const MfSeaModes *self, double water_depth_m)
{
    if (!absorbs(self))
        return self->guide->floor.depth_m;
    const double shown_m = fmax(water_depth_m / 4, 2 * mf_sea_wavelength_m(self->scenario));
    return water_depth_m + mf_waveguide_sediment_m(self->guide) +
           fmin(shown_m, creal(self->guide->floor.distance_m) / 2);
}

static MfBranch *branch_of(const MfSeaModes *self, int index, double from_m, double to_m,
                           GCancellable *cancellable)
{
    return mf_branch_new(self->guide, &mf_sea_modes_origin(self, index)->knot, &self->tolerance,
                         fmin(from_m, to_m), fmax(from_m, to_m), cancellable);
}

/* Solves @shape to the last digits. FALSE where the mode has died. */
static gboolean solve_at(const MfSeaModes *self, int index, double water_depth_m,
                         MfModeShape *shape)
{
    g_autoptr(MfBranch) branch = branch_of(self, index, water_depth_m, water_depth_m, NULL);
    if (water_depth_m <= branch->dead_m)
        return FALSE;
    mf_branch_shape(branch, water_depth_m, shape);
    const MfSignature signature = mf_mode_shape_signature(shape);
    if (mf_mode_shape_settle(shape, shape->eigenvalue, &signature,
                             POLISHED * self->guide->k_squared_most) == 0)
        mf_branch_shape(branch, water_depth_m, shape);
    return TRUE;
}

/* A mode that is barely trapped feels the absorbing floor, too little for the field to show. This
 * is its eigenvalue without one. */
static double complex without_floor(MfModeShape *shape)
{
    const MfWaveguide *guide = shape->stack.guide;
    const double complex with_floor = shape->eigenvalue;
    const MfSignature signature = mf_mode_shape_signature(shape);
    MfSlab *halfspace = &shape->stack.slabs[shape->stack.count - 1];
    halfspace->length_m *= FAR_FLOOR;
    halfspace->stretch_m *= halfspace->shear != 0 ? FAR_FLOOR : 0; /* shear waves may still leak */
    const double likeness =
        mf_mode_shape_settle(shape, with_floor, &signature, POLISHED * guide->k_squared_most);
    return likeness > SAME_MODE && mf_waveguide_traps(guide, shape->eigenvalue) ? shape->eigenvalue
                                                                                : with_floor;
}

MfSeaMode mf_sea_modes_at(const MfSeaModes *self, int index, double water_depth_m)
{
    g_auto(MfModeShape) shape = {0};
    if (!solve_at(self, index, water_depth_m, &shape))
        return (MfSeaMode){CMPLX(NAN, NAN), FALSE};
    const gboolean trapped = mf_waveguide_traps(self->guide, shape.eigenvalue);
    const double complex k =
        mf_root(trapped && absorbs(self) ? without_floor(&shape) : shape.eigenvalue);
    return (MfSeaMode){cimag(k) > ROUNDING * creal(k) ? k : creal(k), trapped};
}

void mf_sea_modes_shape(const MfSeaModes *self, int index, double water_depth_m,
                        const MfAxis *depths, double complex *shape)
{
    g_auto(MfModeShape) solved = {0};
    const gboolean alive = solve_at(self, index, water_depth_m, &solved);
    const double known_m = self->guide->halfspace.shear != 0
                               ? water_depth_m + mf_waveguide_sediment_m(self->guide)
                               : INFINITY;
    for (int i = 0; i < depths->count; i++) {
        const double z_m = mf_axis_at(depths, i);
        shape[i] = alive && z_m <= known_m ? mf_mode_shape_value(&solved, z_m) : 0;
    }
}

MfTable *mf_sea_modes_curve(const MfSeaModes *self, int index, const MfAxis *water_depths,
                            double *cut_off_m, GCancellable *cancellable)
{
    g_autoptr(MfBranch) branch =
        branch_of(self, index, water_depths->first_m, mf_axis_last(water_depths), cancellable);
    if (!branch)
        return NULL;
    MfTable *curve = mf_table_new(3);
    double leaking_m = NAN;
    double deepest_m = 0;
    int cursor = 0;
    for (int i = 0; i < water_depths->count; i++) {
        const double depth_m = mf_axis_at(water_depths, i);
        const double complex eigenvalue = mf_branch_eigenvalue(branch, depth_m, &cursor);
        const double complex k = mf_root(eigenvalue);
        if (depth_m > branch->dead_m && depth_m <= mf_waveguide_deepest_m(self->guide))
            mf_table_append(curve, (double[]){depth_m, creal(k), cimag(k)});
        if (!mf_waveguide_traps(self->guide, eigenvalue))
            leaking_m = fmax(leaking_m, depth_m);
        deepest_m = fmax(deepest_m, depth_m);
    }
    if (cut_off_m)
        *cut_off_m =
            leaking_m < deepest_m
                ? mf_branch_cut_off_m(branch, leaking_m, leaking_m + fabs(water_depths->step_m))
                : NAN;
    return curve;
}
