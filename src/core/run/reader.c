#include "core/run/reader.h"

#include "core/numerics/wall.h"

#include <math.h>
#include <string.h>

enum {
    GHOSTS = MF_MOST_TAPS / 2 + 1
};

/* The narrowest band, in radians a step, that interpolation assumes; and its margin. */
#define LEAST_TURN 0.9
#define MARGIN 1.03

/* What serves every range in a window of columns, and in the next if they are spaced alike. */
typedef struct {
    MfInterpolator interpolator;
    double k_centre;
    double complex carriers[MF_MOST_TAPS]; /* from each column back to the first */
} Along;

struct MfReader {
    const MfField *field;
    const MfGrid *grid;
    Along *along; /* the last one used for each equation */

    MfAxis positions;
    int from, to;              /* the positions that lie on the grid */
    int low_point, high_point; /* the grid's points that they need; the second is one past */
    int *first_points;
    float *weights;

    float complex *column; /* with GHOSTS points before and after */
    float complex *values;
};

MfReader *mf_reader_new(const MfField *field, int most)
{
    MfReader *self = g_new0(MfReader, 1);
    self->field = field;
    self->grid = &field->model->plan.grid;
    self->along = g_new0(Along, field->model->equations);
    self->first_points = g_new(int, most);
    self->weights = g_new(float, (size_t)2 * field->taps * most);
    self->column = g_new0(float complex, (size_t)self->grid->axis.count + 2 * GHOSTS) + GHOSTS;
    self->values = g_new(float complex, most);
    return self;
}

void mf_reader_free(MfReader *self)
{
    g_free(self->along);
    g_free(self->first_points);
    g_free(self->weights);
    g_free(self->column - GHOSTS);
    g_free(self->values);
    g_free(self);
}

static double cells_of(const MfReader *self, int position)
{
    return (mf_axis_at(&self->positions, position) - self->grid->axis.first_m) /
           self->grid->axis.step_m;
}

void mf_reader_aim(MfReader *self, const MfAxis *positions)
{
    const MfAxis *last = &self->positions;
    if (positions->first_m == last->first_m && positions->step_m == last->step_m &&
        positions->count == last->count)
        return;
    const int taps = self->field->taps;
    const int points = self->grid->axis.count;
    self->positions = *positions;
    self->from = self->low_point = G_MAXINT;
    self->to = self->high_point = 0;
    for (int i = 0; i < positions->count; i++) {
        const double cells = cells_of(self, i);
        if (!(cells >= (self->grid->edge == MF_EDGE_OWN ? 0 : -0.5) - 1e-6 &&
              cells <= points - 0.5 + 1e-6))
            continue;
        const int whole = (int)(cells + 1) - 1;
        const double fraction = (cells - whole) * MF_FIELD_FRACTIONS;
        const int row = MIN((int)fraction, MF_FIELD_FRACTIONS - 1);
        const float *below = self->field->across[row];
        const float *above = self->field->across[row + 1];
        float *weights = &self->weights[(size_t)2 * taps * i];
        for (int j = 0; j < taps; j++, weights += 2)
            weights[0] = weights[1] = below[j] + (float)(fraction - row) * (above[j] - below[j]);
        self->first_points[i] = whole + 1 - taps / 2;
        self->from = MIN(self->from, i);
        self->to = i + 1;
        self->low_point = MIN(self->low_point, self->first_points[i]);
        self->high_point = MAX(self->high_point, self->first_points[i] + taps);
    }
    /* Points beyond an end come from those inside it, or from the other end. */
    const gboolean wraps =
        self->grid->edge == MF_EDGE_PML && (self->low_point < 0 || self->high_point > points);
    self->high_point = wraps ? points : MIN(points, MAX(self->high_point, GHOSTS + 1));
    self->low_point = wraps ? 0 : MAX(self->low_point, 0);
}

/* The columns from which one range is interpolated. */
typedef struct {
    const MfColumn *first;
    int count;
    gboolean resolved;
} Window;

