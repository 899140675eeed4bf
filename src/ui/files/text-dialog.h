/* A draft's own text, to read and edit: its comments, and lines that no row can mend. */
#pragma once

#include "ui/files/draft.h"

#include <adwaita.h>

#define MF_TYPE_TEXT_DIALOG (mf_text_dialog_get_type())
G_DECLARE_FINAL_TYPE(MfTextDialog, mf_text_dialog, MF, TEXT_DIALOG, AdwWindow)

/* Applying the text is one step of the draft's history. */
void mf_text_dialog_present(GtkWindow *parent, MfDraft *draft);
