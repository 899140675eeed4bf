/* Writing the window's map to a file, on a worker. */
#include "core/map/map-export.h"
#include "plot/map-picture.h"
#include "ui/export/export.h"
#include "ui/export/saving.h"
#include "ui/map/map-page.h"

#include <glib/gi18n.h>

typedef struct {
    MfMapPicture *picture;
    MfPage page;
    char *scenario_text;
    const char *ending; /* interned */
} Saving;

static void free_saving(gpointer data)
{
    Saving *self = data;

    g_clear_pointer(&self->picture, mf_map_picture_free);
    g_free(self->scenario_text);
    g_free(self);
}

static gboolean write_file(gpointer data, const char *path, const MfWatch *watch, GError **error)
{
    Saving *self = data;
    const char *ending = self->ending;
    const MfMosaic *mosaic = self->picture->mosaic;
    const double every_m = mf_map_usual_every_m(mf_mosaic_scenario(mosaic));

    if (g_str_equal(ending, "csv"))
        return mf_map_write_csv(mosaic, every_m, path, watch, error);
    if (g_str_equal(ending, "tif"))
        return mf_map_write_geotiff(mosaic, every_m, path, watch, error);
    if (g_str_equal(ending, "geojson"))
        return mf_map_write_geojson(mosaic, self->picture->zones, path, error);
    if (g_str_equal(ending, "kmz"))
        return mf_map_write_kmz(self->picture, path, error);

    g_autoptr(MfFigure) figure = mf_map_picture_figure(g_steal_pointer(&self->picture));

    mf_figure_set_scenario_text(figure, self->scenario_text);
    mf_page_format_of(path, &self->page.format);
    return mf_page_write(&self->page, figure, path, watch, error);
}

void mf_map_save(const MfWindowParts *parts, const MfMapperState *state, const MfViewSettings *view,
                 const char *ending)
{
    if (g_str_equal(ending, "kmz") && !mf_region_is_on_earth(mf_mosaic_region(state->mosaic))) {
        mf_toast(parts->toasts, _("A KMZ needs a chart in degrees or in a known projection"));
        return;
    }
    if (g_str_equal(ending, "geojson") && state->zones->len == 0) {
        mf_toast(parts->toasts, _("There are no contours; give the receiver some thresholds"));
        return;
    }

    const Saving self = {
        mf_map_picture_new(state->mosaic, state->zones, view), mf_export_last_page(),
        mf_draft_portable_text(parts->draft, mf_draft_view(parts->draft)), g_intern_string(ending)};

    mf_saving_start(parts,
                    &(MfSaving){ending, write_file, g_memdup2(&self, sizeof self), free_saving});
}
