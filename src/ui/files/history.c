#include "ui/files/history.h"

#include <string.h>

/* The oldest steps go once all of them together are larger than this. */
static const size_t MOST_BYTES = (size_t)64 << 20;

typedef struct {
    char *text;
    char *folder;   /* where the text's relative paths start */
    char *portable; /* the text for any other folder */
} Step;

struct MfHistory {
    GPtrArray *steps;
    int present;
};

static Step *step_new(const MfDocument *document)
{
    Step *step = g_new(Step, 1);

    step->text = mf_document_text(document);
    step->folder = g_strdup(mf_document_folder(document));
    step->portable = mf_document_portable_text(document);
    return step;
}

static void step_free(gpointer data)
{
    Step *step = data;

    g_free(step->text);
    g_free(step->folder);
    g_free(step->portable);
    g_free(step);
}

static Step *step_at(const MfHistory *self, int index)
{
    return g_ptr_array_index(self->steps, index);
}

MfHistory *mf_history_new(const MfDocument *document)
{
    MfHistory *self = g_new0(MfHistory, 1);

    self->steps = g_ptr_array_new_with_free_func(step_free);
    g_ptr_array_add(self->steps, step_new(document));
    return self;
}

void mf_history_free(MfHistory *self)
{
    g_ptr_array_unref(self->steps);
    g_free(self);
}

static void forget_oldest(MfHistory *self)
{
    size_t bytes = 0;
    int oldest = self->present - 1;

    while (oldest > 0 && bytes < MOST_BYTES)
        bytes += 2 * strlen(step_at(self, oldest--)->text);
    g_ptr_array_remove_range(self->steps, 0, (guint)oldest);
    self->present -= oldest;
}

void mf_history_record(MfHistory *self, const MfDocument *document)
{
    Step *step = step_new(document);

    if (g_str_equal(step->text, step_at(self, self->present)->text)) {
        step_free(step);
        return;
    }
    g_ptr_array_set_size(self->steps, ++self->present);
    g_ptr_array_add(self->steps, step);
    forget_oldest(self);
}

void mf_history_amend(MfHistory *self, const MfDocument *document)
{
    step_free(step_at(self, self->present));
    g_ptr_array_index(self->steps, self->present) = step_new(document);
}

gboolean mf_history_can_move(const MfHistory *self, int steps)
{
    return self->present + steps >= 0 && self->present + steps < (int)self->steps->len;
}

void mf_history_move(MfHistory *self, int steps, MfDocument *document)
{
    g_return_if_fail(mf_history_can_move(self, steps));

    self->present += steps;
    const Step *step = step_at(self, self->present);
    const gboolean same_folder = g_strcmp0(step->folder, mf_document_folder(document)) == 0;

    mf_document_set_text(document, same_folder ? step->text : step->portable);
    mf_history_amend(self, document);
}
