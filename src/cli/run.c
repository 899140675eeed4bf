/* marchfield-cli run. */
#include "cli/cli.h"
#include "cli/drawing.h"
#include "cli/march.h"
#include "cli/summary.h"
#include "core/base/error.h"
#include "core/export/csv.h"
#include "core/export/npy.h"
#include "core/export/stats.h"
#include "plot/view-figure.h"

#include <glib/gi18n.h>
#include <math.h>

/* What the outputs add to a run's own cost, as `perf stat` and `time -v` measure it for a small
 * run: for each pixel of a page, and for each point that is exported. */
static const MfCost PIXEL_COST = {4e-8, 12};
static const double CSV_POINT_S = 3e-7;
static const double NPY_POINT_S = 3e-8;

typedef struct {
    /* As typed. */
    const char *name;
    GStrv overrides;
    MfViewFlags flags;
    const char *csv, *npy, *stats, *difference, *threads;
    gboolean saves; /* any of those outputs */
    gboolean check, plan;

    MfDocument *document;
    MfScenario *scenario;
    MfSelection view;
    MfDrawing drawing;
    MfRunOptions options;
    MfSampling sampling; /* of the CSV and NumPy files */
    MfCost forecast;
    MfRun *run;
    MfRun *finer;
    MfDifference convergence;
} Job;

