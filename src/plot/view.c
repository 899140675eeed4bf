#include "plot/view.h"

#include "core/exact/exact.h"
#include "core/levels/levels.h"
#include "core/scenario/kind.h"
#include "plot/section.h"

#include <math.h>

/* The choices of view.exact, in keys-view.c, follow MfExact. */
G_STATIC_ASSERT(MF_VIEW_SOLUTION == 1U << MF_EXACT_COUNT);

static double place(double wanted_m, double automatic_m, MfSpan limits)
{
    return fmin(fmax(isnan(wanted_m) ? automatic_m : wanted_m, limits.low), limits.high);
}

MfSpan mf_view_plane_limits(const MfField *field, MfPlane plane)
{
    const MfSection other = {.plane = plane == MF_PLANE_PLAN ? MF_PLANE_ALONG : MF_PLANE_PLAN};
    const MfFrame frame = mf_section_frame(field, &other, FALSE);

    return plane == MF_PLANE_ACROSS ? frame.u.span : frame.v.span;
}

MfOverlays mf_view_overlays(const MfViewSettings *view)
{
    return (view->pml ? MF_OVERLAY_PML : 0) | (view->ground ? MF_OVERLAY_GROUND : 0) |
           (view->contours ? MF_OVERLAY_CONTOURS : 0) | (view->source ? MF_OVERLAY_SOURCE : 0);
}

static MfSection section_of(const MfViewSettings *view, const MfField *field)
{
    const MfScenario *scenario = mf_field_plan(field)->chosen;
    const double automatic_m[] = {
        [MF_PLANE_PLAN] = scenario->receiver.depth_m,
        [MF_PLANE_ALONG] = 0,
        [MF_PLANE_ACROSS] = scenario->domain.range_m / 2,
    };

    if (!mf_traits(scenario)->has_plan)
        return mf_section_main(scenario);
    return (MfSection){
        view->plane,
        place(view->plane_at_m, automatic_m[view->plane], mf_view_plane_limits(field, view->plane)),
        CLAMP(view->mode, 0, mf_field_model(field)->equations),
    };
}

static MfCut cut_below(const MfViewSettings *view, const MfScenario *scenario,
                       const MfViewPlan *plan)
{
    const MfTraits *traits = mf_traits(scenario);
    MfCut cut = mf_cut_receiver(scenario);

    cut.section = plan->section;
    if (traits->has_plan && plan->section.plane != MF_PLANE_PLAN)
        cut.at_m = scenario->receiver.depth_m;
    if (!traits->at_sea && view->below_above && !isnan(view->below_at_m))
        cut.kind = view->below_above == MF_VIEW_ABOVE_GROUND ? MF_CUT_ABOVE_GROUND : MF_CUT_ALONG_U;
    cut.at_m = place(view->below_at_m, cut.at_m,
                     cut.kind == MF_CUT_ABOVE_GROUND ? (MfSpan){0, INFINITY} : plan->whole.v.span);
    return cut;
}

MfViewPlan mf_view_plan(const MfViewSettings *view, const MfField *field)
{
    const MfScenario *scenario = mf_field_plan(field)->chosen;
    const gboolean foreign =
        (view->quantity == MF_QUANTITY_FACTOR && !mf_traits(scenario)->to_factor) ||
        (view->quantity >= MF_QUANTITY_PHASE && !mf_levels_have_phase(scenario));
    MfViewPlan self = {
        .section = section_of(view, field),
        .quantity = foreign ? MF_QUANTITY_LEVEL : view->quantity,
        .overlays = mf_view_overlays(view),
        .shown = {view->transect_below, view->transect_beside},
    };

    self.frame = self.whole = mf_section_frame(field, &self.section, view->pml);

    const MfSpan u = self.whole.u.span;

    self.frame.u.span = mf_span_brought_within(view->zoom_m[0], u);
    self.frame.v.span = mf_span_brought_within(view->zoom_m[1], self.whole.v.span);
    self.cuts[MF_SIDE_BELOW] = cut_below(view, scenario, &self);
    self.cuts[MF_SIDE_BESIDE] =
        (MfCut){self.section, MF_CUT_ALONG_V, place(view->beside_at_m, (u.low + u.high) / 2, u)};
    return self;
}

unsigned mf_view_exacts(unsigned wanted, const MfScenario *scenario, const MfCut *cut)
{
    unsigned known = 0;
    unsigned solution = 0;

    for (MfExact exact = 0; wanted && (int)exact < MF_EXACT_COUNT; exact++) {
        if (!mf_exact_applies(exact, scenario, cut))
            continue;
        known |= 1U << exact;
        if (wanted & MF_VIEW_SOLUTION && mf_exact_solves(exact, scenario))
            solution = 1U << exact;
    }
    return (wanted & known) | solution;
}
