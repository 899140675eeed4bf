/* Makes teaching views on a worker, one at a time, always ending on the last that was asked for.
 *
 * Signals: "made" (MfExhibit *) for a view of the present topic; one that failed has no figure,
 * and the reason as its summary. "progress" (double) a few times a second while a slow one is made,
 * and with −1 at its end. */
#pragma once

#include "ui/insight/exhibit.h"

#define MF_TYPE_INSIGHT_MAKER (mf_insight_maker_get_type())
G_DECLARE_FINAL_TYPE(MfInsightMaker, mf_insight_maker, MF, INSIGHT_MAKER, GObject)

MfInsightMaker *mf_insight_maker_new(void);

/* References the request's subjects. */
void mf_insight_maker_ask(MfInsightMaker *self, const MfInsightRequest *request);

/* Cancels all that was asked for. */
void mf_insight_maker_stop(MfInsightMaker *self);
gboolean mf_insight_maker_is_busy(MfInsightMaker *self);
