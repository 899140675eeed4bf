/* The flux is the square of a norm of G·p, where G is the fourth root of the operator. So the field
 * is multiplied by the old G, projected from the old mass M₁ onto the new M₂,
 *
 *     M₂ q₂ = B q₁,    B = (M₁ + M₂)/2 + A,
 *
 * and divided by the new G. A is how the shapes turn (element.h). Collins and Westwood (1991) keep
 * the same flux, with G to lowest order.
 *
 * A true riser passes on the mean of two fields: one with the same pressure, and one with the same
 * velocity. That differs from the above by the commutator of G with X = M₂⁻¹·δ(1/ρ)/2, which
 * matters when a steep slope turns a wave by a large angle. So X is taken off between the two G,
 * and put back after them. The modes are then coupled as a smooth slope couples them.
 *
 * At a cliff all this would add energy, so there X is left out and half of B − M₂ is taken
 * implicitly, which keeps p/√ρ. On low stairs that would charge the modes for the evanescent waves
 * at each corner. */
#include "core/sea-2d/stair.h"

#include "core/sea-2d/penta.h"

#include <math.h>
#include <string.h>

/* G = (λ + zero)/(λ + pole) for λ = operator/k², a constant aside: within 0.5 % of λ^¼ up to 40°,
 * and 4 % up to 55°. It is the best fit whose zero and pole lie far enough from the evanescent
 * waves for a change to be felt only nearby. */
static const double complex root_zero = 0.485 + 0.368 * I;
static const double complex root_pole = 1.158 + 1.037 * I;

/* A change is felt through G no further than this, in radians of the reference wavenumber: it
 * fades by 0.15 nepers a radian, so there and back leaves 1e-4 of it. */
static const double felt_within = 30;

/* M₂ is singular in a ladder and among squeezed nodes. So the projection is smoothed over this many
 * radians, which changes the coupling of a mode by its square at most. */
static const double smoothing = 0.05;

struct MfStair {
    MfMesh mesh;
    MfSeaColumn column, carried; /* the present medium, and the one that the field is in */
    MfBandRow *rows, *carried_rows;
    MfNodeSpan changed; /* where those two differ */
    MfPentaRow *left, *right;
    double complex *scratch, *before;
};

MfStair *mf_stair_new(const MfScenario *scenario, const MfMesh *mesh)
{
    const int count = mesh->axis.count;
    MfStair *self = g_new0(MfStair, 1);
    self->mesh = *mesh;
    mf_column_init(&self->column, scenario, 0);
    mf_column_init_near(&self->carried, &self->column, 0);
    self->rows = g_new(MfBandRow, count);
    mf_mesh_assemble(mesh, &self->column, (MfNodeSpan){0, count}, self->rows);
    self->carried_rows = g_memdup2(self->rows, (size_t)count * sizeof *self->rows);
    self->left = g_new(MfPentaRow, count);
    self->right = g_new(MfPentaRow, count);
    self->scratch = g_new(double complex, 2 * (size_t)count);
    self->before = self->scratch + count;
    return self;
}

void mf_stair_free(MfStair *self)
{
    mf_column_clear(&self->column);
    mf_column_clear(&self->carried);
    g_free(self->rows);
    g_free(self->carried_rows);
    g_free(self->left);
    g_free(self->right);
    g_free(self->scratch);
    g_free(self);
}

const MfBandRow *mf_stair_rows(const MfStair *self)
{
    return self->rows;
}

static gboolean is_same_water(const MfTable *one, const MfTable *other)
{
    const size_t size = (size_t)one->rows * (size_t)one->columns * sizeof *one->values;
    return one == other ||
           (one->rows == other->rows && memcmp(one->values, other->values, size) == 0);
}

MfNodeSpan mf_stair_move(MfStair *self, double x_m, double water_x_m)
{
    const MfSeaColumn *last = &self->column;
    MfSeaColumn next;
    mf_column_init_near(&next, last, water_x_m);
    mf_column_lay_seabed(&next, x_m);
    const gboolean same_water = is_same_water(next.water, last->water);
    const gboolean same_seabed = next.seabed.end_m == last->seabed.end_m;
    if (same_water && same_seabed && next.seabed_m == last->seabed_m) {
        mf_column_clear(&next);
        return (MfNodeSpan){0, 0};
    }
    const MfNodeSpan span =
        mf_mesh_span(&self->mesh, same_water ? fmin(next.seabed_m, last->seabed_m) : 0,
                     same_seabed ? fmax(next.basement_m, last->basement_m) : INFINITY);
    mf_mesh_assemble(&self->mesh, &next, span, self->rows);
    mf_column_clear(&self->column);
    self->column = next;
    self->changed = self->changed.end == 0 ? span
                                           : (MfNodeSpan){MIN(span.first, self->changed.first),
                                                          MAX(span.end, self->changed.end)};
    return span;
}

/* Multiplies by (λ + @above)/(λ + @below), which is 1 + (above − below)/(λ + below). */
static void apply_root(MfStair *self, const MfBandRow *rows, MfNodeSpan span, double complex above,
                       double complex below, double complex *field)
{
    const double scale = 1 / (self->mesh.k_reference * self->mesh.k_reference);
    const int count = span.end - span.first;
    mf_penta_mix(self->right, rows + span.first, count, above - below, 0);
    mf_penta_mix(self->left, rows + span.first, count, below, scale);
    mf_penta_factor(self->left, count);
    mf_penta_multiply(self->right, count, field + span.first, self->scratch);
    mf_penta_solve(self->left, count, self->scratch);
    for (int i = 0; i < count; i++)
        field[span.first + i] += self->scratch[i];
}

