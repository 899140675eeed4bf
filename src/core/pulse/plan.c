#include "core/pulse/plan.h"

#include "core/base/error.h"
#include "core/base/round.h"
#include "core/levels/levels.h"
#include "core/pulse/length.h"
#include "core/pulse/speeds.h"
#include "core/run/faster.h"
#include "core/run/machine.h"

#include <glib/gi18n.h>

enum {
    AUTOMATIC_FREQUENCIES = 400, /* about the most that an automatic burst takes at first */
    LINE_POINTS = 240,
    MOST_ROWS = 240,
    FEWEST_ROWS = 48,
    ROWS_A_WAVE = 4,
    MOST_STEPS = 2048, /* between the frames' columns */
    USUAL_STEPS = 256,
    FEWEST_STEPS = 32,
    COST_SAMPLES = 32
};

#define LOOK_S 0.02
/* The frames of each round of frequencies may take this much. Their times take twice as much. */
#define ROUND_BYTES 80e6
/* The arrival's length is measured if its bound would take more frequencies than the first, unless
 * one run would hold up the forecast for longer than the second. */
#define FEW_FREQUENCIES 32
#define LONGEST_TRIAL_S 10.0
/* It need not be known to less than this over the band. */
#define RESOLVED_PERIODS 4.0
/* The window is quiet for this share of its length before the pulse, and may start that much
 * earlier again for what comes through the seabed. */
#define QUIET_SHARE 0.05
#define PRECURSOR_SHARE 0.15
/* Six samples interpolate the bulk of a band that turns by this much from one to the next. */
#define WIDEST_TURN 4.0
/* A run's fixed costs, as a share of that at the strongest frequency. */
#define LEAST_COST 0.2

static void clear(gpointer data)
{
    MfPulsePlan *self = data;
    mf_scenario_unref(self->scenario);
    mf_pulse_source_clear(&self->source);
    g_clear_pointer(&self->forecast.faster, g_ptr_array_unref);
}

MfPulsePlan *mf_pulse_plan_ref(MfPulsePlan *self)
{
    return g_atomic_rc_box_acquire(self);
}

