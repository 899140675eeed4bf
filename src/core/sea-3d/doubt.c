/* Coupling is taken to first order, between neighbours. Modes m and n are mixed by the share
 *
 *     β = (h′ √(∂λm/∂h · ∂λn/∂h) + W) / ((λm − λn)(km − kn)),
 *
 * where h′ is the slope, and W the water's ∂k²/∂x weighted by cos(πz/h). While β stays the same the
 * mixture travels on as one mode. Each change of β sets free a wave of the other.
 *
 * A slope s across the path sets none free. But a wedge's true modes stand on arcs, and their
 * vertical wavenumber squared is larger by s²/3, so each adiabatic mode drifts in phase. */
#include "core/sea-3d/doubt.h"

#include "core/base/units.h"
#include "core/scenario/environment.h"
#include "core/sea/omissions.h"

enum {
    LEAST_STEPS = 64,
    RADIALS = 7,
    WATER_DEPTHS = 16
};

/* For an echo as strong as the field; fitted to the change that a deeper floor makes. */
#define ECHO_DB 15.0
#define WORST_ECHO_DB 3.0
#define FAN_ANGLE 0.4   /* between radials, in a domain scaled to be square */
#define FAINT_ECHO 0.01 /* under which a mode is wholly in the water */
#define SHADOW 1e-4     /* of the strongest power at a range: solver.accuracy_db counts no lower */
/* Depths within this share of the source's count as a flat sea, where the floor's own modes make up
 * for its effect on the others. */
#define LEVEL_SHARE 0.01

/* Times the cut-off depth. Against the images of the coastal wedge, the error is 0.3 dB at 1.25. */
#define SHORE_MARGIN 1.15

double mf_sea_shore_m(const MfSeaModes *modes, const MfAtlas *atlas)
{
    const MfBranch *first = mf_atlas_branch(atlas, 0, 0);
    if (!isnan(first->guide->floor.depth_m))
        return 0;
    const double shore_m =
        SHORE_MARGIN * mf_branch_cut_off_m(first, modes->soundings.least_m, modes->water_depth_m);
    return shore_m < modes->water_depth_m ? shore_m : 0;
}

/* One mode, over the present step of a radial. */
typedef struct {
    const MfBranch *branch; /* in the water at the source */
    int cursor;
    double complex eigenvalue, k;
    double complex feel;      /* the root of |h′|·∂λ/∂h */
    double complex amplitude; /* by adiabatic theory */
    double complex freed;     /* what the neighbours have set free in it */
    double complex bent;      /* and what is bound to them, but for the slope's mere tilt */
    double complex mixing;    /* β, with the next mode */
    double drift;             /* of its phase */
    double echo;              /* the most that it has met from the floor */
    double in_water;          /* the share of its power */
    double missing;           /* the same for what is not marched, though it is still trapped */
} Wave;

typedef struct {
    const MfSeaModes *modes;
    const MfAtlas *atlas;
    double slope, step_m; /* dy/dx, and the step along x */
    Wave *waves;
} Radial;

typedef struct {
    double x_m, path_m;
    double depths_m[2]; /* at its ends */
    double depth_m;
    double cross_slope;
} Step;

/* Powers in the water, at one step. */
typedef struct {
    double all, coupled, doubted;
} Powers;

/* The floor's echo at the top of the half-space, over the wave that goes down. */
static double floor_echo(const MfWaveguide *guide, double complex eigenvalue)
{
    const double complex vertical = mf_root(guide->cut_off - eigenvalue);
    return exp(-2 * fabs(cimag(vertical * guide->floor.distance_m)));
}

/* A branch ends once its mode is very steep, which over rock is well before cut-off. From there the
 * vertical wavenumber would grow as 1/depth. */
static gboolean would_be_trapped(const MfBranch *branch, double depth_m)
{
    const double water = pow(branch->guide->k_water, 2);
    const double rise = pow(branch->dead_m / fmin(depth_m, branch->dead_m), 2);
    return mf_waveguide_traps(branch->guide, water - (water - branch->knots->eigenvalue) * rise);
}

static void meet_floor(Wave *self, const Radial *radial, double depth_m)
{
    const MfBranch *branch = self->branch;
    const int before = self->cursor;
    const double complex eigenvalue = mf_branch_eigenvalue(branch, depth_m, &self->cursor);
    const double echo = floor_echo(branch->guide, eigenvalue);
    if (fabs(depth_m / radial->modes->water_depth_m - 1) > LEVEL_SHARE) {
        self->echo = fmax(self->echo, echo);
        for (int i = MIN(before, self->cursor) + 1; i <= MAX(before, self->cursor); i++)
            self->echo = fmax(self->echo, floor_echo(branch->guide, branch->knots[i].eigenvalue));
    }

    /* dλ/dh is 2kz²/h times the share of the mode that is in the water. */
    const double presence = mf_branch_presence(branch, depth_m);
    self->in_water = presence;
    if (echo > FAINT_ECHO)
        self->in_water *= fmin(1, sqrt(mf_norm(branch->knots[self->cursor].slope) /
                                       mf_norm(pow(branch->guide->k_water, 2) - eigenvalue)) *
                                      depth_m / 2);
    self->missing = presence < 1 && would_be_trapped(branch, depth_m) ? pow(1 - presence, 2) : 0;
}

