#include "core/march/layout.h"

#include "core/base/error.h"
#include "core/base/units.h"
#include "core/march/reflection.h"
#include "core/march/transverse.h"
#include "core/numerics/fft.h"
#include "core/numerics/lanes.h"

#include <glib/gi18n.h>
#include <math.h>

/* `test-trust -m slow` checks the rules here that are not derived. */
enum {
    FEWEST_CELLS = 48, /* so that the interpolation's taps span a quarter of it at most */
    /* A picture reads only every few points of a large grid, which is cheap if that divides the
     * rows. */
    MANY_POINTS = 3000,
    EVEN_POINTS = 12 * MF_LANES,
    THINNEST_LAYER_CELLS = 12, /* the search for a layer's width starts here */
    PROBES = 6                 /* angles at which its echo is solved for */
};

/* A middle value: the error against the Hankel function is much the same at 45° and at 75°. */
#define PML_ANGLE_DEG 60.0
#define SIN4_MEAN 0.375
/* The strength at which a sponge is just strong enough. */
#define SPONGE_STRENGTH 2.0
/* The starters fade out over the last fifth of k_across, so this share of it is at full strength.
 */
#define STRONG_SHARE 0.8
/* In radians a cell: the five-point schemes carry no steeper wave faithfully. */
#define STEEPEST_PROBE 2.4
/* The echo gets this share of the error, since it may fall where the field is 20 dB weaker. */
#define ECHO_SHARE 0.1
/* The steps of the searches for the cell and for the layer's width. */
#define CELL_RATIO 0.95
#define WIDTH_RATIO 1.25
/* A preview drops a count of points that is this many times what it needs. */
#define LAVISH 1.5

/* The drift is bounded for two waves, each at a share of k_across and for some crossings of the
 * domain: a steep one leaves at once, and a shallow one may be ducted. */
static const struct {
    double share, crossings;
} steep = {0.75, 1}, shallow = {0.35, 10};

static gboolean uses_fft(const MfPlan *plan)
{
    const MfMethod method = plan->chosen->solver.method;
    return method == MF_METHOD_SPECTRAL || method == MF_METHOD_SPLIT_STEP_FOURIER;
}

static gboolean has_sponge(const MfPlan *plan)
{
    return plan->chosen->solver.method == MF_METHOD_SPLIT_STEP_FOURIER;
}

/* solver.points counts a mirror's image too. */
static int copies_of(const MfPlan *plan)
{
    return plan->demand.edge == MF_EDGE_ODD || plan->demand.edge == MF_EDGE_EVEN ? 2 : 1;
}

static double span_m(const MfPlan *plan)
{
    return plan->demand.high_m - plan->demand.low_m;
}

/* The phase that a wave of @eta loses to the scheme's dispersion, over the range or until it has
 * crossed the domain @crossings times. */
static double drift(const MfPlan *plan, const MfScheme *scheme, double cell_m, double eta,
                    double crossings)
{
    const double along =
        sqrt(fmax(pow(plan->demand.k_high, 2) - eta * eta, pow(plan->demand.k_low, 2)));
    const double path_m =
        fmin(plan->chosen->domain.range_m, crossings * span_m(plan) * along / eta);
    return path_m * mf_scheme_drift(scheme, cell_m, eta, along);
}

static double automatic_cell_m(const MfPlan *plan)
{
    const MfDemand *demand = &plan->demand;
    if (demand->edge == MF_EDGE_OWN || (demand->buried_m > 0 && uses_fft(plan)))
        return demand->widest_cell_m;

    /* In radians a cell: what mf_interpolation_taps() serves to a tenth of each accuracy. */
    const double widest_turn = plan->accuracy_db >= 0.5    ? 2.2
                               : plan->accuracy_db >= 0.05 ? 1.7
                                                           : 1.3;
    double cell_m = fmin(fmin(widest_turn / demand->k_across, demand->widest_cell_m),
                         span_m(plan) / FEWEST_CELLS);
    if (uses_fft(plan))
        return cell_m;

    const MfScheme scheme = mf_transverse_scheme(plan);
    const double bearable = mf_plan_error(plan);
    while (
        span_m(plan) / cell_m < MF_MOST_POINTS &&
        (drift(plan, &scheme, cell_m, steep.share * demand->k_across, steep.crossings) > bearable ||
         drift(plan, &scheme, cell_m, shallow.share * demand->k_across, shallow.crossings) >
             bearable))
        cell_m *= CELL_RATIO;
    return cell_m;
}

