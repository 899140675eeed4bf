#include "core/sea-3d/advice.h"

#include "core/sea-3d/doubt.h"
#include "core/sea-3d/sides.h"
#include "core/sea/omissions.h"

#include <glib/gi18n.h>

#define COMPARED_RANGES 300
/* A hand setting is warned of when it costs this many times the accuracy. */
#define TOLERATED 2.0
/* The mean error near the source, as measured against wavenumber integration. */
#define NEAR_ERROR_DB 1.8
#define SHORE_DB 5.0      /* just past cut-off, against the images of the coastal wedge */
#define NOTABLE_SHORE 0.1 /* of the water in view, which puts its mean out by half a decibel */

/* The power at the receiver if the sea were flat, but for a factor that depends only on range. */
static double flat_power(const MfSeaModes *modes, double range_m)
{
    double complex sum = 0;
    for (int j = 0; j < modes->marched; j++) {
        const MfOrigin *origin = mf_sea_modes_origin(modes, j);
        const double complex k = mf_root(origin->knot.eigenvalue);
        if (cimag(k) * range_m < 40)
            sum += origin->at_source * origin->at_receiver * cexp(I * k * range_m) *
                   mf_inverse(mf_root(k));
    }
    return mf_norm(sum);
}

typedef struct {
    double mean_db;
    double within_m; /* of the source, where three quarters of it arises */
} Cost;

static Cost flat_cost(const MfSeaModes *modes, const MfSeaModes *better)
{
    const double step_m = modes->scenario->domain.range_m / COMPARED_RANGES;
    double sums_db[COMPARED_RANGES + 1] = {0};
    for (int i = 1; i <= COMPARED_RANGES; i++)
        sums_db[i] = sums_db[i - 1] + fabs(10 * log10((flat_power(modes, i * step_m) + 1e-30) /
                                                      (flat_power(better, i * step_m) + 1e-30)));
    int most = 0;
    while (sums_db[most] < 0.75 * sums_db[COMPARED_RANGES])
        most++;
    return (Cost){sums_db[COMPARED_RANGES] / COMPARED_RANGES, most * step_m};
}

/* Against an absorbing floor. @enough has all the modes that matter above the floor set by hand.
 * Returns what its echo costs. */
static double check_floor(MfPlan *plan, const MfSeaModes *enough, GCancellable *cancellable)
{
    const double floor_m = enough->scenario->domain.depth_m;
    if (isnan(floor_m))
        return 0;
    g_autoptr(MfScenario) freed = mf_scenario_copy(enough->scenario);
    freed->domain.depth_m = NAN;
    g_autoptr(MfSeaModes) open = mf_sea_modes_new(freed, MF_EFFORT_NORMAL, cancellable, NULL);
    const Cost echo = open ? flat_cost(enough, open) : (Cost){0};
    const double deepest_m = mf_soundings_deepest_m(&enough->soundings);
    MfAdvice *advice = NULL;
    if (deepest_m > 1.01 * floor_m)
        advice =
            mf_advise(plan->warnings, MF_CAUSE_FLOOR, MF_UNRELATED_DB,
                      _("The floor is too shallow: domain.depth_m = %g cuts off a sea that is %.0f "
                        "m deep in places. Deepen it, or use auto."),
                      floor_m, deepest_m);
    else if (echo.mean_db > TOLERATED * plan->judged_db)
        advice = mf_advise(
            plan->warnings, MF_CAUSE_FLOOR, echo.mean_db,
            _("The floor is too shallow: its echo from domain.depth_m = %g costs about "
              "%.2g dB on average, mostly within %.2g km of the source. Deepen it, or use "
              "auto, which absorbs."),
            floor_m, echo.mean_db, echo.within_m / 1000);
    if (advice)
        mf_advice_mend(advice, "domain.depth_m", "auto");
    return echo.mean_db;
}

/* Measures the count of modes and the floor, where set by hand, against automatic ones. More modes
 * are no mend while the floor costs more than they would gain. */
