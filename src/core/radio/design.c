/* Angles here are sines, which with k give transverse wavenumbers. */
#include "core/radio/design.h"

#include "core/base/units.h"
#include "core/radio/air.h"
#include "core/radio/antenna.h"
#include "core/radio/ground.h"
#include "core/radio/omissions.h"
#include "core/radio/outline.h"
#include "core/radio/splitting.h"
#include "core/radio/starter.h"
#include "core/scenario/environment.h"

#include <glib/gi18n.h>
#include <math.h>

/* 60°: the fade beyond it must end short of the vertical, where a one-way equation fails. */
#define WIDEST_SINE 0.866
/* A beam is wanted from this share of the range on, and kept from the second at any cost. */
#define USEFUL_FROM 0.02
#define NEEDED_FROM 0.25
/* The pattern is cut where it falls to this share of the error allowed; a cut above the second
 * amplitude, −20 dB, shows in the picture. */
#define BEAM_ERROR_SHARE 0.75
#define VISIBLE_PATTERN 0.1
/* Diffraction spreads a wave over 1/√(k·range), so none is flatter than about this times that. */
#define FLATTEST_FRESNEL 1.5
/* A Gaussian aperture of half-power width w falls by 157 dB within this over k·w of its centre. */
#define APERTURE_RADIANS 10.0
/* The work grows as the square of k·height·sine. The first is cheap; the second takes seconds. */
#define CHEAP_RADIANS 3000.0
#define DEAR_RADIANS 12000.0
/* Points × steps that a march over terrain may cost, if its angles are free: about ten seconds. */
#define TERRAIN_WORK 3e8
/* The shadow behind the horizon or a hill is right to this far below free space. */
#define SHADOW_DB 100.0
/* A step takes changing air at its middle, which cancels most of a cell's error. Measured by the
 * random test of trust: 3 misses the accuracy in one moving duct in twenty. */
#define HOLDS_A_STEP 2.0
/* Behind a hill that blocks the beam, the pattern's tail is all that there is. It is sent down to
 * here. */
#define FAINTEST_TAIL 1e-7
#define PREVIEW_BUDGET 0.01
#define PREVIEW_CORNERS 500
/* A ground that is out by δ turns a wave by 2kδ·sine, and the sines that matter are under ¼. */
#define OUTLINE_RADIANS 2.0
/* Split-step Fourier leaves out m² − 1 times the sine² of a wave. It serves up to this spread of
 * m², which real air has over 40 km of height. */
#define WIDEST_SPLIT 0.01
/* Steps are shortened to keep splitting's false waves this far under the floor, while that costs no
 * more than these points × steps: about a third of a second at the usual accuracy. */
#define GHOST_MARGIN_DB 20.0
#define GHOST_WORK 2e7
#define USUAL_DB 0.1

typedef struct {
    MfPlan *plan;
    double k;
    MfInterval ground; /* its heights, with the edges */
    double height_m;   /* of the domain, above the lowest ground */
    double range_m;
    double source_m;
    const MfTable *profile; /* at the antenna */
    double at_source;       /* m² − 1 */
    double effort;          /* widens angles for a finer run */
    double budget;          /* the share of the usual work that may be spent */
} Scales;

/* Side lobes fill much of the picture, so a looser accuracy drops no more of them. */
static double whole_beam_sine(const Scales *scales)
{
    const MfSourceSettings *source = &scales->plan->chosen->source;
    double error = mf_plan_error(scales->plan);
    if (source->antenna == MF_ANTENNA_SINC)
        error = fmin(error, USUAL_DB / MF_DB_PER_NEPER);
    return mf_antenna_reach(source, BEAM_ERROR_SHARE * error);
}

/* The whole beam if that is cheap; if not, what is useful, as far as it can be afforded. Sets
 * *@stinted if the cost decided. */
