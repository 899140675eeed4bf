#include "ui/insight/exhibit.h"

struct MfExhibit {
    MfInsight *insight;
    char *title;
    GMutex lock; /* of the figure */
};

MfExhibit *mf_exhibit_new(MfInsight *insight)
{
    MfExhibit *self = g_atomic_rc_box_new0(MfExhibit);

    self->insight = insight;
    self->title = insight->figure ? g_strdup(mf_figure_title(insight->figure)) : NULL;
    g_mutex_init(&self->lock);
    return self;
}

MfExhibit *mf_exhibit_ref(MfExhibit *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void clear(void *data)
{
    MfExhibit *self = data;

    mf_insight_free(self->insight);
    g_free(self->title);
    g_mutex_clear(&self->lock);
}

void mf_exhibit_unref(MfExhibit *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

const char *mf_exhibit_summary(const MfExhibit *self)
{
    return self->insight->summary;
}

gboolean mf_exhibit_offers_spectral(const MfExhibit *self)
{
    return self->insight->offers_spectral;
}

int mf_exhibit_panel_count(const MfExhibit *self)
{
    return self->insight->figure ? mf_figure_panel_count(self->insight->figure) : 0;
}

cairo_surface_t *mf_exhibit_render(MfExhibit *self, const MfShowing *showing, const MfWatch *watch,
                                   GError **error)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    MfFigure *figure = self->insight->figure;
    const MfTheme theme = mf_theme(showing->dark, showing->text_scale);

    mf_figure_set_title(figure, NULL);
    mf_figure_set_columns(figure, showing->columns);
    if (!mf_figure_prepare(figure, &theme, showing->width, showing->height, showing->density, watch,
                           error))
        return NULL;

    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, showing->width * showing->density, showing->height * showing->density);
    cairo_t *cr = cairo_create(image);

    cairo_scale(cr, showing->density, showing->density);
    mf_figure_draw(figure, cr, &theme, showing->width, showing->height);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}

gboolean mf_exhibit_export(MfExhibit *self, MfPageFormat format, const char *path,
                           const MfWatch *watch, GError **error)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    MfPage page = self->insight->page;

    page.format = format;
    mf_figure_set_title(self->insight->figure, self->title);
    mf_figure_set_columns(self->insight->figure, MF_INSIGHT_COLUMNS);
    return mf_page_write(&page, self->insight->figure, path, watch, error);
}
