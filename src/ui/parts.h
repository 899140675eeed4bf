/* What a window is made of. Its actions work on these, and know nothing else of the window. */
#pragma once

#include "ui/files/files.h"
#include "ui/pulse/pulser.h"
#include "ui/view/canvas.h"
#include "ui/widgets.h"

/* All belong to the window. */
typedef struct {
    GtkWindow *window;
    AdwToastOverlay *toasts;
    MfDraft *draft;
    MfFiles *files;
    MfRunner *runner;
    MfPulser *pulser;
    MfJobs *jobs;
    MfView *view;
    MfCanvas *canvas;
} MfWindowParts;

/* Each adds a group of actions to the window, and keeps them enabled only while they make sense. */
void mf_add_run_actions(MfWindowParts *parts);
void mf_add_field_actions(MfWindowParts *parts);
