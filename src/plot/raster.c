#include "plot/raster-private.h"

#include <math.h>

enum {
    DEFAULT_SAMPLES = 16,
    BLOCK_COLUMNS = 16, /* a cache line of each row */
    FINEST_AXIS = 1 << 24,
};

static const float FAINT_DB = 40;

static double cell_u_m(const MfRaster *self)
{
    return (self->spec.u.high - self->spec.u.low) / self->spec.width;
}

static double cell_v_m(const MfRaster *self)
{
    return (self->spec.v.high - self->spec.v.low) / self->spec.height;
}

double mf_raster_column_u(const MfRaster *self, int column)
{
    return self->spec.u.low + (column + 0.5) * cell_u_m(self);
}

/* Shares the allowed samples between the axes, in proportion to what their fringes need. */
static void choose_samples(MfRaster *self)
{
    const double most = self->spec.most_samples > 0 ? self->spec.most_samples : DEFAULT_SAMPLES;
    MfAxis u;
    MfAxis v;

    mf_field_axes(self->spec.field, &self->spec.section, FALSE, FINEST_AXIS, FINEST_AXIS, &u, &v);

    const double need_u = fmax(1, ceil(cell_u_m(self) / u.step_m - 0.2));
    const double need_v = fmax(1, ceil(cell_v_m(self) / v.step_m - 0.2));
    const double share = fmin(1, sqrt(most / (need_u * need_v)));

    self->samples_u = (int)fmin(most, fmax(1, round(need_u * share)));
    self->samples_v = (int)fmin(need_v, floor(most / self->samples_u));
}

MfRaster *mf_raster_new(const MfRasterSpec *spec)
{
    MfRaster *self = g_new0(MfRaster, 1);

    self->spec = *spec;
    self->spec.width = MAX(spec->width, 1);
    self->spec.height = MAX(spec->height, 1);
    mf_field_ref(spec->field);
    if (spec->minus)
        mf_field_ref(spec->minus);
    choose_samples(self);

    const size_t cells = (size_t)self->spec.width * (size_t)self->spec.height;
    const double carrier = mf_field_plan(spec->field)->demand.k_source;

    /* Wave fronts need more than two cells to a wavelength. */
    if (spec->section.plane != MF_PLANE_ACROSS && carrier * cell_u_m(self) > 0.9 * G_PI)
        self->carrier = carrier;
    self->level_db = g_new(float, 3 * cells);
    self->real = self->level_db + cells;
    self->imaginary = self->real + cells;
    return self;
}

void mf_raster_free(MfRaster *self)
{
    mf_field_unref(self->spec.field);
    g_clear_pointer(&self->spec.minus, mf_field_unref);
    g_clear_pointer(&self->image, cairo_surface_destroy);
    g_free(self->level_db);
    g_free(self);
}

const MfRasterSpec *mf_raster_spec(const MfRaster *self)
{
    return &self->spec;
}

/* How many columns of @field are final. */
static int columns_reached(const MfRaster *self, const MfField *field)
{
    const MfRasterSpec *spec = &self->spec;
    const double reached_m = mf_field_reached_m(field);

    if (reached_m >= mf_field_plan(field)->chosen->domain.range_m * (1 - 1e-12))
        return spec->width;
    if (spec->section.plane == MF_PLANE_ACROSS)
        return reached_m >= spec->section.at_m ? spec->width : 0;
    return (int)fmin(spec->width, fmax(0, floor((reached_m - spec->u.low) / cell_u_m(self))));
}

/* The samples of a few columns, as mf_field_sample() lays them out. */
typedef struct {
    int first, columns;
    MfAxis u, v;
    float complex *values;
} Block;

static const float complex *cell_samples(const MfRaster *self, const Block *block, int column,
                                         int row)
{
    return block->values + (size_t)column * (size_t)self->samples_u * (size_t)block->v.count +
           (size_t)row * (size_t)self->samples_v;
}

