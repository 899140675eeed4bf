#include "ui/files/draft.h"

#include "core/scenario/examples.h"
#include "ui/files/history.h"
#include "ui/files/saved-view.h"

#include <glib/gi18n.h>

/* All that a lesson sets aside. */
typedef struct {
    MfDocument *document;
    MfHistory *history;
    MfViewSettings view;
    GFile *file;
    char *saved_text; /* NULL if no text would count as saved */
} Work;

struct _MfDraft {
    GObject parent;
    Work *work;
    Work *aside;
    char *text; /* from which the rest was built */
    MfScenario *last_valid;
    MfScenario *chosen;
    GPtrArray *problems;
    char *problem;
    char *title;
    gboolean dragging;
};

G_DEFINE_FINAL_TYPE(MfDraft, mf_draft, G_TYPE_OBJECT)

static Work *work_new(MfDocument *document, GFile *file, gboolean unsaved, MfColourMap colours)
{
    Work *work = g_new0(Work, 1);

    work->document = document;
    work->view.colours = colours;
    mf_saved_view_take(document, &work->view);
    work->history = mf_history_new(document);
    g_set_object(&work->file, file);
    work->saved_text = unsaved ? NULL : mf_document_text(document);
    return work;
}

static void work_free(Work *work)
{
    mf_document_free(work->document);
    mf_history_free(work->history);
    g_clear_object(&work->file);
    g_free(work->saved_text);
    g_free(work);
}

static char *title_of(const Work *work)
{
    const char *title = mf_document_get(work->document, mf_param_find("scenario.title"));

    if (title && *title)
        return g_strdup(work->file ? title : _(title));
    if (work->file)
        return g_filename_display_basename(g_file_peek_path(work->file));
    return g_strdup(_("Untitled"));
}

static void notify_state(MfDraft *self)
{
    g_free(self->title);
    self->title = title_of(self->work);
    g_signal_emit_by_name(self, "state-changed");
}

/* A key that has a row goes by its label; any other fault needs its line. */
static char *describe(const MfProblem *problem)
{
    if (!problem->param || (problem->param->flags & MF_PARAM_HIDDEN))
        return g_strdup(problem->message);
    return g_strdup_printf("%s: %s", _(problem->param->label), problem->reason);
}

static void rebuild(MfDraft *self, MfDraftChange change)
{
    g_free(self->text);
    self->text = mf_document_text(self->work->document);
    g_clear_pointer(&self->problems, g_ptr_array_unref);
    g_clear_pointer(&self->chosen, mf_scenario_unref);

    MfScenario *scenario = mf_document_build(self->work->document, &self->problems, NULL);

    if (scenario || change == MF_DRAFT_REPLACED) {
        g_clear_pointer(&self->last_valid, mf_scenario_unref);
        self->last_valid = scenario;
    }
    if (scenario)
        g_clear_pointer(&self->problems, g_ptr_array_unref);
    g_free(self->problem);
    self->problem = scenario ? NULL : describe(g_ptr_array_index(self->problems, 0));
    notify_state(self);
    g_signal_emit_by_name(self, "changed", change);
}

/* Follows a change to the document, which was of @old_kind before it. */
static void follow(MfDraft *self, MfKind old_kind)
{
    Work *work = self->work;
    MfDraftChange change =
        mf_saved_view_is_in(work->document) ? MF_DRAFT_REVIEWED : MF_DRAFT_EDITED;

    if (mf_document_kind(work->document) != old_kind)
        change = MF_DRAFT_REPLACED;
    if (change != MF_DRAFT_EDITED)
        mf_saved_view_take(work->document, &work->view);

    g_autofree char *text = mf_document_text(work->document);

    if (change == MF_DRAFT_EDITED && g_str_equal(text, self->text))
        return;
    if (!self->dragging)
        mf_history_record(work->history, work->document);
    rebuild(self, change);
}

MfDraft *mf_draft_new(void)
{
    MfDraft *self = g_object_new(MF_TYPE_DRAFT, NULL);

    self->work = work_new(mf_document_new(mf_example_text(mf_example_find(MF_EXAMPLE_FIRST))), NULL,
                          FALSE, MF_COLOUR_MAP_TIDE);
    rebuild(self, MF_DRAFT_REPLACED);
    return self;
}