void mf_pulse_plan_unref(MfPulsePlan *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

double mf_pulse_plan_cost(const MfPulsePlan *self, double frequency_hz)
{
    return LEAST_COST + (1 - LEAST_COST) * pow(frequency_hz / self->source.strongest_hz, 2);
}

static double bytes_of(const MfLattice *lattice, int frequencies)
{
    return (double)lattice->u.count * lattice->v.count * frequencies * sizeof(float complex);
}

MfLattice mf_pulse_plan_frames(const MfPulsePlan *self, int frequencies)
{
    MfLattice frames = self->lattices[MF_PART_FRAMES];
    while (bytes_of(&frames, frequencies) > ROUND_BYTES && frames.u.count > FEWEST_STEPS + 1)
        frames.u = (MfAxis){0, 2 * frames.u.step_m, frames.u.count / 2 + 1};
    return frames;
}

/* The highest frequency that shows in a picture. */
static double top_hz(const MfPulsePlan *self)
{
    return (self->source.strongest_hz + self->source.band_hz.high) / 2;
}

gboolean mf_pulse_plan_resolves(const MfPulsePlan *self, double step_m)
{
    return self->steepness * 2 * G_PI * top_hz(self) / self->speed_m_s * step_m <= WIDEST_TURN;
}

double mf_pulse_plan_start_s(const MfPulsePlan *self, double window_s, double x_m)
{
    const double early_s =
        fmax(x_m / self->fastest_m_s, x_m / self->speed_m_s - PRECURSOR_SHARE * window_s);
    return early_s - self->source.reach_s - QUIET_SHARE * window_s;
}

static void lay_lines(MfPulsePlan *self, const MfField *field)
{
    const MfScenario *scenario = self->scenario;
    const MfCut receiver = mf_cut_receiver(scenario);
    const double step_m = scenario->domain.range_m / LINE_POINTS;
    MfLattice *depth = &self->lattices[MF_PART_DEPTH];
    self->lattices[MF_PART_RANGE] =
        mf_lattice_of_cut(&receiver, &(MfAxis){step_m / 2, step_m, LINE_POINTS});
    depth->section = (MfSection){.plane = MF_PLANE_ALONG};
    mf_field_axes(field, &depth->section, FALSE, LINE_POINTS, LINE_POINTS, &depth->u, &depth->v);
    const double cell_m = (mf_axis_last(&depth->v) - depth->v.first_m) / LINE_POINTS;
    depth->u = self->lattices[MF_PART_RECEIVER].u;
    depth->v = (MfAxis){depth->v.first_m + cell_m / 2, cell_m, LINE_POINTS};
}

/* The columns are close enough for the wave fronts, if the rows that are needed then still fit. */
static void lay_frames(MfPulsePlan *self, const MfField *field, const MfSection *section)
{
    const double range_m = self->scenario->domain.range_m;
    const double points = ROUND_BYTES / sizeof(float complex) / self->forecast.frequencies;
    MfLattice *frames = &self->lattices[MF_PART_FRAMES];
    frames->section = *section;
    mf_field_axes(field, section, FALSE, 2, 2, &frames->u, &frames->v);
    const double sine = sqrt(1 - pow(fmax(0, 1 - self->steepness), 2));
    const double waves = frames->v.step_m * sine * top_hz(self) / self->speed_m_s;
    const double least_rows = CLAMP(ROWS_A_WAVE * waves, FEWEST_ROWS, MOST_ROWS);
    int steps = USUAL_STEPS;
    while (steps <= MOST_STEPS && !mf_pulse_plan_resolves(self, range_m / steps))
        steps *= 2;
    if (steps > MOST_STEPS || (steps + 1) * least_rows > points)
        steps = USUAL_STEPS;
    frames->u = mf_axis_spanning(0, range_m, steps + 1);
    frames->v = mf_axis_spanning(frames->v.first_m, mf_axis_last(&frames->v),
                                 (int)CLAMP(points / (steps + 1), FEWEST_ROWS, MOST_ROWS));
    *frames = mf_pulse_plan_frames(self, self->forecast.frequencies);
}

/* Offers a narrower band first. */
static void list_faster(MfPulsePlan *self, double narrow_hz)
{
    const MfPulseSource *source = &self->source;
    const double duration_s = mf_pulse_burst_duration_s(narrow_hz);
    const double bandwidth_hz = mf_round_up(narrow_hz / 2);
    GPtrArray *list = self->forecast.faster = mf_advice_list_new();
    if (source->settings.shape == MF_PULSE_FILE) {
        MfAdvice *advice = mf_advise(list, MF_CAUSE_BAND, NAN, "%s", _("Send a Narrower Band"));
        mf_advice_mend_number(advice, "pulse.bandwidth_hz", bandwidth_hz);
        if (isnan(source->settings.bandwidth_hz))
            mf_advice_mend_number(advice, "source.frequency_hz",
                                  bandwidth_hz * ceil(source->strongest_hz / bandwidth_hz));
    } else {
        MfAdvice *advice = mf_advise(list, MF_CAUSE_BAND, NAN, "%s", _("Send a Longer Burst"));
        if (source->settings.shape != MF_PULSE_GAUSSIAN)
            mf_advice_mend(advice, "pulse.shape", "gaussian");
        mf_advice_mend_number(advice, "pulse.duration_s", duration_s);
    }
    g_ptr_array_extend_and_steal(list, mf_faster_alternatives(self->scenario));
}

static gboolean choose_window(MfPulsePlan *self, double arrival_s, GError **error)
{
    MfPulseForecast *forecast = &self->forecast;
    const double given_s = self->scenario->pulse.window_s;
    const double least_s = 2 * self->source.reach_s / (1 - 2 * QUIET_SHARE);
    const double band_hz = self->source.band_hz.high - self->source.band_hz.low;
    if (given_s < least_s)
        return mf_fail(error, MF_ERROR_INPUT,
                       _("pulse.window_s = %g is shorter than the pulse; use at least %g, or auto"),
                       given_s, mf_round_up(least_s));
    forecast->band_hz = self->source.band_hz;
    forecast->window_s = isnan(given_s) ? (least_s + arrival_s) / (1 - PRECURSOR_SHARE) : given_s;
    const double count = ceil(band_hz * forecast->window_s);
    list_faster(self, fmin(band_hz / 4, MF_PULSE_MOST_FREQUENCIES / (4 * forecast->window_s)));
    if (count <= MF_PULSE_MOST_FREQUENCIES) {
        forecast->frequencies = (int)count;
        return TRUE;
    }
    g_autoptr(GString) edits = g_string_new(NULL);
    const GPtrArray *mend = mf_advice_at(forecast->faster, 0)->mend;
    for (guint i = 0; i < mend->len; i++)
        g_string_append_printf(edits, "%s%s", i ? ", " : "", (const char *)mend->pdata[i]);
    return mf_fail(error, MF_ERROR_LIMIT,
                   _("The pulse spans %.4g Hz and is followed for %.4g s, which takes %.0f "
                     "frequencies, and the most is %d; "
                     "narrow its band, as with %s"),
                   band_hz, forecast->window_s, count, MF_PULSE_MOST_FREQUENCIES, edits->str);
}

/* @run is held at the strongest frequency, and may be known to take @run_s. */
static gboolean forecast_cost(MfPulsePlan *self, MfRun *run, double run_s, int threads,
                              GError **error)
{
    MfPulseForecast *forecast = &self->forecast;
    const int abreast = threads > 0 ? threads : mf_machine_cores();
    const MfInterval band_hz = forecast->band_hz;
    double kept = 0;
    double cost = 0;
    for (MfPulsePart part = 0; part < MF_PARTS; part++) {
        if (self->lattices[part].u.count > 0)
            mf_field_book(mf_run_field(run), &self->lattices[part]);
        kept += 3 * bytes_of(&self->lattices[part], forecast->frequencies);
    }
    for (int i = 0; i < COST_SAMPLES; i++)
        cost += mf_pulse_plan_cost(self, band_hz.low + (band_hz.high - band_hz.low) * (i + 0.5) /
                                                           COST_SAMPLES);
    if (!mf_run_forecast(run, &forecast->seconds, &forecast->bytes, error))
        return FALSE;
    forecast->seconds =
        fmax(forecast->seconds, run_s * MIN(abreast, mf_field_model(mf_run_field(run))->equations));
    forecast->seconds = forecast->seconds * cost / COST_SAMPLES *
                        (forecast->frequencies + MF_PULSE_PROBES) / abreast;
    forecast->bytes = forecast->bytes * abreast + kept;
    return kept <= mf_machine_free_bytes() ||
           mf_fail(error, MF_ERROR_LIMIT,
                   _("The pulse’s %d frequencies need about %.0f MB, and only %.0f MB are free; "
                     "narrow its band, draw no picture, or allow more memory"),
                   forecast->frequencies, kept / 1e6, mf_machine_free_bytes() / 1e6);
}

static MfRun *plan_run(const MfPulsePlan *self, GCancellable *cancellable, GError **error)
{
    g_autoptr(MfScenario) tone = mf_levels_tone_scenario(self->scenario, self->source.strongest_hz);
    g_autoptr(MfRun) run = mf_run_start(
        tone,
        &(MfRunOptions){.threads = 1, .effort = MF_EFFORT_COHERENT, .frugal = TRUE, .held = TRUE});
    while (!mf_run_wait_for_plan(run, LOOK_S))
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return NULL;
    return mf_run_field(run) || mf_run_finish(run, error) ? g_steal_pointer(&run) : NULL;
}

static gboolean place_receiver(MfPulsePlan *self, GError **error)
{
    MfScenario *scenario = self->scenario;
    const MfCut receiver = mf_cut_receiver(scenario);
    double *at_m = &scenario->pulse.at_m;
    *at_m = isnan(*at_m) ? scenario->domain.range_m : *at_m;
    self->lattices[MF_PART_RECEIVER] = mf_lattice_of_cut(&receiver, &(MfAxis){*at_m, 1, 1});
    return *at_m <= scenario->domain.range_m ||
           mf_fail(error, MF_ERROR_INPUT,
                   _("pulse.at_m = %g lies past the end of the range; use at most %g, or raise "
                     "domain.range_m"),
                   *at_m, scenario->domain.range_m);
}

static gboolean make_source(MfPulsePlan *self, GError **error)
{
    g_autoptr(GPtrArray) notes = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    const gboolean made =
        mf_pulse_source_init(&self->source, self->scenario, INFINITY, notes, error);
    if (!mf_levels_have_phase(self->scenario))
        g_ptr_array_add(
            notes,
            g_strdup(_("A pulse has its own spectrum and one receiver, so the bands and the "
                       "smoothing of [spectrum], and receiver.over_depth, have no effect on it.")));
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    if (self->scenario->notes)
        g_strv_builder_addv(all, (const char **)self->scenario->notes);
    g_strv_builder_addv(all, (const char **)notes->pdata);
    g_strfreev(self->scenario->notes);
    self->scenario->notes = g_strv_builder_end(all);
    return made;
}

static gboolean find_lengths(MfPulsePlan *self, MfRun *run, MfStudy *study, MfLengths *lengths,
                             GError **error)
{
    const MfInterval band_hz = self->source.band_hz;
    double seconds = 0;
    double bytes = 0;
    *lengths = mf_lengths_bound(mf_run_field(run), self->speed_m_s);
    self->steepness = lengths->steepness;
    if (!mf_run_forecast(run, &seconds, &bytes, error))
        return FALSE;
    g_autoptr(MfScenario) tone = mf_levels_tone_scenario(self->scenario, self->source.strongest_hz);
    return lengths->longest_s * (band_hz.high - band_hz.low) < FEW_FREQUENCIES ||
           seconds > LONGEST_TRIAL_S ||
           mf_lengths_measure(lengths, study, mf_run_field(run), tone, self->speed_m_s,
                              RESOLVED_PERIODS / (band_hz.high - band_hz.low), error);
}

MfPulsePlan *mf_pulse_plan_new(const MfScenario *scenario, const MfPulseOptions *options,
                               MfStudy *study, GCancellable *cancellable, GError **error)
{
    g_autoptr(MfPulsePlan) self = g_atomic_rc_box_new0(MfPulsePlan);
    self->forecast.scenario = self->scenario = mf_scenario_copy(scenario);
    mf_pulse_speeds(scenario, &self->speed_m_s, &self->fastest_m_s);
    if (!place_receiver(self, error) || !make_source(self, error))
        return NULL;
    g_autoptr(MfRun) run = plan_run(self, cancellable, error);
    if (!run)
        return NULL;
    const MfField *field = mf_run_field(run);
    MfLengths lengths;
    if (!find_lengths(self, run, study, &lengths, error))
        return NULL;
    if (scenario->pulse.shape == MF_PULSE_GAUSSIAN)
        mf_pulse_source_init(&self->source, scenario, AUTOMATIC_FREQUENCIES / lengths.longest_s,
                             NULL, NULL);
    mf_pulse_source_shorten(&self->source, lengths.receiver_s, AUTOMATIC_FREQUENCIES);
    self->scenario->pulse.duration_s = self->source.settings.duration_s;
    self->scenario->pulse.bandwidth_hz = self->source.settings.bandwidth_hz;
    if (!choose_window(self,
                       options->lines || options->frames ? lengths.longest_s : lengths.receiver_s,
                       error))
        return NULL;
    if (options->lines)
        lay_lines(self, field);
    if (options->frames)
        lay_frames(self, field, &options->section);
    return forecast_cost(self, run, lengths.run_s, options->threads, error) ? g_steal_pointer(&self)
                                                                            : NULL;
}
