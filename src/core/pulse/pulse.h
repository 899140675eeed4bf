/* A pulse being made: a study of frequencies, from the strongest outward, with more put between
 * them while any arrival wraps round in time. The frequencies that it ends with do not depend on
 * the threads. Nothing calls back: a front end asks for the wave when it wants to draw. */
#pragma once

#include "core/pulse/wave.h"
#include "core/study/study.h"

typedef struct MfPulse MfPulse;

/* All zero is the receiver's waveform alone. */
typedef struct {
    int threads;
    gboolean lines;    /* also the arrivals against depth and range */
    gboolean frames;   /* also the wave throughout @section… */
    MfSection section; /* …which is a plan, or lies along the range */
    gboolean held;     /* stops after the forecast, until mf_pulse_resume() */
} MfPulseOptions;

/* Starts on a copy of @scenario, and returns at once. */
MfPulse *mf_pulse_start(const MfScenario *scenario, const MfPulseOptions *options);

/* Cancels it, and lets go without waiting. */
void mf_pulse_free(MfPulse *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfPulse, mf_pulse_free)

typedef struct {
    /* With the pulse's keys filled in, and the notes on its file added; borrowed. */
    const MfScenario *scenario;
    int frequencies;
    MfInterval band_hz;
    double window_s;
    double seconds, bytes; /* on its threads. A window that must be lengthened takes more */
    GPtrArray *faster;     /* of MfAdvice, whose mends would cost less; borrowed */
} MfPulseForecast;

/* Waits at most @timeout_s for the forecast. FALSE if there is none yet, or if the pulse has failed
 * without one, which mf_pulse_wait() tells apart. */
gboolean mf_pulse_forecast(MfPulse *self, double timeout_s, MfPulseForecast *forecast);

/* For one that is held. Each frequency is then kept in a file named by @stem and a number, and read
 * from there if it exists. With a @share, counted from 1, only that one of so many @shares of the
 * first window's frequencies is made, and there is no wave. */
void mf_pulse_keep(MfPulse *self, const char *stem, int share, int shares);
void mf_pulse_resume(MfPulse *self);

/* Waits for the end, at most @timeout_s (INFINITY for no limit). Returns whether it has ended. */
gboolean mf_pulse_wait(MfPulse *self, double timeout_s);

/* Waits for the end. Fails with the plan's error, or that of a frequency. */
gboolean mf_pulse_finish(MfPulse *self, GError **error);

/* Its pieces are the frequencies that are summed. Its share falls back when the window is
 * lengthened. */
MfStudyProgress mf_pulse_progress(MfPulse *self);

/* 0 until there is a wave. It then rises whenever a new one would be clearly sharper. */
int mf_pulse_revision(MfPulse *self);

/* The wave of the latest revision, or NULL. It is quick to make, and outlives the pulse. */
MfWave *mf_pulse_wave(MfPulse *self);

/* Of MfAdvice, for a pulse that has finished; borrowed. */
GPtrArray *mf_pulse_warnings(MfPulse *self);
