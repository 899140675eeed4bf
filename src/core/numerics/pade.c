/* The matching conditions lose about a digit and a half for each order, so they are solved in wide
 * arithmetic, in the variable w = z/scale that keeps the Taylor coefficients near 1. */
#include "core/numerics/pade.h"

#include "core/base/error.h"
#include "core/numerics/wide.h"

#include <glib/gi18n.h>
#include <lapacke.h>
#include <pthread.h>

enum {
    MOST = MF_PADE_MOST_ORDER,
    REMEMBERED = 251, /* a prime, so that the orders and the steps spread over them */
    HASH_OCTAVE = 1 << 10,
    T_BITS = 46,
    MOST_SWEEPS = 200 /* Aberth's iteration converges cubically: this only ends a failure */
};

/* Roots are found this closely in double, where the polynomial's value is mostly rounding, and then
 * in wide arithmetic until a last cubic step leaves them exact to a double. */
#define ROUGH_ROOTS 1e-3
#define EXACT_ROOTS 1e-11
/* An error under which a multipoint approximant may be used, and so must not amplify. */
#define CLOSE_FIT 1e-3
/* In radians. tests/numerics/test-pade.c measures the damping and the error that it gives. */
#define MOST_BRANCH_TURN 0.4

/* The first @count coefficients of f(scale·w). They follow from the equation that
 * y = exp(it√(1 + z)) obeys: 4(1 + z) y″ + 2y′ + t²y = 0. That recurrence is stable because the
 * other solution, exp(−it√(1 + z)), has coefficients of the same size. */
static void taylor(double complex t, double scale, int count, MfWide *c)
{
    const MfWide scaled_t = mf_wide(t * scale);
    const MfWide square = mf_wide_multiply(scaled_t, scaled_t);
    c[0] = mf_wide(1);
    c[1] = mf_wide(I * (t * scale / 2));
    for (int n = 0; n + 2 < count; n++) {
        const MfWide sum =
            mf_wide_add(mf_wide_multiply(mf_wide(scale * (n + 1) * (4 * n + 2)), c[n + 1]),
                        mf_wide_multiply(square, c[n]));
        c[n + 2] = mf_wide_divide(sum, mf_wide(-4.0 * (n + 1) * (n + 2)));
    }
}

static void swap_in_pivot(MfWide rows[MOST][MOST + 1], int order, int column)
{
    int best = column;
    double largest = 0;
    for (int row = column; row < order; row++) {
        const double size = fabs(rows[row][column].re.high) + fabs(rows[row][column].im.high);
        if (size > largest) {
            largest = size;
            best = row;
        }
    }
    for (int j = column; j <= order; j++) {
        const MfWide held = rows[column][j];
        rows[column][j] = rows[best][j];
        rows[best][j] = held;
    }
}

/* The denominator q, with q[0] = 1, that makes the terms of q·c from @degree + 1 to @degree +
 * @order vanish. */
static void denominator(const MfWide *c, int degree, int order, MfWide *q)
{
    MfWide rows[MOST][MOST + 1] = {0};
    for (int row = 0; row < order; row++) {
        for (int j = 0; j < order; j++)
            rows[row][j] = degree + row >= j ? c[degree + row - j] : mf_wide(0);
        rows[row][order] = mf_wide_subtract(mf_wide(0), c[degree + row + 1]);
    }
    for (int column = 0; column < order; column++) {
        swap_in_pivot(rows, order, column);
        for (int row = column + 1; row < order; row++) {
            const MfWide factor = mf_wide_divide(rows[row][column], rows[column][column]);
            for (int j = column + 1; j <= order; j++)
                rows[row][j] =
                    mf_wide_subtract(rows[row][j], mf_wide_multiply(factor, rows[column][j]));
        }
    }
    q[0] = mf_wide(1);
    for (int row = order - 1; row >= 0; row--) {
        MfWide sum = rows[row][order];
        for (int j = row + 1; j < order; j++)
            sum = mf_wide_subtract(sum, mf_wide_multiply(rows[row][j], q[j + 1]));
        q[row + 1] = mf_wide_divide(sum, rows[row][row]);
    }
}

static double squared(double complex value)
{
    return creal(value) * creal(value) + cimag(value) * cimag(value);
}

/* Newton's step for the root y of Σ p[j] y^(degree − j). Only the value needs the wide sum. */
static double complex newton_step(const MfWide *p, int degree, double complex y, gboolean wide)
{
    double complex value = 1;
    double complex slope = 0;
    MfWide exact = p[0];
    for (int j = 1; j <= degree; j++) {
        slope = slope * y + value;
        if (wide)
            exact = mf_wide_add(mf_wide_multiply(exact, mf_wide(y)), p[j]);
        value = wide ? mf_wide_round(exact) : value * y + mf_wide_round(p[j]);
    }
    return value / slope;
}

