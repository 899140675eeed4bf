/* Asks what to film and how, then where. */
#pragma once

#include "ui/export/export.h"

#define MF_TYPE_FILM_DIALOG (mf_film_dialog_get_type())
G_DECLARE_FINAL_TYPE(MfFilmDialog, mf_film_dialog, MF, FILM_DIALOG, AdwWindow)

/* Opens over the window of @parts, and takes over the data of @subject. With NULL it films a
 * slider's sweep, and the draft must be valid. */
void mf_film_dialog_present(const MfWindowParts *parts, const MfFilmSubject *subject);
