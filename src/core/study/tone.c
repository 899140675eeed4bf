#include "core/study/tone.h"

#include "core/base/round.h"
#include "core/scenario/amount.h"

#include <glib/gi18n.h>

char *mf_tone_name(double frequency_hz)
{
    return mf_amount_show(mf_round_figures(frequency_hz, 3), "Hz");
}

void mf_tone_fail(GError **error, const GError *cause, double frequency_hz)
{
    g_autofree char *name = mf_tone_name(frequency_hz);
    g_set_error(error, cause->domain, cause->code, _("At %s: %s"), name, cause->message);
}

void mf_tone_advise(GPtrArray *warnings, const MfAdvice *found, double frequency_hz)
{
    if (mf_advice_find(warnings, found->cause))
        return;
    g_autofree char *name = mf_tone_name(frequency_hz);
    MfAdvice *told =
        mf_advise(warnings, found->cause, found->size_db, _("At %s: %s"), name, found->text);
    told->range = found->range;
    told->across = found->across;
    for (guint edit = 0; edit < found->mend->len; edit++)
        g_ptr_array_add(told->mend, g_strdup(found->mend->pdata[edit]));
}
