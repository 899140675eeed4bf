#include "core/pulse/pulse.h"

#include "core/base/error.h"
#include "core/levels/levels.h"
#include "core/pulse/review.h"
#include "core/pulse/wave-private.h"
#include "core/study/tone.h"

enum {
    /* The window is doubled at most so often; and after the first two times only while that is
     * cheap, so as not to go far past a long forecast. */
    MOST_DOUBLINGS = 5,
    SURE_DOUBLINGS = 2,
    CHEAP_FREQUENCIES = 2048,
    FIRST_SHOWN = 7 /* frequencies */
};

/* The band grows by this from one revision to the next. */
#define SHARPER 1.5

typedef struct {
    double frequency_hz;
    gboolean first, probe;
    MfSlice *slice; /* once it is done */
} Piece;

/* What the workers share. It lasts until the last of them has ended. */
typedef struct {
    MfScenario *scenario;
    MfPulseOptions options;
    GCancellable *cancellable;

    GMutex lock; /* guards the rest */
    GCond changed;
    gboolean planned;
    char *stem;
    int share, shares;
    MfSpectra draft;   /* but for its slices */
    GPtrArray *pieces; /* in the first round, from the strongest frequency outward */
    guint done;
    guint shown; /* so many of the first pieces are in the latest revision */
    int doublings;
    MfSpectra *latest;
    int revision;
    GPtrArray *warnings;
    GError *error;
} Work;

struct MfPulse {
    MfStudy *study;
    Work *work;
};

static void piece_free(gpointer data)
{
    Piece *self = data;
    g_clear_pointer(&self->slice, mf_slice_unref);
    g_free(self);
}

static void work_free(gpointer data)
{
    Work *self = data;
    g_clear_pointer(&self->latest, mf_spectra_unref);
    g_clear_pointer(&self->draft.plan, mf_pulse_plan_unref);
    g_clear_pointer(&self->draft.field, mf_field_unref);
    g_ptr_array_unref(self->pieces);
    g_ptr_array_unref(self->warnings);
    g_free(self->stem);
    g_clear_error(&self->error);
    g_object_unref(self->cancellable);
    mf_scenario_unref(self->scenario);
    g_cond_clear(&self->changed);
    g_mutex_clear(&self->lock);
    g_free(self);
}

static Piece *piece_at(const Work *self, guint index)
{
    return self->pieces->pdata[index];
}

static void add_piece(Work *self, MfStudy *study, double frequency_hz, gboolean probe)
{
    Piece *piece = g_memdup2(&(Piece){.frequency_hz = frequency_hz, .probe = probe}, sizeof *piece);
    piece->first = self->pieces->len == 0;
    g_ptr_array_add(self->pieces, piece);
    if (!self->shares || (int)self->pieces->len % self->shares == self->share - 1)
        mf_study_add(study, piece, 0, mf_pulse_plan_cost(self->draft.plan, frequency_hz));
}

/* Those of the draft's window that are not there yet: all of them, or every other one. */
static void add_round(Work *self, MfStudy *study)
{
    const MfSpectra *draft = &self->draft;
    const MfPulseSource *source = &draft->plan->source;
    const int strongest = (int)lround((source->strongest_hz - draft->carrier_hz) * draft->window_s);
    const int count = (int)((source->band_hz.high - source->band_hz.low) * draft->window_s) + 1;
    for (int turn = 0; turn <= 2 * count; turn++) {
        const int index = strongest + (turn % 2 ? (turn + 1) / 2 : -turn / 2);
        const double frequency_hz = draft->carrier_hz + index / draft->window_s;
        if (frequency_hz >= source->band_hz.low && frequency_hz <= source->band_hz.high &&
            (self->doublings == 0 || index % 2 != 0))
            add_piece(self, study, frequency_hz, FALSE);
    }
}

static void plan(Work *self, MfStudy *study)
{
    GError *error = NULL;
    MfPulsePlan *plan =
        mf_pulse_plan_new(self->scenario, &self->options, study, self->cancellable, &error);
    double probes_hz[MF_PULSE_PROBES];
    const double carrier_hz = plan ? (plan->source.band_hz.low + plan->source.band_hz.high) / 2 : 0;
    if (plan)
        mf_window_probes(plan, carrier_hz, probes_hz);

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    self->draft = (MfSpectra){.plan = plan, .carrier_hz = carrier_hz};
    self->error = error;
    self->planned = TRUE;
    g_cond_broadcast(&self->changed);
    while (plan && self->options.held)
        g_cond_wait(&self->changed, &self->lock);
    if (!plan)
        return;
    self->draft.window_s = plan->forecast.window_s;
    memcpy(self->draft.lattices, plan->lattices, sizeof plan->lattices);
    add_round(self, study);
    for (int probe = 0; probe < MF_PULSE_PROBES; probe++)
        add_piece(self, study, probes_hz[probe], TRUE);
}

