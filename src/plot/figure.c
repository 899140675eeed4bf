#include "plot/figure.h"

#include "plot/layout.h"
#include "plot/raster.h"
#include "plot/section.h"
#include "plot/text.h"

#include <math.h>

/* In lines of type. */
static const double TITLE_HEIGHT = 1.9;
static const double SUBTITLE_HEIGHT = 1.2;

/* Of the time that an export takes; drawing and encoding take the rest. */
static const double SAMPLING_SHARE = 0.7;

typedef struct {
    char *caption;
    MfChart *chart; /* it has this, or a painter, or else it is a heatmap */
    MfPainter painter;

    MfMap map; /* its pointers are owned */
    MfCut cut, second_cut;
    MfChart *below;
    MfChart *beside;
    MfRaster *raster;
    MfColouring colouring; /* the map's, with its range fitted */
} Panel;

struct MfFigure {
    char *title, *subtitle;
    char *scenario_text;
    int columns;
    GPtrArray *panels;
    GPtrArray *charts; /* owns those of the panels */
};

static void free_panel(void *data)
{
    Panel *panel = data;

    g_clear_pointer(&panel->map.field, mf_field_unref);
    g_clear_pointer(&panel->map.minus, mf_field_unref);
    g_clear_pointer(&panel->map.paths, g_ptr_array_unref);
    g_clear_pointer(&panel->map.warnings, g_ptr_array_unref);
    g_clear_pointer(&panel->raster, mf_raster_free);
    if (panel->painter.free)
        panel->painter.free(panel->painter.data);
    g_free(panel->caption);
    g_free(panel);
}

MfFigure *mf_figure_new(const char *title, int columns)
{
    MfFigure *self = g_new0(MfFigure, 1);

    mf_figure_set_title(self, title);
    self->columns = MAX(columns, 1);
    self->panels = g_ptr_array_new_with_free_func(free_panel);
    self->charts = g_ptr_array_new_with_free_func((GDestroyNotify)mf_chart_free);
    return self;
}

void mf_figure_free(MfFigure *self)
{
    g_ptr_array_unref(self->panels);
    g_ptr_array_unref(self->charts);
    g_free(self->title);
    g_free(self->subtitle);
    g_free(self->scenario_text);
    g_free(self);
}

static Panel *add_panel(MfFigure *self, const char *caption)
{
    Panel *panel = g_new0(Panel, 1);

    panel->caption = g_strdup(caption);
    g_ptr_array_add(self->panels, panel);
    return panel;
}

void mf_figure_add_map(MfFigure *self, const char *caption, const MfMap *map)
{
    Panel *panel = add_panel(self, caption);

    panel->map = *map;
    mf_field_ref(map->field);
    if (map->minus)
        mf_field_ref(map->minus);
    if (map->paths)
        g_ptr_array_ref(map->paths);
    if (map->warnings)
        g_ptr_array_ref(map->warnings);
    if (map->cut) {
        panel->cut = *map->cut;
        panel->map.cut = &panel->cut;
    }
    if (map->second_cut) {
        panel->second_cut = *map->second_cut;
        panel->map.second_cut = &panel->second_cut;
    }
}

void mf_figure_add_chart(MfFigure *self, const char *caption, MfChart *chart)
{
    add_panel(self, caption)->chart = chart;
    g_ptr_array_add(self->charts, chart);
}

void mf_figure_add_painter(MfFigure *self, MfPainter painter)
{
    add_panel(self, NULL)->painter = painter;
}

static Panel *panel_at(const MfFigure *self, int index)
{
    return g_ptr_array_index(self->panels, index);
}

void mf_figure_add_transect(MfFigure *self, MfChart *chart, gboolean beside)
{
    g_return_if_fail(self->panels->len > 0);

    Panel *panel = panel_at(self, mf_figure_panel_count(self) - 1);

    mf_chart_join(chart, beside);
    *(beside ? &panel->beside : &panel->below) = chart;
    g_ptr_array_add(self->charts, chart);
}

MfChart *mf_figure_transect(MfFigure *self, gboolean beside)
{
    const Panel *panel = panel_at(self, mf_figure_panel_count(self) - 1);

    return beside ? panel->beside : panel->below;
}

void mf_figure_set_scenario_text(MfFigure *self, const char *text)
{
    g_free(self->scenario_text);
    self->scenario_text = g_strdup(text);
}

const char *mf_figure_scenario_text(const MfFigure *self)
{
    return self->scenario_text;
}

void mf_figure_set_title(MfFigure *self, const char *title)
{
    g_free(self->title);
    self->title = title && *title ? g_strdup(title) : NULL;
}

const char *mf_figure_title(const MfFigure *self)
{
    return self->title;
}

void mf_figure_take_subtitle(MfFigure *self, char *subtitle)
{
    g_free(self->subtitle);
    self->subtitle = subtitle;
}

void mf_figure_set_columns(MfFigure *self, int columns)
{
    self->columns = MAX(columns, 1);
}

