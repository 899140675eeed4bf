#include "ui/view/view.h"

#include <math.h>

struct _MfView {
    GObject parent_instance;

    MfViewState state;
    MfPins pins;
};

G_DEFINE_FINAL_TYPE(MfView, mf_view, G_TYPE_OBJECT)

static guint changed_signal;

static const MfViewState FRESH = {
    .plane_at_m = NAN,
    .show_ground = TRUE,
    .show_contours = TRUE,
    .show_source = TRUE,
    .below = TRUE,
    .below_at_m = NAN,
    .beside_at_m = NAN,
};

MfView *mf_view_new(void)
{
    return g_object_new(MF_TYPE_VIEW, NULL);
}

const MfViewState *mf_view_state(MfView *self)
{
    return &self->state;
}

/* A vertical section that is chosen from the plan lies under the transect drawn there. */
static void change_plane(const MfViewState *old, MfViewState *next)
{
    next->plane_at_m = NAN;
    if (old->plane == MF_PLANE_PLAN)
        next->plane_at_m = next->plane == MF_PLANE_ALONG ? old->below_at_m : old->beside_at_m;
    next->below_at_m = next->beside_at_m = NAN;
    next->zoom[0] = next->zoom[1] = (MfSpan){0};
}

void mf_view_set(MfView *self, const MfViewState *state)
{
    const MfViewState *old = &self->state;
    MfViewState next = *state;

    if (next.plane != old->plane)
        change_plane(old, &next);
    if (next.show_pml != old->show_pml)
        next.zoom[0] = next.zoom[1] = (MfSpan){0};

    /* One difference is shown at a time, and it is one of levels. */
    if (next.difference && next.convergence)
        *(old->difference ? &next.difference : &next.convergence) = FALSE;
    if (next.quantity != old->quantity)
        next.difference = next.convergence = FALSE;
    if (next.quantity != old->quantity || next.difference != old->difference ||
        next.convergence != old->convergence)
        next.range = (MfSpan){0};

    /* Choosing the real part sets it moving; asking for motion chooses the real part. */
    if (next.quantity != old->quantity) {
        next.animate = next.quantity == MF_QUANTITY_REAL;
    } else if (next.animate && !old->animate && next.quantity < MF_QUANTITY_PHASE) {
        next.quantity = MF_QUANTITY_REAL;
        next.range = (MfSpan){0};
        next.difference = next.convergence = FALSE;
    }
    self->state = next;
    mf_view_changed(self);
}

void mf_view_reset(MfView *self)
{
    const MfColourMap map = self->state.map;

    self->state = FRESH;
    self->state.map = map;
    mf_view_changed(self);
}

MfPins *mf_view_pins(MfView *self)
{
    return &self->pins;
}

void mf_view_changed(MfView *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static void mf_view_finalize(GObject *object)
{
    mf_pins_clear(&MF_VIEW(object)->pins);
    G_OBJECT_CLASS(mf_view_parent_class)->finalize(object);
}

static void mf_view_class_init(MfViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = mf_view_finalize;
    changed_signal = g_signal_new("changed", MF_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void mf_view_init(MfView *self)
{
    self->state = FRESH;
}
