#include "plot/pen.h"

#include <math.h>

typedef struct {
    double x, y;
} Point;

typedef struct {
    cairo_t *cr;
    MfRect limits;
    gboolean down; /* the path ends at last */
    gboolean started;
    Point last;
} Pen;

gboolean mf_pen_place(const MfFrame *frame, const MfTable *points, int row, gboolean swapped,
                      double *x, double *y)
{
    const double far = 1e12;
    const double across = mf_frame_x(frame, mf_table_at(points, row, swapped ? 1 : 0));
    const double down = mf_frame_y(frame, mf_table_at(points, row, swapped ? 0 : 1));

    *x = CLAMP(across, -far, far);
    *y = CLAMP(down, -far, far);
    return !isnan(across) && !isnan(down);
}

/* Narrows @inside, the part of a segment that is kept, to where it lies from @low to @low + @size.
 */
static void clip_axis(double from, double to, double low, double size, MfSpan *inside)
{
    if (from == to) {
        if (from < low || from > low + size)
            inside->high = -1;
        return;
    }

    const double first = (low - from) / (to - from);
    const double second = (low + size - from) / (to - from);

    inside->low = fmax(inside->low, fmin(first, second));
    inside->high = fmin(inside->high, fmax(first, second));
}

static void draw_to(Pen *pen, Point to)
{
    const Point from = pen->last;
    MfSpan inside = {0, pen->started ? 1 : -1};

    clip_axis(from.x, to.x, pen->limits.x, pen->limits.width, &inside);
    clip_axis(from.y, to.y, pen->limits.y, pen->limits.height, &inside);
    if (inside.low <= inside.high) {
        if (!pen->down)
            cairo_move_to(pen->cr, from.x + inside.low * (to.x - from.x),
                          from.y + inside.low * (to.y - from.y));
        cairo_line_to(pen->cr, from.x + inside.high * (to.x - from.x),
                      from.y + inside.high * (to.y - from.y));
    }
    pen->down = inside.low <= inside.high && inside.high == 1;
    pen->started = TRUE;
    pen->last = to;
}

/* Points that share half a pixel along the line, of which only the two extremes are drawn. */
typedef struct {
    double slot;
    int count;
    Point least, most;
    gboolean most_last;
} Bunch;

static void flush(Pen *pen, Bunch *bunch)
{
    if (bunch->count > 0)
        draw_to(pen, bunch->most_last ? bunch->least : bunch->most);
    if (bunch->count > 1)
        draw_to(pen, bunch->most_last ? bunch->most : bunch->least);
    bunch->count = 0;
}

static void gather(Pen *pen, Bunch *bunch, Point point, gboolean swapped)
{
    const double slot = floor(2 * (swapped ? point.y : point.x));

    if (slot != bunch->slot)
        flush(pen, bunch);
    if (bunch->count++ == 0) {
        *bunch = (Bunch){.slot = slot, .count = 1, .least = point, .most = point};
    } else if (swapped ? point.x > bunch->most.x : point.y > bunch->most.y) {
        bunch->most = point;
        bunch->most_last = TRUE;
    } else if (swapped ? point.x < bunch->least.x : point.y < bunch->least.y) {
        bunch->least = point;
        bunch->most_last = FALSE;
    }
}

void mf_pen_trace(cairo_t *cr, const MfFrame *frame, const MfTable *points, gboolean swapped)
{
    const MfRect area = frame->area;
    const double rim = 20;
    Pen pen = {cr,
               {area.x - rim, area.y - rim, area.width + 2 * rim, area.height + 2 * rim},
               FALSE,
               FALSE,
               {0, 0}};
    Bunch bunch = {0};

    for (int row = 0; row < points->rows; row++) {
        Point point;

        if (mf_pen_place(frame, points, row, swapped, &point.x, &point.y)) {
            gather(&pen, &bunch, point, swapped);
        } else {
            flush(&pen, &bunch);
            pen.started = pen.down = FALSE;
        }
    }
    flush(&pen, &bunch);
}

void mf_pen_stroke_edged(cairo_t *cr, const MfTheme *theme, MfColour colour, double width)
{
    cairo_set_source_rgba(cr, 0, 0, 0, 0.4 * colour.alpha);
    cairo_set_line_width(cr, (width + 1.4) * theme->scale);
    cairo_stroke_preserve(cr);
    mf_colour_use(cr, colour);
    cairo_set_line_width(cr, width * theme->scale);
    cairo_stroke(cr);
}

void mf_pen_set_dash(cairo_t *cr, const MfTheme *theme, double on, double off)
{
    const double dashes[] = {on * theme->scale, off * theme->scale};

    cairo_set_dash(cr, dashes, 2, 0);
}
