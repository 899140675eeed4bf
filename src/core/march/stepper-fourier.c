/* Split-step Fourier in Feit and Fleck's wide-angle form: half the medium's phase k − k0, the exact
 * step of a uniform medium k0, and the other half. It is exact only where k = k0 or the wave is
 * horizontal, and it cannot stretch, so its layer is a sponge. */
#include "core/march/spectral.h"
#include "core/march/stepper.h"

#include <string.h>

typedef struct {
    MfStepper base;
    const MfKernels *kernels;
    int rows;
    MfTransform *transform;
    MfSymbol *propagator;
    MfLanes *k_squared;
    MfLanes *screen;
    double step_m;
    double k0;
    gboolean stale;
} FourierStepper;

static void set_wavenumbers(MfStepper *base, const MfLanes *k_squared)
{
    FourierStepper *self = (FourierStepper *)base;
    memcpy(self->k_squared, k_squared, (size_t)self->rows * sizeof *k_squared);
    self->stale = TRUE;
}

/* The root that decays with range. */
static double complex along(double complex square)
{
    const double complex root = csqrt(square);
    return cimag(root) < 0 ? conj(root) : root;
}

static double complex propagator(double complex second_derivative, const void *data)
{
    const FourierStepper *self = data;
    return cexp(I * self->step_m * along(self->k0 * self->k0 + second_derivative));
}

static gboolean set_step(MfStepper *base, double step_m, double k_reference,
                         GError **error G_GNUC_UNUSED)
{
    FourierStepper *self = (FourierStepper *)base;
    self->step_m = step_m;
    self->k0 = k_reference;
    mf_symbol_set(self->propagator, self->transform, propagator, self);
    self->stale = TRUE;
    return TRUE;
}

static gboolean advance(MfStepper *base, MfLanes *field, GError **error G_GNUC_UNUSED)
{
    FourierStepper *self = (FourierStepper *)base;
    for (int row = 0; row < self->rows && self->stale; row++) {
        for (int lane = 0; lane < MF_LANES; lane++) {
            const double complex k = along(mf_lanes_get(&self->k_squared[row], lane));
            mf_lanes_set(&self->screen[row], lane, cexp(I * (self->step_m / 2) * (k - self->k0)));
        }
    }
    self->stale = FALSE;
    self->kernels->multiply(self->rows, self->screen, field, field);
    mf_transform_apply(self->transform, self->propagator, field, field);
    self->kernels->multiply(self->rows, self->screen, field, field);
    return TRUE;
}

static double step_error(const MfStepper *base, double k_squared, double eta)
{
    const FourierStepper *self = (const FourierStepper *)base;
    const double complex split =
        along(self->k0 * self->k0 - eta * eta) + along(k_squared) - self->k0;
    return self->step_m * cabs(split - along(k_squared - eta * eta));
}

static void stepper_free(MfStepper *base)
{
    FourierStepper *self = (FourierStepper *)base;
    mf_symbol_free(self->propagator);
    mf_transform_free(self->transform);
    g_aligned_free(self->k_squared);
    g_aligned_free(self->screen);
    g_free(self);
}

MfStepper *mf_fourier_stepper_new(const MfPlan *plan, double complex wall)
{
    static const MfStepperMethods methods = {
        set_wavenumbers, NULL, set_step, advance, step_error, stepper_free,
    };
    FourierStepper *self = g_new0(FourierStepper, 1);
    self->base.methods = &methods;
    self->kernels = mf_kernels();
    self->rows = mf_lanes_rows(plan->grid.axis.count);
    self->transform = mf_grid_transform_new(&plan->grid, wall);
    self->propagator = mf_symbol_new(self->transform);
    self->k_squared = mf_lanes_new((size_t)self->rows);
    self->screen = mf_lanes_new((size_t)self->rows);
    return &self->base;
}
