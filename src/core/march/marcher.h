/* Marches one equation from its starter to the end of the range, choosing each step. */
#pragma once

#include "core/march/model.h"
#include "core/march/monitor.h"

typedef struct MfMarcher MfMarcher;

/* The solution at one range. */
typedef struct {
    double x_m;
    double step_m; /* the step that led here; 0 at the start and just behind a break */
    MfBand band;
    const MfLanes *field;
    gboolean afresh; /* interpolation must not reach back from here */
    gboolean whole;  /* a neighbour's values may not be enough to restore it */
    gboolean last;
} MfSlice;

typedef void MfSliceSink(void *data, const MfSlice *slice);

/* Borrows @model. Hands each slice to @sink, from the first call of mf_marcher_step() on. */
MfMarcher *mf_marcher_new(const MfModel *model, int equation, MfSliceSink *sink, void *data);
void mf_marcher_free(MfMarcher *self);

/* About the most slices that it will hand over. */
double mf_marcher_most_slices(const MfMarcher *self);

/* Takes one step. An error says where it arose. */
gboolean mf_marcher_step(MfMarcher *self, GError **error);

gboolean mf_marcher_is_done(const MfMarcher *self);
double mf_marcher_position_m(const MfMarcher *self);

/* As mf_grid_wall() gives it. */
double complex mf_marcher_wall(const MfMarcher *self);

/* Holds the last step's counts. */
const MfStepper *mf_marcher_stepper(const MfMarcher *self);

const MfFindings *mf_marcher_findings(const MfMarcher *self);

/* The approximant and the reference wavenumber of @equation's first step. FALSE if there is none,
 * as with split-step Fourier. */
gboolean mf_model_first_pade(const MfModel *model, int equation, MfPade *pade, double *k_reference);
