/* The scenario that a window is editing: its text, what that text means or what is wrong with it,
 * the file it came from and the history of its edits. It knows no widgets.
 *
 * A file's [view] is taken out of the text and kept beside it, so that looking is no edit, and is
 * put back when the draft is saved.
 *
 * Signals:
 *   "changed" (MfDraftChange change)  after every edit, undo, redo and load
 *   "state-changed"                   the title, or whether it is modified or can be undone
 *   "dragging", "aside", "chosen"     what the function of that name returns is another */
#pragma once

#include "core/scenario/document.h"
#include "core/scenario/kind.h"

#define MF_TYPE_DRAFT (mf_draft_get_type())
G_DECLARE_FINAL_TYPE(MfDraft, mf_draft, MF, DRAFT, GObject)

typedef enum {
    MF_DRAFT_EDITED,   /* the same scenario with other values: a view keeps its zoom and cuts */
    MF_DRAFT_REVIEWED, /* the same, and the text has given it another view */
    MF_DRAFT_REPLACED, /* another scenario altogether: a view starts afresh */
} MfDraftChange;

/* Starts as the coastal wedge example, unmodified. */
MfDraft *mf_draft_new(void);

/* Borrowed until the next change; reference it to keep it. NULL while the text is invalid. */
MfScenario *mf_draft_scenario(MfDraft *self);

/* Why there is no scenario, as a sentence; NULL if there is one. Borrowed until the next change. */
const char *mf_draft_problem(MfDraft *self);

/* The scenario, or while there is none, the last one that this document gave. May be NULL. */
const MfScenario *mf_draft_last_valid(MfDraft *self);

/* The scenario with what a run chose for its automatic values, copied. An edit forgets it: NULL. */
void mf_draft_set_chosen(MfDraft *self, const MfScenario *chosen);
const MfScenario *mf_draft_chosen(MfDraft *self);

/* Everything that is wrong, as MfProblem. NULL if nothing is. Borrowed until the next change. */
const GPtrArray *mf_draft_problems(MfDraft *self);

/* What is wrong with one key, or NULL. Borrowed likewise. */
const char *mf_draft_reason(MfDraft *self, const MfParam *param);

/* Borrowed until the next change. */
const MfDocument *mf_draft_document(MfDraft *self);

/* A text that opens from any folder, as a PNG carries it: with @view, unless that is NULL. The
 * caller frees it. */
char *mf_draft_portable_text(MfDraft *self, const MfViewSettings *view);

const MfViewSettings *mf_draft_view(MfDraft *self);

/* A position in @view that is the receiver's moves the receiver, as an edit, if it can lie there.
 */
void mf_draft_set_view(MfDraft *self, const MfViewSettings *view);

/* The text as it would be saved. The caller frees it. */
char *mf_draft_whole_text(MfDraft *self);

/* The scenario's title, or else its file's name. Plain text, never NULL. */
const char *mf_draft_title(MfDraft *self);

/* Borrowed. NULL until the draft is opened from a scenario file or saved. */
GFile *mf_draft_file(MfDraft *self);
gboolean mf_draft_modified(MfDraft *self);

/* Each sets the key @name ("group.key") as one step of the history. A NULL @value removes it. */
void mf_draft_set(MfDraft *self, const char *name, const char *value);
void mf_draft_set_number(MfDraft *self, const char *name, double value);

/* Makes the NULL-ended @edits, each "group.key=value", as one step. */
void mf_draft_apply(MfDraft *self, const char *const *edits);

/* Puts @param in the place of its rivals, as one step. */
void mf_draft_choose(MfDraft *self, const MfParam *param);

/* Replaces the whole text, as one step. */
void mf_draft_set_text(MfDraft *self, const char *text);

/* The same with the text of @document, unless that is not valid. */
void mf_draft_try(MfDraft *self, const MfDocument *document);

/* The edits between these two are one step, and "dragging" is true meanwhile: the time for quick
 * previews. The end changes nothing else, so the full run starts on the signal. */
void mf_draft_begin_drag(MfDraft *self);
void mf_draft_end_drag(MfDraft *self);
gboolean mf_draft_dragging(MfDraft *self);

gboolean mf_draft_can_undo(MfDraft *self);
gboolean mf_draft_can_redo(MfDraft *self);
void mf_draft_undo(MfDraft *self);
void mf_draft_redo(MfDraft *self);

/* Takes over @document, and forgets the history. @file is where it is saved, or NULL. It counts as
 * modified if @unsaved. */
void mf_draft_replace(MfDraft *self, MfDocument *document, GFile *file, gboolean unsaved);

/* Writes atomically. @file must be local, and becomes the draft's file. */
gboolean mf_draft_save(MfDraft *self, GFile *file, GError **error);

/* Takes over @document and shows it in place of the user's work, which waits untouched, with its
 * history, until it is taken back. Meanwhile "aside" is true and "modified" is false. */
void mf_draft_set_aside(MfDraft *self, MfDocument *document);
void mf_draft_take_back(MfDraft *self);
gboolean mf_draft_is_aside(MfDraft *self);