static double beam_sine(const Scales *scales, gboolean *stinted)
{
    const MfScenario *chosen = scales->plan->chosen;
    *stinted = FALSE;
    if (!isnan(chosen->solver.max_angle_deg))
        return sin(mf_radians(chosen->solver.max_angle_deg));

    const double aspect = scales->height_m / scales->range_m;
    const double radians = scales->k * scales->height_m / sqrt(scales->budget);
    const double useful = fmax(aspect / USEFUL_FROM, CHEAP_RADIANS / radians);
    const double affordable = fmax(aspect / NEEDED_FROM, DEAR_RADIANS / radians);
    const double aim = fabs(sin(mf_radians(chosen->source.elevation_deg)));
    *stinted = affordable < useful;
    return fmin(fmin(whole_beam_sine(scales), WIDEST_SINE),
                scales->effort * (aim + fmin(useful, affordable)));
}

static void settle_beam(const Scales *scales, double sine, gboolean stinted, MfRadioDesign *design)
{
    MfScenario *chosen = scales->plan->chosen;
    design->whole_beam =
        chosen->source.antenna == MF_ANTENNA_GAUSSIAN && sine >= whole_beam_sine(scales);
    if (!(sin(mf_radians(chosen->solver.max_angle_deg)) <= sine))
        chosen->solver.max_angle_deg = mf_degrees(asin(sine));
    const double visible = fmin(mf_antenna_reach(&chosen->source, VISIBLE_PATTERN),
                                fmin(whole_beam_sine(scales), WIDEST_SINE));
    if (!stinted || sine >= visible)
        return;
    MfAdvice *advice =
        mf_advise(scales->plan->warnings, MF_CAUSE_ANGLES, NAN,
                  _("Waves steeper than %.2g° are left out to save time, so the field is "
                    "incomplete in the first %.3g km. Raise solver.max_angle_deg to see them."),
                  chosen->solver.max_angle_deg, scales->height_m / sine / 1000);
    advice->range = (MfInterval){0, scales->height_m / sine};
    mf_advice_mend_number(advice, "solver.max_angle_deg", ceil(mf_degrees(asin(visible))));
}

static double aperture_m(const Scales *scales, double beam)
{
    const MfSourceSettings *source = &scales->plan->chosen->source;
    const double width = source->antenna == MF_ANTENNA_OMNIDIRECTIONAL
                             ? beam
                             : fmin(beam, mf_radians(source->beamwidth_deg));
    return APERTURE_RADIANS / (scales->k * width);
}

#define FAINTEST_PATTERN 0.05
/* Of k_across: the steepest waves that the starter sends at full strength. */
#define STRONG_SHARE 0.75
/* In radians a cell: 2η is then over half way to the Nyquist wavenumber. */
#define WIDEST_JUMP_TURN 0.9
#define FULL_ECHO (1.0 / 30)
#define LEAST_COSINE 0.2 /* 78°: the root's branch point is too near beyond */
/* Of the index's spread: what a narrow aperture may see of it. A margin, checked by test-trust. */
#define APERTURE_SPREAD 1e-3

/* The wall takes η as (2/Δ)tan(ηΔ/2), which moves the reflection by 2αη/(α + iη)² · (ηΔ)²/12. That
 * may take half the error, up to where the starter fades, in a pattern no weaker than −26 dB. */
static double ground_cell_m(const Scales *scales, double complex admittance, double k_across)
{
    const MfSourceSettings *source = &scales->plan->chosen->source;
    double worst = 0;
    for (int i = 1; i <= 8; i++) {
        const double eta = k_across * i / 10;
        const double sine = eta / scales->k;
        const double pattern =
            fmax(fabs(mf_antenna_spectrum(source, sine)), fabs(mf_antenna_spectrum(source, -sine)));
        worst = fmax(worst, fmax(pattern, FAINTEST_PATTERN) * cabs(admittance) * pow(eta, 3) /
                                (6 * pow(cabs(admittance + I * eta), 2)));
    }
    return sqrt(mf_plan_error(scales->plan) / 2 / worst);
}

/* A sharp change of m² reflects k²·jump/(4η²), through the profile's wavenumber 2η. The grid holds
 * that to about (ηΔ)⁶/20, until 2η nears its Nyquist wavenumber. An echo of 1/30 or more counts in
 * full. These numbers are fitted to tests/cases/jump.march. */
