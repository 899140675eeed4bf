/* The field at evenly spaced frequencies, and its sum in time. Reference counted, and not changed
 * once it is shared. */
#pragma once

#include "core/pulse/slice.h"

typedef struct {
    MfPulsePlan *plan;
    MfField *field;     /* at the strongest frequency */
    MfSlice *strongest; /* whose values say what is computed */
    MfLattice lattices[MF_PARTS];
    double window_s;   /* the frequencies are its inverse apart */
    double carrier_hz; /* one of them, in the middle of the band */
    GPtrArray *slices; /* in any order */
    /* If finite, the slices reach only so far from the strongest frequency, and fade toward there.
     */
    double reach_hz;
    double start_s; /* of the window at the receiver */
    double blank_m; /* the same as a slice has, for all that matter */
    gboolean final;
} MfSpectra;

/* References all that @like has, copies its list, and works out blank_m. */
MfSpectra *mf_spectra_new(const MfSpectra *like);
MfSpectra *mf_spectra_ref(MfSpectra *self);
void mf_spectra_unref(MfSpectra *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfSpectra, mf_spectra_unref)

/* Whether the wave at that point of a part is computed, and not merely what the numerics leave. */
gboolean mf_spectra_is_computed(const MfSpectra *self, MfPulsePart part, int column, int row);

/* So many samples of the window hold the band @times over. */
int mf_spectra_samples(const MfSpectra *self, int times);

/* Writes the envelope about the carrier, for each row of a column, at [sample · rows + row]. The
 * window from @start_s has that many @samples. */
void mf_spectra_sum(const MfSpectra *self, MfPulsePart part, int column, double start_s,
                    int samples, float complex *envelopes);

typedef enum {
    MF_SUM_SENT,
    MF_SUM_RECEIVED,
    MF_SUM_SENT_IN_PHASE,
    MF_SUM_RECEIVED_IN_PHASE
} MfSum;

/* At the source or the receiver, over one window. */
MfSignal *mf_spectra_signal(const MfSpectra *self, MfSum what);
