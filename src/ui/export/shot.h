/* How a window shows its field, kept so that a worker can draw that field or another like it. */
#pragma once

#include "plot/view-figure.h"
#include "ui/parts.h"

typedef struct {
    MfViewSettings view; /* with the colour range that is on screen */
    MfViewExtras extras; /* its field is referenced */
    MfPins pins;
} MfShot;

/* Its warnings are borrowed from @result. */
MfShot mf_shot_take(const MfWindowParts *parts, MfResult *result);
void mf_shot_clear(MfShot *self);

/* The command line's figure of the view, with the pins. @scenario is the field's, as edited. */
MfFigure *mf_shot_figure(const MfShot *self, MfField *field, const MfScenario *scenario,
                         const MfWatch *watch, GError **error);