static void check_hand_settings(MfPlan *plan, const MfSeaModes *modes, GCancellable *cancellable)
{
    const int count = modes->scenario->solver.modes;
    if (count == 0) {
        check_floor(plan, modes, cancellable);
        return;
    }
    g_autoptr(MfScenario) freed = mf_scenario_copy(modes->scenario);
    freed->solver.modes = 0;
    g_autoptr(MfSeaModes) enough = mf_sea_modes_new(freed, MF_EFFORT_NORMAL, cancellable, NULL);
    if (!enough) {
        mf_advise(plan->warnings, MF_CAUSE_MODES, MF_UNRELATED_DB,
                  _("Too few modes: solver.modes = %d leaves out many that matter. Use more, or "
                    "lower source.frequency_hz."),
                  count);
        return;
    }
    const double echo_db = check_floor(plan, enough, cancellable);
    const double short_db = enough->marched > count ? flat_cost(modes, enough).mean_db : 0;
    MfAdvice *advice = NULL;
    if (count > modes->marched)
        advice = mf_advise(
            plan->warnings, MF_CAUSE_MODES, short_db,
            _("Of the solver.modes = %d asked for, only %d can be marched. Ask for fewer, "
              "deepen domain.depth_m, or use auto."),
            count, modes->marched);
    else if (short_db > fmax(echo_db, TOLERATED * plan->judged_db))
        advice = mf_advise(
            plan->warnings, MF_CAUSE_MODES, short_db,
            _("Too few modes: solver.modes = %d costs about %.2g dB on average. Use %d, or auto."),
            count, short_db, enough->marched);
    if (advice)
        mf_advice_mend(advice, "solver.modes", "auto");
}

static void check_sides(MfPlan *plan, const MfSeaModes *modes, GCancellable *cancellable)
{
    const double half_width_m = modes->scenario->domain.half_width_m;
    const double starter_m = mf_sides_starter_room_m(modes->scenario);
    const double rays_m = fmax(mf_sides_ray_room_m(modes, -1, FALSE, cancellable),
                               mf_sides_ray_room_m(modes, 1, FALSE, cancellable));
    MfAdvice *advice = NULL;
    if (rays_m > 0)
        advice = mf_advise(
            plan->warnings, MF_CAUSE_SIDES, MF_UNRELATED_DB / 2,
            _("The domain is too narrow: the seabed beyond domain.half_width_m = %g would "
              "turn sound back into it, and that sound is missing. Use about %.0f."),
            half_width_m, rays_m);
    else if (half_width_m < starter_m)
        advice = mf_advise(
            plan->warnings, MF_CAUSE_SIDES, MF_UNRELATED_DB * (1 - half_width_m / starter_m),
            _("The domain is too narrow to hold the starter: domain.half_width_m = %g "
              "puts the level out. Use %.0f or more."),
            half_width_m, starter_m);
    if (advice)
        mf_advice_mend_number(advice, "domain.half_width_m", fmax(rays_m, starter_m));
}

static void check_near_field(MfPlan *plan, const MfSeaModes *modes)
{
    const double range_m = modes->scenario->domain.range_m;
    if (modes->scenario->solver.modes == 0 &&
        NEAR_ERROR_DB * modes->near_m / range_m > mf_sea_tolerated_db(plan))
        mf_advise(plan->warnings, MF_CAUSE_NEAR_FIELD, NEAR_ERROR_DB / 2,
                  _("Within about %.0f m of the source, sound travels too steeply for the "
                    "modes, so over domain.range_m = %g the mean error may pass "
                    "solver.accuracy_db. Trust only the field beyond, or lengthen the range."),
                  2 * modes->near_m, range_m)
            ->range = (MfInterval){0, 2 * modes->near_m};
}

static void check_coupling(MfPlan *plan, const MfSeaDoubt *doubt)
{
    if (doubt->coupling_db <= mf_sea_tolerated_db(plan))
        return;
    const double from_m = doubt->coupled_from_m;
    const double size_db =
        fmin(doubt->coupling_db / (1 - from_m / plan->chosen->domain.range_m), MF_UNRELATED_DB);
    MfAdvice *advice =
        mf_advise(plan->warnings, MF_CAUSE_SLOPE, size_db,
                  _("The seabed or the water changes too fast for adiabatic modes. From x = %.0f m "
                    "on, the level may be out by about %.2g dB on average. For a path along the "
                    "range, use scenario.kind = sea-2d, which lets modes exchange energy."),
                  from_m, size_db);
    advice->range.low = from_m;
    mf_advice_mend(advice, "scenario.kind", "sea-2d");
}

