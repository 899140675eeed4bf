/* Sentences in a GtkBox, each beside an icon that tells how much it matters. Never markup. */
#pragma once

#include <gtk/gtk.h>

typedef enum {
    MF_NOTE_PLAIN,
    MF_NOTE_CHANGE,
    MF_NOTE_WARNING,
    MF_NOTE_ERROR
} MfNoteKind;

void mf_note_list_clear(GtkBox *list);
void mf_note_list_add(GtkBox *list, MfNoteKind kind, const char *text);
void mf_note_list_extend(GtkBox *list, MfNoteKind kind, const GPtrArray *sentences);