static double jump_cell_m(const Scales *scales, double jump, double k_across)
{
    const double eta = STRONG_SHARE * k_across;
    const double matters = fmin(1, scales->k * scales->k * jump / (4 * eta * eta) / FULL_ECHO);
    return fmin(pow(20 * mf_plan_error(scales->plan) / matters, 1.0 / 6),
                WIDEST_JUMP_TURN / sqrt(matters)) /
           eta;
}

/* The flattest wave that meets the top: aimed there from the antenna over the whole range, no
 * flatter than diffraction makes it, and steepened by any rise of the index on the way. */
static double grazing_sine(const Scales *scales, const MfAirSurvey *air)
{
    const double top_m = fmax(scales->source_m, scales->ground.high);
    const double aimed = (scales->plan->chosen->domain.height_m - top_m) / scales->range_m;
    const double straight = fmax(aimed, FLATTEST_FRESNEL / sqrt(scales->k * scales->range_m));
    return sqrt(straight * straight +
                fmax(0, air->at_top - fmax(air->most_below, scales->at_source)) / 2);
}

/* The along-range wavenumber, over k, of a wave at @sine, or at 78°, where m² − 1 is @excess. */
static double along(double excess, double sine)
{
    return sqrt(fmax(1 + excess - sine * sine, LEAST_COSINE * LEAST_COSINE * (1 + excess)));
}

static void design_level(const Scales *scales, const MfAirSurvey *air, double beam,
                         MfRadioDesign *design)
{
    const MfScenario *scenario = scales->plan->chosen;
    const double k = scales->k;
    const gboolean mixes = air->drift > 0;
    const double spread = air->most - air->least;
    const double reach =
        mixes ? air->most
              : mf_air_reach(scales->profile, k, scales->source_m, aperture_m(scales, beam),
                             scales->ground.low, scenario->domain.height_m);
    /* An antenna's narrow beam still turns through the index's spread over its aperture. */
    const double at_aperture = scales->at_source - beam * beam / 4 - APERTURE_SPREAD * spread;
    const double low = along(mixes ? air->least : fmax(air->least, at_aperture), beam);
    const double complex admittance = mf_ground_admittance(scenario, 0, 0);
    /* Rays bend by √spread, and so leave a shadow if that lifts them well above the antenna. */
    const gboolean horizon = sqrt(spread) * scales->range_m > 4 * scenario->source.height_m;

    MfDemand *demand = &design->demand;
    demand->edge = isinf(creal(admittance)) ? MF_EDGE_ODD : MF_EDGE_EVEN;
    demand->admittance = demand->edge == MF_EDGE_EVEN ? admittance : 0;
    demand->low_m = scales->ground.low;
    demand->k_low = k * low;
    demand->k_high = k * sqrt(1 + reach);
    demand->k_across = k * sqrt(1 + air->most - low * low);
    demand->depth_db = horizon ? SHADOW_DB : SHADOW_DB / 2;
    demand->widest_cell_m = ground_cell_m(scales, demand->admittance, demand->k_across);
    design->least_band = mixes ? demand->k_high - k * along(air->least - spread / 2, 0) : 0;
}

/* Limits the step. If its false waves are still too strong, the floor rises. */
static void design_splitting(const Scales *scales, MfRadioDesign *design)
{
    const MfPlan *plan = scales->plan;
    const MfTerrain *terrain = design->terrain;
    const MfInterval heights = {scales->ground.low, plan->chosen->domain.height_m};
    const double points = (heights.high - terrain->floor_m) / terrain->cell_m;
    const double work = GHOST_WORK * scales->budget * sqrt(fmax(1, USUAL_DB / plan->accuracy_db));
    const double shortest_m = scales->range_m * points / work;
    double apart_m = 0;
    for (guint i = 0; i < terrain->out.stations->len; i++)
        apart_m = fmax(apart_m, g_array_index(terrain->out.stations, MfStation, i).step_m);
    double step_m =
        fmin(apart_m, fmin(design->demand.longest_step_m, mf_splitting_step_m(plan, heights)));
    double clear_db =
        mf_splitting_ghost_db(plan, heights, step_m, isfinite(design->blocked_m)) - GHOST_MARGIN_DB;
    while (clear_db < SHADOW_DB && step_m > shortest_m) {
        step_m /= G_SQRT2;
        clear_db = mf_splitting_ghost_db(plan, heights, step_m, isfinite(design->blocked_m)) -
                   GHOST_MARGIN_DB;
    }
    /* No step that is set by hand is too long where the stations alone are the limit. */
    if (step_m < apart_m || isnan(plan->chosen->solver.step_m))
        design->demand.longest_step_m = step_m;
    design->shadow_db = fmin(SHADOW_DB, clear_db);
}

