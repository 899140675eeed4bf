/* The inside of MfCanvas: canvas.c keeps it up to date, canvas-draw.c draws it, canvas-input.c
 * turns events into changes of the view, and canvas-hand.c into edits of the scenario. */
#pragma once

#include "plot/layout.h"
#include "ui/view/canvas.h"
#include "ui/view/exacts.h"
#include "ui/view/fit.h"
#include "ui/view/handles.h"
#include "ui/widgets.h"

/* What a press at some place would take hold of. */
typedef enum {
    MF_GRIP_NONE,
    MF_GRIP_MAP,
    MF_GRIP_U_AXIS, /* the transect below, or the axis */
    MF_GRIP_V_AXIS,
    MF_GRIP_BOX,
    MF_GRIP_HANDLE,
    MF_GRIP_CUT_BELOW,
    MF_GRIP_CUT_BESIDE,
    MF_GRIP_BAR_TOP,
    MF_GRIP_BAR_MIDDLE,
    MF_GRIP_BAR_BOTTOM,
} MfGrip;

struct _MfCanvas {
    GtkWidget parent_instance;

    MfRunner *runner;
    MfView *view;
    MfHeatmap *heatmap;
    MfTracer *tracers[MF_SIDE_COUNT];
    MfExacts *exacts;
    guint tick;

    double text_scale;
    gboolean on_transect;
    MfLayout layout;
    MfScene scene; /* its result is NULL while there is nothing to show */
    char *note;
    MfFit colour_fit;
    MfFit transect_fits[MF_SIDE_COUNT];
    MfChart *charts[MF_SIDE_COUNT]; /* NULL until next drawn */
    MfFrame chart_frames[MF_SIDE_COUNT];
    double time_rad;

    /* The pointer: NAN while it is outside. */
    double x, y;
    gboolean reads_cuts; /* the keys came last, so the read-out is where the transects meet */
    MfGrip grip;
    gboolean dragging;
    double start_x, start_y;
    MfFrame start_frame;
    MfSpan start_range;

    /* Editing by hand. */
    MfHandle handle; /* under the pointer, or where it has been dragged to */
    MfHandle start_handle;
    MfScenario *start_scenario; /* these two while a handle is held */
    MfDocument *start_document;
    GtkWidget *menu;
    MfHandle menu_at;
};

/* The scene's frame, on the heatmap's area. */
MfFrame mf_canvas_frame(MfCanvas *self);
MfPlace mf_canvas_place(MfCanvas *self);

/* The scene's, but the receiver's line is the draft's, so that it keeps up with the hand. */
MfCut mf_canvas_cut(MfCanvas *self, MfSide side);
void mf_canvas_receiver_place(MfCanvas *self, double *x, double *y);

/* Dragging the handle under the pointer, as one step of the draft's history. */
void mf_canvas_hold(MfCanvas *self);
void mf_canvas_drag_held(MfCanvas *self, double dx, double dy);
void mf_canvas_let_go(MfCanvas *self);

/* Brings a transect's line through a place, which may be to move the receiver. */
void mf_canvas_place_cut(MfCanvas *self, MfSide side, double u_m, double v_m);

/* Opens the menu of edits at (@x, @y), for the handle @at or a place with none. */
void mf_canvas_open_menu(MfCanvas *self, double x, double y, MfHandle at);
void mf_canvas_add_menu(MfCanvas *self);

void mf_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);
void mf_canvas_add_controllers(MfCanvas *self);

/* Emits the read-out for a place in the scene, or for the place under the pointer. */
void mf_canvas_read_cuts(MfCanvas *self);
void mf_canvas_read_pointer(MfCanvas *self);

/* The v of the transect below, at @u_m: it may follow the ground. */
double mf_canvas_below_v_m(MfCanvas *self, double u_m);

/* @value_m as a round number, within a pixel of the heatmap along u or v. */
double mf_canvas_round(MfCanvas *self, double value_m, gboolean along_u);