static Window find_window(const MfStore *store, double x_m)
{
    const int count = store->count;
    const double slack_m = 1e-9 * x_m;
    const int index = mf_store_locate(store, count, x_m + slack_m);
    if (index < 0)
        return (Window){0};
    const MfColumn *at = &store->columns[index];
    if (x_m - at->x_m <= slack_m)
        return (Window){at, 1, TRUE};
    if (index == count - 1)
        return (Window){0};
    if (at[1].segment != at->segment || !mf_columns_resolve(at, &at[1]))
        return (Window){at, 2, FALSE};

    /* Outward on both sides, as far as the columns resolve the field. */
    const int taps =
        mf_interpolation_taps((at[1].x_m - at->x_m) * (at[1].band.high - at[1].band.low) / 2);
    const MfColumn *low = at;
    const MfColumn *high = &at[1];
    const MfColumn *furthest = &store->columns[MIN(count - 1, index + MF_MOST_TAPS / 2)];
    for (int round = 0; round < taps; round++) {
        if (high - low < taps - 1 && low > store->columns && low[-1].segment == at->segment &&
            mf_columns_resolve(&low[-1], low))
            low--;
        if (high - low < taps - 1 && high < furthest && high[1].segment == at->segment &&
            mf_columns_resolve(high, &high[1]))
            high++;
    }
    /* Too few columns between two breaks are worse than none. */
    return high - low + 1 >= taps / 2 ? (Window){low, (int)(high - low) + 1, TRUE}
                                      : (Window){at, 2, FALSE};
}

static gboolean covers(const MfReader *self, Window window)
{
    for (int j = 0; j < window.count; j++)
        if (window.first[j].first_point > self->low_point ||
            window.first[j].first_point + window.first[j].count < self->high_point)
            return FALSE;
    return window.count > 0;
}

/* The band of the window's last column holds for those before it too: that is why it was narrowed.
 * Where a step set by hand is too long for the band, the flat waves are the ones served. */
static void find_weights(Along *along, Window window, double x_m, float complex *weights)
{
    const MfColumn *last = &window.first[window.count - 1];
    const double gap_m =
        fmax(last->x_m - last[-1].x_m, (last->x_m - window.first->x_m) / (window.count - 1));
    const double width =
        fmin(last->band.high - last->band.low, 2 * MF_WIDEST_TURN / MARGIN / gap_m);
    const double half_band = fmax(MARGIN * width / 2, LEAST_TURN / gap_m);

    const double k_centre = last->band.high - width / 2;

    MfInterpolator *interpolator = &along->interpolator;
    double positions[MF_MOST_TAPS];
    gboolean same = along->k_centre == k_centre && interpolator->count == window.count &&
                    fabs(interpolator->half_band - half_band) < 1e-9 * half_band;
    for (int j = 0; j < window.count; j++) {
        positions[j] = window.first[j].x_m - window.first->x_m;
        same = same && fabs(positions[j] - interpolator->positions[j]) * k_centre < 1e-6;
    }
    if (!same) {
        mf_interpolator_init(interpolator, positions, window.count, half_band);
        along->k_centre = k_centre;
        for (int j = 0; j < window.count; j++)
            along->carriers[j] = cexp(-I * (k_centre * positions[j]));
    }

    double real_weights[MF_MOST_TAPS];
    mf_interpolator_weights(interpolator, x_m - window.first->x_m, real_weights);
    const double complex carrier = cexp(I * (k_centre * (x_m - window.first->x_m)));
    for (int j = 0; j < window.count; j++)
        weights[j] = (float complex)(real_weights[j] * carrier * along->carriers[j]);
}

/* Between values too far apart to interpolate: the power between theirs, with the nearer's phase.
 */
static float complex between(float complex a, float complex b, float share)
{
    const float power_a = crealf(a * conjf(a));
    const float power_b = crealf(b * conjf(b));
    const float nearer = share < 0.5F ? power_a : power_b;
    const float power = power_a + share * (power_b - power_a);
    return nearer > 0 ? (share < 0.5F ? a : b) * (sqrtf(power) / sqrtf(nearer)) : sqrtf(power);
}

