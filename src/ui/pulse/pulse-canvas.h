/* Shows a pulse at one time, over what arrives of it. The wheel zooms the wave, and a press or a
 * drag on the waveform sets the view's time. */
#pragma once

#include "core/lesson/lesson.h"
#include "ui/parts.h"

#define MF_TYPE_PULSE_CANVAS (mf_pulse_canvas_get_type())
G_DECLARE_FINAL_TYPE(MfPulseCanvas, mf_pulse_canvas, MF, PULSE_CANVAS, GtkGrid)

void mf_pulse_canvas_attach(MfPulseCanvas *self, const MfWindowParts *parts);
void mf_pulse_canvas_set_time(MfPulseCanvas *self, double time_s);

/* The time of the wave that is on the screen, or NAN while there is none. */
double mf_pulse_canvas_shown_s(MfPulseCanvas *self);

/* For a presentation: the @scale of the type, and the part that has the whole canvas. The field
 * stands for the wave, and the transect for what arrives. */
void mf_pulse_canvas_set_emphasis(MfPulseCanvas *self, double scale, MfFocus focus);
