/* A radio scenario's one equation: its air, its antenna and its ground, on the plan's grid. */
#pragma once

#include "core/march/model.h"
#include "core/march/step.h"
#include "core/radio/design.h"

typedef struct {
    MfModel base;
    MfRadioDesign design;
    MfTable *absorption; /* height, nepers a metre */
    double most_nepers_m;
    double floor; /* the least propagation factor that is computed, as a power */
    double source_m;
} MfRadioModel;

/* One march along the path. */
typedef struct {
    const MfRoute *route; /* NULL over level, plain ground */
    /* It runs toward the antenna, in ranges counted from the far end, and starts with no field. */
    gboolean backward;
    double start_m;
    /* Optional. Called before the first station at each range, or the last if it runs backward. */
    void (*visit)(void *data, double x_m, double complex *field);
    void *data;
    /* Optional. Adds the echo to each step, as mf_echo_complete() does. */
    MfStep *(*complete)(const MfRadioModel *model, GPtrArray **back, MfStep *out);
} MfLeg;

void mf_radio_equation(const MfRadioModel *model, const MfLeg *leg, MfEquation *equation);
