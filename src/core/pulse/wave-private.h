/* What the files of a wave share. */
#pragma once

#include "core/pulse/spectra.h"

/* A column of the frames in time, made when it is first needed. */
typedef struct {
    double start_s;
    float complex *envelopes; /* at [sample · rows + row] */
    guint8 *computed;         /* for each row */
} MfWaveColumn;

struct MfWave {
    MfSpectra *spectra;
    MfArrival arrival; /* once it has signals */
    MfWaveColumn *columns;
    double trail_s; /* once above 0: for how long the pulse passes the end of the range */
};

/* References @spectra. */
MfWave *mf_wave_new(MfSpectra *spectra);
