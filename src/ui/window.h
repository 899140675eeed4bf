/* One scenario's window. It joins the draft, the runner and the view to their widgets. */
#pragma once

#include "ui/files/files.h"
#include "ui/view/canvas.h"

#include <adwaita.h>

#define MF_TYPE_WINDOW (mf_window_get_type())
G_DECLARE_FINAL_TYPE(MfWindow, mf_window, MF, WINDOW, AdwApplicationWindow)

/* All belong to the window. */
typedef struct {
    MfDraft *draft;
    MfFiles *files;
    MfRunner *runner;
    MfJobs *jobs;
    MfView *view;
    MfCanvas *canvas;
} MfWindowParts;

/* Starts on the first example, already running. */
MfWindow *mf_window_new(GtkApplication *application);

const MfWindowParts *mf_window_parts(MfWindow *self);

/* Shows plain @text for a moment, in place of the last. Does nothing once the window is closing. */
void mf_window_tell(MfWindow *self, const char *text);

/* Each adds a group of actions, and keeps them enabled only while they make sense. */
void mf_window_add_run_actions(MfWindow *self);
void mf_window_add_field_actions(MfWindow *self);

void mf_window_enable(MfWindow *self, const char *action, gboolean enabled);

/* An action with no target and no state. */
typedef struct {
    const char *name;
    void (*run)(MfWindow *self);
} MfCommand;

void mf_window_add_commands(MfWindow *self, const MfCommand *commands, size_t count);
