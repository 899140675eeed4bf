/* What a picture of the field shows, as a part of an MfScenario. It is plain data, and changes no
 * result. plot/view.h says what it means for a field. */
#pragma once

#include "core/scenario/interval.h"

#include <glib.h>

typedef enum {
    MF_QUANTITY_LEVEL,  /* field_db */
    MF_QUANTITY_LOSS,   /* loss_db */
    MF_QUANTITY_FACTOR, /* factor_db, radio only */
    MF_QUANTITY_PHASE,  /* phase_rad */
    MF_QUANTITY_REAL,   /* the real part */
} MfQuantity;

/* A plane through the field. Its u axis runs to the right and its v axis up or down. */
typedef enum {
    MF_PLANE_PLAN,   /* sea-3d: u = x, v = y, at the depth at_m */
    MF_PLANE_ALONG,  /* u = x, v = z; at y = at_m for sea-3d. The one plane of radio and sea-2d */
    MF_PLANE_ACROSS, /* sea-3d: u = y, v = z, at x = at_m */
} MfPlane;

/* All are laid out in OKLab; the first four rise evenly in lightness. */
typedef enum {
    MF_COLOUR_MAP_TIDE,  /* indigo, teal, yellow */
    MF_COLOUR_MAP_EMBER, /* black, red, cream */
    MF_COLOUR_MAP_ICE,   /* navy, white */
    MF_COLOUR_MAP_GREY,
    MF_COLOUR_MAP_DIVERGING, /* blue, white, red */
    MF_COLOUR_MAP_CYCLIC,
} MfColourMap;

/* In MfViewSettings.exact: whichever answer solves the scenario. */
#define MF_VIEW_SOLUTION (1U << 5)

/* What a position along v counts from. */
typedef enum {
    MF_VIEW_ABOVE_AUTO, /* what the receiver's does */
    MF_VIEW_ABOVE_GROUND,
    MF_VIEW_ABOVE_DATUM
} MfViewAbove;

typedef enum {
    MF_VIEW_FIELD,
    MF_VIEW_MAP,
    MF_VIEW_PULSE
} MfViewPage;

typedef enum {
    MF_VIEW_FIXED,
    MF_VIEW_TRAVELLING,
    MF_VIEW_FRAME_AUTO
} MfViewFrame;

/* What is drawn of a pulse's arrival, beside its waveform. */
typedef enum {
    MF_VIEW_ARRIVALS_AUTO, /* the spectrogram at sea, and else the delay profile */
    MF_VIEW_ARRIVALS_SPECTROGRAM,
    MF_VIEW_ARRIVALS_DEPTH,
    MF_VIEW_ARRIVALS_RANGE,
    MF_VIEW_ARRIVALS_PROFILE
} MfViewArrivals;

/* A position is NAN, and an interval has equal ends, while it is automatic. */
typedef struct {
    MfViewPage page; /* that the window shows */
    MfQuantity quantity;
    MfColourMap colours;
    MfInterval db_range;
    MfInterval zoom_m[2]; /* u, then v */

    /* For a kind that has plans. */
    MfPlane plane;
    double plane_at_m;
    int mode;

    gboolean pml, ground, contours, source;

    gboolean transect_below, transect_beside;
    double below_at_m, beside_at_m;
    MfViewAbove below_above;
    unsigned exact; /* bits 1 << MfExact, and MF_VIEW_SOLUTION */

    /* For a pulse. */
    MfViewFrame frame;
    double time_s;
    MfViewArrivals arrivals;
} MfViewSettings;
