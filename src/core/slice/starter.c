/* The self-starter is the far field of every mode, √(2πi/k_j) φ_j(z_s) φ_j(z)/ρ(z_s), faded out
 * with the mode's angle. That is a function of the operator, applied to a point source, so no mode
 * need be found. The function is summed as a Chebyshev series in a resolvent of the operator, whose
 * spectrum lies between 0 and 1 on any grid. Its result stays within some tens of wavelengths of
 * the source, and over no range the loss does nothing, so it is made on a short mesh of its own,
 * with no loss and no PML. */
#include "core/slice/starter.h"

#include "core/numerics/fft.h"
#include "core/slice/mesh.h"
#include "core/slice/pencil.h"

#include <math.h>
#include <string.h>

enum {
    SAMPLES = 4096, /* round the circle on which the series is a Fourier series */
    STENCIL = 6     /* nodes among which the point source is shared */
};

static const double widest_rad = 88 * G_PI / 180;

double mf_slice_whole_rad(double angle_rad)
{
    const double angle = fmin(angle_rad, widest_rad);
    return angle - fmin(0.2 * angle, 1.5 * (G_PI_2 - angle));
}

double mf_slice_angle_rad(double whole_rad)
{
    return fmin(fmin(whole_rad / 0.8, (whole_rad + 1.5 * G_PI_2) / 2.5), widest_rad);
}

/* A starter is (level − dip·s²)·exp(−s²/spread), for s radians of the wavenumber from the source.
 */
typedef struct {
    double level, dip, spread;
} Bell;

static Bell bell_of(MfStarter starter)
{
    return starter == MF_STARTER_GREENE ? (Bell){1.4467, 0.4201, 3.0512} : (Bell){1, 0, 2};
}

double mf_slice_starter_error_db(MfStarter starter, double angle_rad)
{
    const Bell bell = bell_of(starter);
    const double fall = bell.spread * pow(sin(angle_rad), 2) / 4;
    const double spectrum =
        sqrt(bell.spread / 2) * exp(-fall) * (bell.level - bell.dip * bell.spread * (0.5 - fall));
    return fabs(20 * log10(spectrum * sqrt(cos(angle_rad))));
}

static void start_bell(const MfScenario *chosen, const MfAxis *axis, double k,
                       double complex *field)
{
    const Bell bell = bell_of(chosen->solver.starter);
    for (int i = 0; i < axis->count; i++) {
        for (int sign = -1; sign <= 1; sign += 2) {
            const double square = pow(k * (mf_axis_at(axis, i) - sign * chosen->source.depth_m), 2);
            field[i] +=
                sign * csqrt(I * k) * (bell.level - bell.dip * square) * exp(-square / bell.spread);
        }
    }
}

/* The resolvent is scale/(scale + top − operator). */
typedef struct {
    double k_source;
    double whole, none; /* the sines between which the starter fades */
    double top, scale;
} Filter;

static double smooth_step(double part)
{
    const double within = CLAMP(part, 0, 1);
    return within - sin(2 * G_PI * within) / (2 * G_PI);
}

static double filter_value(const Filter *self, double resolvent)
{
    const double k_squared = self->top + self->scale - self->scale / fmax(resolvent, 1e-9);
    const double sine = sqrt(fmax(1 - k_squared / (self->k_source * self->k_source), 0));
    if (sine >= self->none)
        return 0;
    return smooth_step((self->none - sine) / (self->none - self->whole)) * sqrt(2 * G_PI) *
           pow(k_squared, -0.25);
}

/* Writes the Chebyshev coefficients, and returns how many matter. */
static int filter_series(const Filter *self, double tolerance, double complex *series)
{
    double complex *samples = mf_fft_buffer(SAMPLES);
    for (int i = 0; i <= SAMPLES / 2; i++) {
        const double value = filter_value(self, (1 + cos(2 * G_PI * i / SAMPLES)) / 2);
        samples[i] = samples[(SAMPLES - i) % SAMPLES] = value * 2 / SAMPLES;
    }
    mf_fft_forward(mf_fft_get(SAMPLES), samples, series);
    g_aligned_free(samples);
    series[0] /= 2;
    int count = SAMPLES / 2;
    while (count > 2 && fabs(creal(series[count - 1])) < tolerance / sqrt(self->k_source))
        count--;
    return count;
}

/* Lagrange's weights over more nodes than an element has, for the field is smooth in the water and
 * odd about the surface. */
static void share_in_water(const MfMesh *mesh, int first, double z_m, double complex *load)
{
    for (int i = first; i < first + STENCIL; i++) {
        double weight = 1;
        for (int j = first; j < first + STENCIL; j++)
            weight *= j == i ? 1 : (z_m - mf_axis_at(&mesh->axis, j)) / mesh->axis.step_m / (i - j);
        load[ABS(i)] += i < 0 ? -weight : weight;
    }
}

