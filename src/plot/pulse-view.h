/* What the settings of a view mean for a pulse. */
#pragma once

#include "core/pulse/pulse.h"
#include "plot/frame.h"

/* How long a pulse takes to play, in the window and in a film. */
#define MF_PULSE_PLAY_S 12.0

/* What a pulse of @scenario must keep to be drawn as @view. A section across is drawn as one along
 * the range, through the source. */
MfPulseOptions mf_pulse_options_for(const MfViewSettings *view, const MfScenario *scenario);

/* These two are never automatic. */
MfViewFrame mf_pulse_view_frame(const MfViewSettings *view, const MfScenario *scenario);
MfViewArrivals mf_pulse_view_arrivals(const MfViewSettings *view, const MfScenario *scenario);

/* When the front reaches the end of the range. */
double mf_wave_crossing_s(const MfWave *wave);

/* @time_s brought within the times of @wave. If it is NAN, when the front is half-way. */
double mf_pulse_view_time_s(MfWave *wave, double time_s);

/* How far the colours reach below their top, which follows the pulse. */
double mf_pulse_view_depth_db(const MfViewSettings *view);

/* The scale of the pressure or the electric field, with no span. */
MfScale mf_wave_scale(const MfWave *wave);

/* Translated, for what is drawn of a wave of which mf_wave_is_click(). */
const char *mf_pulse_view_click_note(void);
