/* The numbers of a table, to type in. Only rows near the view have widgets. The up and down arrows
 * move between rows, and the row with the focus is the selected one. */
#pragma once

#include "ui/editor/table-edit.h"

#include <gtk/gtk.h>

#define MF_TYPE_PROFILE_CELLS (mf_profile_cells_get_type())
G_DECLARE_FINAL_TYPE(MfProfileCells, mf_profile_cells, MF, PROFILE_CELLS, GtkBox)

GtkWidget *mf_profile_cells_new(MfTableEdit *edit);
