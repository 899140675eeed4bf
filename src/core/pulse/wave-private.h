/* What the files of a wave share. */
#pragma once

#include "core/pulse/spectra.h"

/* A column of the frames in time, from the start that the plan gives it. Made when first needed. */
typedef struct {
    float complex *envelopes; /* at [sample · rows + row] */
    guint8 *computed;         /* for each row; it may be there without them */
} MfWaveColumn;

enum {
    MF_WAVE_STATIONS = 16
};

struct MfWave {
    MfSpectra *spectra;
    MfArrival arrival; /* once it has signals */
    MfWaveColumn *columns;
    /* Once the last is not empty: when the pulse passes each of so many even steps of the range,
     * less the time that the fastest wave takes. */
    MfInterval passes_s[MF_WAVE_STATIONS + 1];
};

/* References @spectra. */
MfWave *mf_wave_new(MfSpectra *spectra);
