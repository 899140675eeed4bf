#include "ui/files/saved-view.h"

#include "core/scenario/kind.h"

#include <math.h>

static gboolean has(const MfDocument *document, const char *name)
{
    return mf_document_get(document, mf_param_find(name)) != NULL;
}

gboolean mf_saved_view_is_in(const MfDocument *document)
{
    MF_FOR_EACH_PARAM (param) {
        if (g_str_equal(param->group, "view") && mf_document_get(document, param))
            return TRUE;
    }
    return FALSE;
}

void mf_saved_view_take(MfDocument *document, MfViewSettings *view)
{
    /* The view is read by itself, since the rest of the document may be wrong. */
    g_autoptr(MfDocument) plain = mf_document_new_of_kind(mf_document_kind(document));
    g_autoptr(MfScenario) fresh = mf_document_build(plain, NULL, NULL);
    const MfColourMap colours = view->colours;
    const gboolean saved = has(document, "view.transect_below"); /* which saving always writes */

    MF_FOR_EACH_PARAM (param) {
        if (g_str_equal(param->group, "view"))
            mf_document_set(plain, param, mf_document_get(document, param));
    }
    /* The usual quantity depends on whether the source has a level. */
    if (has(document, "source.eirp_dbm"))
        mf_document_set(plain, mf_param_find("source.eirp_dbm"), "0");

    g_autoptr(MfScenario) read = mf_document_build(plain, NULL, NULL);

    *view = read ? read->view : fresh->view;
    view->transect_below |= !saved;
    if (!saved && !has(document, "view.colours"))
        view->colours = colours;
    if (read && mf_saved_view_is_in(document)) {
        mf_saved_view_yield_receiver(view, document);
        mf_document_set_view(document, NULL);
    }
}

gboolean mf_saved_view_yield_receiver(MfViewSettings *view, MfDocument *document)
{
    const MfTraits *traits = mf_kind_traits(mf_document_kind(document));
    const MfParam *receiver = mf_param_find(traits->receiver_key);
    double *z_m =
        traits->has_plan && view->plane == MF_PLANE_PLAN ? &view->plane_at_m : &view->below_at_m;

    if (isnan(*z_m))
        return FALSE;
    mf_document_set_number(document, receiver, fmax(*z_m, receiver->valid.low));
    if (!traits->at_sea && view->below_above != MF_VIEW_ABOVE_AUTO)
        mf_document_set(document, mf_param_find("receiver.above"),
                        view->below_above == MF_VIEW_ABOVE_GROUND ? "ground" : "datum");
    *z_m = NAN;
    view->below_above = MF_VIEW_ABOVE_AUTO;
    return TRUE;
}
