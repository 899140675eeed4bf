/* One range step of U′ = i√(∂² + k²)·U, by any of the methods. */
#pragma once

#include "core/march/plan.h"
#include "core/numerics/lanes.h"
#include "core/numerics/pade.h"
#include "core/numerics/transform.h"

typedef struct MfStepper MfStepper;

typedef struct {
    /* The medium is given as k² at each point, or as an equation's own bands. */
    void (*set_wavenumbers)(MfStepper *self, const MfLanes *k_squared);
    void (*set_bands)(MfStepper *self, const MfBandRow *rows);

    /* Fails if a Padé pole is unstable. */
    gboolean (*set_step)(MfStepper *self, double step_m, double k_reference, GError **error);

    /* Advances @field in place, carrier included. Allocates nothing. Fails if a solve does not
     * converge. */
    gboolean (*advance)(MfStepper *self, MfLanes *field, GError **error);

    /* The error of one step for a plane wave of transverse wavenumber @eta, in a medium of
     * @k_squared, leaving the grid aside. */
    double (*error)(const MfStepper *self, double k_squared, double eta);

    void (*free)(MfStepper *self);
} MfStepperMethods;

struct MfStepper {
    const MfStepperMethods *methods;
    int solves;                           /* in each step */
    int applications[MF_PADE_MOST_ORDER]; /* of the spectral operator in the last step, by pole */
};

/* Each borrows @plan, which must outlive it. @wall is the ratio of mf_grid_wall(). */
MfStepper *mf_pade_stepper_new(const MfPlan *plan, double complex wall);
MfStepper *mf_fourier_stepper_new(const MfPlan *plan, double complex wall);