static void enter_step(const Radial *radial, int mode, const Step *step)
{
    Wave *self = &radial->waves[mode];
    const double dead_m = self->branch->dead_m;
    const double depths_m[] = {fmax(step->depths_m[0], dead_m), fmax(step->depths_m[1], dead_m)};
    double complex ends[2];
    mf_atlas_eigenvalues(radial->atlas, mode, step->x_m, depths_m, 2, ends);
    self->eigenvalue = (ends[0] + ends[1]) / 2;
    self->k = mf_root(self->eigenvalue);
    self->feel =
        depths_m[0] == depths_m[1]
            ? 0
            : mf_root((ends[1] - ends[0]) / copysign(step->path_m, depths_m[1] - depths_m[0]));
    self->bent = 0;
    meet_floor(self, radial, step->depth_m);
    const double vertical = creal(self->branch->knots[self->cursor].slope) * step->depth_m / 2;
    self->drift += pow(step->cross_slope, 2) / 3 * vertical * step->path_m / (2 * creal(self->k));
}

static double water_moment(const MfScenario *scenario, double x_m, double depth_m)
{
    g_autoptr(MfTable) profile = mf_environment_water_profile(scenario, x_m);
    double sum = 0;
    for (int i = 0; i < WATER_DEPTHS; i++) {
        const double share = (i + 0.5) / WATER_DEPTHS;
        sum += cos(G_PI * share) / pow(mf_table_interpolate(profile, 1, share * depth_m), 2);
    }
    return pow(2 * G_PI * scenario->source.frequency_hz, 2) * sum / WATER_DEPTHS;
}

static double complex bounded(double complex share)
{
    return share / sqrt(1 + mf_norm(share));
}

/* Between soft walls a slope mixes all neighbours alike, by h′kh/π². That only tilts the wave
 * fronts, and changes no level. */
static void couple(const Radial *radial, const Step *step, gboolean at_source)
{
    const MfScenario *scenario = radial->modes->scenario;
    const MfWaveguide *guide = radial->modes->guide;
    const double slope = (step->depths_m[1] - step->depths_m[0]) / step->path_m;
    const double tilt = fabs(slope) * guide->k_water * step->depth_m / (G_PI * G_PI);
    double water = 0;
    for (int side = -1; mf_environment_water_varies(scenario) && side <= 1; side += 2)
        water += side / step->path_m *
                 water_moment(scenario, step->x_m + side * radial->step_m / 2, step->depth_m);
    for (Wave *low = radial->waves; low + 1 < radial->waves + radial->atlas->modes; low++) {
        Wave *high = low + 1;
        const double complex apart = (low->eigenvalue - high->eigenvalue) * (low->k - high->k);
        /* Above a floor that reflects, the modes that are not trapped are the floor's own. */
        const gboolean counts =
            isnan(guide->floor.depth_m) || mf_waveguide_traps(guide, high->eigenvalue);
        const double complex ease = counts && apart != 0 ? mf_inverse(apart) : 0;
        const double complex by_slope = copysign(1, slope) * low->feel * high->feel * ease;
        const double complex whole = by_slope + water * ease;
        const double complex mixing = bounded(whole);
        const double complex bend =
            bounded(whole - by_slope * fmin(1, tilt / (sqrt(mf_norm(by_slope)) + G_MINDOUBLE)));
        const double complex change = at_source ? bend : mixing - low->mixing;
        low->mixing = mixing;
        low->freed -= change * high->amplitude;
        high->freed -= change * low->amplitude;
        low->bent += bend * high->amplitude;
        high->bent += bend * low->amplitude;
    }
}

static Powers leave_step(const Radial *radial, const Step *step)
{
    Powers sum = {0};
    double drift = 0;
    for (Wave *wave = radial->waves; wave < radial->waves + radial->atlas->modes; wave++) {
        const double complex half =
            cexp(CMPLX(-fabs(cimag(wave->k)), creal(wave->k)) * (step->path_m / 2));
        const double power = mf_norm(wave->amplitude * half);
        sum.all += power * wave->in_water;
        drift += power * wave->in_water * wave->drift;
        sum.coupled += (mf_norm((wave->freed + wave->bent) * half) + power * pow(wave->drift, 2)) *
                       wave->in_water;
        sum.doubted += power * (wave->in_water * pow(fmin(wave->echo, 1), 2) + wave->missing);
        wave->amplitude *= half * half;
        wave->freed *= half * half;
    }
    /* A drift that all the modes share changes no level. */
    sum.coupled = fmax(0, sum.coupled - drift * (drift / (sum.all + G_MINDOUBLE)));
    return sum;
}

