/* marchfield-cli pulse. */
#include "cli/cli.h"
#include "cli/drawing.h"
#include "cli/march.h"
#include "cli/pieces.h"
#include "core/pulse/hearing.h"
#include "core/pulse/pulse-export.h"
#include "core/scenario/amount.h"
#include "plot/film.h"
#include "plot/pulse-figure.h"

#include <glib/gi18n.h>

static const double LOOK_S = 0.02;
/* The pace is known well enough to speak of after this long. */
static const double SETTLED_S = 5;
/* Players take no less, and a WAV file's header little more. */
static const MfInterval SOUND_RATES_HZ = {8000, 1e7};

/* A pulse that takes this long can be resumed. */
static const double KEPT_S = 20;

enum {
    FREQUENCIES_A_PIECE = 24, /* each piece makes the plan's few runs again */
    MOST_PIECES = 1000
};

typedef struct {
    /* As typed. The sweep holds the scenario's name, its overrides, the picture's flags, --work and
     * --print-commands; its runs are the pulse's pieces. */
    MfSweep sweep;
    const char *csv, *wav, *film, *stats;
    const char *at, *rate, *threads, *piece;
    gboolean audible, plan;
    gboolean drawn; /* in a piece: the whole will be */

    MfDocument *document;
    MfScenario *scenario;
    MfDrawing drawing;
    double rate_hz; /* 0 for automatic */
    MfPulse *pulse;
} Job;

