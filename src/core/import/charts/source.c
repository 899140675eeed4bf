#include "core/import/charts/source.h"

#include "core/base/error.h"
#include "core/base/order.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>

enum {
    MOST_SIDE = 4000000, /* the equator in arc seconds is a third of this */
    LONGEST_SKIP = 4096, /* points that are read only to be dropped, sooner than begin a new read */
    WINDOW_STEP = 64,    /* a window's edges lie at multiples of this many cells */
};

MfGridSource *mf_source_new(double columns, double rows, const char *name, GError **error)
{
    if (!(columns >= 2 && rows >= 2)) {
        mf_relief_new(columns, rows, name, error); /* which words the refusal */
        return NULL;
    }
    if (MAX(columns, rows) > MOST_SIDE) {
        g_set_error(error, MF_ERROR, MF_ERROR_LIMIT,
                    _("%s: the grid has %.10g columns and %.10g rows, past the limit of %d a side; "
                      "cut out the area that you need"),
                    name, columns, rows, MOST_SIDE);
        return NULL;
    }
    MfGridSource *self = g_atomic_rc_box_new0(MfGridSource);
    *self = (MfGridSource){.name = g_strdup(name),
                           .columns = (int)columns,
                           .rows = (int)rows,
                           .east = g_new0(double, (gsize)columns),
                           .north = g_new0(double, (gsize)rows),
                           .block_columns = (int)columns,
                           .block_rows = 1};
    return self;
}

static void clear(gpointer data)
{
    MfGridSource *self = data;
    g_free(self->name);
    g_free(self->east);
    g_free(self->north);
    mf_projection_unref(self->projection);
    if (self->data)
        self->free_data(self->data);
}