/* Lays the points out for a layer of at least @width_m. FALSE if there would be too many. */
static gboolean place_points(MfPlan *plan, double cell_m, double width_m)
{
    MfGrid *grid = &plan->grid;
    const int hand_points = plan->chosen->solver.points;
    const int layers =
        grid->edge == MF_EDGE_PML && !(plan->demand.buried_m > 0 && has_sponge(plan)) ? 2 : 1;
    const int copies = copies_of(plan);
    const double length_m = span_m(plan) + layers * width_m;
    const double needed = hand_points > 0 ? fmax(2 * MF_LANES, ceil((double)hand_points / copies))
                                          : ceil(length_m / cell_m);
    if (!(needed * copies <= MF_MOST_POINTS))
        return FALSE;

    int count = (int)needed;
    if (hand_points == 0 && uses_fft(plan))
        count = mf_fft_good_size(count * copies) / copies;
    else if (hand_points == 0 && count > MANY_POINTS)
        count = (count + EVEN_POINTS - 1) / EVEN_POINTS * EVEN_POINTS;
    else if (hand_points == 0 || grid->edge == MF_EDGE_OWN)
        count = (count + MF_LANES - 1) / MF_LANES * MF_LANES;

    /* An equation with its own bands may have aligned the cell with its medium. */
    const gboolean keep_cell = grid->edge == MF_EDGE_OWN && hand_points == 0;
    grid->axis = (MfAxis){grid->low_m, keep_cell ? cell_m : length_m / count, count};
    grid->pml_width_m =
        keep_cell && isnan(plan->chosen->pml.width_m) ? count * cell_m - span_m(plan) : width_m;
    if (grid->edge != MF_EDGE_OWN)
        grid->axis.first_m += grid->axis.step_m / 2 - (layers - 1) * width_m;
    return TRUE;
}

/* What may come back of a wave that meets the layer at @eta. Steeper waves come back sooner, before
 * the field has fallen far. */
static double bearable_echo(const MfPlan *plan, double eta)
{
    const double relief =
        pow(eta / plan->demand.k_grazing, 2) * pow(10, -plan->demand.depth_db / 20);
    return ECHO_SHARE * mf_plan_error(plan) * fmin(1, relief);
}

typedef struct {
    double excess; /* the echo over what is bearable */
    double echo;
    gboolean grazing;
    double mean; /* over the angles, evenly */
} Echo;

/* The worst echo over the angles that matter. Stops at the first whose excess passes @enough. */
static Echo worst_echo(const MfPlan *plan, double enough)
{
    const double steepest =
        fmin(STRONG_SHARE * plan->demand.k_across, STEEPEST_PROBE / plan->grid.axis.step_m);
    const double flattest = fmin(plan->demand.k_grazing, steepest);
    Echo worst = {0};
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < PROBES && worst.excess <= enough; i++) {
        const double eta = steepest * pow(flattest / steepest, (double)i / (PROBES - 1));
        const double echo = mf_pml_reflection(plan, eta);
        if (echo / bearable_echo(plan, eta) > worst.excess)
            worst = (Echo){echo / bearable_echo(plan, eta), echo, i == PROBES - 1, 0};
        sum += eta * echo;
        weights += eta;
    }
    worst.mean = sum / weights;
    return worst;
}

static double grazing_folds(const MfPlan *plan)
{
    return -log(bearable_echo(plan, plan->demand.k_grazing) / 2);
}

/* Just strong enough for the flattest wave, there and back. */
static double needed_strength(const MfPlan *plan)
{
    const MfGrid *grid = &plan->grid;
    return grazing_folds(plan) / (2 * plan->demand.k_grazing * SIN4_MEAN * grid->pml_width_m *
                                  sin(mf_radians(grid->pml_angle_deg)));
}

