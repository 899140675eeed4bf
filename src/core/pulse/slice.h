/* The field of one frequency of a pulse. Reference counted, and never changed. */
#pragma once

#include "core/pulse/plan.h"

/* Its values are relative to the source at 1 m, and 0 where there is no field. */
typedef struct {
    double frequency_hz;
    double complex sent; /* the source's spectrum */
    double blank_m;      /* its march starts here, and has no field before */
    int columns[MF_PARTS];
    float complex *values[MF_PARTS];
    GPtrArray *warnings; /* of MfAdvice: its run's */
} MfSlice;

/* Takes its values from @run on each of @lattices that has columns. */
MfSlice *mf_slice_new(const MfPulsePlan *plan, const MfLattice *lattices, double frequency_hz,
                      MfRun *run);

/* For a frequency that is too low to be marched: it has no field, and warns of the @refusal. */
MfSlice *mf_slice_silent(const MfPulsePlan *plan, const MfLattice *lattices, double frequency_hz,
                         const GError *refusal);

MfSlice *mf_slice_ref(MfSlice *self);
void mf_slice_unref(MfSlice *self);

/* Its file is @stem with a number. There is none to load unless it is sound, and has @lattices. */
MfSlice *mf_slice_load(const MfPulsePlan *plan, const MfLattice *lattices, double frequency_hz,
                       const char *stem);
gboolean mf_slice_save(const MfSlice *self, const MfLattice *lattices, const char *stem,
                       GError **error);

/* |sent · value|² at the receiver. */
double mf_slice_received(const MfSlice *self);

/* A column of @lattice, which may be a thinning of the slice's own. */
const float complex *mf_slice_column(const MfSlice *self, MfPulsePart part,
                                     const MfLattice *lattice, int column);

/* What turns a sample of the field of @tone at @x_m into such a value. */
float complex mf_slice_scale(const MfScenario *tone, double x_m);
