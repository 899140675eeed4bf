/* What a pulse brings to the receiver: its waveform and levels, beside one of the ways to see its
 * arrivals. Its first drawing does the work, and it never changes after that. */
#pragma once

#include "plot/pulse-view.h"

typedef struct MfArrivalPicture MfArrivalPicture;

/* Copies @wave, and references @delays, which are those of core/pulse/delays.h or NULL. */
MfArrivalPicture *mf_arrival_picture_new(const MfViewSettings *view, const MfWave *wave,
                                         MfTable *delays);
void mf_arrival_picture_free(MfArrivalPicture *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfArrivalPicture, mf_arrival_picture_free)

void mf_arrival_picture_draw(MfArrivalPicture *self, cairo_t *cr, const MfTheme *theme,
                             MfRect bounds);

/* These two are for one that has been drawn within @bounds. The second gives the time at a point of
 * the page, or NAN. */
void mf_arrival_picture_draw_cursor(const MfArrivalPicture *self, double time_s, cairo_t *cr,
                                    const MfTheme *theme, MfRect bounds);
double mf_arrival_picture_time_s(const MfArrivalPicture *self, const MfTheme *theme, MfRect bounds,
                                 double x, double y);