/* Writes what each node adds to the pressure at @z_m. */
static void share_source(const MfMesh *mesh, const MfColumn *column, double z_m,
                         double complex *load)
{
    const int above = (int)((z_m - mesh->axis.first_m) / mesh->axis.step_m);
    const int first = above + 1 - STENCIL / 2;
    if (mf_axis_at(&mesh->axis, first + STENCIL - 1) <= column->seabed_m) {
        share_in_water(mesh, first, z_m, load);
    } else {
        const int top = above - above % 2;
        MfShapes shapes;
        double values[MF_ELEMENT_NODES];
        double slopes[MF_ELEMENT_NODES];
        mf_mesh_shapes(mesh, column, top, &shapes);
        mf_shapes_at(&shapes, z_m, values, slopes);
        for (int i = 0; i < MF_ELEMENT_NODES; i++)
            load[top + i] = values[i];
    }
    load[0] = 0;
}

/* Replaces the load @values by the filter of the field that it stands for. */
static void apply_filter(const Filter *filter, double tolerance, const MfBandRow *rows, int count,
                         double complex *values)
{
    double complex *series = mf_fft_buffer(SAMPLES);
    const int terms = filter_series(filter, tolerance, series);
    g_autofree MfPencilRow *mass = g_new(MfPencilRow, count);
    g_autofree MfPencilRow *factors = g_new(MfPencilRow, count);
    g_autofree double complex *now = g_memdup2(values, (size_t)count * sizeof *values);
    g_autofree double complex *before = g_new0(double complex, count);
    g_autofree double complex *resolved = g_new(double complex, count);
    mf_pencil_mix(mass, rows, count, 1, 0);
    mf_pencil_mix(factors, rows, count, 1, 0);
    mf_pencil_factor(factors, count);
    mf_pencil_solve(factors, count, now);
    mf_pencil_mix(factors, rows, count, 1 + filter->top / filter->scale, -1 / filter->scale);
    mf_pencil_factor(factors, count);

    memset(values, 0, (size_t)count * sizeof *values);
    for (int n = 0; n < terms; n++) {
        mf_pencil_multiply(mass, count, now, resolved);
        mf_pencil_solve(factors, count, resolved);
        for (int i = 0; i < count; i++) {
            const double complex next = (n == 0 ? 1 : 2) * (2 * resolved[i] - now[i]) - before[i];
            values[i] += creal(series[n]) * now[i];
            before[i] = now[i];
            now[i] = next;
        }
    }
    g_aligned_free(series);
}

/* Writes the filtered point source at each node of @mesh. */
static void filter_source(const MfScenario *chosen, const MfMesh *mesh, const Filter *filter,
                          double complex *values)
{
    const int count = mesh->axis.count;
    g_auto(MfColumn) column;
    mf_column_init(&column, chosen, 0);
    g_autofree MfBandRow *rows = g_new(MfBandRow, count);
    mf_mesh_assemble(mesh, &column, (MfSpan){0, count}, rows);
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < 5; j++)
            rows[i].stiffness[j] = creal(rows[i].stiffness[j]);
    }
    share_source(mesh, &column, chosen->source.depth_m, values);
    apply_filter(filter, fmin(2e-4 * chosen->solver.accuracy_db, 2e-5), rows, count, values);
    const double density = mf_column_fluid(&column, nextafter(chosen->source.depth_m, 0)).density;
    for (int i = 0; i < count; i++)
        values[i] *= csqrt(I) / density;
}

static void start_self(const MfScenario *chosen, const MfGrid *grid, double k_source, double k_high,
                       double complex *field)
{
    const double angle_rad = fmin(chosen->solver.max_angle_deg * G_PI / 180, widest_rad);
    const double top = 1.001 * k_high * k_high;
    const Filter filter = {k_source, sin(mf_slice_whole_rad(angle_rad)), sin(angle_rad), top,
                           top - pow(k_source * cos(angle_rad), 2)};
    /* A grid of cell centres is every other node of a mesh twice as fine. */
    const int stride = grid->edge == MF_EDGE_OWN ? 1 : 2;
    const double cell_m = grid->axis.step_m / stride;
    const double source_m = chosen->source.depth_m;
    const double end_m = mf_axis_last(&grid->axis);
    const double spread_m = 4 * 2 * G_PI / (k_source * (filter.none - filter.whole));
    const double reach_m = fmax(fmin(spread_m, 8 * end_m), 4 * STENCIL * cell_m);
    const int first = 2 * (int)(fmax(source_m - reach_m, 0) / (2 * cell_m));
    const int count = 2 * (int)((source_m + reach_m) / (2 * cell_m)) - first;
    const MfMesh mesh = {{first * cell_m, cell_m, count}, k_source, NULL};

    g_autofree double complex *values = g_new0(double complex, count);
    filter_source(chosen, &mesh, &filter, values);
    for (int i = 0; i < grid->axis.count; i++) {
        const int node = (i + 1) * stride - 1 - first;
        if (node < 0 || node >= count)
            continue;
        const double z_m = mf_axis_at(&grid->axis, i);
        const double in_layer = z_m > grid->high_m ? (end_m - z_m) / (end_m - grid->high_m) : 1;
        field[i] = values[node] * smooth_step(3 * (1 - fabs(z_m - source_m) / reach_m)) *
                   smooth_step(2 * in_layer - 1);
    }
}

void mf_slice_start(const MfScenario *chosen, const MfGrid *grid, double k_source, double k_high,
                    double complex *field)
{
    memset(field, 0, (size_t)grid->axis.count * sizeof *field);
    if (chosen->solver.starter == MF_STARTER_SELF)
        start_self(chosen, grid, k_source, k_high, field);
    else
        start_bell(chosen, &grid->axis, k_source, field);
}
