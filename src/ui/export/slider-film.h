/* The frames of a film in which one key goes from one value to another. Each is a full run, drawn
 * as the window shows its field, on axes and colours that hold still. */
#pragma once

#include "plot/film.h"
#include "ui/export/shot.h"

/* A number or a count. It moves in equal steps, or in equal ratios if its slider does. */
typedef struct {
    const MfParam *param;
    double from, to;
} MfSlide;

/* The value @share of the way along, short enough to read, in a film of so many @frames. */
double mf_slide_value(const MfSlide *self, double share, int frames);

typedef struct MfSliderFilm MfSliderFilm;

/* Keeps what it needs of the window, which is showing @result. */
MfSliderFilm *mf_slider_film_new(const MfWindowParts *parts, MfResult *result, MfSlide slide,
                                 int frames);
void mf_slider_film_free(gpointer self);

/* An MfFrameFunc. An error names the value that caused it. */
cairo_surface_t *mf_slider_film_frame(gpointer self, double share, const MfPage *page,
                                      const MfWatch *watch, GError **error);

/* The first warning of each cause that the frames had and the window's own run had not, with its
 * value, as paragraphs. NULL if there was none. */
char *mf_slider_film_warnings(const MfSliderFilm *self);