int mf_figure_panel_count(const MfFigure *self)
{
    return (int)self->panels->len;
}

int mf_figure_chart_count(const MfFigure *self)
{
    return (int)self->charts->len;
}

const MfChart *mf_figure_chart(const MfFigure *self, int index)
{
    return g_ptr_array_index(self->charts, index);
}

/* Rows are equally high, bar those that hold a transect under a heatmap. */
static double row_weight(const MfFigure *self, int row)
{
    const int end = MIN((row + 1) * self->columns, mf_figure_panel_count(self));

    for (int i = row * self->columns; i < end; i++) {
        if (panel_at(self, i)->below)
            return 1.4;
    }
    return 1;
}

static MfRect bounds_of(const MfFigure *self, int index, const MfTheme *theme, double width,
                        double height)
{
    const int count = mf_figure_panel_count(self);
    const int row = index / self->columns;
    const double top = (self->title ? TITLE_HEIGHT + (self->subtitle ? SUBTITLE_HEIGHT : 0) : 0.3) *
                       mf_theme_line(theme);
    const double x = width * (index % self->columns) / self->columns;
    double above = 0;
    double all = 0;

    for (int r = 0; r * self->columns < count; r++) {
        above += r < row ? row_weight(self, r) : 0;
        all += row_weight(self, r);
    }
    return (MfRect){x, top + (height - top) * above / all,
                    index == count - 1 ? width - x : width / self->columns,
                    (height - top) * row_weight(self, row) / all};
}

static MfLayout layout_of(const MfFigure *self, int index, const MfTheme *theme, double width,
                          double height)
{
    const Panel *panel = panel_at(self, index);
    MfLayoutParts parts = (panel->caption ? MF_LAYOUT_CAPTION : 0) |
                          (panel->below ? MF_LAYOUT_BELOW : 0) |
                          (panel->beside ? MF_LAYOUT_BESIDE : 0);

    /* A chart under a heatmap lines up with it. */
    if (!panel->chart || (index >= self->columns && !panel_at(self, index - self->columns)->chart))
        parts |= MF_LAYOUT_BAR;
    else if (mf_chart_has_second_scale(panel->chart))
        parts |= MF_LAYOUT_SECOND_SCALE;
    return mf_layout(theme, bounds_of(self, index, theme, width, height), parts);
}

static MfFrame map_frame(const Panel *panel, MfRect area)
{
    const MfMap *map = &panel->map;
    MfFrame frame = mf_section_frame(map->field, &map->section, map->with_pml);

    frame.area = area;
    if (!mf_span_is_empty(map->u))
        frame.u.span = map->u;
    if (!mf_span_is_empty(map->v))
        frame.v.span = map->v;
    return frame;
}

static MfRasterSpec spec_of(const Panel *panel, MfRect area, double density)
{
    const MfFrame frame = map_frame(panel, area);
    const double scale = fmin(density, sqrt(MF_FIGURE_MOST_CELLS / (area.width * area.height)));

    return (MfRasterSpec){
        .field = panel->map.field,
        .minus = panel->map.minus,
        .section = panel->map.section,
        .u = frame.u.span,
        .v = frame.v.span,
        .width = (int)lround(area.width * scale),
        .height = (int)lround(area.height * scale),
        .levels_only = panel->map.colouring.quantity < MF_QUANTITY_PHASE,
    };
}

void mf_figure_book(const MfFigure *self, const MfTheme *theme, double width, double height)
{
    for (int i = 0; i < mf_figure_panel_count(self); i++) {
        if (!panel_at(self, i)->map.field)
            continue;

        const MfRasterSpec spec =
            spec_of(panel_at(self, i), layout_of(self, i, theme, width, height).map, 1);
        const MfLattice lattice = mf_raster_lattice(&spec);

        mf_field_book(spec.field, &lattice);
    }
}

static void make_raster(Panel *panel, MfRect area, double density)
{
    const MfRasterSpec spec = spec_of(panel, area, density);

    if (panel->raster && mf_raster_spec(panel->raster)->width == spec.width &&
        mf_raster_spec(panel->raster)->height == spec.height)
        return;
    g_clear_pointer(&panel->raster, mf_raster_free);
    panel->raster = mf_raster_new(&spec);
}

/* The range of the first heatmap that is fitted to the same thing as @panel. */
static MfSpan shared_range(const MfFigure *self, const Panel *panel)
{
    const MfQuantity quantity = panel->map.colouring.quantity;

    for (int i = 0; panel_at(self, i) != panel; i++) {
        const Panel *other = panel_at(self, i);

        if (other->raster && mf_span_is_empty(other->map.colouring.range) &&
            other->map.colouring.quantity == quantity && !other->map.minus == !panel->map.minus)
            return other->colouring.range;
    }
    return mf_raster_fit(panel->raster, quantity);
}

