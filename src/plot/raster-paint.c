/* Turns a raster's cells into values and colours. The loops over a row are written so that the
 * compiler vectorises them. */
#include "plot/cells.h"
#include "plot/hatch.h"
#include "plot/raster-private.h"
#include "plot/section.h"
#include "plot/ticks.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    FIT_SAMPLES = 72 /* along each axis */
};

static const MfScenario *scenario_of(const MfRaster *self)
{
    return mf_field_plan(self->spec.field)->chosen;
}

/* A difference is one of levels, whatever is asked for. */
static MfQuantity quantity_shown(const MfRaster *self, MfQuantity quantity)
{
    return self->spec.minus ? MF_QUANTITY_LEVEL : quantity;
}

/* Every quantity in dB is ± the level, plus this term for the range. */
static float column_offset_db(const MfRaster *self, MfQuantity quantity, int column)
{
    if (self->spec.minus || quantity == MF_QUANTITY_PHASE || quantity == MF_QUANTITY_REAL)
        return 0;
    return (float)mf_quantity_of(scenario_of(self), quantity, mf_raster_column_u(self, column), 1);
}

/* atan2(y, x) within 1e-4, without branches: Abramowitz and Stegun 4.4.47. */
static inline float angle_of(float y, float x)
{
    const float across = fabsf(x);
    const float up = fabsf(y);
    const float ratio = (across < up ? across : up) / (across < up ? up : across);
    const float square = ratio * ratio;
    const float acute =
        ratio * (0.9998660F +
                 square * (-0.3302995F +
                           square * (0.1801410F + square * (-0.0851330F + square * 0.0208351F))));
    const float quadrant = across < up ? (float)G_PI_2 - acute : acute;

    return copysignf(x < 0 ? (float)G_PI - quadrant : quadrant, y);
}

/* Reads cells as one quantity. */
typedef struct {
    MfQuantity quantity;
    float cosine, sine; /* of ωt */
} Reading;

static Reading reading_of(const MfRaster *self, MfQuantity quantity, double time_rad)
{
    return (Reading){quantity_shown(self, quantity), (float)cos(time_rad), (float)sin(time_rad)};
}

/* Writes the values of @count cells from @start; @offsets_db are those of their columns. */
static void read_cells(const MfRaster *self, Reading reading, size_t start, int count,
                       const float *offsets_db, float *restrict values)
{
    const float *level_db = self->level_db + start;
    const float *real = self->real + start;
    const float *imaginary = self->imaginary + start;
    const float sign = reading.quantity == MF_QUANTITY_LOSS ? -1 : 1;

    if (reading.quantity == MF_QUANTITY_REAL) {
        for (int i = 0; i < count; i++)
            values[i] = real[i] * reading.cosine + imaginary[i] * reading.sine;
    } else if (reading.quantity == MF_QUANTITY_PHASE) {
        for (int i = 0; i < count; i++)
            values[i] = angle_of(imaginary[i] * reading.cosine - real[i] * reading.sine,
                                 real[i] * reading.cosine + imaginary[i] * reading.sine);
    } else {
        for (int i = 0; i < count; i++)
            values[i] = sign * level_db[i] + offsets_db[i];
    }
}

static double read_cell(const MfRaster *self, Reading reading, int column, int row)
{
    const float offset_db = column_offset_db(self, reading.quantity, column);
    float value = NAN;

    read_cells(self, reading, (size_t)row * (size_t)self->spec.width + (size_t)column, 1,
               &offset_db, &value);
    return value;
}

/* The index of the filled cell at (@u_m, @v_m), or −1. */
static gssize cell_at(const MfRaster *self, double u_m, double v_m)
{
    const MfRasterSpec *spec = &self->spec;
    const double column = (u_m - spec->u.low) / (spec->u.high - spec->u.low) * spec->width;
    const double row = (v_m - spec->v.low) / (spec->v.high - spec->v.low) * spec->height;
    const gboolean filled =
        column >= 0 && column < g_atomic_int_get(&self->filled) && row >= 0 && row < spec->height;

    return filled ? (gssize)row * spec->width + (gssize)column : -1;
}

