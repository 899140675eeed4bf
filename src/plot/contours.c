/* Marching squares over a lattice of depths that is laid on the page. */
#include "plot/contours.h"

#include "core/scenario/environment.h"
#include "plot/text.h"
#include "plot/ticks.h"

#include <math.h>

enum {
    MOST_LEVELS = 8
};

typedef struct {
    double x, y, depth_m;
} Node;

typedef struct {
    int columns, rows; /* of squares */
    Node *nodes;
    MfSpan depths_m;
} Lattice;

static Lattice lattice_of(const MfTheme *theme, const MfFrame *frame, const MfScenario *scenario)
{
    const MfRect *area = &frame->area;
    Lattice self = {
        .columns = (int)ceil(area->width / (7 * theme->scale)),
        .rows = (int)ceil(area->height / (7 * theme->scale)),
        .depths_m = {INFINITY, -INFINITY},
    };
    Node *node = self.nodes = g_new0(Node, (size_t)(self.columns + 1) * (size_t)(self.rows + 1));

    for (int row = 0; row <= self.rows; row++) {
        for (int column = 0; column <= self.columns; column++, node++) {
            node->x = area->x + area->width * column / self.columns;
            node->y = area->y + area->height * row / self.rows;
            node->depth_m = mf_environment_depth_m(scenario, mf_frame_u(frame, node->x),
                                                   mf_frame_v(frame, node->y));
            self.depths_m.low = fmin(self.depths_m.low, node->depth_m);
            self.depths_m.high = fmax(self.depths_m.high, node->depth_m);
        }
    }
    return self;
}

/* Writes the corners of a square in turn, and returns how many are no deeper than @level_m. */
static int corners_of(const Lattice *self, int column, int row, double level_m,
                      const Node *corners[4])
{
    int shallow = 0;

    corners[0] = self->nodes + (size_t)row * (size_t)(self->columns + 1) + column;
    corners[1] = corners[0] + 1;
    corners[2] = corners[1] + self->columns + 1;
    corners[3] = corners[2] - 1;
    for (int i = 0; i < 4; i++)
        shallow += corners[i]->depth_m <= level_m;
    return shallow;
}

static gboolean find_crossing(const Node *from, const Node *to, double level_m, Node *crossing)
{
    if ((from->depth_m <= level_m) == (to->depth_m <= level_m))
        return FALSE;

    const double part = (level_m - from->depth_m) / (to->depth_m - from->depth_m);

    *crossing =
        (Node){from->x + part * (to->x - from->x), from->y + part * (to->y - from->y), level_m};
    return isfinite(part);
}

static void trace_shore_square(cairo_t *cr, const Node *const corners[4])
{
    cairo_new_sub_path(cr);
    for (int i = 0; i < 4; i++) {
        Node crossing;

        if (corners[i]->depth_m <= 0)
            cairo_line_to(cr, corners[i]->x, corners[i]->y);
        if (find_crossing(corners[i], corners[(i + 1) % 4], 0, &crossing))
            cairo_line_to(cr, crossing.x, crossing.y);
    }
    cairo_close_path(cr);
}

static void trace_land(const Lattice *self, cairo_t *cr)
{
    for (int row = 0; row < self->rows; row++) {
        const Node *start = NULL; /* of a run of squares that are all land */

        for (int column = 0; column < self->columns; column++) {
            const Node *corners[4];
            const int dry = corners_of(self, column, row, 0, corners);

            if (dry == 4 && !start)
                start = corners[0];
            if (start && (dry < 4 || column == self->columns - 1)) {
                const Node *end = corners[dry == 4 ? 2 : 3];

                cairo_rectangle(cr, start->x, start->y, end->x - start->x, end->y - start->y);
                start = NULL;
            }
            if (dry % 4 != 0)
                trace_shore_square(cr, corners);
        }
    }
}

/* Traces one contour, and returns its point nearest to @aim within @room: x is NAN if none. */
static Node trace_contour(const Lattice *self, cairo_t *cr, double level_m, const MfRect *room,
                          Node aim)
{
    Node best = {NAN, NAN, level_m};
    double nearest = INFINITY;

    for (int square = 0; square < self->rows * self->columns; square++) {
        const Node *corners[4];
        int count = 0;

        if (corners_of(self, square % self->columns, square / self->columns, level_m, corners) %
                4 ==
            0)
            continue;
        for (int i = 0; i < 4; i++) {
            Node at;

            if (!find_crossing(corners[i], corners[(i + 1) % 4], level_m, &at))
                continue;
            (count++ % 2 ? cairo_line_to : cairo_move_to)(cr, at.x, at.y);

            const double distance = fabs(at.x - aim.x) + 0.1 * fabs(at.y - aim.y);

            if (distance < nearest && mf_rect_contains(room, at.x, at.y)) {
                nearest = distance;
                best = at;
            }
        }
    }
    return best;
}

static void draw_labels(cairo_t *cr, const MfTheme *theme, const Node *labels, int count)
{
    const double line = mf_theme_line(theme);
    const Node *last = NULL;

    mf_colour_use(cr, theme->text);
    for (const Node *at = labels; at < labels + count; at++) {
        if (isnan(at->x) ||
            (last && fabs(at->x - last->x) < 3 * line && fabs(at->y - last->y) < line))
            continue;

        g_autofree char *text = mf_text_length(at->depth_m);

        mf_text_draw(cr, theme, text, at->x, at->y,
                     (MfTextStyle){.align_x = 0.5, .align_y = 0.5, .size = 0.75, .plate = TRUE});
        last = at;
    }
}

static void draw_contours(const Lattice *self, cairo_t *cr, const MfTheme *theme,
                          const MfRect *area)
{
    const double line = mf_theme_line(theme);
    const double low_m = fmax(self->depths_m.low, 0);
    const double relief_m = self->depths_m.high - low_m;

    if (!(relief_m > 0.01))
        return;

    const double step_m = mf_round_step(relief_m / 6);
    const MfRect room = {area->x + 1.5 * line, area->y + line / 2, area->width - 3 * line,
                         area->height - line};
    const Node aim = {area->x + area->width - 2 * line, area->y, 0};
    Node labels[MOST_LEVELS];
    int count = 0;

    for (; count < MOST_LEVELS; count++) {
        const double level_m = step_m * (floor(low_m / step_m + 0.01) + 1 + count);

        if (level_m > self->depths_m.high - 0.01 * step_m)
            break;
        labels[count] = trace_contour(self, cr, level_m, &room, aim);
    }
    /* A pale grey shows on both ends of a colour map. */
    cairo_set_source_rgba(cr, 0.8, 0.8, 0.8, 0.55);
    cairo_set_line_width(cr, 0.7 * theme->scale);
    cairo_stroke(cr);
    draw_labels(cr, theme, labels, count);
}

void mf_contours_draw(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                      const MfScenario *scenario, gboolean land, gboolean contours)
{
    if (!(land || contours) || scenario->bathymetry.shape == MF_SHAPE_FLAT)
        return;

    const Lattice lattice = lattice_of(theme, frame, scenario);

    if (land && lattice.depths_m.low <= 0) {
        trace_land(&lattice, cr);
        mf_colour_use(cr, theme->ground);
        cairo_fill(cr);
    }
    if (contours)
        draw_contours(&lattice, cr, theme, &frame->area);
    g_free(lattice.nodes);
}