static void job_clear(Job *self)
{
    mf_drawing_clear(&self->drawing);
    g_clear_pointer(&self->pulse, mf_pulse_free);
    g_clear_pointer(&self->scenario, mf_scenario_unref);
    g_clear_pointer(&self->document, mf_document_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

static gboolean parse(Job *self, int argc, char **argv, GError **error)
{
    const GOptionArg text = G_OPTION_ARG_FILENAME;
    /* clang-format off */
    const GOptionEntry entries[] = {
        mf_cli_set_entry(&self->sweep.overrides),
        {"at", 0, 0, text, &self->at, N_("Put the receiver at this range (default: the end of the range)"), "METRES"},
        {"rate", 0, 0, text, &self->rate, N_("Sample the CSV and the WAV file at this rate"), "HZ"},
        {"csv", 0, 0, text, &self->csv, N_("Write the waveform at the receiver as CSV"), "OUT"},
        {"wav", 0, 0, text, &self->wav, N_("Write it as a WAV file"), "OUT"},
        {"audible", 0, 0, G_OPTION_ARG_NONE, &self->audible, N_("Shift the WAV file into hearing, as is always done for radio"), NULL},
        MF_DRAWING_ENTRIES(&self->drawing),
        {"film", 0, 0, text, &self->film, N_("Film the pulse as it travels, as .mp4, .webm or .gif"), "OUT"},
        {"stats", 0, 0, text, &self->stats, N_("Write the levels, the delays, the cost and the warnings as JSON"), "OUT"},
        {"plan", 0, 0, G_OPTION_ARG_NONE, &self->plan, N_("Do not march: only forecast the time and memory"), NULL},
        {"threads", 0, 0, text, &self->threads, N_("Use this many threads (default: one for each core)"), "N"},
        {"work", 0, 0, text, &self->sweep.work, N_("Keep finished runs here until all are done (default: beside the output)"), "FOLDER"},
        {"print-commands", 0, 0, text, &self->sweep.print, N_("Run nothing, and print the commands for “parallel” or “slurm”"), "TOOL"},
        {"piece", 0, G_OPTION_FLAG_HIDDEN, text, &self->piece, NULL, NULL},
        {"drawn", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_NONE, &self->drawn, NULL, NULL},
        {"section", 0, 0, text, &self->sweep.flags.section, N_("In the 3D sea, draw the plane at y= or z= so many metres"), "PLANE"},
        G_OPTION_ENTRY_NULL,
    };
    /* clang-format on */
    const MfUsage usage = {
        "FILE", entries, mf_view_flags_picture_entries(&self->sweep.flags),
        N_("The keys of [pulse] say what is sent. Those of a picture are view.time_s,\n"
           "view.frame and view.arrivals. The same command resumes a long pulse that was\n"
           "interrupted, and gathers the results of printed commands.")};
    return mf_cli_read(usage, argc, argv, &self->sweep.name, error);
}

static gboolean draws(const Job *self)
{
    return mf_drawing_is_wanted(&self->drawing) || self->film || self->drawn;
}

/* --at is pulse.at_m, so that a picture carries it. */
static gboolean read_scenario(Job *self, GError **error)
{
    double at_m = 0;
    if (self->at && !(mf_view_numbers(self->at, ",", "m", 1, &at_m) && at_m > 0))
        return mf_cli_refuse(error, "at", self->at,
                             _("is not a range; give metres above 0, such as 5000"));
    g_autofree char *at = mf_param_format_number(at_m);
    self->document = mf_cli_document(self->sweep.name, self->sweep.overrides, error);
    if (self->document && self->at)
        mf_document_set(self->document, mf_param_find("pulse.at_m"), at);
    self->scenario = self->document ? mf_document_build(self->document, NULL, error) : NULL;
    return self->scenario &&
           (at_m <= self->scenario->domain.range_m ||
            mf_cli_refuse(
                error, "at", self->at,
                _("lies past the end of the range; use at most %g, or raise domain.range_m"),
                self->scenario->domain.range_m));
}

static gboolean shifts_sound(const Job *self)
{
    return self->audible || !mf_traits(self->scenario)->at_sea;
}

static gboolean read_rate(Job *self, GError **error)
{
    if (self->audible && !self->wav)
        mf_cli_warn(_("--audible has no effect without --wav"));
    if (!self->rate)
        return TRUE;
    if (!mf_view_numbers(self->rate, ",", "Hz", 1, &self->rate_hz) || !(self->rate_hz > 0))
        return mf_cli_refuse(error, "rate", self->rate,
                             _("is not a rate; give hertz above 0, such as 2000"));
    return !self->wav || shifts_sound(self) ||
           (self->rate_hz == floor(self->rate_hz) && self->rate_hz <= SOUND_RATES_HZ.high) ||
           mf_cli_refuse(error, "rate", self->rate,
                         _("does not suit a WAV file; use a whole number up to %g"),
                         SOUND_RATES_HZ.high);
}

static MfFilm film_of(const Job *self, MfPulseFigure *figure)
{
    return (MfFilm){self->drawing.page, MF_PULSE_PLAY_S, mf_pulse_figure_frame, figure};
}

static gboolean read_drawing(Job *self, GError **error)
{
    MfViewFlags *flags = &self->sweep.flags;
    MfSelection selection;
    if (!draws(self))
        mf_view_flags_warn_undrawn(flags);
    if (!mf_selection_init(&selection, flags, self->scenario, error) ||
        !mf_drawing_init(&self->drawing, flags, &selection, self->scenario, error))
        return FALSE;
    if (flags->section && self->drawing.view.plane == MF_PLANE_ACROSS)
        return mf_cli_refuse(error, "section", flags->section,
                             _("cannot show a pulse travel; use y= or z="));
    if (flags->quantity)
        mf_cli_warn(_("--quantity has no effect on a pulse, which is drawn as wave fronts wherever "
                      "they can be seen"));
    self->drawing.view.page = MF_VIEW_PULSE;
    const MfFilm film = film_of(self, NULL);
    return (!draws(self) || mf_page_check(&self->drawing.page, error)) &&
           (!self->film || mf_film_check(&film, self->film, error));
}

static gboolean start(Job *self, GError **error)
{
    const char *const outputs[] = {self->csv,         self->wav,         self->drawing.png,
                                   self->drawing.svg, self->drawing.pdf, self->film,
                                   self->stats};
    MfPulseOptions options = draws(self) ? mf_pulse_options_for(&self->drawing.view, self->scenario)
                                         : (MfPulseOptions){0};
    options.held = TRUE;
    if (!mf_cli_count("threads", self->threads, 1, MF_CLI_MOST_THREADS, &options.threads, error) ||
        !mf_pieces_check(&self->sweep, outputs, G_N_ELEMENTS(outputs), "pulse.parts", error))
        return FALSE;
    self->pulse = mf_pulse_start(self->scenario, &options);
    return TRUE;
}

static gboolean forecast(Job *self, GError **error)
{
    MfPulseForecast forecast;
    mf_cli_watch(_("Planning"));
    while (!mf_pulse_forecast(self->pulse, LOOK_S, &forecast)) {
        if (mf_pulse_wait(self->pulse, 0))
            return mf_pulse_finish(self->pulse, error);
        if (!mf_cli_progress(0, NAN, error))
            return FALSE;
    }
    for (char **note = forecast.scenario->notes; *note && !self->piece; note++)
        mf_cli_warn(*note);
    g_autofree char *duration = mf_cli_duration(forecast.seconds);
    g_autofree char *window = mf_amount_show(forecast.window_s, "s");
    if (self->plan && !self->stats)
        g_print(_("With a first window of %s and its %d frequencies, this pulse takes about %s "
                  "and %.0f MB.\n"),
                window, forecast.frequencies, duration, forecast.bytes / 1e6);
    if (!self->piece)
        mf_cli_say_if_long_with(forecast.faster, forecast.seconds);
    return TRUE;
}

/* A quick pulse keeps nothing, unless it has a folder for that. */
static gboolean open_pieces(Job *self, GError **error)
{
    MfSweep *sweep = &self->sweep;
    MfPulseForecast forecast;
    mf_pulse_forecast(self->pulse, 0, &forecast);
    if (!sweep->work || (sweep->own_work && !sweep->print && forecast.seconds < KEPT_S &&
                         !g_file_test(sweep->work, G_FILE_TEST_IS_DIR)))
        return TRUE;
    g_autoptr(GPtrArray) command = mf_sweep_command(sweep, "pulse");
    if (self->at)
        g_ptr_array_add(command, g_strconcat("--at=", self->at, NULL));
    if (draws(self) && sweep->flags.section)
        g_ptr_array_add(command, g_strconcat("--section=", sweep->flags.section, NULL));
    if (draws(self))
        g_ptr_array_add(command, g_strdup("--drawn"));
    const int pieces = CLAMP(forecast.frequencies / FREQUENCIES_A_PIECE, 1, MOST_PIECES);
    int piece = 0;
    if (!mf_cli_count("piece", self->piece, 1, pieces, &piece, error) ||
        !mf_pieces_open(sweep, self->scenario, command, pieces, error))
        return FALSE;
    mf_pulse_keep(self->pulse, sweep->runs[0].stem, piece, pieces);
    return TRUE;
}

static gboolean march(Job *self, GError **error)
{
    mf_cli_watch(_("Marching"));
    mf_pulse_resume(self->pulse);
    while (!mf_pulse_wait(self->pulse, LOOK_S)) {
        const MfStudyProgress progress = mf_pulse_progress(self->pulse);
        if (progress.stats.seconds > SETTLED_S)
            mf_cli_say_if_long(NULL, progress.stats.seconds + progress.seconds_left);
        if (mf_cli_progress(progress.share, progress.seconds_left, error))
            continue;
        if (self->sweep.runs)
            mf_cli_say(_("Runs done: %u of %u. Give the same command again to go on."),
                       progress.done, progress.pieces);
        return FALSE;
    }
    if (!mf_pulse_finish(self->pulse, error))
        return FALSE;
    const GPtrArray *warnings = mf_pulse_warnings(self->pulse);
    for (guint index = 0; index < warnings->len; index++)
        mf_cli_warn(mf_advice_at(warnings, index)->text);
    return TRUE;
}

static double rate_of(const Job *self, const MfSignal *signal, double least_hz)
{
    const double rate_hz =
        self->rate ? self->rate_hz : fmax(mf_pulse_usual_rate_hz(signal), least_hz);
    if (rate_hz < 2 * signal->band_hz.high)
        mf_cli_warn_of(
            _("A rate of %g Hz is too low to follow a wave of up to %.4g Hz. Each sample is right, "
              "but together they suggest a lower tone. Read the envelope, or raise --rate."),
            rate_hz, signal->band_hz.high);
    return rate_hz;
}

static gboolean write_sound(const Job *self, const MfSignal *signal, GError **error)
{
    if (!shifts_sound(self))
        return mf_pulse_write_wav(signal, rate_of(self, signal, SOUND_RATES_HZ.low), self->wav,
                                  error);
    const MfHearing hearing = mf_hearing_choose(signal);
    g_autofree char *sentence = mf_hearing_describe(hearing);
    mf_cli_say("%s", sentence);
    return mf_hearing_write(hearing, signal, self->wav, NULL, error);
}

static gboolean write_pictures(const Job *self, const MfWave *wave, GError **error)
{
    const MfDrawing *drawing = &self->drawing;
    g_autofree char *text = mf_drawing_scenario_text(&drawing->view, self->document);
    const MfViewExtras extras = {.scenario_text = text, .warnings = mf_pulse_warnings(self->pulse)};
    g_autoptr(MfPulseFigure) pulse = mf_pulse_figure_new(&drawing->view, wave, &extras);
    MfFigure *figure = mf_pulse_figure_at(pulse, drawing->view.time_s);
    const MfFilm film = film_of(self, pulse);
    return mf_drawing_write_all(drawing, figure, error) &&
           (!self->film || mf_film_write(&film, self->film, mf_cli_watch(_("Filming")), error));
}

static void print_summary(const Job *self, MfWave *wave)
{
    const MfArrival *arrival = mf_wave_arrival(wave);
    g_autofree char *at = mf_amount_show(mf_wave_scenario(wave)->pulse.at_m, "m");
    g_autofree char *direct = mf_amount_show(arrival->direct_s, "s");
    g_autofree char *late = mf_amount_show(arrival->mean_delay_s - arrival->direct_s, "s");
    g_autofree char *spread = mf_arrival_show_spread(arrival);
    g_print(_("At %s, from %d frequencies in %.2f s:\n"), at, arrival->frequencies,
            mf_pulse_progress(self->pulse).stats.seconds);
    g_print(_("The direct path takes %s. The mean delay after it is %s, and the rms spread %s.\n"),
            direct, late, spread);
    g_print(_("The peak level is %.1f %s, and the exposure level %.1f %s.\n"), arrival->peak_db,
            arrival->peak_unit, arrival->exposure_db, arrival->exposure_unit);
    if (!isnan(arrival->weighted_db))
        g_print(_("The weighted exposure level is %.1f %s.\n"), arrival->weighted_db,
                arrival->exposure_unit);
}

static gboolean write_pulse(const Job *self, GError **error)
{
    g_autoptr(MfWave) wave = mf_pulse_wave(self->pulse);
    const MfSignal *signal = mf_wave_arrival(wave)->received;
    if (!self->csv && !self->wav && !self->stats && !draws(self))
        print_summary(self, wave);
    return (!self->csv || mf_pulse_write_csv(signal, rate_of(self, signal, 0), self->csv,
                                             mf_cli_watch(_("Writing")), error)) &&
           (!self->wav || write_sound(self, signal, error)) &&
           (!draws(self) || write_pictures(self, wave, error));
}

gboolean mf_command_pulse(int argc, char **argv, GError **error)
{
    g_auto(Job) job = {0};
    if (!parse(&job, argc, argv, error) || !read_scenario(&job, error) || !read_rate(&job, error) ||
        !read_drawing(&job, error) || !start(&job, error) || !forecast(&job, error) ||
        (!job.plan && !open_pieces(&job, error)))
        return FALSE;
    if (job.sweep.print && !job.plan) {
        mf_sweep_print(&job.sweep);
        return TRUE;
    }
    if (!job.plan && (!march(&job, error) || (!job.piece && !write_pulse(&job, error))))
        return FALSE;
    g_autofree char *json = job.stats ? mf_pulse_stats_json(job.pulse) : NULL;
    return (!json || mf_output_save(job.stats, json, strlen(json), error)) &&
           (!job.sweep.runs || job.piece || mf_sweep_gather(&job.sweep, error));
}