static double value_at(const MfRaster *self, Reading reading, double u_m, double v_m)
{
    const gssize cell = cell_at(self, u_m, v_m);

    return cell < 0 ? NAN
                    : read_cell(self, reading, (int)(cell % self->spec.width),
                                (int)(cell / self->spec.width));
}

double mf_raster_value(const MfRaster *self, const MfColouring *colouring, double u_m, double v_m)
{
    const gssize cell = cell_at(self, u_m, v_m);

    if (cell >= 0 && self->uncomputed && self->uncomputed[cell])
        return NAN;
    return value_at(self, reading_of(self, colouring->quantity, colouring->time_rad), u_m, v_m);
}

/* Writes, in rising order, how strong a lattice of the filled cells is. Returns their number. */
static size_t sample_strengths(const MfRaster *self, MfQuantity quantity, double *strengths)
{
    const int filled = g_atomic_int_get(&self->filled);
    const Reading reading =
        reading_of(self, quantity == MF_QUANTITY_REAL ? MF_QUANTITY_LEVEL : quantity, 0);
    size_t count = 0;

    for (int i = 0; i < FIT_SAMPLES && filled > 0; i++) {
        for (int j = 0; j < FIT_SAMPLES; j++) {
            const double value = read_cell(self, reading, (int)((i + 0.5) * filled / FIT_SAMPLES),
                                           (int)((j + 0.5) * self->spec.height / FIT_SAMPLES));

            if (isfinite(value) && self->spec.minus)
                strengths[count++] = fabs(value);
            else if (isfinite(value))
                strengths[count++] = quantity == MF_QUANTITY_LOSS ? -value : value;
        }
    }
    mf_sort_numbers(strengths, count);
    return count;
}

/* How strong the field is along most of the receiver's line, where that is in sight and computed;
 * or else INFINITY. */
static double receiver_strength(const MfRaster *self, MfQuantity quantity)
{
    const MfRasterSpec *spec = &self->spec;
    const MfScenario *scenario = scenario_of(self);
    const MfCut line = mf_cut_receiver(scenario);
    double strengths[FIT_SAMPLES];
    size_t count = 0;

    for (int i = 0; i < FIT_SAMPLES && line.section.plane == spec->section.plane; i++) {
        const double u_m = spec->u.low + (i + 0.5) * (spec->u.high - spec->u.low) / FIT_SAMPLES;
        const double v_m = mf_cut_v_m(scenario, &line, u_m);
        const double level_db = value_at(self, reading_of(self, MF_QUANTITY_LEVEL, 0), u_m, v_m);
        const double value = value_at(self, reading_of(self, quantity, 0), u_m, v_m);

        if (isfinite(value) &&
            mf_field_is_computed(spec->field, &spec->section, u_m, v_m, pow(10, level_db / 10)))
            strengths[count++] = quantity == MF_QUANTITY_LOSS ? -value : value;
    }
    mf_sort_numbers(strengths, count);
    return count > FIT_SAMPLES / 4 ? mf_quantile(strengths, count, 0.25) : INFINITY;
}

MfSpan mf_raster_fit(const MfRaster *self, MfQuantity quantity)
{
    quantity = quantity_shown(self, quantity);
    if (quantity == MF_QUANTITY_PHASE)
        return (MfSpan){-G_PI, G_PI};

    g_autofree double *strengths = g_new0(double, (size_t)FIT_SAMPLES *FIT_SAMPLES);
    const size_t sampled = sample_strengths(self, quantity, strengths);
    const size_t count = MAX(sampled, 1);

    if (self->spec.minus || quantity == MF_QUANTITY_REAL) {
        const double strong = mf_quantile(strengths, count, self->spec.minus ? 0.8 : 0.93);
        const double reach =
            mf_round_step(self->spec.minus ? fmax(strong, 0.5) : pow(10, strong / 20));

        return (MfSpan){-reach, reach};
    }

    /* The few cells at the source saturate, and deep shadow is not given half of the colours. */
    const double high = 5 * ceil(mf_quantile(strengths, count, 0.997) / 5);
    const double weak =
        fmax(mf_quantile(strengths, count, 0.03), mf_quantile(strengths, count, 0.6) - 30);
    const double usual = fmin(high - 20, fmax(high - 70, 5 * floor(weak / 5)));
    /* But a receiver in the shadow is what the picture is for. */
    const double low =
        fmin(usual, fmax(high - 140, 5 * floor(receiver_strength(self, quantity) / 5) - 5));

    return quantity == MF_QUANTITY_LOSS ? (MfSpan){-high, -low} : (MfSpan){low, high};
}