static gboolean design_terrain(const Scales *scales, const MfAirSurvey *air, const GArray *outline,
                               double beam, MfRadioDesign *design, GError **error)
{
    const MfScenario *scenario = scales->plan->chosen;
    const double k = scales->k;
    const double spread = air->most - air->least;
    const double at_sea =
        mf_air_excess(scales->profile, scales->ground.low + mf_ground_waves_m(scenario));
    const MfTerrainNeeds needs = {
        .k = design->demand.k_source,
        .beam_rad = asin(beam),
        .bending_rad = asin(fmin(1, sqrt(spread))),
        .ducted_sine = sqrt(fmax(0, at_sea - air->least)),
        .aperture_m = aperture_m(scales, beam),
        /* Under raised ground the air is not mirrored, which errs as splitting does. */
        .longest_m = mf_splitting_step_m(scales->plan, scales->ground),
        .widening = scales->effort,
        .most_work = TERRAIN_WORK * scales->budget,
    };
    design->terrain = mf_terrain_new(scales->plan, outline, &needs, error);
    if (!design->terrain)
        return FALSE;

    const double sine = sin(design->terrain->cone.pass_rad);
    const MfMethod hand = scenario->solver.method;
    MfDemand *demand = &design->demand;
    if (spread < WIDEST_SPLIT && scenario->solver.pade_order == 0)
        demand->method = MF_METHOD_SPLIT_STEP_FOURIER;
    if ((hand == MF_METHOD_AUTO ? demand->method : hand) == MF_METHOD_SPLIT_STEP_FOURIER)
        design_splitting(scales, design);
    demand->two_way = design->terrain->faces->len > 0;
    demand->edge = MF_EDGE_PML;
    demand->buried_m = scales->ground.low - design->terrain->floor_m;
    demand->low_m = design->terrain->floor_m;
    demand->k_low = k * along(air->least, sine);
    demand->k_high = k * sqrt(1 + air->most);
    demand->k_across = demand->k_high * sine;
    demand->depth_db = SHADOW_DB / 2;
    demand->widest_cell_m = design->terrain->cell_m;
    design->least_band = demand->k_high - demand->k_low;
    return TRUE;
}

static void warn_of_duct(const Scales *scales, const MfAirSurvey *air)
{
    const double slightest_duct = 1e-7; /* 0.05 M-units, under what a sounding resolves */
    if (air->least_above >= fmin(scales->at_source, air->at_top) - slightest_duct)
        return;
    MfAdvice *advice =
        mf_advise(scales->plan->warnings, MF_CAUSE_DUCT_ABOVE, NAN,
                  _("A duct above domain.height_m = %g would bend waves back down, and they are "
                    "left out. Raise the domain above it."),
                  scales->plan->chosen->domain.height_m);
    mf_advice_mend_number(advice, "domain.height_m", ceil(air->least_above_m));
}

/* The first range at which the ground rises above the main beam. */
static double find_block_m(const Scales *scales, const GArray *outline)
{
    const double sine = mf_antenna_reach(&scales->plan->chosen->source, VISIBLE_PATTERN);
    for (guint i = 1; i < outline->len; i++) {
        const MfCorner *corner = mf_corner_at(outline, i);
        const double rise_m = corner->top_m - scales->source_m;
        if (rise_m > sine * hypot(rise_m, corner->x_m))
            return corner->x_m;
    }
    return INFINITY;
}