static void job_clear(Job *self)
{
    mf_drawing_clear(&self->drawing);
    g_clear_pointer(&self->run, mf_run_free);
    g_clear_pointer(&self->finer, mf_run_free);
    g_clear_pointer(&self->scenario, mf_scenario_unref);
    g_clear_pointer(&self->document, mf_document_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

static gboolean parse(Job *self, int argc, char **argv, GError **error)
{
    const GOptionArg text = G_OPTION_ARG_FILENAME;
    /* clang-format off */
    const GOptionEntry entries[] = {
        mf_cli_set_entry(&self->overrides),
        {"csv", 0, 0, text, &self->csv, N_("Write the transect, or else the whole plane, as CSV"), "OUT"},
        {"npy", 0, 0, text, &self->npy, N_("Write the same as complex values for NumPy"), "OUT"},
        MF_DRAWING_ENTRIES(&self->drawing),
        {"stats", 0, 0, text, &self->stats,
         N_("Write the numerics, the cost and the warnings as JSON"), "OUT"},
        {"plan", 0, 0, G_OPTION_ARG_NONE, &self->plan,
         N_("Do not march: only choose the numerics, and forecast the time and memory"), NULL},
        {"check-convergence", 0, 0, G_OPTION_ARG_NONE, &self->check,
         N_("Run again more finely, and report the difference"), NULL},
        {"difference", 0, 0, text, &self->difference,
         N_("Do that, and draw the difference as .png, .svg or .pdf"), "OUT"},
        {"threads", 0, 0, text, &self->threads, N_("Use this many threads (default: one for each core)"), "N"},
        G_OPTION_ENTRY_NULL,
    };
    /* clang-format on */
    const MfUsage usage = {
        "FILE", entries, mf_view_flags_entries(&self->flags),
        N_("FILE is a scenario, the name of an example, a PNG from Marchfield, or the\n"
           "input of the Acoustics Toolbox (.env) or of RAM. “-” as OUT is standard output.\n"
           "With no OUT, a summary of the run is printed.")};
    return mf_cli_read(usage, argc, argv, &self->name, error) &&
           mf_cli_count("threads", self->threads, 1, MF_CLI_MOST_THREADS, &self->options.threads,
                        error);
}

static gboolean draws(const Job *self)
{
    return mf_drawing_is_wanted(&self->drawing) || self->difference;
}

/* A plan that is told of no output is for the usual one. */
static gboolean plans_picture(const Job *self)
{
    return self->plan && !self->csv && !self->npy;
}

/* Refuses now what would otherwise fail, or do harm, after the run. */
static gboolean check_outputs(Job *self, GError **error)
{
    const char *const outputs[] = {self->csv,        self->npy,         self->stats,
                                   self->difference, self->drawing.png, self->drawing.svg,
                                   self->drawing.pdf};
    for (guint index = 0; index < G_N_ELEMENTS(outputs); index++)
        self->saves = self->saves || outputs[index];
    return mf_cli_check_outputs(outputs, G_N_ELEMENTS(outputs), error);
}

/* MF_PAGE_CSV if the name is that of no picture. */
static MfPageFormat difference_format(const Job *self)
{
    MfPageFormat format = MF_PAGE_PNG;
    return !self->difference || g_str_equal(self->difference, "-") ||
                   mf_page_format_of(self->difference, &format)
               ? format
               : MF_PAGE_CSV;
}

static gboolean prepare(Job *self, GError **error)
{
    self->document = mf_cli_document(self->name, self->overrides, error);
    self->scenario = self->document ? mf_document_build(self->document, NULL, error) : NULL;
    if (!self->scenario || !mf_selection_init(&self->view, &self->flags, self->scenario, error))
        return FALSE;
    if (!draws(self) && !plans_picture(self))
        mf_view_flags_warn_undrawn(&self->flags);
    else if (!mf_drawing_init(&self->drawing, &self->flags, &self->view, self->scenario, error))
        return FALSE;
    const MfPageFormat format = difference_format(self);
    if (format == MF_PAGE_CSV)
        return mf_cli_refuse(error, "difference", self->difference,
                             _("names no kind of picture; end it in .png, .svg or .pdf"));
    for (char **note = self->scenario->notes; *note; note++)
        mf_cli_warn(*note);
    self->check = self->check || self->difference;
    self->options.frugal = !self->check;
    return check_outputs(self, error);
}

static gboolean book_samples(Job *self, MfField *field, GError **error)
{
    const MfSelection *view = &self->view;
    MfSampling *sampling = &self->sampling;
    if (view->has_cut ? !mf_sampling_of_cut(sampling, field, &view->cut, view->every_m[0], error)
                      : !mf_sampling_of_section(sampling, field, &view->cut.section,
                                                view->every_m[0], view->every_m[1], error))
        return FALSE;
    mf_sampling_book(sampling, field);
    self->forecast.seconds += (double)sampling->u.count * sampling->v.count *
                              ((self->csv ? CSV_POINT_S : 0) + (self->npy ? NPY_POINT_S : 0));
    return TRUE;
}

static gboolean book_picture(Job *self, MfField *field, GError **error)
{
    const MfPage *page = &self->drawing.page;
    const double pixels = mf_page_pixels(page);
    if (!mf_page_check(page, error))
        return FALSE;
    mf_view_book(&self->drawing.view, field, page);
    self->forecast.seconds += pixels * PIXEL_COST.seconds;
    self->forecast.bytes += pixels * PIXEL_COST.bytes;
    return TRUE;
}

static gboolean add_forecast(Job *self, MfRun *run, GError **error)
{
    MfCost cost = {0, 0};
    if (!mf_run_forecast(run, &cost.seconds, &cost.bytes, error))
        return FALSE;
    self->forecast.seconds += cost.seconds;
    self->forecast.bytes += cost.bytes;
    return TRUE;
}

/* All that will be read is booked now, so that one march serves however large the field is. */
static gboolean plan(Job *self, GError **error)
{
    self->run = mf_cli_plan(self->scenario, self->options, error);
    MfField *field = self->run ? mf_run_field(self->run) : NULL;
    if (!field || !mf_selection_check(&self->view, &self->flags, field, error) ||
        ((self->csv || self->npy) && !book_samples(self, field, error)))
        return FALSE;
    if ((draws(self) || plans_picture(self)) && !book_picture(self, field, error))
        return FALSE;
    if (!self->saves)
        mf_summary_book(field);
    return add_forecast(self, self->run, error);
}

static gboolean fail_finer(GError **error)
{
    g_prefix_error(error, "%s", _("The finer run failed: "));
    return FALSE;
}

static gboolean plan_finer(Job *self, GError **error)
{
    MfRunOptions options = self->options;
    options.effort = MF_EFFORT_FINER;
    self->finer = mf_cli_plan(self->scenario, options, error);
    if (self->finer && self->difference)
        mf_view_book(&self->drawing.view, mf_run_field(self->finer), &self->drawing.page);
    return (self->finer && add_forecast(self, self->finer, error)) || fail_finer(error);
}

/* The plan's warnings come at once. The run's list begins with them. */
static gboolean march(Job *self, GError **error)
{
    const GPtrArray *known = mf_stats_warnings(self->run);
    for (guint index = 0; index < known->len; index++)
        mf_cli_warn(mf_advice_at(known, index)->text);
    mf_cli_say_if_long(self->scenario, self->forecast.seconds);
    if (self->plan)
        return TRUE;
    if (!mf_cli_march(self->run, _("Marching"), error))
        return FALSE;
    for (guint index = known->len; index < mf_run_warnings(self->run)->len; index++)
        mf_cli_warn(mf_advice_at(mf_run_warnings(self->run), index)->text);
    return TRUE;
}

static gboolean check_convergence(Job *self, GError **error)
{
    if (!mf_cli_march(self->finer, _("Marching more finely"), error))
        return fail_finer(error);
    const MfDifference found =
        mf_field_difference(mf_run_field(self->run), mf_run_field(self->finer));
    const double accuracy_db = self->scenario->solver.accuracy_db;
    self->convergence = found;
    mf_cli_say(_("A finer run differs by %.3f dB on average, and by %.3f dB along the receiver’s "
                 "line; 99%% of the points are within %.2f dB."),
               found.mean_db, found.receiver_db, found.worst_db);
    if (found.mean_db <= accuracy_db)
        mf_cli_say(_("The field has converged to within %g dB."), accuracy_db);
    else
        mf_cli_say(_("The field has not converged to within %g dB; set the keys of [solver] and "
                     "[pml] to auto, or lower solver.accuracy_db."),
                   accuracy_db);
    return TRUE;
}

static gboolean write_csv(const Job *self, const MfSampling *sampling, GError **error)
{
    const MfSelection *view = &self->view;
    MfCsvCurve curves[MF_EXACT_COUNT];
    g_autoptr(GPtrArray) kept = g_ptr_array_new_with_free_func(g_free);
    for (int index = 0; index < view->overlay_count; index++) {
        float complex *values =
            mf_selection_overlay(view, index, self->scenario, &sampling->u, error);
        if (!values)
            return FALSE;
        g_ptr_array_add(kept, values);
        curves[index] = (MfCsvCurve){mf_exact_key(view->overlays[index]), values};
    }
    return mf_csv_write(sampling, curves, view->overlay_count, self->csv,
                        mf_cli_watch(_("Writing")), error);
}

static gboolean write_samples(const Job *self, GError **error)
{
    g_autofree char *caveat = self->csv || self->npy ? mf_sampling_caveat(&self->sampling) : NULL;
    if (caveat)
        mf_cli_say("%s", caveat);
    return (!self->npy ||
            mf_npy_write(&self->sampling, self->npy, mf_cli_watch(_("Writing")), error)) &&
           (!self->csv || write_csv(self, &self->sampling, error));
}

static gboolean write_pictures(const Job *self, GError **error)
{
    const MfDrawing *drawing = &self->drawing;
    if (!mf_drawing_is_wanted(&self->drawing))
        return TRUE;
    g_autoptr(MfFigure) figure = mf_drawing_figure(drawing, self->document, self->run, NULL, error);
    return figure && mf_drawing_write_all(drawing, figure, error);
}

static gboolean write_difference(const Job *self, GError **error)
{
    if (!self->difference)
        return TRUE;
    g_autoptr(MfFigure) figure =
        mf_drawing_figure(&self->drawing, self->document, self->run, self->finer, error);
    return figure && mf_drawing_write(&self->drawing, figure, difference_format(self),
                                      self->difference, error);
}

/* Written last, so that a sweep can tell by it that a run is complete. */
static gboolean write_stats(const Job *self, GError **error)
{
    if (!self->stats)
        return TRUE;
    g_autofree char *json = mf_stats_json(self->scenario, self->run, self->forecast,
                                          self->check && !self->plan ? &self->convergence : NULL);
    return mf_output_save(self->stats, json, strlen(json), error);
}

gboolean mf_command_run(int argc, char **argv, GError **error)
{
    g_auto(Job) job = {0};
    if (!parse(&job, argc, argv, error) || !prepare(&job, error) || !plan(&job, error) ||
        (job.check && !plan_finer(&job, error)) || !march(&job, error))
        return FALSE;
    if (!job.plan &&
        ((job.check && !check_convergence(&job, error)) || !write_pictures(&job, error) ||
         !write_difference(&job, error) || !write_samples(&job, error)))
        return FALSE;
    if (!write_stats(&job, error))
        return FALSE;
    if (job.plan ? !job.stats : !job.saves)
        mf_summary_print(job.scenario, job.name, job.run, job.forecast);
    return TRUE;
}
