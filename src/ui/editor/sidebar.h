/* The settings of a draft, as rows made from the parameter table. It scrolls by itself. */
#pragma once

#include "ui/files/draft.h"

#include <adwaita.h>

#define MF_TYPE_SIDEBAR (mf_sidebar_get_type())
G_DECLARE_FINAL_TYPE(MfSidebar, mf_sidebar, MF, SIDEBAR, AdwBin)

GtkWidget *mf_sidebar_new(MfDraft *draft);

/* Unfolds the row of the key @name ("group.key"), scrolls to it and marks it. NULL removes the
 * mark. */
void mf_sidebar_point_at(MfSidebar *self, const char *name);

/* The keys of a pulse are hidden until they are @shown, or one of them is wrong. */
void mf_sidebar_show_pulse(MfSidebar *self, gboolean shown);
