#include "plot/chart-private.h"
#include "plot/pen.h"
#include "plot/text.h"

#include <math.h>

/* A chart being drawn. */
typedef struct {
    const MfChart *chart;
    cairo_t *cr;
    const MfTheme *theme;
    MfFrame frames[2]; /* for the first and the second scale of values */
} Canvas;

static const MfFrame *frame_of(const Canvas *canvas, const MfSeries *series)
{
    return &canvas->frames[series->second ? 1 : 0];
}

static void draw_marks(const Canvas *canvas, const MfSeries *series)
{
    const MfFrame *frame = frame_of(canvas, series);
    const MfRect room = {frame->area.x - 1, frame->area.y - 1, frame->area.width + 2,
                         frame->area.height + 2};
    double last_x = NAN;
    double last_y = NAN;

    for (int row = 0; row < series->points->rows; row++) {
        double x = 0;
        double y = 0;

        if (!mf_pen_place(frame, series->points, row, canvas->chart->upright, &x, &y) ||
            !mf_rect_contains(&room, x, y) || fabs(x - last_x) + fabs(y - last_y) < 1)
            continue;
        mf_series_mark(series, canvas->cr, canvas->theme, x, y);
        last_x = x;
        last_y = y;
    }
}

/* Shades from the curve to the bottom edge, or to the left one of an upright chart. */
static void shade(const Canvas *canvas, const MfSeries *series)
{
    const MfFrame *frame = frame_of(canvas, series);
    const MfRect *area = &frame->area;
    const gboolean upright = canvas->chart->upright;
    const double foot = area->y + area->height;
    gboolean open = FALSE;
    double x = 0;
    double y = 0;

    for (int row = 0; row <= series->points->rows; row++) {
        double next_x = 0;
        double next_y = 0;
        const gboolean placed = row < series->points->rows &&
                                mf_pen_place(frame, series->points, row, upright, &next_x, &next_y);

        if (placed) {
            x = CLAMP(next_x, area->x - 1e4, area->x + 2e4);
            y = CLAMP(next_y, area->y - 1e4, area->y + 2e4);
        }
        if (placed != open)
            (placed ? cairo_move_to : cairo_line_to)(canvas->cr, upright ? area->x : x,
                                                     upright ? y : foot);
        if (placed)
            cairo_line_to(canvas->cr, x, y);
        open = placed;
    }
    mf_colour_use(canvas->cr,
                  mf_colour_faded(mf_series_colour(canvas->theme, series->colour), 0.2));
    cairo_fill(canvas->cr);
}

/* Arrowheads on the edge, wherever the curve stays beyond it for longer than a null does. */
static void mark_off_scale(const Canvas *canvas, const MfSeries *series)
{
    const MfFrame *frame = frame_of(canvas, series);
    const gboolean upright = canvas->chart->upright;
    const double size = 3.5 * canvas->theme->scale;
    double since = NAN;
    double marked = NAN;

    for (int row = 0; row < series->points->rows; row++) {
        double x = 0;
        double y = 0;
        const gboolean placed = mf_pen_place(frame, series->points, row, upright, &x, &y);
        const double edge_x = CLAMP(x, frame->area.x, frame->area.x + frame->area.width);
        const double edge_y = CLAMP(y, frame->area.y, frame->area.y + frame->area.height);
        const double along = upright ? y : x;
        const double beyond = upright ? x - edge_x : y - edge_y;

        since = !placed || fabs(beyond) < 1 ? NAN : isnan(since) ? along : since;
        if (!(fabs(along - since) > size) || fabs(along - marked) < 8 * size)
            continue;
        marked = along;

        const double back = -copysign(1.6 * size, beyond);

        cairo_move_to(canvas->cr, upright ? edge_x : x, upright ? y : edge_y);
        cairo_rel_line_to(canvas->cr, upright ? back : size, upright ? size : back);
        cairo_rel_line_to(canvas->cr, upright ? 0 : -2 * size, upright ? -2 * size : 0);
    }
    mf_colour_use(canvas->cr, mf_series_colour(canvas->theme, series->colour));
    cairo_fill(canvas->cr);
}

static void draw_series(const Canvas *canvas, const MfSeries *series)
{
    if (series->stroke == MF_STROKE_MARKERS || series->stroke == MF_STROKE_DOTS) {
        draw_marks(canvas, series);
        return;
    }
    if (series->stroke == MF_STROKE_AREA)
        shade(canvas, series);
    else
        mark_off_scale(canvas, series);
    mf_pen_trace(canvas->cr, frame_of(canvas, series), series->points, canvas->chart->upright);
    mf_series_stroke(series, canvas->cr, canvas->theme,
                     series->stroke == MF_STROKE_AREA || series->stroke == MF_STROKE_FINE ? 0.7
                                                                                          : 1.4);
}

