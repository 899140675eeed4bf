/* A pulse in its section or plan, at any time: its wave fronts where the page can show them, and
 * else its envelope. The colours follow it as it weakens, and their bar says so. Reference counted.
 * Only one thread may draw it at a time. */
#pragma once

#include "plot/pulse-view.h"

typedef struct MfWavePicture MfWavePicture;

/* Copies @wave, and references @warnings, which may be NULL. It is quick. */
MfWavePicture *mf_wave_picture_new(const MfViewSettings *view, const MfWave *wave,
                                   GPtrArray *warnings);
MfWavePicture *mf_wave_picture_ref(MfWavePicture *self);
void mf_wave_picture_unref(MfWavePicture *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfWavePicture, mf_wave_picture_unref)

/* Returns where it lies, in metres. */
MfFrame mf_wave_picture_draw(MfWavePicture *self, double time_s, cairo_t *cr, const MfTheme *theme,
                             MfRect bounds);

/* Where it lies while its frame stays put. Any thread may ask. */
MfFrame mf_wave_picture_fixed(const MfWavePicture *self, const MfTheme *theme, MfRect bounds);