void mf_source_unref(MfGridSource *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

gboolean mf_source_seems_in_degrees(const MfGridSource *self)
{
    return fabs(self->north[0]) <= 90 && fabs(self->north[self->rows - 1]) <= 90 &&
           fabs(self->east[0]) <= 360 &&
           fabs(self->north[1] - self->north[0]) < (self->north[0] * self->east[0] == 0 ? 1 : 2);
}

gboolean mf_source_finish(MfGridSource *self, GError **error)
{
    /* A patch is never larger than a block, so this bounds the memory that a read takes. */
    self->block_columns = CLAMP(self->block_columns, 1, self->columns);
    self->block_rows = CLAMP(self->block_rows, 1, MAX((1 << 24) / self->block_columns, 1));
    return mf_relief_settle_axes(self->in_degrees, self->east, self->columns, self->north,
                                 self->rows, self->name, error);
}

MfMapBox mf_box_widen(MfMapBox box, MfMapPoint point)
{
    return (MfMapBox){fmin(box.west, point.east), fmax(box.east, point.east),
                      fmin(box.south, point.north), fmax(box.north, point.north)};
}

/* A column or a row of the file. */
typedef struct {
    double position;
    int index;
} Point;

/* Points of an axis, in rising order. */
typedef struct {
    Point *all;
    Point *at;
    int count;
    int block;
} Picks;

/* If @wraps, longitudes are taken in the turn of 360° about the window. */
static Picks pick(const double *axis, int count, int block, double low, double high, gboolean wraps)
{
    Point *all = g_new(Point, (gsize)count);
    for (int index = 0; index < count; index++) {
        const double turns = wraps ? round((axis[index] - (low + high) / 2) / 360) : 0;
        all[index] = (Point){axis[index] - 360 * turns, index};
    }
    qsort(all, (size_t)count, sizeof *all, mf_compare_doubles);
    /* A global grid may have its first meridian twice. */
    const double hair = 1e-3 * fabs(axis[1] - axis[0]);
    int kept = 1;
    for (int index = 1; index < count; index++)
        if (!wraps || count == 2 || all[index].position > all[kept - 1].position + hair)
            all[kept++] = all[index];
    int first = 0;
    while (first + 2 < kept && all[first + 1].position <= low)
        first++;
    int last = MIN(first + 1, kept - 1);
    while (last + 1 < kept && all[last].position < high)
        last++;
    /* The next point round the Earth is no neighbour, unless the grid is global. */
    const double gap = 2 * fabs(axis[count - 1] - axis[0]) / (count - 1) + 1;
    if (wraps && last - first > 1 && abs(all[first + 1].index - all[first].index) > 1 &&
        all[first + 1].position - all[first].position > gap)
        first++;
    if (wraps && last - first > 1 && abs(all[last].index - all[last - 1].index) > 1 &&
        all[last].position - all[last - 1].position > gap)
        last--;
    return (Picks){all, all + first, last - first + 1, block};
}

static int thinned(const Picks *picks, int most)
{
    return MIN(picks->count, most);
}

/* How many points of the axis are decoded for at most @most of @picks. */
static double decoded(const Picks *picks, int most)
{
    return (double)MIN(thinned(picks, most), picks->count / picks->block + 1) * picks->block;
}

/* Keeps both ends. */
static void thin(Picks *picks, int most)
{
    const int count = thinned(picks, most);
    for (int index = 1; index < count; index++)
        picks->at[index] = picks->at[(gint64)index * (picks->count - 1) / (count - 1)];
    picks->count = count;
}

/* The picks from @first on that are read together. Gives their end, and their extent in the file.
 */
static int gather(const Picks *picks, int first, int *start, int *length)
{
    const Point *at = picks->at;
    int end = first + 1;
    while (end < picks->count && at[end].index / picks->block == at[first].index / picks->block &&
           abs(at[end].index - at[end - 1].index) <= LONGEST_SKIP)
        end++;
    int last = *start = at[first].index;
    for (int index = first; index < end; index++) {
        *start = MIN(*start, at[index].index);
        last = MAX(last, at[index].index);
    }
    *length = last - *start + 1;
    return end;
}

static gboolean fill(const MfGridSource *self, const Picks *columns, const Picks *rows,
                     MfRelief *grid, GError **error)
{
    MfPatch patch;
    for (int bottom = 0, top = 0; bottom < rows->count; bottom = top) {
        top = gather(rows, bottom, &patch.row, &patch.rows);
        for (int left = 0, right = 0; left < columns->count; left = right) {
            right = gather(columns, left, &patch.column, &patch.columns);
            g_autofree float *values = g_new(float, (gsize)patch.columns *(gsize)patch.rows);
            if (!self->read(self, patch, values, error))
                return FALSE;
            for (int row = bottom; row < top; row++) {
                const float *line =
                    values + (gsize)(rows->at[row].index - patch.row) * (gsize)patch.columns;
                for (int column = left; column < right; column++)
                    *mf_relief_at(grid, column, row) =
                        line[columns->at[column].index - patch.column];
            }
        }
    }
    return TRUE;
}

/* The points for @box, and how many of them @budget allows along each axis. */
static int pick_both(const MfGridSource *self, const MfMapBox *box, MfReadBudget budget,
                     Picks *columns, Picks *rows)
{
    const MfMapBox area = box ? *box : (MfMapBox){-INFINITY, INFINITY, -INFINITY, INFINITY};
    *columns = pick(self->east, self->columns, self->block_columns, area.west, area.east,
                    box && self->in_degrees);
    *rows = pick(self->north, self->rows, self->block_rows, area.south, area.north, FALSE);
    int most = MIN(MAX(columns->count, rows->count), MF_RELIEF_MAX_SIDE);
    while (most > 2 && ((double)thinned(columns, most) * thinned(rows, most) > budget.points ||
                        decoded(columns, most) * decoded(rows, most) > budget.decoded))
        most -= MAX(most / 8, 1);
    return most;
}

MfRelief *mf_source_read(const MfGridSource *self, const MfMapBox *box, MfReadBudget budget,
                         GError **error)
{
    Picks columns;
    Picks rows;
    const int most = pick_both(self, box, budget, &columns, &rows);
    thin(&columns, most);
    thin(&rows, most);
    MfRelief *grid = mf_relief_new(columns.count, rows.count, self->name, error);
    if (grid && !fill(self, &columns, &rows, grid, error))
        g_clear_pointer(&grid, mf_relief_unref);
    if (grid) {
        grid->in_degrees = self->in_degrees;
        grid->projection = mf_projection_ref(self->projection);
        for (int column = 0; column < columns.count; column++)
            grid->east[column] = columns.at[column].position;
        for (int row = 0; row < rows.count; row++)
            grid->north[row] = rows.at[row].position;
        mf_relief_summarise(grid);
    }
    g_free(columns.all);
    g_free(rows.all);
    return grid;
}

typedef struct MfDetail {
    MfGridSource *source;
    MfReliefScale scale;
    GMutex lock; /* over the rest */
    MfRelief *last;
    MfMapBox last_box;
    double last_points;
} MfDetail;

static void free_detail(gpointer data)
{
    MfDetail *self = data;
    mf_source_unref(self->source);
    g_clear_pointer(&self->last, mf_relief_unref);
    g_mutex_clear(&self->lock);
    g_free(self);
}

void mf_relief_attach(MfRelief *sample, MfGridSource *source, MfReliefScale scale)
{
    sample->detail = g_new(MfDetail, 1);
    *sample->detail = (MfDetail){.source = g_atomic_rc_box_acquire(source), .scale = scale};
    g_mutex_init(&sample->detail->lock);
    sample->free_detail = free_detail;
}

static double mean_step(const double *axis, int count)
{
    return fabs(axis[count - 1] - axis[0]) / (count - 1);
}

double mf_relief_count(const MfRelief *self, const MfMapBox *box)
{
    const MfGridSource *source = self->detail ? self->detail->source : NULL;
    const double all =
        source ? (double)source->columns * source->rows : (double)mf_relief_size(self);
    if (!box)
        return all;
    return all *
           fmin((box->east - box->west) / (self->east[self->columns - 1] - self->east[0]), 1) *
           fmin((box->north - box->south) / (self->north[self->rows - 1] - self->north[0]), 1);
}

/* In the source's own units. A window is the same whatever was asked for before it. */
static MfMapBox round_outward(const MfDetail *self, const MfMapBox *box)
{
    const MfGridSource *source = self->source;
    const double across = WINDOW_STEP * mean_step(source->east, source->columns);
    const double up = WINDOW_STEP * mean_step(source->north, source->rows);
    const double unit = self->scale.across;
    return (MfMapBox){across * floor(box->west / unit / across),
                      across * ceil(box->east / unit / across), up * floor(box->south / unit / up),
                      up * ceil(box->north / unit / up)};
}

MfRelief *mf_relief_window(MfRelief *self, const MfMapBox *box, MfReadBudget budget, GError **error)
{
    MfDetail *detail = self->detail;
    if (!detail)
        return mf_relief_ref(self);
    const MfMapBox area = box ? round_outward(detail, box) : (MfMapBox){0};
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&detail->lock);
    const MfMapBox *last = &detail->last_box;
    if (!detail->last || budget.points != detail->last_points || area.west != last->west ||
        area.east != last->east || area.south != last->south || area.north != last->north) {
        g_clear_pointer(&detail->last, mf_relief_unref);
        g_autoptr(MfRelief) raw = mf_source_read(detail->source, box ? &area : NULL, budget, error);
        detail->last =
            raw ? mf_relief_rescale(raw, detail->scale, detail->source->name, error) : NULL;
        detail->last_box = area;
        detail->last_points = budget.points;
    }
    return detail->last ? mf_relief_ref(detail->last) : NULL;
}

