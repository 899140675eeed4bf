/* What the graph and the cells of the profile editor share: one table of a draft, the selected
 * point, and the last message. Only sound tables reach the draft.
 *
 * Signals: "changed" after any of those changes; "reset" before it, when the table is a wholly new
 * one. As a list model it has an empty item for each row. */
#pragma once

#include "ui/editor/points.h"
#include "ui/files/draft.h"

#define MF_TYPE_TABLE_EDIT (mf_table_edit_get_type())
G_DECLARE_FINAL_TYPE(MfTableEdit, mf_table_edit, MF, TABLE_EDIT, GObject)

MfTableEdit *mf_table_edit_new(MfDraft *draft, const MfParam *param);
MfDraft *mf_table_edit_draft(MfTableEdit *self);

/* Its table is borrowed until the next change. */
const MfPoints *mf_table_edit_points(MfTableEdit *self);

/* The index of a point: 0 while there are none. */
int mf_table_edit_selected(MfTableEdit *self);
int mf_table_edit_selected_row(MfTableEdit *self);
void mf_table_edit_select(MfTableEdit *self, int index);

/* Takes over @table, writes it to the draft and selects the point @index. If the table is not
 * sound, sets the message instead and returns FALSE. */
gboolean mf_table_edit_apply(MfTableEdit *self, MfTable *table, int index);

void mf_table_edit_paste(MfTableEdit *self, const char *text);

/* Adds a point after the selected one, or removes that one's row. */
void mf_table_edit_add(MfTableEdit *self);
void mf_table_edit_remove(MfTableEdit *self);

/* Sets the message to a reason why an edit was not made. */
void mf_table_edit_refuse(MfTableEdit *self, const char *reason);

/* What the user should read now, or NULL. Borrowed. */
const char *mf_table_edit_message(MfTableEdit *self, gboolean *is_error);

/* How far along their positions the points matter: the range, the height or the water's depth. 0
 * if they are no lengths. */
double mf_table_edit_extent_m(MfTableEdit *self);
