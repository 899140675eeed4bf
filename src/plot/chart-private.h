/* The inside of MfChart, shared by chart.c, which keeps and fits it, and chart-draw.c. */
#pragma once

#include "plot/chart.h"

struct MfChart {
    MfScale position;
    MfScale value;
    MfScale second;
    gboolean upright;
    GArray *series; /* of MfSeries */
    GArray *guides; /* of MfGuide */
    GStringChunk *strings;
};

/* The second scale of values, fitted to its curves. */
MfScale mf_chart_second_scale(const MfChart *self);
