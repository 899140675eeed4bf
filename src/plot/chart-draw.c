#include "plot/chart-private.h"
#include "plot/pen.h"
#include "plot/text.h"

#include <math.h>

enum {
    MOST_ENTRIES = 24 /* in a legend */
};

static const MfTextStyle LEGEND_STYLE = {.align_y = 0.5, .size = 0.88};

/* A chart being drawn. */
typedef struct {
    const MfChart *chart;
    cairo_t *cr;
    const MfTheme *theme;
    MfFrame frames[2]; /* for the first and the second scale of values */
} Canvas;

static MfColour colour_of(const MfTheme *theme, int colour)
{
    if (colour == MF_SERIES_INK)
        return theme->text;
    return colour == MF_SERIES_MUTED ? theme->muted : mf_theme_series(theme, colour);
}

static const MfFrame *frame_of(const Canvas *canvas, const MfSeries *series)
{
    return &canvas->frames[series->second ? 1 : 0];
}

static void stroke_as(const Canvas *canvas, const MfSeries *series, double width)
{
    cairo_t *cr = canvas->cr;

    cairo_save(cr);
    mf_colour_use(cr, colour_of(canvas->theme, series->colour));
    cairo_set_line_width(cr, width * canvas->theme->scale);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    if (series->stroke == MF_STROKE_DASHED)
        mf_pen_set_dash(cr, canvas->theme, 5, 3);
    else if (series->stroke == MF_STROKE_DOTTED)
        mf_pen_set_dash(cr, canvas->theme, 1.5, 2.2);
    cairo_stroke(cr);
    cairo_restore(cr);
}

static void draw_mark(const Canvas *canvas, const MfSeries *series, double x, double y)
{
    const gboolean ring = series->stroke == MF_STROKE_MARKERS;

    cairo_new_path(canvas->cr);
    cairo_arc(canvas->cr, x, y, (ring ? 3 : 1.2) * canvas->theme->scale, 0, 2 * G_PI);
    if (ring) {
        stroke_as(canvas, series, 1.3);
    } else {
        mf_colour_use(canvas->cr, colour_of(canvas->theme, series->colour));
        cairo_fill(canvas->cr);
    }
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
        draw_mark(canvas, series, x, y);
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
    mf_colour_use(canvas->cr, mf_colour_faded(colour_of(canvas->theme, series->colour), 0.2));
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
    mf_pen_trace(canvas->cr, frame_of(canvas, series), series->points, canvas->chart->upright);
    stroke_as(canvas, series, series->stroke == MF_STROKE_AREA ? 0.7 : 1.4);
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
    return !isnan(first + second) && *size >= 0;
}

static void draw_guide(const Canvas *canvas, const MfGuide *guide)
{
    gboolean vertical = FALSE;
    MfRect rect;

    if (!place_guide(canvas, guide, &vertical, &rect))
        return;
    if (guide->at.low < guide->at.high) {
        mf_colour_use(canvas->cr, mf_colour_faded(colour_of(canvas->theme, guide->colour), 0.14));
        cairo_rectangle(canvas->cr, rect.x, rect.y, rect.width, rect.height);
        cairo_fill(canvas->cr);
    } else {
        cairo_move_to(canvas->cr, rect.x, rect.y);
        cairo_rel_line_to(canvas->cr, rect.width, rect.height);
        stroke_as(canvas, &(MfSeries){.colour = guide->colour, .stroke = MF_STROKE_DOTTED}, 1.1);
    }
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

    mf_colour_use(canvas->cr, colour_of(canvas->theme, guide->colour));
    mf_text_draw(canvas->cr, canvas->theme, guide->label,
                 fmin(rect.x + 0.3 * line, area->x + area->width - line),
                 fmax(rect.y + rect.height - 0.15 * line, area->y + 0.85 * line),
                 (MfTextStyle){.align_y = !upright,
                               .size = 0.78,
                               .upright = upright,
                               .plate = guide->at.low == guide->at.high});
}

/* Entries flow in rows, relative to the corner of the box. */
typedef struct {
    int count;
    const MfSeries *series[MOST_ENTRIES];
    double x[MOST_ENTRIES], y[MOST_ENTRIES];
    MfRect box;
} Legend;

static void lay_out_legend(const Canvas *canvas, double room, Legend *legend)
{
    const double line = mf_theme_line(canvas->theme);
    double x = 0;
    double y = 0;

    for (int i = 0; i < mf_chart_count(canvas->chart) && legend->count < MOST_ENTRIES; i++) {
        const MfSeries *series = mf_chart_series(canvas->chart, i);

        if (!series->label)
            continue;

        const double width = fmin(room, 2.2 * line + mf_text_width(canvas->cr, canvas->theme,
                                                                   series->label, LEGEND_STYLE));

        if (x > 0 && x + width > room) {
            x = 0;
            y += line;
        }
        legend->series[legend->count] = series;
        legend->x[legend->count] = x;
        legend->y[legend->count++] = y;
        x += width;
        legend->box.width = fmax(legend->box.width, x);
        legend->box.height = y + 1.2 * line;
    }
}