/* Aberth's (1973) iteration on all roots at once. Returns whether they moved by less than
 * @tolerance. */
static gboolean refine(const MfWide *p, int degree, gboolean wide, double tolerance,
                       double complex *roots)
{
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        gboolean settled = TRUE;
        for (int i = 0; i < degree; i++) {
            const double complex step = newton_step(p, degree, roots[i], wide);
            double complex repulsion = 0;
            for (int j = 0; j < degree; j++)
                if (j != i)
                    repulsion += conj(roots[i] - roots[j]) / squared(roots[i] - roots[j]);
            const double complex move = step / (1 - step * repulsion);
            roots[i] -= move;
            settled = settled && squared(move) <= tolerance * tolerance * squared(roots[i]);
        }
        if (settled)
            return TRUE;
    }
    return FALSE;
}

/* Writes p(z/scale) as ∏ (1 + factors[j]·z). The first guesses are ratios of coefficients, turned
 * either way by any small angle, so that no two coincide. */
static gboolean factorise(const MfWide *p, int degree, double scale, double complex *factors)
{
    for (int j = 0; j < degree; j++)
        factors[j] =
            -mf_wide_round(p[j + 1]) / mf_wide_round(p[j]) * (j % 2 ? 1 + 0.3 * I : 1 - 0.2 * I);
    refine(p, degree, FALSE, ROUGH_ROOTS, factors);
    const gboolean found = refine(p, degree, TRUE, EXACT_ROOTS, factors);
    for (int j = 0; j < degree; j++)
        factors[j] /= -scale;
    return found;
}

/* Puts each zero beside the pole that it nearly mirrors, so that no factor is large on the way. */
static void pair(MfPade *self, int zeros)
{
    for (int i = 0; i < zeros; i++) {
        int best = i;
        for (int j = i + 1; j < self->order; j++)
            if (squared(self->b[j] - conj(self->a[i])) < squared(self->b[best] - conj(self->a[i])))
                best = j;
        const double complex held = self->b[i];
        self->b[i] = self->b[best];
        self->b[best] = held;
    }
}

static gboolean find_zeros(MfPade *self, const MfWide *c, const MfWide *q, double scale)
{
    MfWide p[MOST] = {0};
    for (int n = 0; n < self->order; n++)
        for (int j = 0; j <= n; j++)
            p[n] = mf_wide_add(p[n], mf_wide_multiply(q[j], c[n - j]));
    const gboolean found = factorise(p, self->order - 1, scale, self->a);
    pair(self, self->order - 1);
    return found;
}

/* Expanding about 1 + z = exp(i·turn) turns the branch cut away from the evanescent waves, after
 * Milinazzo, Zala and Brooke (1997). A turn of 1/t changes |f| by under one neper, so long steps
 * keep their accuracy. It comes in from order 3 to 5, as lower ones have none to spare. */
static double turn_of(int order, double t)
{
    return fmin(MOST_BRANCH_TURN, 1 / t) * CLAMP((order - 2) / 3.0, 0, 1);
}

/* Rewrites each factor in z itself, scaled so that R(0) = 1. */
static void turn_back(MfPade *self, double turn)
{
    const double complex back = cexp(-I * turn);
    for (int j = 0; j < self->order; j++) {
        self->a[j] *= back / (1 + self->a[j] * (back - 1));
        self->b[j] *= back / (1 + self->b[j] * (back - 1));
    }
}

static gboolean expand(MfPade *self)
{
    const int order = self->order;
    const double t = self->t;
    const MfPadeKind kind = self->kind;
    /* A power of two, so that scaling rounds nothing. */
    const double scale = t > 2.0 * order ? ldexp(1, -ilogb(t / (2.0 * order))) : 1;
    MfWide c[2 * MOST + 1] = {0};
    MfWide q[MOST + 1] = {0};
    const gboolean damped = kind != MF_PADE_KEPT;
    const double turn = kind == MF_PADE_TURNED ? turn_of(order, t) : 0;
    taylor(t * cexp(I * turn / 2), scale, 2 * order + 1, c);
    denominator(c, damped ? order - 1 : order, order, q);

    gboolean sound = factorise(q, order, scale, self->b);
    if (damped)
        sound = sound && find_zeros(self, c, q, scale);
    turn_back(self, turn);
    for (int j = 0; j < order; j++) {
        if (!damped)
            self->a[j] = conj(self->b[j]);
    }
    return sound;
}

/* z at Chebyshev's point @index of @count in the band. */
static double point_of(const MfPade *self, double index, int count)
{
    const double offset = self->spread * cos(G_PI * index / count);
    return offset * (2 + offset);
}

static double complex propagator(double t, double z)
{
    /* √(1 + z) − 1, without its cancellation. */
    return cexp(I * t * (z / (1 + csqrt(1 + z))));
}

/* A step far shorter than its order allows is matched with factors to spare. Rounding may put such
 * a pole beside the real axis, outside the band, where it amplifies at every step. */
