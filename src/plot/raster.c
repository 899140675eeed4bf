#include "plot/raster-private.h"

#include "plot/cells.h"

#include <math.h>

enum {
    BLOCK_COLUMNS = 16, /* a cache line of each row */
};

static const float FAINT_DB = 40;

static double cell_u_m(const MfRaster *self)
{
    return (self->spec.u.high - self->spec.u.low) / self->spec.width;
}

double mf_raster_column_u(const MfRaster *self, int column)
{
    return self->spec.u.low + (column + 0.5) * cell_u_m(self);
}

MfLattice mf_raster_lattice(const MfRasterSpec *spec)
{
    MfLattice lattice =
        mf_lattice_of_cells(&spec->section, spec->u.low, spec->u.high, MAX(spec->width, 1),
                            spec->v.low, spec->v.high, MAX(spec->height, 1));

    lattice.rough = spec->most_samples == 1;
    return lattice;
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

    const MfLattice lattice = mf_raster_lattice(spec);

    self->samples = mf_samples_new(spec->field, &lattice);
    self->minus = spec->minus ? mf_samples_new(spec->minus, &lattice) : NULL;

    const size_t cells = (size_t)self->spec.width * (size_t)self->spec.height;
    const double carrier = mf_field_plan(spec->field)->demand.k_source;

    /* Wave fronts need more than two cells to a wavelength. */
    if (spec->section.plane != MF_PLANE_ACROSS && carrier * cell_u_m(self) > 0.9 * G_PI)
        self->carrier = carrier;
    self->level_db = g_new(float, (spec->levels_only ? 1 : 3) * cells);
    self->real = self->level_db + (spec->levels_only ? 0 : cells);
    self->imaginary = self->real + (spec->levels_only ? 0 : cells);
    return self;
}

static void drop_samples(MfRaster *self)
{
    g_clear_pointer(&self->samples, mf_samples_free);
    g_clear_pointer(&self->minus, mf_samples_free);
}

void mf_raster_free(MfRaster *self)
{
    drop_samples(self);
    mf_field_unref(self->spec.field);
    g_clear_pointer(&self->spec.minus, mf_field_unref);
    g_clear_pointer(&self->image, cairo_surface_destroy);
    g_free(self->uncomputed);
    g_free(self->level_db);
    g_free(self);
}

const MfRasterSpec *mf_raster_spec(const MfRaster *self)
{
    return &self->spec;
}

/* The samples lie column after column, and the cells row after row. */
static void take_columns(MfRaster *self, int first, int count)
{
    const size_t height = (size_t)self->spec.height;
    const float complex *values = mf_samples_values(self->samples) + first * height;
    const float *powers = mf_samples_powers(self->samples) + first * height;
    float complex turns[BLOCK_COLUMNS];

    for (size_t row = 0; row < height; row++) {
        float *level_db = self->level_db + row * (size_t)self->spec.width + (size_t)first;

        for (int c = 0; c < count; c++)
            level_db[c] = powers[c * height + row];
        for (int c = 0; c < count; c++)
            level_db[c] = mf_level_of(level_db[c]);
    }
    if (self->spec.levels_only)
        return;
    for (int c = 0; c < count; c++)
        turns[c] = (float complex)cexp(-I * self->carrier * mf_raster_column_u(self, first + c));
    for (size_t row = 0; row < height; row++) {
        const size_t start = row * (size_t)self->spec.width + (size_t)first;

        for (int c = 0; c < count; c++) {
            const float complex value = values[c * height + row] * turns[c];

            self->real[start + c] = crealf(value);
            self->imaginary[start + c] = cimagf(value);
        }
    }
}

static void subtract_column(MfRaster *self, int column)
{
    const size_t width = (size_t)self->spec.width;
    const float *powers = mf_samples_powers(self->minus) + (size_t)column * self->spec.height;
    float *level_db = self->level_db + column;
    float strongest_db = -INFINITY;

    for (int row = 0; row < self->spec.height; row++)
        strongest_db = fmaxf(strongest_db, level_db[row * width]);
    for (int row = 0; row < self->spec.height; row++) {
        const float own_db = level_db[row * width];
        const float other_db = mf_level_of(powers[row]);
        const gboolean faint = fmaxf(own_db, other_db) < strongest_db - FAINT_DB;

        level_db[row * width] = isfinite(own_db - other_db) && !faint ? own_db - other_db : NAN;
    }
}

gboolean mf_raster_fill(MfRaster *self, double budget_s)
{
    if (!self->samples)
        return FALSE;

    gboolean more = mf_samples_fill(self->samples, budget_s);
    int ready = mf_samples_ready(self->samples);

    if (self->minus) {
        more = mf_samples_fill(self->minus, budget_s) || more;
        ready = MIN(ready, mf_samples_ready(self->minus));
    }
    for (int first = self->filled; first < ready; first = self->filled) {
        const int count = MIN(BLOCK_COLUMNS, ready - first);

        take_columns(self, first, count);
        for (int c = 0; self->minus && c < count; c++)
            subtract_column(self, first + c);
        g_atomic_int_set(&self->filled, first + count);
        more = TRUE;
    }
    g_atomic_int_set(&self->marched_permille, (int)(1000 * mf_samples_progress(self->samples)));
    if (ready == self->spec.width)
        drop_samples(self);
    return more;
}

double mf_raster_work_done(const MfRaster *self)
{
    return g_atomic_int_get(&self->marched_permille) / 1000.0;
}

double mf_raster_progress(const MfRaster *self)
{
    return (double)g_atomic_int_get(&self->filled) / self->spec.width;
}

double mf_raster_reached_m(const MfRaster *self)
{
    return self->spec.u.low + g_atomic_int_get(&self->filled) * cell_u_m(self);
}