MfScenario *mf_draft_scenario(MfDraft *self)
{
    return self->problems ? NULL : self->last_valid;
}

const char *mf_draft_problem(MfDraft *self)
{
    return self->problem;
}

const MfScenario *mf_draft_last_valid(MfDraft *self)
{
    return self->last_valid;
}

void mf_draft_set_chosen(MfDraft *self, const MfScenario *chosen)
{
    MfScenario *copy = mf_scenario_copy(chosen); /* it may be made from the last */

    g_clear_pointer(&self->chosen, mf_scenario_unref);
    self->chosen = copy;
    g_signal_emit_by_name(self, "chosen");
}

const MfScenario *mf_draft_chosen(MfDraft *self)
{
    return self->chosen;
}

const GPtrArray *mf_draft_problems(MfDraft *self)
{
    return self->problems;
}

const char *mf_draft_reason(MfDraft *self, const MfParam *param)
{
    for (guint i = 0; self->problems && i < self->problems->len; i++) {
        const MfProblem *problem = g_ptr_array_index(self->problems, i);

        if (problem->param == param)
            return problem->reason;
    }
    return NULL;
}

const MfDocument *mf_draft_document(MfDraft *self)
{
    return self->work->document;
}

char *mf_draft_portable_text(MfDraft *self, const MfViewSettings *view)
{
    g_autoptr(MfDocument) document = mf_document_copy(self->work->document);

    if (view)
        mf_document_set_view(document, view);
    return mf_document_portable_text(document);
}

const MfViewSettings *mf_draft_view(MfDraft *self)
{
    return &self->work->view;
}

void mf_draft_set_view(MfDraft *self, const MfViewSettings *view)
{
    g_autoptr(MfDocument) document = mf_document_copy(self->work->document);

    self->work->view = *view;
    if (mf_saved_view_yield_receiver(&self->work->view, document))
        mf_draft_try(self, document);
}

char *mf_draft_whole_text(MfDraft *self)
{
    g_autoptr(MfDocument) document = mf_document_copy(self->work->document);

    if (!mf_saved_view_is_in(document))
        mf_document_set_view(document, &self->work->view);
    return mf_document_text(document);
}

const char *mf_draft_title(MfDraft *self)
{
    return self->title;
}

GFile *mf_draft_file(MfDraft *self)
{
    return self->work->file;
}

gboolean mf_draft_modified(MfDraft *self)
{
    return !self->aside && g_strcmp0(self->text, self->work->saved_text) != 0;
}

void mf_draft_set(MfDraft *self, const char *name, const char *value)
{
    const MfParam *param = mf_param_find(name);
    const MfKind kind = mf_document_kind(self->work->document);

    g_return_if_fail(param != NULL);
    if (value)
        mf_document_edit(self->work->document, param, value);
    else
        mf_document_set(self->work->document, param, NULL);
    follow(self, kind);
}

void mf_draft_set_number(MfDraft *self, const char *name, double value)
{
    g_autofree char *text = mf_param_format_number(value);

    mf_draft_set(self, name, text);
}

void mf_draft_apply(MfDraft *self, const char *const *edits)
{
    const MfKind kind = mf_document_kind(self->work->document);

    for (; *edits; edits++) {
        g_auto(GStrv) sides = g_strsplit(*edits, "=", 2);
        const MfParam *param = sides[0] && sides[1] ? mf_param_find(sides[0]) : NULL;

        if (param && (!*sides[1] || g_str_equal(sides[1], "auto")))
            mf_document_set(self->work->document, param, NULL);
        else if (param)
            mf_document_edit(self->work->document, param, sides[1]);
    }
    follow(self, kind);
}

void mf_draft_choose(MfDraft *self, const MfParam *param)
{
    mf_document_choose(self->work->document, param, self->last_valid);
    follow(self, mf_document_kind(self->work->document));
}

void mf_draft_set_text(MfDraft *self, const char *text)
{
    const MfKind kind = mf_document_kind(self->work->document);

    mf_document_set_text(self->work->document, text);
    follow(self, kind);
}

void mf_draft_try(MfDraft *self, const MfDocument *document)
{
    g_autoptr(MfScenario) scenario = mf_document_build(document, NULL, NULL);
    g_autofree char *text = mf_document_text(document);

    if (scenario)
        mf_draft_set_text(self, text);
}

