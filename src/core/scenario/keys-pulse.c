/* The keys of a pulse. A steady field takes no notice of them. */
#include "core/scenario/keys.h"

/* clang-format off */
static const MfChoice shapes[] = {
    {"gaussian", N_("Gaussian burst"), 0},
    {"ricker", N_("Ricker wavelet"), 0},
    {"chirp", N_("Chirp"), 0},
    {"file", N_("Sound file"), 0}, {0}};
static const MfChoice sweeps[] = {{"up", N_("Rising"), 0}, {"down", N_("Falling"), 0}, {0}};

static const MfParam pulse[] = {
    {ROW(pulse, shape, CHOICE, ALL, N_("Shape"),
        N_("What the source sends. Its frequency is the middle of a burst or a chirp, "
           "and the peak of a wavelet’s spectrum.")),
        .choices = shapes, .fallback = "gaussian"},
    {ROW(pulse, duration_s, NUMBER, ALL, N_("Duration"),
        N_("The time in which a burst falls from its peak to 1/e, or the whole length of a chirp. "
           "Automatic is 3 periods, or 30 for a chirp. A shorter burst needs more frequencies.")),
        .unit = "s", .flags = AUTO | LOG, .valid = {1e-13, 1e4}, .slider = {1e-3, 1},
        WHEN("pulse.shape", BIT(MF_PULSE_GAUSSIAN) | BIT(MF_PULSE_CHIRP))},
    {ROW(pulse, file, FILE, ALL, N_("Sound file"),
        N_("A WAV file of the wave at 1 m. For radio it is sped up, "
           "to put the middle of its spectrum at the source’s frequency.")),
        .flags = REQUIRED, WHEN("pulse.shape", BIT(MF_PULSE_FILE))},
    {ROW(pulse, bandwidth_hz, NUMBER, ALL, N_("Bandwidth"),
        N_("How far a chirp sweeps, or the band of a file that is sent, about the source’s "
           "frequency. Automatic is half that frequency for a chirp, and all of a file.")),
        .unit = "Hz", .flags = AUTO | LOG, .valid = {1e-3, 1e12}, .slider = {1, 1000},
        WHEN("pulse.shape", BIT(MF_PULSE_CHIRP) | BIT(MF_PULSE_FILE))},
    {ROW(pulse, sweep, CHOICE, ALL, N_("Sweep"), N_("Which way the chirp’s frequency goes.")),
        .choices = sweeps, .fallback = "up", WHEN("pulse.shape", BIT(MF_PULSE_CHIRP))},
    {ROW(pulse, at_m, NUMBER, ALL, N_("Receiver at"),
        N_("Where the waveform is taken. Automatic is the end of the range.")),
        .unit = "m", .flags = AUTO, .valid = {1e-3, 2e7}, .slider = {1, 1e4}},
    {ROW(pulse, window_s, NUMBER, ALL, N_("Time window"),
        N_("How long the pulse is followed at each place, which is one over the step in "
           "frequency. Automatic lengthens it until no arrival wraps round.")),
        .unit = "s", .flags = AUTO | EXPERT, .valid = {1e-12, 1e5}},
};

const MfKeyList mf_pulse_keys = {pulse, G_N_ELEMENTS(pulse)};
