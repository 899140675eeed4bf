/* The window's third page: a pulse on its way, and what arrives of it. It plays while the view has
 * no time of its own, so a file that is saved in a pause opens at that moment. */
#pragma once

#include "ui/pulse/pulse-canvas.h"

#define MF_TYPE_PULSE_PAGE (mf_pulse_page_get_type())
G_DECLARE_FINAL_TYPE(MfPulsePage, mf_pulse_page, MF, PULSE_PAGE, GtkBox)

/* Also adds the window's action "play", and those below. */
void mf_pulse_page_attach(MfPulsePage *self, const MfWindowParts *parts);

MfPulseCanvas *mf_pulse_page_canvas(MfPulsePage *self);

/* Adds "listen", whose target is 'sent' or 'received', and "export-pulse", whose target is the
 * ending of a file, or 'film'. */
void mf_add_pulse_actions(const MfWindowParts *parts, MfPulseCanvas *canvas);