/* For a width set by hand, which may be too thin to serve both the steep and the flat waves. */
static void balance_strength(MfPlan *plan)
{
    const double needed = needed_strength(plan);
    double best = INFINITY;
    double strength = needed;
    for (int i = -2; i < 14; i++) {
        plan->grid.pml_strength = needed * exp2(-i / 2.0);
        const double excess = worst_echo(plan, best).excess;
        if (excess < best) {
            best = excess;
            strength = plan->grid.pml_strength;
        }
    }
    plan->grid.pml_strength = strength;
}

/* The thinnest layer that absorbs well enough, or the best of those tried. */
static gboolean widen_pml(MfPlan *plan, double cell_m)
{
    const gboolean free_strength = isnan(plan->chosen->pml.strength);
    const int hand_points = plan->chosen->solver.points;
    const double first_m =
        THINNEST_LAYER_CELLS * (hand_points > 0 ? span_m(plan) / hand_points : cell_m);
    /* Twice the domain or the flattest wave's own length, but less where points are short. */
    const double widest_m =
        fmax(span_m(plan), 4 / plan->demand.k_grazing) * (hand_points > 0 ? 0.5 : 2);
    MfGrid best = plan->grid;
    double least = INFINITY;
    for (int i = 0; least > 1; i++) {
        const double width_m = first_m * pow(WIDTH_RATIO, i);
        if ((i > 0 && width_m > widest_m) || !place_points(plan, cell_m, width_m))
            break;
        if (free_strength)
            plan->grid.pml_strength = fmax(1, needed_strength(plan));
        const double excess =
            worst_echo(plan, hand_points > 0 || !free_strength ? least : 1).excess;
        if (excess < least || (free_strength && hand_points == 0)) {
            least = excess;
            best = plan->grid;
        }
    }
    plan->grid = best;
    return best.axis.count > 0;
}

/* A sponge echoes exp(−πηℓ), and lets through exp(−loss·ℓ/η) there and back. */
static gboolean place_sponge(MfPlan *plan, double cell_m)
{
    const MfPmlSettings *hand = &plan->chosen->pml;
    const double fold_m = grazing_folds(plan) / (G_PI * plan->demand.k_grazing);
    if (!place_points(plan, cell_m,
                      isnan(hand->width_m) ? MF_SPONGE_FOLDS * fmax(fold_m, 2 * cell_m)
                                           : hand->width_m))
        return FALSE;
    MfGrid *grid = &plan->grid;
    grid->pml_strength = isnan(hand->strength) ? SPONGE_STRENGTH : hand->strength;
    if (grid->pml_width_m > 0)
        grid->sponge = grid->pml_strength / SPONGE_STRENGTH * 2 * grazing_folds(plan) *
                       plan->demand.k_across * MF_SPONGE_FOLDS / grid->pml_width_m;
    return TRUE;
}

static gboolean place_layer(MfPlan *plan, double cell_m)
{
    const MfPmlSettings *hand = &plan->chosen->pml;
    if (has_sponge(plan))
        return place_sponge(plan, cell_m);
    if (isnan(hand->width_m))
        return widen_pml(plan, cell_m);
    if (!place_points(plan, cell_m, hand->width_m))
        return FALSE;
    if (isnan(hand->strength) && hand->width_m > 0)
        balance_strength(plan);
    return TRUE;
}