void mf_draft_begin_drag(MfDraft *self)
{
    if (self->dragging)
        return;
    self->dragging = TRUE;
    g_signal_emit_by_name(self, "dragging");
}

void mf_draft_end_drag(MfDraft *self)
{
    if (!self->dragging)
        return;
    self->dragging = FALSE;
    mf_history_record(self->work->history, self->work->document);
    notify_state(self);
    g_signal_emit_by_name(self, "dragging");
}

gboolean mf_draft_dragging(MfDraft *self)
{
    return self->dragging;
}

static void move(MfDraft *self, int steps)
{
    const MfKind kind = mf_document_kind(self->work->document);

    mf_draft_end_drag(self);
    if (!mf_history_can_move(self->work->history, steps))
        return;
    mf_history_move(self->work->history, steps, self->work->document);
    follow(self, kind);
}

gboolean mf_draft_can_undo(MfDraft *self)
{
    return mf_history_can_move(self->work->history, -1);
}

gboolean mf_draft_can_redo(MfDraft *self)
{
    return mf_history_can_move(self->work->history, 1);
}

void mf_draft_undo(MfDraft *self)
{
    move(self, -1);
}

void mf_draft_redo(MfDraft *self)
{
    move(self, 1);
}

/* Drops the work on show for @work. @aside is what then waits, or NULL. */
static void show(MfDraft *self, Work *work, Work *aside)
{
    const gboolean was_aside = self->aside != NULL;

    mf_draft_end_drag(self);
    if (self->work != aside)
        work_free(self->work);
    self->work = work;
    self->aside = aside;
    rebuild(self, MF_DRAFT_REPLACED);
    if (was_aside != (aside != NULL))
        g_signal_emit_by_name(self, "aside");
}

void mf_draft_replace(MfDraft *self, MfDocument *document, GFile *file, gboolean unsaved)
{
    show(self, work_new(document, file, unsaved, self->work->view.colours), self->aside);
}

void mf_draft_set_aside(MfDraft *self, MfDocument *document)
{
    show(self, work_new(document, NULL, FALSE, self->work->view.colours),
         self->aside ? self->aside : self->work);
}

void mf_draft_take_back(MfDraft *self)
{
    if (self->aside)
        show(self, self->aside, NULL);
}

gboolean mf_draft_is_aside(MfDraft *self)
{
    return self->aside != NULL;
}

gboolean mf_draft_save(MfDraft *self, GFile *file, GError **error)
{
    Work *work = self->work;

    mf_draft_end_drag(self);

    /* A view that could not be read is still in the text, and stays as it was written. */
    const gboolean apart = !mf_saved_view_is_in(work->document);

    if (apart)
        mf_document_set_view(work->document, &work->view);

    const gboolean saved = mf_document_save(work->document, g_file_peek_path(file), error);

    if (apart)
        mf_document_set_view(work->document, NULL);
    if (!saved)
        return FALSE;
    g_set_object(&work->file, file);
    mf_history_amend(work->history, work->document);
    g_free(work->saved_text);
    work->saved_text = mf_document_text(work->document);
    if (g_str_equal(work->saved_text, self->text))
        notify_state(self);
    else
        rebuild(self, MF_DRAFT_EDITED);
    return TRUE;
}

static void finalize(GObject *object)
{
    MfDraft *self = MF_DRAFT(object);

    g_clear_pointer(&self->work, work_free);
    g_clear_pointer(&self->aside, work_free);
    g_clear_pointer(&self->chosen, mf_scenario_unref);
    g_clear_pointer(&self->last_valid, mf_scenario_unref);
    g_clear_pointer(&self->problems, g_ptr_array_unref);
    g_free(self->text);
    g_free(self->problem);
    g_free(self->title);
    G_OBJECT_CLASS(mf_draft_parent_class)->finalize(object);
}

static void mf_draft_class_init(MfDraftClass *class)
{
    static const char *const plain[] = {"state-changed", "dragging", "aside", "chosen"};

    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", MF_TYPE_DRAFT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_INT);
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
        g_signal_new(plain[i], MF_TYPE_DRAFT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                     0);
}

static void mf_draft_init(MfDraft *self G_GNUC_UNUSED)
{
}