static void check_cut_off(MfPlan *plan, double doubt_db)
{
    if (doubt_db > mf_sea_tolerated_db(plan))
        mf_advise(
            plan->warnings, MF_CAUSE_CUT_OFF, doubt_db,
            _("Strong modes pass cut-off, where adiabatic modes are only approximate: the level "
              "may be out by %.1g dB on average, and by more in the shallows and behind them. For "
              "a path along the range, scenario.kind = sea-2d has no such error."),
            doubt_db);
}

static void widen(MfInterval *interval, double position, double cell)
{
    interval->low = fmin(interval->low, position - cell);
    interval->high = fmax(interval->high, position + cell);
}

/* Pictures hatch the shallows. They are also warned of if the receiver's line crosses them, or they
 * are much of the view. */
static void check_shore(MfPlan *plan, const MfSeaModes *modes, double shore_m)
{
    const MfSoundings *soundings = &modes->soundings;
    MfInterval range = {INFINITY, -INFINITY};
    MfInterval across = range;
    gboolean on_line = FALSE;
    int seen = 0;
    int shallow = 0;
    for (int i = 0; i < soundings->along.count; i++) {
        for (int j = 0; j < soundings->across.count; j++) {
            const double y_m = mf_axis_at(&soundings->across, j);
            const double depth_m = mf_soundings_line(soundings, i)[j];
            if (fabs(y_m) > plan->chosen->domain.half_width_m || depth_m <= 0)
                continue;
            seen++;
            if (depth_m >= shore_m)
                continue;
            shallow++;
            on_line = on_line || j == soundings->across.count / 2;
            widen(&range, mf_axis_at(&soundings->along, i),
                  soundings->along.count > 1 ? soundings->along.step_m : INFINITY);
            widen(&across, y_m, soundings->across.count > 1 ? soundings->across.step_m : INFINITY);
        }
    }
    if (shallow == 0)
        return;
    /* Where only y matters, the last ray to get there is the one that just turns, as a parabola. */
    if (soundings->along.count == 1) {
        const double ratio =
            creal(mf_sea_modes_origin(modes, 0)->knot.eigenvalue) / creal(modes->guide->cut_off);
        range.high = 2 * fmax(across.high, -across.low) / sqrt(ratio - 1);
    }
    if (!on_line &&
        shallow * fmin(range.high / plan->chosen->domain.range_m, 1) <= NOTABLE_SHORE * seen)
        return;
    MfAdvice *advice =
        mf_advise(plan->warnings, MF_CAUSE_CUT_OFF, SHORE_DB,
                  _("Where the water is under %.3g m deep no mode is trapped, and the level may be "
                    "%.0f dB or more too low. Pictures hatch that water. For a path along the "
                    "range, scenario.kind = sea-2d has no such error."),
                  shore_m, SHORE_DB);
    advice->range = range;
    advice->across = across;
}

void mf_sea_advise(MfPlan *plan, const MfSeaModes *modes, const MfAtlas *atlas,
                   GCancellable *cancellable)
{
    mf_sea_advise_on_omissions(plan, mf_soundings_deepest_m(&modes->soundings));
    if (plan->effort == MF_EFFORT_PREVIEW || plan->effort == MF_EFFORT_FINER)
        return;
    const MfSeaDoubt doubt = mf_sea_doubt(plan, modes, atlas);
    check_coupling(plan, &doubt);
    check_hand_settings(plan, modes, cancellable);
    if (!mf_sides_are_free(modes->scenario))
        check_sides(plan, modes, cancellable);
    check_near_field(plan, modes);
    check_cut_off(plan, doubt.cut_off_db);
    check_shore(plan, modes, mf_sea_shore_m(modes, atlas));
}