MfSpacing mf_relief_spacing(const MfRelief *self, const MfMapBox *box)
{
    if (!self->detail)
        return (MfSpacing){0};
    const MfGridSource *source = self->detail->source;
    const MfMapBox area = round_outward(self->detail, box);
    Picks columns;
    Picks rows;
    const int most = pick_both(source, &area, MF_WINDOW_BUDGET, &columns, &rows);
    g_free(columns.all);
    g_free(rows.all);
    const int count = MAX(columns.count, rows.count);
    if (most == count)
        return (MfSpacing){0};
    /* One of the chart's cells, in the middle of the box. */
    const double half[] = {self->detail->scale.across * mean_step(source->east, source->columns) /
                               2,
                           self->detail->scale.across * mean_step(source->north, source->rows) / 2};
    const MfMapPoint middle = {(box->west + box->east) / 2, (box->south + box->north) / 2};
    const MfRelief cell = {.in_degrees = self->in_degrees,
                           .columns = 2,
                           .rows = 2,
                           .east = (double[]){middle.east - half[0], middle.east + half[0]},
                           .north = (double[]){middle.north - half[1], middle.north + half[1]},
                           .projection = self->projection};
    double sides_m[2];
    mf_relief_cell_m(&cell, &sides_m[0], &sides_m[1]);
    const double own_m = sides_m[rows.count > columns.count];
    return (MfSpacing){own_m, own_m * (count - 1) / (most - 1)};
}

char *mf_spacing_warning(MfSpacing self)
{
    if (!(self.read_m > self.own_m))
        return NULL;
    return g_strdup_printf(_("The chart’s points lie %.3g m apart, but over so large an area they "
                             "are read %.3g m apart, and narrower features may be missed. For all "
                             "its detail, shrink the domain to %.2g %% of its size."),
                           self.own_m, self.read_m, 90 * self.own_m / self.read_m);
}
