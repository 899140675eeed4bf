/* marchfield-cli map --link: one way across the map. */
#include "cli/cli.h"
#include "cli/map.h"
#include "cli/march.h"
#include "plot/map-picture.h"

#include <glib/gi18n.h>

gboolean mf_map_job_link(MfMapJob *self, GError **error)
{
    g_auto(MfLink) link = {0};
    MfSpot end = {0, 0};
    g_autoptr(GError) reason = NULL;
    if (!mf_region_parse(self->region, self->link, &end, &reason))
        return mf_cli_refuse(error, "link", self->link, "%s", reason->message);
    if (!mf_link_init(&link, self->region, end, error))
        return FALSE;
    g_autoptr(MfRun) run = mf_cli_plan(
        link.scenario, (MfRunOptions){.threads = self->options.threads, .frugal = TRUE}, error);
    if (!run)
        return FALSE;
    MfField *field = mf_run_field(run);
    g_autoptr(MfFigure) figure = mf_link_figure(&link, field, &self->drawing.view);
    g_autofree char *title = mf_region_describe(self->region, end);
    mf_figure_set_title(figure, link.scenario->title ? link.scenario->title : title);
    mf_link_book(&link, field);
    if (mf_drawing_is_wanted(&self->drawing))
        mf_page_book(&self->drawing.page, figure);
    MfMapReport *report = &self->report;
    if (!mf_run_forecast(run, &report->forecast.seconds, &report->forecast.bytes, error) ||
        !mf_cli_march(run, _("Marching"), error))
        return FALSE;

    g_auto(GStrv) warnings = mf_advice_texts(mf_run_warnings(run));
    for (char **warning = warnings; *warning; warning++)
        mf_cli_warn(*warning);
    report->link = &link;
    report->link_level_db = mf_link_level_db(&link, field);
    report->warnings = (const char *const *)warnings;
    report->stats = mf_run_stats(run);
    g_autofree char *text = mf_link_describe(&link, self->region, report->link_level_db);
    mf_figure_take_subtitle(figure, g_strndup(text, strcspn(text, "\n")));
    if (self->stats || mf_drawing_is_wanted(&self->drawing))
        mf_cli_say("%s", text);
    else
        g_print("%s\n", text);
    const gboolean written = mf_map_job_draw(self, figure, error) && mf_map_job_report(self, error);
    report->link = NULL;
    return written;
}
