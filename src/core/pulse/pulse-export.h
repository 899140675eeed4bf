/* A pulse's files. @path may be "-". */
#pragma once

#include "core/files/output.h"
#include "core/pulse/pulse.h"

/* A round rate that draws a smooth curve of @signal; or of its envelope, where that would give too
 * many samples. */
double mf_pulse_usual_rate_hz(const MfSignal *signal);

/* time_s at the multiples of 1/@rate_hz throughout @signal, with its pressure and its envelope. */
gboolean mf_pulse_write_csv(const MfSignal *signal, double rate_hz, const char *path,
                            const MfWatch *watch, GError **error);

/* The same samples as sound. Its comment has the time of the first, as "start_s = VALUE". */
gboolean mf_pulse_write_wav(const MfSignal *signal, double rate_hz, const char *path,
                            GError **error);

/* What a finished @pulse cost and found, as JSON; or the forecast of one that is held. */
char *mf_pulse_stats_json(MfPulse *pulse);
