/* marchfield-cli map. */
#include "cli/map.h"

#include "cli/cli.h"
#include "cli/march.h"
#include "cli/pieces.h"
#include "core/base/error.h"
#include "plot/map-picture.h"

#include <glib/gi18n.h>
#include <math.h>

static const double LOOK_S = 0.02;
/* The pace is known well enough to speak of after this long. */
static const double SETTLED_S = 5;

static void job_clear(MfMapJob *self)
{
    mf_drawing_clear(&self->drawing);
    g_clear_pointer(&self->region, mf_region_unref);
    g_clear_pointer(&self->document, mf_document_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MfMapJob, job_clear)

static gboolean parse(MfMapJob *self, int argc, char **argv, GError **error)
{
    const GOptionArg text = G_OPTION_ARG_FILENAME;
    MfSweep *sweep = &self->sweep;
    /* clang-format off */
    const GOptionEntry entries[] = {
        mf_cli_set_entry(&sweep->overrides),
        {"csv", 0, 0, text, &self->csv, N_("Write the levels as CSV, by metres east and north"), "OUT"},
        {"geotiff", 0, 0, text, &self->geotiff, N_("Write the loss and any received levels as a GeoTIFF"), "OUT"},
        {"kmz", 0, 0, text, &self->kmz, N_("Write an overlay and the contours for Google Earth"), "OUT"},
        {"geojson", 0, 0, text, &self->geojson, N_("Write the contours of receiver.thresholds_db as GeoJSON"), "OUT"},
        MF_DRAWING_ENTRIES(&self->drawing),
        {"stats", 0, 0, text, &self->stats, N_("Write the contours’ areas and ranges, the cost and the warnings as JSON"), "OUT"},
        {"every", 0, 0, text, &sweep->flags.every, N_("Space the points of the CSV and the GeoTIFF by this"), "METRES"},
        {"radials", 0, 0, text, &self->radials, N_("March at most this many radials, a multiple of 8 (384)"), "N"},
        {"link", 0, 0, text, &self->link, N_("Make no map, but the link to this place, with its section"), "LATITUDE,LONGITUDE"},
        {"plan", 0, 0, G_OPTION_ARG_NONE, &self->plan, N_("Do not march: only forecast the most time and memory"), NULL},
        {"threads", 0, 0, text, &self->threads, N_("Use this many threads (default: one for each core)"), "N"},
        {"work", 0, 0, text, &sweep->work, N_("Keep finished runs here until all are done (default: beside the output)"), "FOLDER"},
        {"print-commands", 0, 0, text, &sweep->print, N_("Run nothing, and print the commands for “parallel” or “slurm”"), "TOOL"},
        {"piece", 0, G_OPTION_FLAG_HIDDEN, text, &self->piece, NULL, NULL},
        G_OPTION_ENTRY_NULL,
    };
    /* clang-format on */
    const MfUsage usage = {
        "FILE", entries, mf_view_flags_picture_entries(&sweep->flags),
        N_("The map reaches domain.range_m all round the source. The same command resumes\n"
           "an interrupted map, and gathers the results of printed commands.")};
    MfCoverageOptions *options = &self->options;
    options->radials = MF_USUAL_RADIALS;
    if (!mf_cli_read(usage, argc, argv, &sweep->name, error) ||
        !mf_cli_count("threads", self->threads, 1, MF_CLI_MOST_THREADS, &options->threads, error) ||
        !mf_cli_count("radials", self->radials, MF_FEWEST_RADIALS, MF_MOST_RADIALS,
                      &options->radials, error))
        return FALSE;
    if (options->radials % MF_FEWEST_RADIALS != 0)
        return mf_cli_refuse(error, "radials", self->radials, _("is not a multiple of 8; use %d"),
                             MF_FEWEST_RADIALS * (options->radials / MF_FEWEST_RADIALS + 1));
    return TRUE;
}

static gboolean draws(const MfMapJob *self)
{
    return mf_drawing_is_wanted(&self->drawing) || self->kmz;
}

static gboolean read_every(MfMapJob *self, GError **error)
{
    const char *text = self->sweep.flags.every;
    const MfScenario *scenario = mf_region_scenario(self->region);
    const double range_m = scenario->domain.range_m;
    double *every_m = &self->options.every_m;
    *every_m = mf_map_usual_every_m(scenario);
    return !text ||
           (mf_view_numbers(text, ",", "m", 1, every_m) && *every_m <= range_m &&
            *every_m >= range_m / MF_MAP_MOST_STEPS) ||
           mf_cli_refuse(error, "every", text,
                         _("is not allowed for this range; use from %g to %g metres"),
                         range_m / MF_MAP_MOST_STEPS, range_m);
}

static gboolean check_outputs(MfMapJob *self, GError **error)
{
    const char *const outputs[] = {self->csv,         self->geotiff,     self->kmz,
                                   self->geojson,     self->drawing.png, self->drawing.svg,
                                   self->drawing.pdf, self->stats};
    return mf_pieces_check(&self->sweep, outputs, G_N_ELEMENTS(outputs), "map.parts", error);
}

/* Each is a part of the circle. */
static gboolean open_pieces(MfMapJob *self, GError **error)
{
    g_autoptr(MfScenario) scenario = mf_scenario_copy(mf_region_scenario(self->region));
    g_autoptr(GPtrArray) command = mf_sweep_command(&self->sweep, "map");
    g_autofree char *every = mf_param_format_number(self->options.every_m);
    g_ptr_array_add(command, g_strconcat("--every=", every, NULL));
    g_ptr_array_add(command, g_strdup_printf("--radials=%d", self->options.radials));
    scenario->solver.accuracy_db = mf_region_accuracy_db(self->region);
    const gboolean open = mf_pieces_open(&self->sweep, scenario, command,
                                         mf_coverage_pieces(self->region, &self->options), error);
    self->options.stem = self->sweep.runs[0].stem;
    return open;
}

static gboolean check_wishes(const MfMapJob *self, GError **error)
{
    const gboolean of_map =
        self->csv || self->geotiff || self->kmz || self->geojson || self->plan || self->sweep.print;
    if (self->link && of_map)
        return mf_cli_refuse(error, "link", self->link,
                             _("makes no map; ask only for a picture or --stats with it"));
    if (self->kmz && !mf_region_is_on_earth(self->region))
        return mf_cli_refuse(
            error, "kmz", self->kmz,
            _("needs a place on Earth; use a chart in degrees or in a known projection"));
    if (self->geojson && !mf_region_scenario(self->region)->levels.thresholds_db)
        return mf_cli_refuse(error, "geojson", self->geojson,
                             _("has no contours to hold; add --set receiver.thresholds_db=LEVEL"));
    if ((self->geojson || self->geotiff) && !mf_region_is_on_earth(self->region))
        mf_cli_warn(_("The map has no place on Earth, so its files are in plain metres."));
    return TRUE;
}

/* The scenario's own zoom is of another plane, and a map has no phase. */
static gboolean read_drawing(MfMapJob *self, GError **error)
{
    MfViewFlags *flags = &self->sweep.flags;
    g_autoptr(MfScenario) scenario = mf_scenario_copy(mf_region_scenario(self->region));
    scenario->view.zoom_m[0] = scenario->view.zoom_m[1] = (MfInterval){0, 0};
    if (!draws(self))
        mf_view_flags_warn_undrawn(flags);
    if (!mf_drawing_init(&self->drawing, flags, &(MfSelection){.cut = mf_cut_receiver(scenario)},
                         scenario, error))
        return FALSE;
    if (flags->quantity && self->drawing.view.quantity >= MF_QUANTITY_PHASE)
        return mf_cli_refuse(error, "quantity", flags->quantity,
                             _("cannot be mapped; use level or loss"));
    return !draws(self) || mf_page_check(&self->drawing.page, error);
}

static gboolean prepare(MfMapJob *self, GError **error)
{
    self->document = mf_cli_document(self->sweep.name, self->sweep.overrides, error);
    self->report.region = self->region =
        self->document ? mf_region_new(self->document, error) : NULL;
    if (!self->region || !read_every(self, error) || !read_drawing(self, error) ||
        !check_wishes(self, error) || !check_outputs(self, error) ||
        !mf_cli_count("piece", self->piece, 1, mf_coverage_pieces(self->region, &self->options),
                      &self->options.piece, error))
        return FALSE;
    for (char **note = mf_region_scenario(self->region)->notes; !self->piece && *note; note++)
        mf_cli_warn(*note);
    self->report.forecast = (MfCost){NAN, NAN};
    return TRUE;
}

static gboolean forecast(MfMapJob *self, GError **error)
{
    MfCost *cost = &self->report.forecast;
    if (!mf_coverage_forecast(self->region, &self->options, &cost->seconds, &cost->bytes, error))
        return FALSE;
    g_autofree char *duration = mf_cli_duration(cost->seconds);
    if (!self->stats)
        g_print(_("With every bearing, this map takes about %s and %.0f MB.\n"), duration,
                cost->bytes / 1e6);
    return mf_map_job_report(self, error);
}

static MfMosaic *march(MfMapJob *self, GError **error)
{
    mf_cli_watch(_("Mapping"));
    g_autoptr(MfCoverage) coverage = mf_coverage_start(self->region, &self->options);
    self->report.rough_s = NAN;
    for (gboolean ended = FALSE; !ended;) {
        ended = mf_coverage_wait(coverage, LOOK_S);
        const MfStudyProgress progress = mf_coverage_progress(coverage);
        self->report.stats = progress.stats;
        if (isnan(self->report.rough_s) && mf_coverage_is_whole(coverage))
            self->report.rough_s = progress.stats.seconds;
        if (progress.stats.seconds > SETTLED_S)
            mf_cli_say_if_long(NULL, progress.stats.seconds + progress.seconds_left);
        if (!mf_cli_progress(progress.share, progress.seconds_left, error)) {
            if (self->options.stem)
                mf_cli_say(_("Bearings done: %d. Give the same command again to go on."),
                           progress.done);
            return NULL;
        }
    }
    if (mf_coverage_resumed(coverage) > 0 && !self->piece)
        mf_cli_say(_("Bearings that were already done: %d"), mf_coverage_resumed(coverage));
    return !self->piece || mf_coverage_kept(coverage, error) ? mf_coverage_mosaic(coverage) : NULL;
}

static gboolean write_map(const MfMapJob *self, MfMosaic *mosaic, GPtrArray *zones, GError **error)
{
    const double every_m = self->options.every_m;
    const MfWatch *watch = mf_cli_watch(_("Writing"));
    if ((self->csv && !mf_map_write_csv(mosaic, every_m, self->csv, watch, error)) ||
        (self->geotiff && !mf_map_write_geotiff(mosaic, every_m, self->geotiff, watch, error)) ||
        (self->geojson && !mf_map_write_geojson(mosaic, zones, self->geojson, error)))
        return FALSE;
    if (!draws(self))
        return TRUE;
    MfMapPicture *picture = mf_map_picture_new(mosaic, zones, &self->drawing.view);
    g_autoptr(MfFigure) figure = mf_map_picture_figure(picture);
    return (!self->kmz || mf_map_write_kmz(picture, self->kmz, error)) &&
           mf_map_job_draw(self, figure, error);
}

static void print_summary(const MfMapReport *report)
{
    const MfMeter meter = mf_meter_of_thresholds(mf_region_scenario(report->region));
    g_print(_("Bearings: %d, to within %g dB, in %.2f s\n"), mf_mosaic_tally(report->mosaic).spokes,
            mf_region_accuracy_db(report->region), report->stats.seconds);
    for (guint index = 0; index < report->zones->len; index++) {
        g_autofree char *text = mf_zone_describe(report->zones->pdata[index], &meter, ", ");
        g_print("%s\n", text);
    }
}

static gboolean make_map(MfMapJob *self, GError **error)
{
    g_autoptr(MfMosaic) mosaic = march(self, error);
    if (!mosaic)
        return FALSE;
    const MfMosaicTally tally = mf_mosaic_tally(mosaic);
    if (tally.failed == tally.spokes)
        return mf_fail(error, MF_ERROR_SOLVER, _("The run failed on every bearing: %s"),
                       mf_mosaic_failure(mosaic));
    self->report.mosaic = mosaic;
    if (self->piece)
        return mf_map_job_report(self, error);

    g_auto(GStrv) warnings = mf_mosaic_warnings(mosaic);
    for (char **warning = warnings; *warning; warning++)
        mf_cli_warn(*warning);
    g_autoptr(GPtrArray) zones =
        mf_zones_find(mosaic, mf_mosaic_scenario(mosaic)->levels.thresholds_db);
    self->report.zones = zones;
    self->report.warnings = (const char *const *)warnings;
    if (!draws(self) && !self->csv && !self->geotiff && !self->geojson && !self->stats)
        print_summary(&self->report);
    return write_map(self, mosaic, zones, error) && mf_map_job_report(self, error) &&
           (!self->options.stem || mf_sweep_gather(&self->sweep, error));
}

gboolean mf_command_map(int argc, char **argv, GError **error)
{
    g_auto(MfMapJob) job = {0};
    if (!parse(&job, argc, argv, error) || !prepare(&job, error))
        return FALSE;
    if (job.link)
        return mf_map_job_link(&job, error);
    if (job.plan)
        return forecast(&job, error);
    if (job.sweep.work && !open_pieces(&job, error))
        return FALSE;
    if (!job.sweep.print)
        return make_map(&job, error);
    mf_sweep_print(&job.sweep);
    return TRUE;
}
