#include "core/sea-2d/demand.h"

#include "core/base/units.h"
#include "core/sea-2d/resolution.h"
#include "core/sea-2d/starter.h"
#include "core/sea/tapers.h"

#include <glib/gi18n.h>
#include <math.h>

#define LEAST_DEG 30.0 /* of an automatic starter that is faded, and of a preview's */
#define PREVIEW_DEG 60.0
#define SPARE_DEG 3.0     /* past the critical angle, for the modes that barely leak */
#define STEEPEST_DEG 89.5 /* stands for the vertical, whose wavenumber along the range is 0 */
#define UNDAMPED_ORDER 3  /* up to this, damping would take travelling waves too */
#define FLOOR_WAVELENGTHS                                                                          \
    2.0 /* or this share of the depth: room for the tails of trapped modes                         \
         */
#define FLOOR_SHARE 0.05
#define SHADOW_DB 30.0 /* how much fainter than the wave at the PML the field may be: a fit */
#define MISSING_DB 3.0 /* the mean error of a field that lacks some of its strong waves */

/* An approximant with a turned branch cut gains up to 0.016 nepers a step for waves far slower than
 * its band. It serves only if a slow seabed takes this many from them. */
#define TURNED_NEPERS 0.02

/* Whether the march can clear away evanescent waves. */
static gboolean damps(const MfScenario *chosen)
{
    const int order = chosen->solver.pade_order;
    return chosen->solver.evanescent != MF_EVANESCENT_KEPT &&
           (order == 0 || order > UNDAMPED_ORDER);
}

/* Ladders need the elements, the whole self-starter and a march that damps evanescent waves. */
static void suit_ladders(MfPlan *plan)
{
    MfSolverSettings *solver = &plan->chosen->solver;
    if ((solver->method != MF_METHOD_AUTO && solver->method != MF_METHOD_FINITE_DIFFERENCE) ||
        solver->starter == MF_STARTER_GREENE || solver->starter == MF_STARTER_GAUSS ||
        solver->max_angle_deg < MF_SLICE_WHOLE_DEG || !damps(plan->chosen)) {
        MfAdvice *advice =
            mf_advise(plan->warnings, MF_CAUSE_METHOD, 0, "%s",
                      _("A rough surface or a seabed with shear is marched with finite "
                        "differences, the whole self-starter and damped evanescent waves, whatever "
                        "else is asked for. Set solver.method, solver.starter, "
                        "solver.max_angle_deg, solver.evanescent and solver.pade_order to auto."));
        for (guint i = 0; i < advice->keys->len; i++)
            mf_advice_mend(advice, ((const MfParam *)advice->keys->pdata[i])->name, "auto");
    }
    solver->method = MF_METHOD_AUTO;
    solver->starter = MF_STARTER_SELF;
    solver->max_angle_deg = MF_SLICE_WHOLE_DEG;
    solver->evanescent = MF_EVANESCENT_DAMPED;
    if (solver->pade_order <= UNDAMPED_ORDER)
        solver->pade_order = 0;
}

/* The elements are the only operator here that knows of density. */
static MfEdge choose_edge(MfPlan *plan, const MfSurvey *survey)
{
    MfMethod *method = &plan->chosen->solver.method;
    if (*method == MF_METHOD_AUTO || *method == MF_METHOD_FINITE_DIFFERENCE)
        return MF_EDGE_OWN;
    if (!survey->density_varies) {
        /* A mode's flux goes as the cosine of its angle, which a slope changes. */
        const double error_db = -5 * log10(cos(survey->critical_rad));
        if (survey->steepest > 0 && error_db > plan->judged_db)
            mf_advice_mend(
                mf_advise(
                    plan->warnings, MF_CAUSE_METHOD, error_db,
                    _("This method does not conserve energy on a sloping seabed, so the level "
                      "may be out by %.1f dB. Set solver.method to auto."),
                    error_db),
                "solver.method", "auto");
        return MF_EDGE_ODD;
    }
    mf_advice_mend(
        mf_advise(plan->warnings, MF_CAUSE_METHOD, 0, "%s",
                  _("The method asked for cannot follow the seabed’s jump in density, so finite "
                    "differences were used. Set solver.method to auto, or give the seabed the "
                    "water’s density.")),
        "solver.method", "auto");
    *method = MF_METHOD_FINITE_DIFFERENCE;
    return MF_EDGE_OWN;
}

static void choose_angle(MfPlan *plan, const MfSurvey *survey)
{
    double *angle_deg = &plan->chosen->solver.max_angle_deg;
    const double critical_deg = mf_degrees(survey->critical_rad);
    const double needed_deg = mf_slice_angle_for_deg(critical_deg + SPARE_DEG);
    if (isnan(*angle_deg) && !damps(plan->chosen))
        *angle_deg = fmax(LEAST_DEG, needed_deg);
    else if (isnan(*angle_deg) && plan->effort == MF_EFFORT_PREVIEW)
        *angle_deg = fmax(PREVIEW_DEG, needed_deg);
    else if (isnan(*angle_deg) || plan->effort == MF_EFFORT_FINER)
        *angle_deg = MF_SLICE_WHOLE_DEG;
    else if (*angle_deg < needed_deg)
        mf_advice_mend(
            mf_advise(
                plan->warnings, MF_CAUSE_ANGLES, MISSING_DB,
                _("This sea traps waves up to %.0f°, but solver.max_angle_deg = %g weakens or "
                  "leaves out the steepest of them. Use at least %.0f, or auto."),
                critical_deg, *angle_deg, needed_deg),
            "solver.max_angle_deg", "auto");
}

