/* The tones are the pieces of a study, and each adds its intensity to every lattice's tally. */
#include "core/levels/spectrum.h"

#include "core/levels/levels.h"
#include "core/levels/tally.h"
#include "core/study/study.h"
#include "core/study/tone.h"

#include <glib/gi18n.h>
#include <math.h>

#define LOOK_S 0.02

typedef struct {
    MfTone tone;
    GPtrArray *warnings;
    GError *error;
} Piece;

typedef struct {
    const MfComposition *task;
    GPtrArray *tallies;
    GArray *lattices;
    GArray *pieces;
} Sum;

static void clear_piece(gpointer data)
{
    Piece *self = data;
    g_clear_pointer(&self->warnings, g_ptr_array_unref);
    g_clear_error(&self->error);
}

static void march_tone(MfStudy *study, gpointer own, gpointer data)
{
    Piece *piece = own;
    const Sum *sum = data;
    g_autoptr(MfScenario) scenario =
        mf_levels_tone_scenario(sum->task->scenario, piece->tone.frequency_hz);
    g_autoptr(MfRun) run =
        mf_study_march(study, scenario, (const MfLattice *)(gpointer)sum->lattices->data,
                       (int)sum->lattices->len, &piece->error);
    if (!run) {
        mf_study_cancel(study);
        return;
    }
    piece->warnings = g_ptr_array_ref(mf_run_warnings(run));
    for (guint i = 0; i < sum->tallies->len; i++)
        mf_tally_add(sum->tallies->pdata[i], mf_run_field(run), piece->tone.weight);
}

/* Returns whether the samples are still wanted. */
static gboolean report(const Sum *self, double share, GError **error)
{
    gboolean wanted = FALSE;
    for (guint i = 0; i < self->tallies->len; i++)
        wanted = mf_tally_report(self->tallies->pdata[i], share) || wanted;
    return wanted && mf_watch_report(self->task->watch, share, error);
}

static gboolean march_tones(Sum *self, GError **error)
{
    const MfComposition *task = self->task;
    g_autoptr(MfStudy) study = mf_study_new(task->threads, task->effort, march_tone, self, NULL);
    for (guint i = 0; i < self->pieces->len; i++) {
        Piece *piece = &g_array_index(self->pieces, Piece, i);
        mf_study_add(study, piece, 0, piece->tone.frequency_hz);
    }
    mf_study_start(study);
    gboolean wanted = TRUE;
    while (!mf_study_wait(study, LOOK_S)) {
        wanted = wanted && report(self, mf_study_progress(study).share, error);
        if (!wanted)
            mf_study_cancel(study);
    }
    if (task->stats)
        *task->stats = mf_study_progress(study).stats;
    return wanted;
}

/* The others were cancelled for the one that failed. */
static gboolean check_tones(const Sum *self, GError **error)
{
    for (guint i = 0; i < self->pieces->len; i++) {
        Piece *piece = &g_array_index(self->pieces, Piece, i);
        if (!piece->error || g_error_matches(piece->error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
            continue;
        mf_tone_fail(error, piece->error, piece->tone.frequency_hz);
        return FALSE;
    }
    return TRUE;
}

static gint by_falling_weight(gconstpointer one, gconstpointer other)
{
    const double gap = ((const Piece *)other)->tone.weight - ((const Piece *)one)->tone.weight;
    return (gap > 0) - (gap < 0);
}

/* Each cause is told once, by the strongest tone that has it. */
static void pass_on_warnings(const Sum *self, GPtrArray *warnings)
{
    g_array_sort(self->pieces, by_falling_weight);
    for (guint i = 0; i < self->pieces->len; i++) {
        const Piece *piece = &g_array_index(self->pieces, Piece, i);
        for (guint index = 0; index < piece->warnings->len; index++)
            mf_tone_advise(warnings, mf_advice_at(piece->warnings, index),
                           piece->tone.frequency_hz);
    }
}

static void warn_of_few_tones(const MfComposition *task, const GArray *tones)
{
    double variance = 0;
    for (guint i = 0; i < tones->len; i++) {
        const MfTone *tone = &g_array_index(tones, MfTone, i);
        variance += pow(tone->weight * tone->doubt_db, 2);
    }
    if (task->effort != MF_EFFORT_PREVIEW && sqrt(variance) > task->scenario->solver.accuracy_db)
        mf_advise(
            task->warnings, MF_CAUSE_TOLERANCE, sqrt(variance),
            _("The bands may hold more fringes than their tones can follow, so far out the "
              "level may ripple by up to %.2g dB about its true mean. Raise spectrum.tones, or "
              "solver.accuracy_db."),
            sqrt(variance));
}

static gboolean fill(const MfComposition *task, GError **error)
{
    g_autoptr(GArray) tones = mf_levels_tones(task->scenario, task->effort);
    g_autoptr(GPtrArray) tallies = g_ptr_array_new_with_free_func((GDestroyNotify)mf_tally_free);
    g_autoptr(GArray) lattices = g_array_new(FALSE, FALSE, sizeof(MfLattice));
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    Sum sum = {task, tallies, lattices, pieces};
    g_array_set_clear_func(pieces, clear_piece);
    for (guint i = 0; i < tones->len; i++)
        g_array_append_vals(pieces, &(Piece){.tone = g_array_index(tones, MfTone, i)}, 1);
    for (guint i = 0; i < task->gathers->len; i++) {
        MfTally *tally = mf_tally_new(task, i, error);
        if (!tally)
            return FALSE;
        g_ptr_array_add(tallies, tally);
        mf_tally_list(tally, lattices);
    }
    if (!march_tones(&sum, error) || !check_tones(&sum, error))
        return FALSE;
    if (task->warnings) {
        pass_on_warnings(&sum, task->warnings);
        warn_of_few_tones(task, tones);
    }
    for (guint i = 0; i < tallies->len; i++)
        mf_tally_close(tallies->pdata[i]);
    return TRUE;
}

/* A spectrum is planned at its highest band, whose floor the other tones all reach. */
MfRun *mf_levels_start(const MfScenario *scenario, const MfRunOptions *options)
{
    const MfTable *bands = scenario->levels.bands;
    if (mf_levels_have_phase(scenario))
        return mf_run_start(scenario, options);
    g_autoptr(MfScenario) planned = mf_scenario_copy(scenario);
    if (bands)
        planned->source.frequency_hz = mf_table_at(bands, bands->rows - 1, 0);
    MfRunOptions composed = options ? *options : (MfRunOptions){0};
    g_autoptr(GArray) tones = mf_levels_tones(scenario, composed.effort);
    composed.composer = (MfComposer){fill, 0};
    for (guint i = 0; i < tones->len; i++)
        composed.composer.runs +=
            g_array_index(tones, MfTone, i).frequency_hz / planned->source.frequency_hz;
    return mf_run_start(planned, &composed);
}
