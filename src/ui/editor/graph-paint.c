#include "ui/editor/graph-paint.h"

#include "core/scenario/environment.h"
#include "core/scenario/kind.h"
#include "plot/pen.h"
#include "plot/text.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    REACH = 12,        /* pixels */
    MOST_HANDLES = 400 /* more would hide the curve */
};

static const MfParamColumn *value_column(const MfGraph *self)
{
    return &self->points->param->columns[mf_points_position_column(self->points) + 1];
}

static MfScale scale_of(const MfParamColumn *column)
{
    return (MfScale){
        .label = _(column->label),
        .unit = column->unit ? _(column->unit) : NULL,
        .reversed = g_str_equal(column->name, "depth_m"),
    };
}

MfScale *mf_graph_position_scale(MfGraph *self)
{
    return self->upright ? &self->frame.v : &self->frame.u;
}

MfScale *mf_graph_value_scale(MfGraph *self)
{
    return self->upright ? &self->frame.u : &self->frame.v;
}

MfGraph mf_graph(const MfPoints *points, const MfScenario *scenario)
{
    const MfTableShape shape = points->param->shape;
    MfGraph self = {points, scenario, .upright = shape != MF_TABLE_PATH && shape != MF_TABLE_EDGES};

    *mf_graph_position_scale(&self) =
        shape == MF_TABLE_LAYERS
            ? (MfScale){.label = _("Depth under the seabed"), .unit = "m", .reversed = TRUE}
            : scale_of(&points->param->columns[mf_points_position_column(points)]);
    *mf_graph_value_scale(&self) = scale_of(value_column(&self));
    return self;
}

static void include(MfSpan *span, double value)
{
    *span = (MfSpan){fmin(span->low, value), fmax(span->high, value)};
}

static MfSpan padded(MfSpan span, double low_share, double high_share)
{
    const double length = span.high - span.low;

    return (MfSpan){span.low - low_share * length, span.high + high_share * length};
}

void mf_graph_fit_positions(MfGraph *self, double extent_m)
{
    MfSpan span = {0, extent_m};

    for (int i = 0; i < mf_points_count(self->points); i++)
        include(&span, mf_points_at(self->points, i).position);
    mf_graph_position_scale(self)->span =
        padded(span, 0.03, self->points->param->shape == MF_TABLE_LAYERS ? 0.3 : 0.05);
}

static gboolean has_halfspace(const MfGraph *self)
{
    return self->points->param->shape == MF_TABLE_LAYERS && self->scenario &&
           mf_traits(self->scenario)->at_sea;
}

/* The narrowest span that is worth dragging in. */
static double least_values(const MfGraph *self)
{
    const char *name = value_column(self)->name;

    if (self->points->param->shape == MF_TABLE_LAYERS)
        return 200;
    if (g_str_equal(name, "height_m") && self->scenario && !mf_traits(self->scenario)->at_sea)
        return self->scenario->domain.height_m / 2;
    return g_str_equal(name, "n2") ? 1e-4 : 30;
}

void mf_graph_fit_values(MfGraph *self)
{
    const MfSpan shown = mf_graph_position_scale(self)->span;
    const int count = mf_points_count(self->points);
    MfSpan span = {INFINITY, -INFINITY};

    for (int i = 0; i < count; i++) {
        const MfPoint from = mf_points_at(self->points, i);
        const MfPoint to = mf_points_at(self->points, MIN(i + 1, count - 1));

        if (from.position >= shown.low && from.position <= shown.high)
            include(&span, from.value);
        for (int end = 0; end < 2; end++) {
            const double edge = end ? shown.high : shown.low;

            if (from.position < edge && edge < to.position)
                include(&span, from.value + (to.value - from.value) * (edge - from.position) /
                                                (to.position - from.position));
        }
    }
    if (has_halfspace(self))
        include(&span, mf_environment_halfspace(self->scenario).speed_m_s);
    if (span.low > span.high)
        include(&span, count ? mf_points_at(self->points, count - 1).value : 0);
    if (!self->upright)
        include(&span, 0);

    const double lack = fmax(0, least_values(self) - (span.high - span.low));

    if (self->upright)
        span = padded((MfSpan){span.low - lack / 2, span.high + lack / 2}, 0.25, 0.25);
    else
        span = padded((MfSpan){span.low, span.high + lack}, 0.08, 0.35);
    mf_graph_value_scale(self)->span = span;
}