/* Of the first @count pieces, which are done. */
static MfSpectra *gather(Work *self, guint count, double reach_hz)
{
    g_autoptr(GPtrArray) slices = g_ptr_array_new();
    MfSpectra draft = self->draft;
    for (guint i = 0; i < count; i++)
        if (!piece_at(self, i)->probe)
            g_ptr_array_add(slices, piece_at(self, i)->slice);
    draft.slices = slices;
    draft.strongest = piece_at(self, 0)->slice;
    draft.reach_hz = reach_hz;
    draft.start_s =
        mf_pulse_plan_start_s(draft.plan, draft.window_s, draft.plan->scenario->pulse.at_m);
    return mf_spectra_new(&draft);
}

static void publish(Work *self, MfSpectra *spectra)
{
    g_clear_pointer(&self->latest, mf_spectra_unref);
    self->latest = spectra;
    self->revision++;
}

static void sharpen(Work *self)
{
    guint count = self->shown;
    while (piece_at(self, count)->slice && !piece_at(self, count)->probe)
        count++;
    if (count < FIRST_SHOWN || count < SHARPER * self->shown || piece_at(self, count)->probe)
        return;
    self->shown = count;
    publish(self,
            gather(self, count,
                   fabs(piece_at(self, count)->frequency_hz - piece_at(self, 0)->frequency_hz)));
}

/* No other worker is busy, so the lock is let go while the window is judged. */
static void end_round(Work *self, MfStudy *study)
{
    MfSpectra *spectra = gather(self, self->pieces->len, INFINITY);
    MfSlice *probes[MF_PULSE_PROBES] = {NULL};
    for (guint i = 0, probe = 0; i < self->pieces->len; i++)
        if (piece_at(self, i)->probe)
            probes[probe++] = piece_at(self, i)->slice;
    g_mutex_unlock(&self->lock);
    const MfWindowFit receiver = mf_window_place(spectra, probes);
    const MfWindowFit picture = mf_window_check(spectra, probes);
    g_mutex_lock(&self->lock);

    const int count = (int)spectra->slices->len;
    spectra->final = !(receiver.wraps || picture.wraps) || mf_pulse_band_is_short(spectra) ||
                     !isnan(self->scenario->pulse.window_s) || self->doublings == MOST_DOUBLINGS ||
                     2 * count > MF_PULSE_MOST_FREQUENCIES ||
                     (self->doublings >= SURE_DOUBLINGS && 2 * count > CHEAP_FREQUENCIES);
    publish(self, spectra);
    if (spectra->final) {
        mf_pulse_review(spectra, receiver, picture, self->warnings);
        return;
    }
    self->doublings++;
    self->draft.window_s *= 2;
    self->draft.lattices[MF_PART_FRAMES] = mf_pulse_plan_frames(self->draft.plan, count);
    add_round(self, study);
}

/* The strongest frequency is always marched, for its @field. */
static MfSlice *make_slice(const Work *self, MfStudy *study, double frequency_hz, MfField **field,
                           GError **error)
{
    const MfSpectra *draft = &self->draft;
    MfSlice *slice = self->stem && !field
                         ? mf_slice_load(draft->plan, draft->lattices, frequency_hz, self->stem)
                         : NULL;
    if (slice)
        return slice;
    g_autoptr(MfScenario) tone = mf_levels_tone_scenario(draft->plan->scenario, frequency_hz);
    MfLattice lattices[MF_PARTS];
    int count = 0;
    for (MfPulsePart part = 0; part < MF_PARTS; part++)
        if (draft->lattices[part].u.count > 0)
            lattices[count++] = draft->lattices[part];
    g_autoptr(GError) failure = NULL;
    g_autoptr(MfRun) run = mf_study_march(study, tone, lattices, count, &failure);
    if (!field && frequency_hz < draft->plan->source.strongest_hz &&
        g_error_matches(failure, MF_ERROR, MF_ERROR_INPUT))
        return mf_slice_silent(draft->plan, draft->lattices, frequency_hz, failure);
    if (!run) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    slice = mf_slice_new(draft->plan, draft->lattices, frequency_hz, run);
    if (field)
        *field = mf_field_ref(mf_run_field(run));
    /* Only a share is lost if it cannot be kept. */
    if (self->stem &&
        !mf_slice_save(slice, draft->lattices, self->stem, self->shares ? error : NULL) &&
        self->shares)
        g_clear_pointer(&slice, mf_slice_unref);
    return slice;
}