static void choose_starter(MfPlan *plan, const MfSurvey *survey)
{
    MfStarter *starter = &plan->chosen->solver.starter;
    if (plan->effort == MF_EFFORT_FINER ||
        (*starter != MF_STARTER_GREENE && *starter != MF_STARTER_GAUSS)) {
        *starter = MF_STARTER_SELF;
        return;
    }
    double error_db = 0;
    for (int part = 0; part <= 8; part++) {
        const double angle = survey->critical_rad * part / 8;
        const double strength = mf_bell_spectrum(mf_bell_of(*starter), sin(angle));
        error_db = fmax(error_db, fabs(20 * log10(strength * sqrt(cos(angle)))));
    }
    if (error_db > plan->judged_db)
        mf_advice_mend(
            mf_advise(
                plan->warnings, MF_CAUSE_STARTER, error_db,
                _("This starter is up to %.1f dB out for the waves that this sea traps, which "
                  "reach %.0f°. Set solver.starter to self."),
                error_db, mf_degrees(survey->critical_rad)),
            "solver.starter", "self");
}

static void choose_floor(MfPlan *plan, const MfSurvey *survey)
{
    double *floor_m = &plan->chosen->domain.depth_m;
    const double heard_m = mf_slice_heard_depth_m(plan->chosen, survey, plan->accuracy_db);
    const double wavelength_m = 2 * G_PI / survey->k_source;
    const double margin_m = fmax(FLOOR_WAVELENGTHS * wavelength_m, FLOOR_SHARE * survey->deepest_m);
    const double least_m = fmax(heard_m, plan->chosen->receiver.depth_m) + margin_m;
    const double third_digit_m = pow(10, floor(log10(least_m)) - 2);
    const double needed_m = ceil(least_m / third_digit_m) * third_digit_m;
    if (isnan(*floor_m) || plan->effort == MF_EFFORT_FINER)
        *floor_m = fmax(*floor_m, needed_m);
    else if (*floor_m < heard_m)
        mf_advice_mend(
            mf_advise(
                plan->warnings, MF_CAUSE_FLOOR, MISSING_DB,
                _("Sound comes back from as deep as %.4g m, but the floor at domain.depth_m = "
                  "%g cuts that off. Use %g, or auto."),
                heard_m, *floor_m, needed_m),
            "domain.depth_m", "auto");
}

/* A wave flatter than this does not reach the PML within the range, or dies on the way. */
static double grazing_wavenumber(const MfScenario *scenario)
{
    MfSeabed seabed = mf_environment_seabed(scenario, 0);
    double least = INFINITY;
    do {
        const double complex k =
            mf_fluid_wavenumber(&seabed.halfspace, scenario->source.frequency_hz);
        least = fmin(least, sqrt(creal(k) * fmax(1 / scenario->domain.range_m, cimag(k))));
    } while (mf_environment_next_seabed(scenario, &seabed));
    return least;
}

static MfDemand demand_of(MfPlan *plan, const MfSurvey *survey, MfEdge edge)
{
    const MfScenario *chosen = plan->chosen;
    const double angle_deg = chosen->solver.max_angle_deg;
    const double k_low =
        survey->k_source *
        cos(mf_radians(angle_deg >= MF_SLICE_WHOLE_DEG ? STEEPEST_DEG : angle_deg));
    const gboolean rough = survey->varies || chosen->solver.starter != MF_STARTER_SELF ||
                           mf_slice_start_m(chosen, survey) > 0;
    const double step_m = mf_slice_shortest_step_m(survey, plan->accuracy_db);
    const gboolean turns = rough && damps(chosen) && !(survey->slow_loss * step_m < TURNED_NEPERS);
    if (rough && damps(chosen) && !turns)
        plan->chosen->solver.evanescent = MF_EVANESCENT_DAMPED;
    /* The other operators take a jump in speed as its mean over a cell, so theirs are finer. */
    const double cell_m = mf_slice_widest_cell_m(
        chosen, survey, mf_radians(mf_slice_unfaded_deg(angle_deg)), plan->accuracy_db);
    /* A solid's ladder takes the place of the PML. */
    if (survey->solid)
        plan->chosen->pml = (MfPmlSettings){MF_SOLID_RUNGS * cell_m, NAN, NAN};
    return (MfDemand){
        .edge = edge,
        .high_m = chosen->domain.depth_m + (survey->rough ? MF_SURFACE_RUNGS * cell_m : 0),
        .k_low = k_low,
        .k_high = survey->k_carried,
        .k_source = survey->k_source,
        .k_across = sqrt(survey->k_high * survey->k_high - k_low * k_low),
        .k_grazing = survey->solid ? survey->k_source : grazing_wavenumber(chosen),
        .depth_db = SHADOW_DB,
        .longest_step_m = step_m,
        .widest_cell_m = edge == MF_EDGE_OWN ? cell_m : cell_m / 2,
        .rough = turns,
        .stiff = survey->solid || survey->rough,
        .equations = 1,
    };
}

MfDemand mf_slice_demand(MfPlan *plan, const MfSurvey *survey)
{
    if (survey->solid || survey->rough)
        suit_ladders(plan);
    const MfEdge edge = choose_edge(plan, survey);
    choose_angle(plan, survey);
    choose_starter(plan, survey);
    choose_floor(plan, survey);
    return demand_of(plan, survey, edge);
}
