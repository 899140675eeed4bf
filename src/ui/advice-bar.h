/* The strip that gives a run's warnings, one at a time and each whole, with a button for its mend.
 * It also tells of a run of over a minute, or of a pulse that waits to go on, and offers what would
 * be faster. It takes no room while there is nothing to say. */
#pragma once

#include "ui/parts.h"

#define MF_TYPE_ADVICE_BAR (mf_advice_bar_get_type())
G_DECLARE_FINAL_TYPE(MfAdviceBar, mf_advice_bar, MF, ADVICE_BAR, GtkBox)

void mf_advice_bar_attach(MfAdviceBar *self, const MfWindowParts *parts);

/* Puts the buttons under the text, for a narrow place. */
void mf_advice_bar_set_upright(MfAdviceBar *self, gboolean upright);