/* @colouring with the quantity, map and range that are really used. */
static MfColouring settle(const MfRaster *self, const MfColouring *colouring)
{
    MfColouring settled = *colouring;

    settled.quantity = quantity_shown(self, colouring->quantity);
    if (settled.quantity == MF_QUANTITY_PHASE)
        settled.map = MF_COLOUR_MAP_CYCLIC;
    else if (settled.quantity == MF_QUANTITY_REAL || self->spec.minus)
        settled.map = MF_COLOUR_MAP_DIVERGING;
    if (settled.quantity != MF_QUANTITY_PHASE && settled.quantity != MF_QUANTITY_REAL)
        settled.time_rad = 0;
    if (settled.quantity == MF_QUANTITY_PHASE || mf_span_is_empty(settled.range))
        settled.range = mf_raster_fit(self, settled.quantity);
    return settled;
}

static gboolean same_colouring(const MfColouring *a, const MfColouring *b)
{
    return a->quantity == b->quantity && a->map == b->map && a->range.low == b->range.low &&
           a->range.high == b->range.high && a->time_rad == b->time_rad;
}

static void paint_columns(MfRaster *self, const MfColouring *colouring, int first, int count)
{
    const Reading reading = reading_of(self, colouring->quantity, colouring->time_rad);
    const MfSpan range = colouring->quantity == MF_QUANTITY_LOSS
                             ? (MfSpan){colouring->range.high, colouring->range.low}
                             : colouring->range;
    const size_t stride = (size_t)cairo_image_surface_get_stride(self->image) / sizeof(guint32);
    guint32 *pixels = (guint32 *)(void *)cairo_image_surface_get_data(self->image);
    float *offsets_db = g_new(float, count);
    float *values = g_new(float, count);
    /* A clear cell would pass for the diverging map's zero. */
    const guint32 none = self->spec.minus ? 0xff9a9a9eU : 0;

    for (int i = 0; i < count; i++)
        offsets_db[i] = column_offset_db(self, colouring->quantity, first + i);
    for (size_t row = 0; row < (size_t)self->spec.height; row++) {
        read_cells(self, reading, row * (size_t)self->spec.width + (size_t)first, count, offsets_db,
                   values);
        mf_cells_colour(values, count, colouring->map, range, none, pixels + row * stride + first);
    }
    g_free(offsets_db);
    g_free(values);
}

/* As mf_hatch_fill() would, but in the image, which a window keeps, scales and moves. */
static void hatch_columns(MfRaster *self, int first, int count)
{
    const size_t width = (size_t)self->spec.width;
    const size_t height = (size_t)self->spec.height;
    const size_t stride = (size_t)cairo_image_surface_get_stride(self->image) / sizeof(guint32);
    guint32 *pixels = (guint32 *)(void *)cairo_image_surface_get_data(self->image);
    const gboolean downward =
        mf_traits(scenario_of(self))->at_sea && self->spec.section.plane != MF_PLANE_PLAN;

    for (size_t row = 0; row < height; row++) {
        const size_t from_top = downward ? row : height - row;

        for (size_t column = (size_t)first; column < (size_t)first + (size_t)count; column++) {
            if (self->uncomputed[row * width + column])
                pixels[row * stride + column] = mf_cells_hatching(column, from_top, width, height);
        }
    }
}

