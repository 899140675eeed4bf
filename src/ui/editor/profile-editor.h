/* One table of a draft as a graph beside its cells, with buttons to add, remove, copy and paste.
 *
 * Signal "closed": the user has asked to go back. */
#pragma once

#include "ui/files/draft.h"

#include <gtk/gtk.h>

#define MF_TYPE_PROFILE_EDITOR (mf_profile_editor_get_type())
G_DECLARE_FINAL_TYPE(MfProfileEditor, mf_profile_editor, MF, PROFILE_EDITOR, GtkBox)

MfProfileEditor *mf_profile_editor_new(MfDraft *draft, const MfParam *param);
const MfParam *mf_profile_editor_param(MfProfileEditor *self);

/* Gives the keyboard to the graph. */
void mf_profile_editor_focus(MfProfileEditor *self);
