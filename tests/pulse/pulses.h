/* Pulses for tests, and the closed forms that they are held to. */
#pragma once

#include "core/pulse/pulse.h"
#include "tests/support/runs.h"

/* A source 40 m under the surface of a sea with no seabed, and a receiver at 60 m, 300 m away. */
extern const char MIRROR[];

/* A pulse that has finished. @options may be NULL. */
MfPulse *pulse_of(const char *source, const char *const *overrides, const MfPulseOptions *options);

/* The wave of one that must finish with no warning about its window or its band. */
MfWave *wave_of(const char *source, const char *const *overrides, const MfPulseOptions *options);

/* The pressure at 1 m, from its definition. A chirp's is good only between its ramps. */
double sent_at(const MfScenario *scenario, double time_s);

/* That after a path of @length_m. */
double ray_at(const MfScenario *scenario, double speed_m_s, double length_m, double time_s);

/* The rms difference of @signal from @other over the latter's times, over the rms of @other. */
double signal_distance(const MfSignal *signal, const MfSignal *other);

void add_frame_tests(void);
void add_study_tests(void);