/* Each corner costs a step, so a preview makes do with few. */
static GArray *choose_outline(const MfPlan *plan, double k)
{
    double tolerance_m = OUTLINE_RADIANS * mf_plan_error(plan) / k;
    GArray *outline = mf_outline_new(plan->chosen, tolerance_m);
    while (plan->effort == MF_EFFORT_PREVIEW && outline->len > PREVIEW_CORNERS &&
           tolerance_m < plan->chosen->domain.height_m) {
        tolerance_m *= 2;
        g_array_unref(outline);
        outline = mf_outline_new(plan->chosen, tolerance_m);
    }
    return outline;
}

gboolean mf_radio_design(MfPlan *plan, MfRadioDesign *design, GError **error)
{
    /* A finer run widens the angles too, so that the convergence check sees what they leave out. */
    static const double widenings[] = {[MF_EFFORT_NORMAL] = 1,
                                       [MF_EFFORT_PREVIEW] = 0.7,
                                       [MF_EFFORT_FINER] = 1.3,
                                       [MF_EFFORT_COHERENT] = 1};
    const MfScenario *scenario = plan->chosen;
    const double k = mf_environment_vacuum_k(scenario);
    g_autoptr(GArray) outline = choose_outline(plan, k);
    g_autoptr(MfTable) profile = mf_environment_index_profile(scenario, 0);
    const MfInterval ground = mf_outline_heights(outline);
    const double source_m = mf_environment_ground_m(scenario, 0) + scenario->source.height_m;
    const Scales scales = {
        .plan = plan,
        .k = k,
        .ground = ground,
        .height_m = scenario->domain.height_m - ground.low,
        .range_m = scenario->domain.range_m,
        .source_m = source_m,
        .profile = profile,
        .at_source = mf_air_excess(profile, source_m),
        .effort = widenings[plan->effort],
        .budget = plan->effort == MF_EFFORT_PREVIEW ? PREVIEW_BUDGET : 1,
    };
    gboolean stinted = FALSE;
    double sine = beam_sine(&scales, &stinted);
    const double beam = mf_radio_faded_sine(sine);
    const MfAirSurvey air =
        mf_air_survey(scenario, ground.low, scenario->domain.height_m, 1 / (k * beam));

    /* Holding the medium over a cell of range errs by its rate of change times the cell². */
    const double hold_m =
        air.drift > 0 ? sqrt(mf_plan_error(plan) / (k / 2 * air.drift)) : INFINITY;
    *design = (MfRadioDesign){
        .k = k,
        .lowest_m = ground.low,
        .hold_m = hold_m,
        .shadow_db = SHADOW_DB,
        .blocked_m = find_block_m(&scales, outline),
        .demand = {.high_m = scenario->domain.height_m,
                   .k_source = k * sqrt(1 + scales.at_source),
                   .longest_step_m = HOLDS_A_STEP * hold_m,
                   .equations = 1},
    };
    if (outline->len == 2 && ground.low == ground.high &&
        mf_environment_ground_is_plain(scenario)) {
        design_level(&scales, &air, beam, design);
    } else if (design_terrain(&scales, &air, outline, beam, design, error)) {
        /* The antenna may as well fill the angles that the ground needs, but no more. */
        const double room = mf_radio_unfaded_sine(sin(design->terrain->cone.pass_rad));
        if (isnan(scenario->solver.max_angle_deg))
            sine = fmax(sine, fmin(room, fmin(mf_antenna_reach(&scenario->source, FAINTEST_TAIL),
                                              WIDEST_SINE)));
        sine = fmin(sine, sin(design->terrain->cone.pass_rad));
    } else {
        return FALSE;
    }
    MfDemand *demand = &design->demand;
    demand->k_grazing = fmin(k * grazing_sine(&scales, &air), demand->k_across / 2);
    demand->widest_cell_m =
        fmin(demand->widest_cell_m,
             jump_cell_m(&scales, air.jump, design->terrain ? k * beam : demand->k_across));
    settle_beam(&scales, sine, stinted, design);
    warn_of_duct(&scales, &air);
    /* The aim allows for the air's mean gradient, but not for a duct, nor for an index at will. */
    const double ducting = scenario->atmosphere.n2_profile ? air.most - air.least : air.deficit;
    mf_radio_warn_of_omissions(scenario, sqrt(ducting), plan->warnings);
    return TRUE;
}
