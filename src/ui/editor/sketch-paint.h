/* Draws the cross-section of a scenario; no GTK. A sea whose bottom slopes across the range is cut
 * across it, through the source; all else is cut along it. */
#pragma once

#include "core/scenario/scenario.h"
#include "plot/frame.h"

typedef struct {
    const MfScenario *scenario; /* borrowed */
    MfFrame frame;
    gboolean across;
} MfCrossSection;

typedef enum {
    MF_MARK_SOURCE,
    MF_MARK_RECEIVER
} MfMark;

MfCrossSection mf_cross_section(const MfScenario *scenario, double width, double height);
void mf_cross_section_draw(const MfCrossSection *self, cairo_t *cr, const MfTheme *theme);

/* Where @mark is on the page. */
void mf_cross_section_place(const MfCrossSection *self, MfMark mark, double *x, double *y);

/* Whether (@x, @y) is on the source or on the receiver's line, and on which. */
gboolean mf_cross_section_hit(const MfCrossSection *self, double x, double y, MfMark *mark);

/* The depth or height that would put @mark at @y on the page, kept within the water or the air. */
double mf_cross_section_value(const MfCrossSection *self, MfMark mark, double y);
