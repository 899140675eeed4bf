/* What the source sends when it is not a steady tone, as a part of an MfScenario. */
#pragma once

typedef enum {
    MF_PULSE_GAUSSIAN,
    MF_PULSE_RICKER,
    MF_PULSE_CHIRP,
    MF_PULSE_FILE
} MfPulseShape;
typedef enum {
    MF_SWEEP_UP,
    MF_SWEEP_DOWN
} MfPulseSweep;

typedef struct {
    MfPulseShape shape;
    double duration_s;
    double bandwidth_hz;
    MfPulseSweep sweep;
    char *file;
    double at_m;
    double window_s;
} MfPulseSettings;
