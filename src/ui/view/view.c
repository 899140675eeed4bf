#include "ui/view/view.h"

#include "plot/pulse-view.h"

#include <math.h>

struct _MfView {
    GObject parent_instance;

    MfDraft *draft;
    MfViewState state;
    MfPins pins;
};

G_DEFINE_FINAL_TYPE(MfView, mf_view, G_TYPE_OBJECT)

static guint changed_signal;

static void on_draft_changed(MfView *self, MfDraftChange change)
{
    const MfScenario *scenario = mf_draft_scenario(self->draft);
    MfViewSettings *settings = &self->state.settings;

    if (change == MF_DRAFT_EDITED)
        return;
    *settings = *mf_draft_view(self->draft);
    self->state = (MfViewState){*settings, .animate = settings->quantity == MF_QUANTITY_REAL};

    /* Each answer has its own item in the menu, so "whichever solves it" is settled here. */
    for (int exact = MF_EXACT_COUNT; scenario && exact-- > 0;) {
        if (settings->exact & MF_VIEW_SOLUTION && mf_exact_solves(exact, scenario))
            settings->exact = (settings->exact & ~MF_VIEW_SOLUTION) | 1U << exact;
    }
    mf_view_changed(self);
}

MfView *mf_view_new(MfDraft *draft)
{
    MfView *self = g_object_new(MF_TYPE_VIEW, NULL);

    self->draft = g_object_ref(draft);
    g_signal_connect_object(draft, "changed", G_CALLBACK(on_draft_changed), self,
                            G_CONNECT_SWAPPED);
    on_draft_changed(self, MF_DRAFT_REPLACED);
    return self;
}

MfDraft *mf_view_draft(MfView *self)
{
    return self->draft;
}

const MfViewState *mf_view_state(MfView *self)
{
    return &self->state;
}

/* Where the x and the y are kept at which the plane and its transects lie. */
static double *x_of(MfViewSettings *view)
{
    return view->plane == MF_PLANE_ACROSS ? &view->plane_at_m : &view->beside_at_m;
}

static double *y_of(MfViewSettings *view)
{
    if (view->plane == MF_PLANE_PLAN)
        return &view->below_at_m;
    return view->plane == MF_PLANE_ALONG ? &view->plane_at_m : &view->beside_at_m;
}

static void change_plane(MfViewSettings old, MfViewSettings *next)
{
    next->plane_at_m = next->below_at_m = next->beside_at_m = NAN;
    *x_of(next) = *x_of(&old);
    *y_of(next) = *y_of(&old);
}

void mf_view_set(MfView *self, const MfViewState *state)
{
    const MfViewState old = self->state;
    MfViewState next = *state;
    MfViewSettings *settings = &next.settings;

    if (settings->plane != old.settings.plane)
        change_plane(old.settings, settings);
    if (settings->plane != old.settings.plane || settings->pml != old.settings.pml)
        settings->zoom_m[0] = settings->zoom_m[1] = (MfSpan){0};

    /* Choosing the real part sets it moving; asking for motion chooses the real part. */
    if (next.animate && !old.animate && settings->quantity < MF_QUANTITY_PHASE)
        settings->quantity = MF_QUANTITY_REAL;
    if (settings->quantity != old.settings.quantity) {
        next.animate = settings->quantity == MF_QUANTITY_REAL;
        next.difference = next.convergence = FALSE;
    }

    /* One difference is shown at a time. */
    if (next.difference && next.convergence)
        *(old.difference ? &next.difference : &next.convergence) = FALSE;
    if (settings->quantity != old.settings.quantity || next.difference != old.difference ||
        next.convergence != old.convergence)
        settings->db_range = (MfSpan){0};

    /* The range of a difference is none of the field's. */
    MfViewSettings kept = *settings;

    if (next.difference || next.convergence)
        kept.db_range = (MfSpan){0};
    mf_draft_set_view(self->draft, &kept);
    kept = *mf_draft_view(self->draft);
    kept.db_range = settings->db_range;
    next.settings = kept;
    self->state = next;
    mf_view_changed(self);
}

double mf_view_receiver_m(MfView *self)
{
    const MfScenario *scenario = mf_draft_last_valid(self->draft);

    return scenario ? mf_param_number(mf_param_find(mf_traits(scenario)->receiver_key), scenario)
                    : NAN;
}

MfPins *mf_view_pins(MfView *self)
{
    return &self->pins;
}

void mf_view_changed(MfView *self)
{
    MfViewSettings *settings = &self->state.settings;
    const MfScenario *scenario = mf_draft_last_valid(self->draft);

    /* The Follow button is either on or off. */
    if (settings->page == MF_VIEW_PULSE && scenario)
        settings->frame = mf_pulse_view_frame(settings, scenario);
    g_signal_emit(self, changed_signal, 0);
}

static void mf_view_finalize(GObject *object)
{
    g_object_unref(MF_VIEW(object)->draft);
    mf_pins_clear(&MF_VIEW(object)->pins);
    G_OBJECT_CLASS(mf_view_parent_class)->finalize(object);
}

static void mf_view_class_init(MfViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = mf_view_finalize;
    changed_signal = g_signal_new("changed", MF_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void mf_view_init(MfView *self G_GNUC_UNUSED)
{
}
