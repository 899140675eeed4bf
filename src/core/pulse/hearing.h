/* Bringing a signal within what a small loudspeaker plays. It is played faster or slower, which
 * keeps its waveform; and where that alone would leave it too brief or too long, its frequencies
 * are all moved by one amount, which keeps its envelope. */
#pragma once

#include "core/pulse/signal.h"
#include "core/sound/sound.h"

/* A frequency f is heard at speed · f + shift_hz. */
typedef struct {
    double speed, shift_hz;
} MfHearing;

/* {1, 0} for what can be heard as it is. It also suits the source, whose band is the same. */
MfHearing mf_hearing_choose(const MfSignal *arrival);

/* One translated sentence. */
char *mf_hearing_describe(MfHearing self);

/* In the signal's own unit, with all but a tenth of a second cut from its silent ends. The rate is
 * 48 kHz, or twice or four times that if the band needs it. */
MfSound *mf_hearing_sound(MfHearing self, const MfSignal *signal);

/* As mf_sound_write(). The comment goes on "; start_s = VALUE; speed = VALUE; shift_hz = VALUE",
 * where the first is the true time of the first sample, and ends with the sentence. */
gboolean mf_hearing_write(MfHearing self, const MfSignal *signal, const char *path,
                          const char *unit, GError **error);