gboolean mf_figure_prepare(MfFigure *self, const MfTheme *theme, double width, double height,
                           double density, const MfWatch *watch, GError **error)
{
    const int count = mf_figure_panel_count(self);

    /* Rasters that are made before any is filled share a march. */
    for (int i = 0; i < count; i++) {
        if (panel_at(self, i)->map.field)
            make_raster(panel_at(self, i), layout_of(self, i, theme, width, height).map, density);
    }
    for (int i = 0; i < count; i++) {
        Panel *panel = panel_at(self, i);

        if (!panel->map.field)
            continue;
        while (mf_raster_fill(panel->raster, 0.02)) {
            const double share = (i + mf_raster_work_done(panel->raster)) / count;

            if (!mf_watch_report(watch, SAMPLING_SHARE * share, error))
                return FALSE;
        }
        panel->colouring = panel->map.colouring;
        if (mf_span_is_empty(panel->colouring.range))
            panel->colouring.range = shared_range(self, panel);
    }
    return mf_watch_report(watch, SAMPLING_SHARE, error);
}

MfSpan mf_figure_colour_range(const MfFigure *self)
{
    return panel_at(self, mf_figure_panel_count(self) - 1)->colouring.range;
}

static void draw_transects(const Panel *panel, cairo_t *cr, const MfTheme *theme,
                           const MfLayout *layout, const MfFrame *map)
{
    if (panel->below) {
        MfFrame frame = mf_chart_frame(panel->below, layout->below);

        frame.u = map->u;
        mf_chart_draw(panel->below, cr, theme, &frame);
    }
    if (panel->beside) {
        MfFrame frame = mf_chart_frame(panel->beside, layout->beside);

        frame.v = map->v;
        frame.v.bare = TRUE;
        mf_chart_draw(panel->beside, cr, theme, &frame);
    }
}

static void draw_map(Panel *panel, cairo_t *cr, const MfTheme *theme, const MfLayout *layout)
{
    const MfMap *map = &panel->map;
    MfFrame frame = map_frame(panel, layout->map);

    draw_transects(panel, cr, theme, layout, &frame);
    frame.u.bare = panel->below != NULL;
    cairo_rectangle(cr, frame.area.x, frame.area.y, frame.area.width, frame.area.height);
    mf_colour_use(cr, theme->blank);
    cairo_fill(cr);
    if (panel->raster) {
        mf_raster_draw(panel->raster, cr, &frame, &panel->colouring);
        mf_raster_draw_bar(panel->raster, cr, theme, &layout->bar, &panel->colouring);
    }
    cairo_save(cr);
    if (panel->raster && map->warnings && map->warnings->len > 0)
        mf_raster_clip_to_computed(panel->raster, cr, &frame);
    mf_hatch_draw_warnings(cr, theme, &frame, &layout->bar, mf_field_plan(map->field)->chosen,
                           &map->section, map->warnings);
    cairo_restore(cr);
    mf_frame_draw_axes(&frame, cr, theme);
    for (guint i = 0; map->paths && i < map->paths->len; i++)
        mf_overlay_draw_path(cr, theme, &frame, g_ptr_array_index(map->paths, i),
                             (MfColour){1, 1, 1, 0.75});
    if (map->cut)
        mf_overlay_draw_cut(cr, theme, &frame, mf_field_plan(map->field)->chosen, map->cut, FALSE);
    if (map->second_cut)
        mf_overlay_draw_cut(cr, theme, &frame, mf_field_plan(map->field)->chosen, map->second_cut,
                            FALSE);
    mf_overlay_draw(cr, theme, &frame, map->field, &map->section, map->overlays);
}

void mf_figure_draw(MfFigure *self, cairo_t *cr, const MfTheme *theme, double width, double height)
{
    const double line = mf_theme_line(theme);

    cairo_save(cr);
    for (int i = 0; i < mf_figure_panel_count(self); i++) {
        Panel *panel = panel_at(self, i);
        const MfRect bounds = bounds_of(self, i, theme, width, height);
        const MfLayout layout = layout_of(self, i, theme, width, height);

        if (i == 0 && self->title)
            mf_text_draw_heading(cr, theme, self->title, layout.map.x, (TITLE_HEIGHT - 0.15) * line,
                                 width, (MfTextStyle){.size = 1.25, .bold = TRUE});
        if (i == 0 && self->title && self->subtitle)
            mf_text_draw_heading(cr, theme, self->subtitle, layout.map.x,
                                 (TITLE_HEIGHT + SUBTITLE_HEIGHT - 0.15) * line, width,
                                 (MfTextStyle){.size = 1});
        if (panel->caption)
            mf_layout_draw_caption(&layout, cr, theme, bounds, panel->caption);
        if (panel->chart) {
            const MfFrame frame = mf_chart_frame(panel->chart, layout.map);

            mf_chart_draw(panel->chart, cr, theme, &frame);
        } else if (panel->painter.draw) {
            panel->painter.draw(panel->painter.data, cr, theme, bounds);
        } else {
            draw_map(panel, cr, theme, &layout);
        }
    }
    cairo_restore(cr);
}