/* Fills the column's values from @low to @high, counted as in the store. */
static void interpolate_along(MfReader *self, int equation, Window window, double x_m, int low,
                              int high)
{
    const float complex *columns[MF_MOST_TAPS] = {0};
    float complex weights[MF_MOST_TAPS] = {1};
    for (int j = 0; j < window.count; j++)
        columns[j] = &window.first[j].values[low - window.first[j].first_point];
    if (window.resolved) {
        if (window.count > 1)
            find_weights(&self->along[equation], window, x_m, weights);
        mf_kernels()->blend(high - low, window.count, columns, weights, &self->column[low]);
        return;
    }
    const float share =
        (float)((x_m - window.first->x_m) / (window.first[1].x_m - window.first->x_m));
    const MfColumn *nearer = &window.first[share >= 0.5F];
    const float complex carrier =
        (float complex)cexp(I * (nearer->band.high * (x_m - nearer->x_m)));
    for (int i = 0; i < high - low; i++)
        self->column[low + i] = carrier * between(columns[0][i], columns[1][i], share);
}

static void add_ghosts(MfReader *self, double complex wall)
{
    const int points = self->grid->axis.count;
    float complex *u = self->column;
    for (int j = 0; j < GHOSTS && self->low_point == 0; j++) {
        if (self->grid->edge == MF_EDGE_PML) {
            u[-1 - j] = u[points - 1 - j];
            u[points + j] = u[j];
        } else if (self->grid->edge == MF_EDGE_OWN) {
            u[-1 - j] = -u[j + 1];
        } else {
            u[-1 - j] =
                (float complex)mf_wall_continue(1 / wall, j ? u[-j] : 0, u[j], j ? u[j - 1] : 0);
        }
    }
}

static void read_sparse_rows(MfReader *self, int equation, Window window, double x_m, int stride)
{
    const int last = window.first->count - 1;
    interpolate_along(self, equation, window, x_m, MIN(self->low_point / stride, last - 1),
                      MIN(self->high_point / stride + 1, last) + 1);
    for (int i = self->from; i < self->to; i++) {
        const double rows = fmin(fmax(cells_of(self, i) / stride, 0), last);
        const int row = MIN((int)rows, last - 1);
        self->values[i] = between(self->column[row], self->column[row + 1], (float)(rows - row));
    }
}

const float complex *mf_reader_read(MfReader *self, int equation, double x_m)
{
    const MfTrack *track = &self->field->tracks[equation];
    if (track->ended && x_m > track->end_m * (1 + 1e-6))
        return NULL;
    if (track->ended)
        x_m = fmin(x_m, track->end_m);

    Window window = find_window(&track->strip.store, x_m);
    int stride = 1;
    if (!covers(self, window)) {
        window = find_window(&track->whole.store, x_m);
        stride = track->whole.store.stride;
    }
    const gboolean found = window.count > 0 && self->from < self->to;
    for (int i = 0; i < self->positions.count; i++)
        if (!found || i < self->from || i >= self->to)
            self->values[i] = CMPLXF(NAN, NAN);
    if (found && stride > 1) {
        read_sparse_rows(self, equation, window, x_m, stride);
    } else if (found) {
        const int taps = self->field->taps;
        interpolate_along(self, equation, window, x_m, self->low_point, self->high_point);
        add_ghosts(self, track->wall);
        mf_kernels()->resample(self->to - self->from, taps, &self->first_points[self->from],
                               &self->weights[(size_t)2 * taps * self->from], self->column,
                               &self->values[self->from]);
        const MfModel *model = self->field->model;
        if (model->methods->mend)
            model->methods->mend(model, x_m, self->column, self->low_point, self->high_point,
                                 &self->positions, self->values);
    }
    return self->values;
}