/* The part of the area that @guide covers. FALSE if it is out of sight. */
static gboolean place_guide(const Canvas *canvas, const MfGuide *guide, gboolean *vertical,
                            MfRect *rect)
{
    const MfFrame *frame = &canvas->frames[0];

    *vertical = !guide->of_value == !canvas->chart->upright;
    *rect = frame->area;

    double (*place)(const MfFrame *, double) = *vertical ? mf_frame_x : mf_frame_y;
    double *start = *vertical ? &rect->x : &rect->y;
    double *size = *vertical ? &rect->width : &rect->height;
    const double first = place(frame, guide->at.low);
    const double second = place(frame, guide->at.high);
    const double end = fmin(*start + *size, fmax(first, second));

    *start = fmax(*start, fmin(first, second));
    *size = end - *start;
    return !isnan(first) && !isnan(second) && *size >= 0;
}

static void draw_guide(const Canvas *canvas, const MfGuide *guide)
{
    gboolean vertical = FALSE;
    MfRect rect;

    if (guide->hatch || !place_guide(canvas, guide, &vertical, &rect))
        return;
    if (guide->at.low < guide->at.high) {
        mf_colour_use(canvas->cr,
                      mf_colour_faded(mf_series_colour(canvas->theme, guide->colour), 0.14));
        cairo_rectangle(canvas->cr, rect.x, rect.y, rect.width, rect.height);
        cairo_fill(canvas->cr);
    } else {
        cairo_move_to(canvas->cr, rect.x, rect.y);
        cairo_rel_line_to(canvas->cr, rect.width, rect.height);
        mf_series_stroke(&(MfSeries){.colour = guide->colour, .stroke = MF_STROKE_DOTTED},
                         canvas->cr, canvas->theme, 1.1);
    }
}

/* All the bands of one @hatch at once, over whatever lies there. */
static void hatch_guides(const Canvas *canvas, MfHatch hatch)
{
    const GArray *guides = canvas->chart->guides;
    gboolean vertical = FALSE;
    MfRect rect;

    cairo_new_path(canvas->cr);
    for (guint i = 0; i < guides->len; i++) {
        const MfGuide *guide = &g_array_index(guides, MfGuide, i);

        if (guide->hatch == hatch && place_guide(canvas, guide, &vertical, &rect))
            cairo_rectangle(canvas->cr, rect.x, rect.y, rect.width, rect.height);
    }
    if (!cairo_has_current_point(canvas->cr))
        return;
    cairo_save(canvas->cr);
    cairo_clip(canvas->cr);
    if (hatch == MF_HATCH_UNCOMPUTED) {
        mf_colour_use(canvas->cr, canvas->theme->blank);
        cairo_paint(canvas->cr);
    }
    mf_hatch_fill(canvas->cr, canvas->theme, canvas->frames[0].area, hatch);
    cairo_restore(canvas->cr);
}

/* In the bottom left corner of a band, or beside a line's left or bottom end. */
static void label_guide(const Canvas *canvas, const MfGuide *guide)
{
    const MfRect *area = &canvas->frames[0].area;
    const double line = mf_theme_line(canvas->theme);
    gboolean vertical = FALSE;
    MfRect rect;

    if (!guide->label || !place_guide(canvas, guide, &vertical, &rect))
        return;

    const gboolean upright = vertical && rect.width < 6 * line;

    mf_colour_use(canvas->cr, mf_series_colour(canvas->theme, guide->colour));
    mf_text_draw(canvas->cr, canvas->theme, guide->label,
                 fmin(rect.x + 0.3 * line, area->x + area->width - line),
                 fmax(rect.y + rect.height - 0.15 * line, area->y + 0.85 * line),
                 (MfTextStyle){.align_y = !upright,
                               .size = 0.78,
                               .upright = upright,
                               .plate = guide->at.low == guide->at.high});
}

void mf_chart_draw(const MfChart *self, cairo_t *cr, const MfTheme *theme, const MfFrame *frame)
{
    Canvas canvas = {self, cr, theme, {*frame, *frame}};
    const MfFrame *inner = &canvas.frames[0];

    canvas.frames[0].area = canvas.frames[1].area =
        mf_chart_draw_legend(self, cr, theme, frame->area);
    if (mf_chart_has_second_scale(self)) {
        canvas.frames[1].v = mf_chart_second_scale(self);
        mf_scale_draw_right(&canvas.frames[1].v, &inner->area, cr, theme);
    }
    cairo_save(cr);
    mf_frame_clip(inner, cr);
    mf_frame_draw_grid(inner, cr, theme);
    hatch_guides(&canvas, MF_HATCH_WARNED);
    hatch_guides(&canvas, MF_HATCH_UNCOMPUTED);
    for (guint i = 0; i < self->guides->len; i++)
        draw_guide(&canvas, &g_array_index(self->guides, MfGuide, i));
    for (int i = 0; i < mf_chart_count(self); i++)
        draw_series(&canvas, mf_chart_series(self, i));
    for (guint i = 0; i < self->guides->len; i++)
        label_guide(&canvas, &g_array_index(self->guides, MfGuide, i));
    cairo_restore(cr);
    mf_frame_draw_axes(inner, cr, theme);
}