void mf_graph_place(const MfGraph *self, MfPoint point, double *x, double *y)
{
    *x = mf_frame_x(&self->frame, self->upright ? point.value : point.position);
    *y = mf_frame_y(&self->frame, self->upright ? point.position : point.value);
}

MfPoint mf_graph_point(const MfGraph *self, double x, double y)
{
    const double u = mf_frame_u(&self->frame, x);
    const double v = mf_frame_v(&self->frame, y);

    return self->upright ? (MfPoint){v, u} : (MfPoint){u, v};
}

/* The indices of the points on the same curve as the point @index. */
static MfRows points_with(const MfGraph *self, int index)
{
    const int per_row = mf_points_per_row(self->points);
    const MfRows rows = mf_points_curve(self->points, index / per_row);

    return (MfRows){rows.first * per_row, rows.end * per_row};
}

static int nearest(const MfGraph *self, MfRows among, double x, double y)
{
    double best = REACH;
    int found = -1;

    for (int i = among.first; i < among.end; i++) {
        double point_x = 0;
        double point_y = 0;

        mf_graph_place(self, mf_points_at(self->points, i), &point_x, &point_y);
        if (hypot(x - point_x, y - point_y) < best) {
            best = hypot(x - point_x, y - point_y);
            found = i;
        }
    }
    return found;
}

int mf_graph_hit(const MfGraph *self, double x, double y, int selected)
{
    const int found = nearest(self, points_with(self, selected), x, y);

    return found >= 0 ? found : nearest(self, (MfRows){0, mf_points_count(self->points)}, x, y);
}

static void append_point(MfTable *line, MfPoint point)
{
    mf_table_append(line, (const double[]){point.position, point.value});
}

/* Where the curve is at @position, past its point @end: level, or for air on the same gradient. */
static MfPoint beyond(const MfGraph *self, int end, int inner, double position)
{
    const MfPoint last = mf_points_at(self->points, end);
    const MfPoint before = mf_points_at(self->points, inner);
    const gboolean air = self->upright && !self->frame.v.reversed;
    const double gradient = air && last.position != before.position
                                ? (last.value - before.value) / (last.position - before.position)
                                : 0;

    return (MfPoint){position, last.value + gradient * (position - last.position)};
}

/* The curve through @curve's points, carried on to the ends of the view as the model does. */
static MfTable *line_of(const MfGraph *self, MfRows curve)
{
    const MfSpan shown = self->upright ? self->frame.v.span : self->frame.u.span;
    const gboolean layers = self->points->param->shape == MF_TABLE_LAYERS;
    const int last = curve.end - 1;
    MfTable *line = mf_table_new(2);

    if (!layers && mf_points_at(self->points, curve.first).position > 0)
        append_point(line, beyond(self, curve.first, MIN(curve.first + 1, last), 0));
    for (int i = curve.first; i < curve.end; i++)
        append_point(line, mf_points_at(self->points, i));
    if (!layers && mf_points_at(self->points, last).position < shown.high)
        append_point(line, beyond(self, last, MAX(last - 1, curve.first), shown.high));
    return line;
}

static void shade_ground(const MfGraph *self, cairo_t *cr, const MfTheme *theme,
                         const MfTable *line)
{
    const MfRect *area = &self->frame.area;
    const double first_x = mf_frame_x(&self->frame, mf_table_at(line, 0, 0));

    mf_pen_trace(cr, &self->frame, line, FALSE);
    cairo_line_to(cr, area->x + area->width, area->y + area->height);
    cairo_line_to(cr, fmax(first_x, area->x), area->y + area->height);
    mf_colour_use(cr, mf_colour_faded(theme->ground, 0.55));
    cairo_fill(cr);
}

static void draw_curve(const MfGraph *self, cairo_t *cr, const MfTheme *theme, MfRows curve,
                       MfColour colour)
{
    g_autoptr(MfTable) line = line_of(self, curve);

    if (g_strv_contains((const char *[]){"height_m", "depth_m", NULL}, value_column(self)->name))
        shade_ground(self, cr, theme, line);
    mf_pen_trace(cr, &self->frame, line, self->upright);
    mf_colour_use(cr, colour);
    cairo_set_line_width(cr, 2);
    cairo_stroke(cr);
}