static void warn_of_layer(MfPlan *plan)
{
    const MfGrid *grid = &plan->grid;
    /* The automatic layer serves shadows deeper than most runs have. */
    MfPlan lenient = *plan;
    lenient.accuracy_db = plan->judged_db;
    lenient.demand.depth_db /= 2;
    const gboolean off = grid->pml_width_m <= 0 || grid->pml_strength <= 0;
    const Echo worst = off ? (Echo){INFINITY, 1, FALSE, 1} : worst_echo(&lenient, INFINITY);
    if (worst.excess <= 1 / ECHO_SHARE)
        return;

    /* An echo's fringes average 2/π of its amplitude, over about half the picture. */
    const double size_db = MF_DB_PER_NEPER / G_PI * worst.mean;
    const double down_db = fmax(0, -20 * log10(worst.echo));
    MfAdvice *advice = NULL;
    if (off)
        advice = mf_advise(plan->warnings, MF_CAUSE_PML, size_db,
                           _("The PML is off, so waves that reach the edge of the domain come back "
                             "into it. Set pml.width_m and pml.strength to auto."));
    else if (worst.grazing && grid->sponge == 0 && grid->pml_strength < needed_strength(plan))
        advice =
            mf_advise(plan->warnings, MF_CAUSE_PML, size_db,
                      _("The PML leaks: with pml.width_m = %.3g and pml.strength = %.3g, grazing "
                        "waves come back only %.0f dB down. Widen or strengthen it, or use auto."),
                      grid->pml_width_m, grid->pml_strength, down_db);
    else
        advice = mf_advise(
            plan->warnings, MF_CAUSE_PML, size_db,
            _("The PML reflects: with pml.width_m = %.3g and pml.strength = %.3g, waves come back "
              "only %.0f dB down. Widen or weaken it, use more points, or use auto."),
            grid->pml_width_m, grid->pml_strength, down_db);
    mf_advice_mend(mf_advice_mend(advice, "pml.width_m", "auto"), "pml.strength", "auto");
}

static void warn_of_cell(MfPlan *plan, int wanted_points)
{
    const MfDemand *demand = &plan->demand;
    const double cell_m = plan->grid.axis.step_m;
    /* The march finds power near the Nyquist wavenumber; it cannot see what the grid never held. */
    if (STRONG_SHARE * demand->k_across * cell_m <= G_PI && cell_m <= 2 * demand->widest_cell_m)
        return;
    MfAdvice *advice = mf_advise(
        plan->warnings, MF_CAUSE_GRID, NAN,
        _("The grid is too coarse: solver.points = %d puts the points %.3g m apart, which "
          "cannot hold the steepest waves or the finest layers. Use about %d, or auto."),
        plan->chosen->solver.points, cell_m, wanted_points);
    mf_advice_mend(advice, "solver.points", "auto");
}

static void refuse(const MfPlan *plan, double cell_m, GError **error)
{
    const MfScenario *scenario = plan->chosen;
    if (scenario->solver.points > MF_MOST_POINTS)
        g_set_error(error, MF_ERROR, MF_ERROR_LIMIT,
                    _("solver.points = %d is past the limit of %d; use fewer, or auto"),
                    scenario->solver.points, MF_MOST_POINTS);
    else
        g_set_error(
            error, MF_ERROR, MF_ERROR_LIMIT,
            _("source.frequency_hz = %g needs points %.3g m apart across %.4g m and the PML, which "
              "is past the limit of %d points; lower the frequency, %s or solver.max_angle_deg"),
            scenario->source.frequency_hz, cell_m, span_m(plan), MF_MOST_POINTS,
            mf_traits(scenario)->size_key);
}

gboolean mf_plan_lay_out(MfPlan *plan, GError **error)
{
    MfScenario *chosen = plan->chosen;
    const MfDemand *demand = &plan->demand;
    const int copies = copies_of(plan);
    plan->grid = (MfGrid){
        .edge = demand->edge,
        .low_m = demand->low_m,
        .high_m = demand->high_m,
        .pml_strength = isnan(chosen->pml.strength) ? 0 : chosen->pml.strength,
        .pml_angle_deg = isnan(chosen->pml.angle_deg) ? PML_ANGLE_DEG : chosen->pml.angle_deg,
    };
    const double cell_m = automatic_cell_m(plan);
    if (plan->effort == MF_EFFORT_PREVIEW &&
        chosen->solver.points > LAVISH * copies * span_m(plan) / cell_m)
        chosen->solver.points = 0;
    const gboolean hand_points = chosen->solver.points > 0;
    if (!place_layer(plan, cell_m)) {
        refuse(plan, cell_m, error);
        return FALSE;
    }

    const MfGrid *grid = &plan->grid;
    chosen->solver.points = copies * grid->axis.count;
    chosen->pml = (MfPmlSettings){grid->pml_width_m, grid->pml_strength, grid->pml_angle_deg};
    warn_of_layer(plan);
    if (hand_points)
        warn_of_cell(plan,
                     (int)fmin(MF_MOST_POINTS, chosen->solver.points * grid->axis.step_m / cell_m));
    return TRUE;
}
