/* Entries that hand over their text when the user has finished typing, and the numbers in them,
 * which are written as the user's locale writes them. */
#pragma once

#include "ui/widgets.h"

typedef void MfEntryCommit(gpointer data, GtkEditable *entry, const char *text);

/* Calls @commit with the trimmed text on Enter and on losing the focus, if it has been typed in.
 * Escape takes the typing back. */
GtkEditable *mf_entry_new(MfEntryCommit *commit, gpointer data);

/* The same, aligned for a number. */
GtkEditable *mf_number_entry_new(MfEntryCommit *commit, gpointer data);

/* Shows @text. Typing in progress survives if that is what was shown before. */
void mf_entry_show(GtkEditable *entry, const char *text);

/* Applies what has been typed into the entry that has the focus. */
void mf_entry_commit_focused(GtkWindow *window);

/* Reads what was typed into @entry as the locale writes numbers, with or without a unit. The German
 * "2.400" and the English "2,400" are 2400, and a toast says so. The error is a whole sentence. */
gboolean mf_entry_read_number(GtkEditable *entry, const char *text, const char *unit, double *value,
                              GError **error);

/* With at most @digits significant digits; empty for NAN. The caller frees it. */
char *mf_number_text(double value, int digits);

/* @value rounded to the largest power of ten that is at most @grain, which is positive. */
double mf_number_round(double value, double grain);