/* The level of the mean intensity of a cell's samples: NAN if none has a value. */
static float mean_level_db(const MfRaster *self, const Block *block, const float complex *samples)
{
    float sum = 0;
    int count = 0;

    for (int i = 0; i < self->samples_u; i++, samples += block->v.count) {
        for (int j = 0; j < self->samples_v; j++) {
            const float intensity =
                crealf(samples[j]) * crealf(samples[j]) + cimagf(samples[j]) * cimagf(samples[j]);

            if (!isnan(intensity)) {
                sum += intensity;
                count++;
            }
        }
    }
    return count ? 3.01029996F * log2f(sum / (float)count) : NAN;
}

static void store_block(MfRaster *self, const Block *block)
{
    const size_t middle =
        (size_t)(self->samples_u / 2) * (size_t)block->v.count + (size_t)(self->samples_v / 2);
    float complex turns[BLOCK_COLUMNS];

    for (int c = 0; c < block->columns; c++) {
        const double u_m = mf_axis_at(&block->u, c * self->samples_u + self->samples_u / 2);

        turns[c] = (float complex)cexp(-I * self->carrier * u_m);
    }
    for (int row = 0; row < self->spec.height; row++) {
        const size_t start = (size_t)row * (size_t)self->spec.width + (size_t)block->first;

        for (int c = 0; c < block->columns; c++) {
            const float complex *samples = cell_samples(self, block, c, row);
            const float complex value = samples[middle] * turns[c];

            self->level_db[start + c] = mean_level_db(self, block, samples);
            self->real[start + c] = crealf(value);
            self->imaginary[start + c] = cimagf(value);
        }
    }
}

static void subtract_block(MfRaster *self, const Block *block)
{
    const size_t width = (size_t)self->spec.width;

    for (int c = 0; c < block->columns; c++) {
        float *level_db = self->level_db + block->first + c;
        float strongest_db = -INFINITY;

        for (int row = 0; row < self->spec.height; row++)
            strongest_db = fmaxf(strongest_db, level_db[row * width]);
        for (int row = 0; row < self->spec.height; row++) {
            const float own_db = level_db[row * width];
            const float other_db = mean_level_db(self, block, cell_samples(self, block, c, row));
            const gboolean faint = fmaxf(own_db, other_db) < strongest_db - FAINT_DB;

            level_db[row * width] = isfinite(own_db - other_db) && !faint ? own_db - other_db : NAN;
        }
    }
}

gboolean mf_raster_fill(MfRaster *self, double budget_s)
{
    const MfRasterSpec *spec = &self->spec;
    const gint64 start_us = g_get_monotonic_time();
    const int goal = MIN(columns_reached(self, spec->field),
                         spec->minus ? columns_reached(self, spec->minus) : spec->width);
    const double step_u_m = cell_u_m(self) / self->samples_u;
    const double step_v_m = cell_v_m(self) / self->samples_v;
    Block block = {
        .first = g_atomic_int_get(&self->filled),
        .v = {spec->v.low + step_v_m / 2, step_v_m, spec->height * self->samples_v},
    };

    if (block.first >= goal)
        return FALSE;
    block.values =
        g_new(float complex, (size_t)BLOCK_COLUMNS *(size_t)self->samples_u *(size_t)block.v.count);
    do {
        block.columns = MIN(BLOCK_COLUMNS, goal - block.first);
        block.u = (MfAxis){spec->u.low + block.first * cell_u_m(self) + step_u_m / 2, step_u_m,
                           block.columns * self->samples_u};
        mf_field_sample(spec->field, &spec->section, &block.u, &block.v, block.values);
        store_block(self, &block);
        if (spec->minus) {
            mf_field_sample(spec->minus, &spec->section, &block.u, &block.v, block.values);
            subtract_block(self, &block);
        }
        block.first += block.columns;
        g_atomic_int_set(&self->filled, block.first);
    } while (block.first < goal && 1e-6 * (double)(g_get_monotonic_time() - start_us) < budget_s);
    g_free(block.values);
    return TRUE;
}

double mf_raster_progress(const MfRaster *self)
{
    return (double)g_atomic_int_get(&self->filled) / self->spec.width;
}

double mf_raster_reached_m(const MfRaster *self)
{
    return self->spec.u.low + g_atomic_int_get(&self->filled) * cell_u_m(self);
}