static void add_turn(MfStair *self, MfNodeSpan span, int top, double implicit)
{
    MfShapes before;
    MfShapes after;
    mf_mesh_shapes(&self->mesh, &self->carried, top, &before);
    mf_mesh_shapes(&self->mesh, &self->column, top, &after);
    if (before.parts == 1 && after.parts == 1 && before.bottom_m == after.bottom_m)
        return;
    double turn[MF_ELEMENT_NODES][MF_ELEMENT_NODES];
    mf_shapes_turn(&before, &self->carried, &after, &self->column, turn);
    const int end = MIN(top + MF_ELEMENT_NODES, span.end);
    for (int i = MAX(top, 1); i < end; i++) {
        for (int j = MAX(top, 1); j < end; j++) {
            self->right[i - span.first].entry[j - i + 2] += turn[i - top][j - top];
            self->left[i - span.first].entry[j - i + 2] -= implicit * turn[i - top][j - top];
        }
    }
}

/* Adds to @load, over @span, the @share of δ(1/ρ)·@field. That is a sliver at each interface. */
static void add_slivers(const MfStair *self, MfNodeSpan span, double share,
                        const double complex *field, double complex *load)
{
    const MfSeaColumn *column = &self->column;
    const double sunk_m = column->seabed_m - self->carried.seabed_m;
    double z_m = column->seabed_m;
    while (z_m < mf_axis_at(&self->mesh.axis, span.end - 1)) {
        const double next_m = mf_column_next_interface_m(column, z_m);
        const double below =
            self->mesh.solid && isinf(next_m) ? 0 : 1 / mf_column_fluid(column, z_m).density;
        const double jump = 1 / mf_column_fluid(column, nextafter(z_m, 0)).density - below;
        double weights[MF_MESH_STENCIL];
        const MfNodeSpan used = mf_mesh_weights(&self->mesh, column, span, z_m, weights);
        double complex pressure = 0;
        for (int i = used.first; i < used.end; i++)
            pressure += weights[i - used.first] * field[i];
        for (int i = MAX(used.first, 1); i < used.end; i++)
            load[i] += share * sunk_m * jump * weights[i - used.first] * pressure;
        z_m = next_m;
    }
}

/* Projects @field, less X, and leaves in before what X makes of the field that was there. */
static void change_mass(MfStair *self, MfNodeSpan span, double complex *field)
{
    const double k = self->mesh.k_reference;
    const double rise = (self->column.seabed_m - self->carried.seabed_m) * k;
    /* A fit: none on low stairs, and the whole half once a stair is two radians high. */
    const double implicit = fmin(rise * rise / 8, 0.5);
    const int count = span.end - span.first;
    const double complex smooth = -I * smoothing * smoothing;
    mf_penta_mix(self->left, self->rows + span.first, count, 1 + smooth, -smooth / (k * k));
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < 5; j++) {
            self->right[i].entry[j] =
                (self->carried_rows[span.first + i].mass[j] - self->rows[span.first + i].mass[j]) /
                2;
            self->left[i].entry[j] -= implicit * self->right[i].entry[j];
        }
    }
    const MfNodeSpan elements = mf_mesh_elements(&self->mesh);
    for (int top = MAX(self->changed.first, elements.first);
         top < MIN(self->changed.end, elements.end); top += 2)
        add_turn(self, span, top, implicit);
    mf_penta_factor(self->left, count);

    double complex *load = self->scratch + span.first;
    mf_penta_multiply(self->right, count, field + span.first, load);
    add_slivers(self, span, implicit - 0.5, field, self->scratch);
    mf_penta_solve(self->left, count, load);
    for (int i = 0; i < count; i++) {
        field[span.first + i] += load[i];
        load[i] = 0;
    }
    add_slivers(self, span, 0.5 - implicit, self->before, self->scratch);
    mf_penta_solve(self->left, count, load);
    memcpy(self->before + span.first, load, (size_t)count * sizeof *load);
}

/* The changed nodes and @margin more. Squeezed nodes pass everything on, down to their ladder. */
static MfNodeSpan widened(const MfStair *self, int margin)
{
    const int count = self->mesh.axis.count;
    return (MfNodeSpan){MAX(self->changed.first - margin, 0),
                        self->mesh.solid ? count : MIN(self->changed.end + margin, count)};
}

void mf_stair_carry(MfStair *self, double complex *field)
{
    const MfNodeSpan changed = self->changed;
    if (changed.end == 0)
        return;
    /* What the ends of this block do to G, they undo in its inverse. */
    const double cell_rad = self->mesh.k_reference * self->mesh.axis.step_m;
    const MfNodeSpan felt = widened(self, (int)fmin(felt_within / cell_rad, self->mesh.axis.count));
    /* The mass's inverse falls sixfold from one element to the next. */
    MfNodeSpan near = widened(self, 12);
    if (self->column.seabed_m == self->carried.seabed_m &&
        self->column.seabed.end_m == self->carried.seabed.end_m)
        near.end = near.first;

    memcpy(self->before + near.first, field + near.first,
           (size_t)(near.end - near.first) * sizeof *field);
    apply_root(self, self->carried_rows, felt, root_zero, root_pole, field);
    if (near.end > near.first)
        change_mass(self, near, field);
    apply_root(self, self->rows, felt, root_pole, root_zero, field);
    for (int i = near.first; i < near.end; i++)
        field[i] += self->before[i];

    memcpy(self->carried_rows + changed.first, self->rows + changed.first,
           (size_t)(changed.end - changed.first) * sizeof *self->rows);
    mf_column_clear(&self->carried);
    self->carried = self->column;
    mf_table_ref(self->carried.water);
    self->changed = (MfNodeSpan){0, 0};
}
