/* The earlier and later texts of a document, for undo and redo. */
#pragma once

#include "core/scenario/document.h"

typedef struct MfHistory MfHistory;

/* Starts at the present text of @document. */
MfHistory *mf_history_new(const MfDocument *document);
void mf_history_free(MfHistory *self);

/* Makes the text of @document a new step, unless it is the present one. */
void mf_history_record(MfHistory *self, const MfDocument *document);

/* Makes it the present step's text: saving elsewhere rewrites paths, but is no edit. */
void mf_history_amend(MfHistory *self, const MfDocument *document);

/* @steps is −1 to undo and 1 to redo. Moving writes that step's text into @document. */
gboolean mf_history_can_move(const MfHistory *self, int steps);
void mf_history_move(MfHistory *self, int steps, MfDocument *document);
