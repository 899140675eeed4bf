/* The pictures and the report of marchfield-cli map. */
#include "cli/map.h"

#include <string.h>

gboolean mf_map_job_report(const MfMapJob *self, GError **error)
{
    g_autofree char *json = self->stats ? mf_map_stats_json(&self->report) : NULL;
    return !json || mf_output_save(self->stats, json, strlen(json), error);
}

gboolean mf_map_job_draw(const MfMapJob *self, MfFigure *figure, GError **error)
{
    MfViewSettings view = self->drawing.view;
    view.page = MF_VIEW_MAP;
    view.zoom_m[0] = view.zoom_m[1] = (MfInterval){0, 0};
    g_autofree char *text = mf_drawing_scenario_text(&view, self->document);
    mf_figure_set_scenario_text(figure, text);
    return mf_drawing_write_all(&self->drawing, figure, error);
}