static double cross_slope(const Radial *radial, const Step *step)
{
    const MfScenario *scenario = radial->modes->scenario;
    const double y_m = radial->slope * step->x_m;
    const double aside_m = step->depth_m / 2 / hypot(1, radial->slope);
    return (mf_environment_depth_m(scenario, step->x_m - radial->slope * aside_m, y_m + aside_m) -
            mf_environment_depth_m(scenario, step->x_m + radial->slope * aside_m, y_m - aside_m)) /
           step->depth_m;
}

/* Writes the @powers at each of @count steps that lies in water. */
static void follow(const Radial *radial, int count, Powers *powers)
{
    const MfSeaModes *modes = radial->modes;
    for (int mode = 0; mode < radial->atlas->modes; mode++) {
        Wave *wave = &radial->waves[mode];
        *wave = (Wave){.branch = mf_atlas_branch(radial->atlas, 0, mode),
                       .amplitude = mf_sea_modes_origin(modes, mode)->at_source};
        mf_branch_eigenvalue(wave->branch, modes->water_depth_m, &wave->cursor);
    }
    Step step = {.path_m = radial->step_m * hypot(1, radial->slope),
                 .depths_m = {0, modes->water_depth_m}};
    for (int i = 0; i < count; i++) {
        const double end_m = (i + 1) * radial->step_m;
        step.x_m = end_m - radial->step_m / 2;
        step.depths_m[0] = step.depths_m[1];
        step.depths_m[1] = mf_environment_depth_m(modes->scenario, end_m, radial->slope * end_m);
        step.depth_m = (step.depths_m[0] + step.depths_m[1]) / 2;
        if (step.depth_m <= 0)
            return;
        step.cross_slope = cross_slope(radial, &step);
        for (int mode = 0; mode < radial->atlas->modes; mode++)
            enter_step(radial, mode, &step);
        couple(radial, &step, i == 0);
        powers[i] = leave_step(radial, &step);
    }
}

/* Over @radials rows of @steps powers. */
static MfSeaDoubt average(const MfPlan *plan, const Powers *powers, int radials, int steps)
{
    MfSeaDoubt sum = {.coupled_from_m = INFINITY};
    int count = 0;
    for (int i = 0; i < steps; i++) {
        double strongest = 0;
        for (int r = 0; r < radials; r++)
            strongest = fmax(strongest, powers[r * steps + i].all);
        for (int r = 0; r < radials; r++) {
            const Powers *here = &powers[r * steps + i];
            if (!(here->all > SHADOW * strongest))
                continue;
            const double first_order_db = MF_DB_PER_NEPER * sqrt(here->coupled / here->all);
            const double coupling_db = MF_UNRELATED_DB / hypot(1, MF_UNRELATED_DB / first_order_db);
            if (coupling_db > mf_sea_tolerated_db(plan))
                sum.coupled_from_m =
                    fmin(sum.coupled_from_m, plan->chosen->domain.range_m * i / steps);
            sum.coupling_db += coupling_db;
            sum.cut_off_db += fmin(WORST_ECHO_DB, ECHO_DB * sqrt(here->doubted / here->all));
            count++;
        }
    }
    sum.coupling_db /= MAX(count, 1);
    sum.cut_off_db /= MAX(count, 1);
    return sum;
}

/* NOLINTBEGIN(clang-analyzer-unix.Malloc): it does not see automatic cleanup. */
MfSeaDoubt mf_sea_doubt(const MfPlan *plan, const MfSeaModes *modes, const MfAtlas *atlas)
{
    const MfSoundings *soundings = &modes->soundings;
    if (soundings->least_m == soundings->most_m && !mf_environment_water_varies(modes->scenario))
        return (MfSeaDoubt){0};
    const MfDomainSettings *domain = &plan->chosen->domain;
    const int side = soundings->across.count > 1 ? RADIALS / 2 : 0;
    const int steps = MAX(LEAST_STEPS, soundings->along.count - 1);
    g_autofree Powers *powers = g_new0(Powers, (size_t)(2 * side + 1) * steps);
    g_autofree Wave *waves = g_new(Wave, atlas->modes);
    for (int r = -side; r <= side; r++) {
        const double spread = tan(FAN_ANGLE * r);
        const Radial radial = {modes, atlas, spread * domain->half_width_m / domain->range_m,
                               domain->range_m / steps, waves};
        follow(&radial, (int)(steps / fmax(1, fabs(spread))), &powers[(size_t)(r + side) * steps]);
    }
    const MfSeaDoubt view = average(plan, powers, 2 * side + 1, steps);
    const MfSeaDoubt axis = average(plan, &powers[(size_t)side * steps], 1, steps);
    return (MfSeaDoubt){
        fmax(view.coupling_db, axis.coupling_db), fmin(view.coupled_from_m, axis.coupled_from_m),
        isnan(modes->guide->floor.depth_m) ? fmax(view.cut_off_db, axis.cut_off_db) : 0};
}
/* NOLINTEND(clang-analyzer-unix.Malloc) */