cairo_surface_t *mf_raster_image(MfRaster *self, const MfColouring *colouring)
{
    const MfColouring settled = settle(self, colouring);
    const int filled = g_atomic_int_get(&self->filled);

    if (!self->image)
        self->image =
            cairo_image_surface_create(CAIRO_FORMAT_ARGB32, self->spec.width, self->spec.height);
    if (!same_colouring(&settled, &self->painted_as))
        self->painted = 0;
    if (self->painted < filled && cairo_surface_status(self->image) == CAIRO_STATUS_SUCCESS) {
        cairo_surface_flush(self->image);
        paint_columns(self, &settled, self->painted, filled - self->painted);
        mf_raster_judge(self, filled);
        if (self->hatched)
            hatch_columns(self, self->painted, filled - self->painted);
        cairo_surface_mark_dirty(self->image);
        self->painted = filled;
        self->painted_as = settled;
    }
    return self->image;
}

void mf_raster_draw(MfRaster *self, cairo_t *cr, const MfFrame *frame, const MfColouring *colouring)
{
    const MfRasterSpec *spec = &self->spec;
    cairo_surface_t *image = mf_raster_image(self, colouring);
    const double x = mf_frame_x(frame, spec->u.low);
    const double y = mf_frame_y(frame, spec->v.low);
    const double cell_x = (mf_frame_x(frame, spec->u.high) - x) / spec->width;
    const double cell_y = (mf_frame_y(frame, spec->v.high) - y) / spec->height;

    if (self->painted == 0 || !isnormal(cell_x * cell_y))
        return;

    /* Cells that are whole pixels, also at a scale of 2 or 3, need no filter. */
    const gboolean exact = fabs(remainder(6 * cell_x, 1)) * spec->width < 0.5 &&
                           fabs(remainder(6 * cell_y, 1)) * spec->height < 0.5 &&
                           fabs(cell_x * cell_y) < 1.01;
    const double end_x = x + cell_x * self->painted;
    const double end_y = y + cell_y * spec->height;
    const MfRect *area = &frame->area;
    const double left = fmax(area->x, fmin(x, end_x));
    const double top = fmax(area->y, fmin(y, end_y));
    const double right = fmin(area->x + area->width, fmax(x, end_x));
    const double bottom = fmin(area->y + area->height, fmax(y, end_y));

    if (left >= right || top >= bottom)
        return;
    cairo_save(cr);
    cairo_rectangle(cr, left, top, right - left, bottom - top);
    cairo_clip(cr);
    cairo_translate(cr, x, y);
    cairo_scale(cr, cell_x, cell_y);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr),
                             exact ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_BILINEAR);
    if (!exact)
        cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_paint(cr);
    cairo_restore(cr);
}

MfScale mf_raster_bar_scale(const MfRaster *self, const MfColouring *colouring)
{
    const MfColouring settled = settle(self, colouring);
    MfScale scale = mf_quantity_scale(scenario_of(self), settled.quantity);

    if (self->spec.minus)
        scale = (MfScale){.label = _("Difference of level"), .unit = "dB", .key = "difference_db"};
    else if (self->carrier > 0 && settled.quantity == MF_QUANTITY_PHASE)
        scale.label = _("Phase, without the carrier");
    else if (self->carrier > 0 && settled.quantity == MF_QUANTITY_REAL)
        scale.label = _("Real part, without the carrier");
    scale.span = settled.range;
    return scale;
}

void mf_raster_draw_bar(const MfRaster *self, cairo_t *cr, const MfTheme *theme, const MfRect *area,
                        const MfColouring *colouring)
{
    const MfColouring settled = settle(self, colouring);
    const MfScale scale = mf_raster_bar_scale(self, &settled);

    mf_colour_bar_draw(cr, theme, area, settled.map, &scale);
    if (self->spec.minus)
        mf_hatch_draw_key(cr, theme, area, MF_HATCH_FAINT);
    /* A sliver at the source needs no name. */
    if (self->hatched > self->spec.width / 100)
        mf_hatch_draw_key(cr, theme, area, MF_HATCH_UNCOMPUTED);
}