/* The draft's plan and lattices do not change during a round. */
static void work(MfStudy *study, gpointer own, gpointer data)
{
    Work *self = data;
    Piece *piece = own;
    if (!piece) {
        plan(self, study);
        return;
    }
    g_autoptr(GError) error = NULL;
    MfField *field = NULL;
    MfSlice *slice =
        make_slice(self, study, piece->frequency_hz, piece->first ? &field : NULL, &error);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    self->draft.field = field ? field : self->draft.field;
    if (!slice) {
        if (!self->error)
            mf_tone_fail(&self->error, error, piece->frequency_hz);
        mf_study_cancel(study);
        return;
    }
    piece->slice = slice;
    if (self->shares)
        return;
    if (++self->done == self->pieces->len)
        end_round(self, study);
    else if (self->doublings == 0)
        sharpen(self);
}

MfPulse *mf_pulse_start(const MfScenario *scenario, const MfPulseOptions *options)
{
    Work *shared = g_new0(Work, 1);
    shared->scenario = mf_scenario_copy(scenario);
    shared->options = *options;
    shared->cancellable = g_cancellable_new();
    shared->pieces = g_ptr_array_new_with_free_func(piece_free);
    shared->warnings = mf_advice_list_new();
    g_mutex_init(&shared->lock);
    g_cond_init(&shared->changed);
    const MfPulse self = {
        mf_study_new(options->threads, MF_EFFORT_COHERENT, work, shared, work_free), shared};
    mf_study_add(self.study, NULL, 0, 1);
    mf_study_start(self.study);
    return g_memdup2(&self, sizeof self);
}

void mf_pulse_free(MfPulse *self)
{
    g_cancellable_cancel(self->work->cancellable);
    mf_study_cancel(self->study);
    mf_pulse_resume(self);
    mf_study_free(self->study);
    g_free(self);
}

gboolean mf_pulse_forecast(MfPulse *self, double timeout_s, MfPulseForecast *forecast)
{
    Work *shared = self->work;
    const gint64 end_us =
        g_get_monotonic_time() + (gint64)(fmin(timeout_s, G_MAXINT) * G_USEC_PER_SEC);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&shared->lock);
    for (gboolean in_time = TRUE; !shared->planned && in_time;)
        in_time = g_cond_wait_until(&shared->changed, &shared->lock, end_us);
    if (shared->draft.plan)
        *forecast = shared->draft.plan->forecast;
    return shared->draft.plan != NULL;
}

void mf_pulse_keep(MfPulse *self, const char *stem, int share, int shares)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->work->lock);
    self->work->stem = g_strdup(stem);
    self->work->share = share;
    self->work->shares = share ? shares : 0;
}

void mf_pulse_resume(MfPulse *self)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->work->lock);
    self->work->options.held = FALSE;
    g_cond_broadcast(&self->work->changed);
}

gboolean mf_pulse_wait(MfPulse *self, double timeout_s)
{
    return mf_study_wait(self->study, timeout_s);
}

gboolean mf_pulse_finish(MfPulse *self, GError **error)
{
    mf_pulse_resume(self);
    mf_pulse_wait(self, INFINITY);
    if (self->work->error)
        g_propagate_error(error, g_error_copy(self->work->error));
    return !self->work->error;
}

MfStudyProgress mf_pulse_progress(MfPulse *self)
{
    MfStudyProgress progress = mf_study_progress(self->study);
    progress.pieces = MAX(0, progress.pieces - 1 - MF_PULSE_PROBES);
    progress.done = CLAMP(progress.done - 1, 0, progress.pieces);
    return progress;
}

int mf_pulse_revision(MfPulse *self)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->work->lock);
    return self->work->revision;
}

MfWave *mf_pulse_wave(MfPulse *self)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->work->lock);
    return self->work->latest ? mf_wave_new(self->work->latest) : NULL;
}

GPtrArray *mf_pulse_warnings(MfPulse *self)
{
    return self->work->warnings;
}
