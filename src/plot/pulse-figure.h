/* The figure of a pulse: the wave at one time, over what arrives at the receiver. */
#pragma once

#include "plot/pulse-view.h"
#include "plot/view-figure.h"

typedef struct MfPulseFigure MfPulseFigure;

/* Copies @wave. Of @extras, which may be NULL, it takes the note, the scenario's text and the
 * warnings. It is quick, but its first drawing can take a second. */
MfPulseFigure *mf_pulse_figure_new(const MfViewSettings *view, const MfWave *wave,
                                   const MfViewExtras *extras);
void mf_pulse_figure_free(MfPulseFigure *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfPulseFigure, mf_pulse_figure_free)

/* The figure at @time_s, which is automatic if NAN. Borrowed. */
MfFigure *mf_pulse_figure_at(MfPulseFigure *self, double time_s);

/* An MfFrameFunc for the MfPulseFigure @data: the pulse from its start to its end. */
cairo_surface_t *mf_pulse_figure_frame(gpointer data, double share, const MfPage *page,
                                       const MfWatch *watch, GError **error);
