/* The numerics of a run: what the scenario set by hand, and the rest chosen for its accuracy. */
#pragma once

#include "core/march/grid.h"
#include "core/numerics/pade.h"
#include "core/scenario/advice.h"
#include "core/scenario/kind.h"

/* What a medium asks of the numerics. Wavenumbers are in radians a metre. */
typedef struct {
    MfMethod method; /* what `auto` takes. If Fourier, the medium alone limits its step */
    MfEdge edge;
    double complex admittance; /* for MF_EDGE_EVEN */
    double low_m, high_m;      /* the physical domain across */
    double k_low, k_high;      /* as in MfEquation, for the most demanding equation */
    double k_source;           /* as in MfEquation */
    double k_across;           /* the largest transverse wavenumber that must be carried */
    double k_grazing;          /* the smallest transverse wavenumber that the PML must absorb */
    double depth_db;       /* how far below the wave that meets the PML the field still matters */
    double longest_step_m; /* a limit from the medium's change with range, or INFINITY */
    double widest_cell_m;  /* a limit from the medium's structure, or INFINITY */
    gboolean rough;        /* the medium or the starter makes evanescent waves */
    /* Above 0, so much of the domain lies under the lowest ground, and holds images that are
     * cleared at each break. It is not shown. An FFT then needs no sponge below, its cell is
     * widest_cell_m, and the power may seem to grow. */
    double buried_m;
    gboolean two_way; /* an echo is added, which makes fringes half a wavelength apart */
    gboolean stiff;   /* its own bands have rows whose physics lies in their last digits */
    int equations;
} MfDemand;

typedef struct {
    /* The scenario with every automatic [solver] and [pml] value filled in; a medium fills in its
     * own (modes, starter, max_angle_deg, domain.depth_m). step_m is the first step. */
    MfScenario *chosen;
    MfEffort effort;
    double accuracy_db; /* aimed at, given the effort */
    double judged_db;   /* the accuracy by which warnings are judged */
    MfGrid grid;
    MfDemand demand;
    double steepness;   /* the tangent of solver.max_angle_deg */
    gboolean free_step; /* each equation picks its step, and lengthens it as steep waves leave */
    gboolean free_reference;
    gboolean keeps_evanescent; /* as set by hand */
    gboolean free_order;       /* and its order; chosen has that of the first step */
    gboolean by_hand;    /* a hand setting may cost accuracy, so the march watches its errors */
    GPtrArray *warnings; /* of MfAdvice */
} MfPlan;

/* Copies @scenario into @self->chosen, and sets the effort and accuracy. */
void mf_plan_init(MfPlan *self, const MfScenario *scenario, MfEffort effort);
void mf_plan_clear(MfPlan *self);

/* The approximant that the plan uses, or would use, at @order. */
MfPadeKind mf_plan_pade_kind(const MfPlan *self, int order);

/* Whether the march must itself keep split-step Fourier's phase screens thin. */
gboolean mf_plan_limits_screens(const MfPlan *self);

/* As mf_grid_wall() gives it. */
double complex mf_plan_wall(const MfPlan *self);

/* Whether a point at @x_m, @aside_m off the source's level or axis, is within solver.max_angle_deg.
 */
gboolean mf_plan_in_cone(const MfPlan *self, double x_m, double aside_m);

/* The accuracy as a relative error of amplitude. */
double mf_plan_error(const MfPlan *self);
