/* Iterative solvers for T·x = b, preconditioned on the right, so the residual is the true one. */
#pragma once

#include "core/numerics/lanes.h"

typedef enum {
    MF_ITERATION_BICGSTAB,
    MF_ITERATION_GMRES,
    MF_ITERATION_SERIES, /* x ← x + precondition(b − T·x): the Neumann series */
} MfIteration;

typedef struct {
    void *data;
    void (*apply)(void *data, const MfLanes *in, MfLanes *out);
    void (*precondition)(void *data, const MfLanes *in, MfLanes *out);
} MfSystem;

typedef struct {
    gboolean converged;
    int applications;
    double residual; /* relative to b */
} MfConvergence;

typedef struct MfSolver MfSolver;

MfSolver *mf_solver_new(MfIteration iteration, int rows, double tolerance);
void mf_solver_free(MfSolver *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfSolver, mf_solver_free)

/* Allocates nothing. @x holds no answer unless the solve converged. */
MfConvergence mf_solver_solve(MfSolver *self, const MfSystem *system, const MfLanes *b, MfLanes *x);
