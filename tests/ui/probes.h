/* Ways to look at the field in a rig's window, and to handle it. */
#pragma once

#include "harness.h"

#include "ui/pulse/pulse-page.h"

GtkWidget *probe_canvas(MfRig *rig);
const MfScene *probe_scene(MfRig *rig);
const MfViewState *probe_state(MfRig *rig);

/* The heatmap's frame, in the canvas's coordinates. */
MfFrame probe_frame(MfRig *rig);

/* The range up to which the scene is drawn: INFINITY if all of it is. */
double probe_reached_m(MfCanvas *canvas);

/* The colour on screen at a place in the field. */
guint32 probe_colour(MfRig *rig, double u_m, double v_m);

/* Drags the pointer between two places in the field, and waits for the field that follows. */
void probe_drag(MfRig *rig, double from_u_m, double from_v_m, double to_u_m, double to_v_m);

/* The level of @field at a place in @section. */
double probe_level_db(const MfField *field, const MfSection *section, double u_m, double v_m);

/* The field of @scenario, from a run that the window has no part in. */
MfField *probe_reference(const MfScenario *scenario, MfEffort effort);

/* Opens a built-in example and waits for its field. */
MfField *probe_open(MfRig *rig, const char *example);

/* Presses the knob of the slider of the key @name and keeps hold of it. Returns the slider, and the
 * knob's place in it. */
GtkWidget *probe_grab_slider(MfRig *rig, const char *name, double *x, double *y);

MfPulsePage *probe_pulse_page(MfRig *rig);

/* Waits until the draft's pulse is finished and on the screen. */
void probe_wait_for_pulse(MfRig *rig);
