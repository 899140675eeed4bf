/* Lists of translated sentences that tell the user what a reader did. */
#pragma once

#include <glib.h>

GPtrArray *mf_notes_new(void);

/* Adds a sentence, unless the list has it already. */
void mf_notes_add(GPtrArray *notes, const char *format, ...) G_GNUC_PRINTF(2, 3);
void mf_notes_extend(GPtrArray *notes, const GPtrArray *more);