static void draw_edges(const MfGraph *self, cairo_t *cr, const MfTheme *theme)
{
    const MfRect *area = &self->frame.area;

    for (int i = 0; i < mf_points_count(self->points); i++) {
        double x = 0;
        double y = 0;

        mf_graph_place(self, mf_points_at(self->points, i), &x, &y);
        cairo_move_to(cr, x, area->y + area->height);
        cairo_line_to(cr, x, y);
    }
    mf_colour_use(cr, theme->text);
    cairo_set_line_width(cr, 2);
    cairo_stroke(cr);
}

static void draw_halfspace(const MfGraph *self, cairo_t *cr, const MfTheme *theme)
{
    const MfRect *area = &self->frame.area;
    const int count = mf_points_count(self->points);
    const MfPoint top = {count ? mf_points_at(self->points, count - 1).position : 0,
                         mf_environment_halfspace(self->scenario).speed_m_s};
    double x = 0;
    double y = 0;

    mf_graph_place(self, top, &x, &y);
    y = CLAMP(y, area->y, area->y + area->height);
    mf_colour_use(cr, mf_colour_faded(theme->ground, 0.45));
    cairo_rectangle(cr, area->x, y, area->width, area->height);
    cairo_fill(cr);
    mf_colour_use(cr, theme->muted);
    cairo_set_line_width(cr, 2);
    cairo_move_to(cr, x, y);
    cairo_line_to(cr, x, area->y + area->height);
    cairo_stroke(cr);
    mf_colour_use(cr, theme->text);
    mf_text_draw(cr, theme, _("Half-space"), area->x + 6, area->y + area->height - 4,
                 (MfTextStyle){.align_y = 1});
}

static void draw_handle(const MfGraph *self, cairo_t *cr, int index, double radius, MfColour inside,
                        MfColour edge)
{
    double x = 0;
    double y = 0;

    mf_graph_place(self, mf_points_at(self->points, index), &x, &y);
    if (!mf_rect_contains(&self->frame.area, x, y))
        return;
    cairo_new_path(cr);
    cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
    mf_colour_use(cr, inside);
    cairo_fill_preserve(cr);
    mf_colour_use(cr, edge);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke(cr);
}

static void draw_points(const MfGraph *self, cairo_t *cr, const MfTheme *theme, MfRows curve,
                        MfColour colour)
{
    const int count = curve.end - curve.first;

    if (self->points->param->shape == MF_TABLE_EDGES)
        draw_edges(self, cr, theme);
    else
        draw_curve(self, cr, theme, curve, colour);
    for (int i = curve.first; count <= MOST_HANDLES && i < curve.end; i++)
        draw_handle(self, cr, i, count > 40 ? 2 : 4, theme->background, colour);
}

static void draw_range_note(const MfGraph *self, cairo_t *cr, const MfTheme *theme, int row)
{
    const MfRect *area = &self->frame.area;
    g_autofree char *length = mf_text_length(mf_table_at(self->points->table, row, 0));
    g_autofree char *note = g_strdup_printf(_("Profile at %s"), length);

    mf_colour_use(cr, mf_theme_series(theme, 0));
    mf_text_draw(cr, theme, note, area->x + area->width - 6, area->y + area->height - 4,
                 (MfTextStyle){.align_x = 1, .align_y = 1, .bold = TRUE});
}

void mf_graph_draw(const MfGraph *self, cairo_t *cr, const MfTheme *theme, int selected)
{
    const int count = mf_points_count(self->points);
    const MfRows active = points_with(self, selected);

    mf_frame_draw_grid(&self->frame, cr, theme);
    cairo_save(cr);
    mf_frame_clip(&self->frame, cr);
    if (has_halfspace(self))
        draw_halfspace(self, cr, theme);
    for (int first = 0; first < count; first = points_with(self, first).end) {
        if (first != active.first)
            draw_points(self, cr, theme, points_with(self, first),
                        mf_colour_faded(theme->muted, 0.6));
    }
    if (count > 0) {
        draw_points(self, cr, theme, active, mf_theme_series(theme, 0));
        draw_handle(self, cr, selected, 6, mf_theme_series(theme, 1), theme->background);
    }
    if (count > 0 && self->points->param->shape == MF_TABLE_PROFILES)
        draw_range_note(self, cr, theme, selected);
    cairo_restore(cr);
    mf_frame_draw_axes(&self->frame, cr, theme);
}