static gboolean is_spoilt(const MfPade *self)
{
    for (int i = 0; i <= 2 * self->order; i++)
        if (self->errors[i] > CLOSE_FIT)
            return FALSE;
    for (int j = 0; j < self->order; j++)
        if (cabs(mf_pade_value(self, creal(-1 / self->b[j]))) > 1 + 10 * CLOSE_FIT)
            return TRUE;
    return FALSE;
}

/* Solves p(z) = f(z)·q(z) at the points. Double precision serves here: its rounding only moves the
 * values that are matched. */
static gboolean interpolate(MfPade *self)
{
    const int order = self->order;
    const int count = 2 * order;
    const double scale = point_of(self, 0, count);
    double complex matrix[2 * MOST][2 * MOST]; /* column by column */
    double complex terms[2 * MOST];
    lapack_int pivots[2 * MOST];
    for (int row = 0; row < count; row++) {
        const double z = point_of(self, row + 0.5, count);
        double power = 1;
        terms[row] = propagator(self->t, z);
        for (int j = 0; j < order; j++) {
            matrix[j][row] = power;
            power *= z / scale;
            matrix[order + j][row] = -power * terms[row];
        }
    }
    if (LAPACKE_zgesv_work(LAPACK_COL_MAJOR, count, 1, matrix[0], 2 * MOST, pivots, terms, count))
        return FALSE;

    MfWide p[MOST];
    MfWide q[MOST + 1] = {mf_wide(1)};
    self->gain = terms[0];
    for (int j = 0; j < order; j++) {
        p[j] = mf_wide(terms[j] / self->gain);
        q[j + 1] = mf_wide(terms[order + j]);
    }
    if (!factorise(q, order, scale, self->b) || !factorise(p, order - 1, scale, self->a))
        return FALSE;
    pair(self, order - 1);
    for (int i = 0; i <= count; i++)
        self->errors[i] = (float)mf_pade_error(self, point_of(self, i, count));
    return !is_spoilt(self);
}

static gboolean is_same(const MfPade *a, const MfPade *b)
{
    return a->order == b->order && a->t == b->t && a->kind == b->kind && a->spread == b->spread;
}

/* Fills in the approximant that @self names. Equations and runs ask for the same few, each of which
 * takes tens of microseconds, so they are remembered. */
static gboolean find(MfPade *self)
{
    static MfPade kept[REMEMBERED];
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    g_return_val_if_fail(self->order >= 1 && self->order <= MOST && self->t > 0, FALSE);

    /* k₀·(t/k₀) may differ from t in its last bits, so those are dropped. */
    const int shift = T_BITS - ilogb(self->t);
    self->t = ldexp(round(ldexp(self->t, shift)), -shift);
    MfPade *slot =
        &kept[((guint)lround(HASH_OCTAVE *
                             (log2(self->t) + (self->spread > 0 ? G_PI * log2(self->spread) : 0))) +
               (guint)self->order) %
              REMEMBERED];
    pthread_mutex_lock(&lock);
    const gboolean known = is_same(slot, self);
    if (known)
        *self = *slot;
    pthread_mutex_unlock(&lock);
    if (known)
        return TRUE;

    gboolean sound = self->kind == MF_PADE_MULTIPOINT ? interpolate(self) : expand(self);
    for (int j = 0; j < self->order; j++)
        sound = sound && cimag(self->b[j]) < 0;
    pthread_mutex_lock(&lock);
    if (sound)
        *slot = *self;
    pthread_mutex_unlock(&lock);
    return sound;
}

double mf_pade_peak(const MfPade *self, int index)
{
    return sqrt(1 + point_of(self, index, 2 * self->order));
}

gboolean mf_pade_init_multipoint(MfPade *self, int order, double t, double spread)
{
    *self = (MfPade){.order = order, .t = t, .kind = MF_PADE_MULTIPOINT, .spread = spread};
    return find(self);
}

gboolean mf_pade_init(MfPade *self, int order, double t, MfPadeKind kind, GError **error)
{
    *self = (MfPade){.order = order, .t = t, .kind = kind, .gain = 1};
    const gboolean sound = find(self);
    if (!sound)
        g_set_error(error, MF_ERROR, MF_ERROR_SOLVER,
                    _("solver.pade_order = %d has no stable poles for a step of %g radians; lower "
                      "the order or lengthen solver.step_m"),
                    order, t);
    return sound;
}

double complex mf_pade_value(const MfPade *self, double complex z)
{
    double complex above = self->gain;
    double complex below = 1;
    for (int j = 0; j < self->order; j++) {
        above *= 1 + self->a[j] * z;
        below *= 1 + self->b[j] * z;
    }
    return above / below;
}

double mf_pade_error(const MfPade *self, double z)
{
    return cabs(mf_pade_value(self, z) - propagator(self->t, z));
}