/* The share of the curves that @box would hide. */
static double share_hidden(const Canvas *canvas, const MfRect *box)
{
    double share = 0;

    for (int i = 0; i < mf_chart_count(canvas->chart); i++) {
        const MfSeries *series = mf_chart_series(canvas->chart, i);
        const int stride = 1 + series->points->rows / 300;

        for (int row = 0; row < series->points->rows; row += stride) {
            double x = 0;
            double y = 0;

            if (mf_pen_place(frame_of(canvas, series), series->points, row, canvas->chart->upright,
                             &x, &y) &&
                mf_rect_contains(box, x, y))
                share += (double)stride / series->points->rows;
        }
    }
    return share;
}

/* The shape and the corner that hide the least, and of those the first. */
static Legend place_legend(const Canvas *canvas)
{
    const MfRect *area = &canvas->frames[0].area;
    const double inset = 0.3 * mf_theme_line(canvas->theme);
    const double room = fmax(1, area->width - 2 * inset);
    double least = INFINITY;
    Legend best = {0};

    for (int shape = 0; shape < 2 && least > 0; shape++) {
        Legend legend = {0};

        lay_out_legend(canvas, shape ? fmax(room / 2, fmin(room, 35 * inset)) : room, &legend);
        for (int corner = 0; corner < 4 && least > 0; corner++) {
            legend.box.x = area->x + (corner & 1 ? inset : area->width - inset - legend.box.width);
            legend.box.y =
                area->y + (corner & 2 ? area->height - inset - legend.box.height : inset);

            const double hidden = share_hidden(canvas, &legend.box);

            if (hidden < least && (shape == 0 || legend.box.height < 0.6 * area->height)) {
                least = hidden;
                best = legend;
            }
        }
    }
    return best;
}

static void draw_legend(const Canvas *canvas)
{
    cairo_t *cr = canvas->cr;
    const double line = mf_theme_line(canvas->theme);
    const Legend legend = place_legend(canvas);

    cairo_rectangle(cr, legend.box.x, legend.box.y, legend.box.width, legend.box.height);
    mf_colour_use(cr, mf_colour_faded(canvas->theme->background, 0.85));
    cairo_fill(cr);
    for (int i = 0; i < legend.count; i++) {
        const MfSeries *series = legend.series[i];
        const double x = legend.box.x + legend.x[i] + 0.3 * line;
        const double y = legend.box.y + legend.y[i] + 0.6 * line;
        MfTextStyle style = LEGEND_STYLE;

        if (series->stroke == MF_STROKE_MARKERS || series->stroke == MF_STROKE_DOTS) {
            draw_mark(canvas, series, x + 0.6 * line, y);
        } else if (series->stroke == MF_STROKE_AREA) {
            cairo_rectangle(cr, x, y - 0.25 * line, 1.2 * line, 0.5 * line);
            mf_colour_use(cr, mf_colour_faded(colour_of(canvas->theme, series->colour), 0.2));
            cairo_fill_preserve(cr);
            stroke_as(canvas, series, 0.7);
        } else {
            cairo_move_to(cr, x, y);
            cairo_rel_line_to(cr, 1.2 * line, 0);
            stroke_as(canvas, series, 1.8);
        }
        style.room = fmax(1, legend.box.width - legend.x[i] - 1.9 * line);
        mf_colour_use(cr, canvas->theme->text);
        mf_text_draw(cr, canvas->theme, series->label, x + 1.5 * line, y, style);
    }
}

void mf_chart_draw(const MfChart *self, cairo_t *cr, const MfTheme *theme, const MfFrame *frame)
{
    Canvas canvas = {self, cr, theme, {*frame, *frame}};

    if (mf_chart_has_second_scale(self)) {
        canvas.frames[1].v = mf_chart_second_scale(self);
        mf_scale_draw_right(&canvas.frames[1].v, &frame->area, cr, theme);
    }
    cairo_save(cr);
    mf_frame_clip(frame, cr);
    mf_frame_draw_grid(frame, cr, theme);
    for (guint i = 0; i < self->guides->len; i++)
        draw_guide(&canvas, &g_array_index(self->guides, MfGuide, i));
    for (int i = 0; i < mf_chart_count(self); i++)
        draw_series(&canvas, mf_chart_series(self, i));
    for (guint i = 0; i < self->guides->len; i++)
        label_guide(&canvas, &g_array_index(self->guides, MfGuide, i));
    draw_legend(&canvas);
    cairo_restore(cr);
    mf_frame_draw_axes(frame, cr, theme);
}
