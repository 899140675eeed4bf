/* Films, which ffmpeg encodes in a process of its own: H.264 in MP4, VP9 in WebM, or GIF, by the
 * ending of the file's name. These block: a window calls them on a worker. */
#pragma once

#include "plot/page.h"

enum {
    MF_FILM_FRAMES_A_SECOND = 30,
    MF_FILM_WIDTH = 1280,
    MF_FILM_HEIGHT = 720,
    MF_FILM_MOST_SIDE = 4096,
    MF_FILM_LONGEST_S = 600
};

/* Paints the frame that lies @share of the way from the first to the last, as mf_page_image() does.
 * Frames are asked for in their order. @watch is never NULL. */
typedef cairo_surface_t *MfFrameFunc(gpointer data, double share, const MfPage *page,
                                     const MfWatch *watch, GError **error);

typedef struct {
    MfPage page; /* a side of 0 is that above, and an odd one loses a pixel */
    double length_s;
    MfFrameFunc *frame;
    gpointer data;
} MfFilm;

/* Without their dots, NULL-ended. The first is what most programs play. */
extern const char *const mf_film_endings[];

int mf_film_frame_count(double length_s);

/* Fails, saying what to install, if no film can be made on this computer. */
gboolean mf_film_check_encoder(GError **error);

/* Whether it could be written now: to refuse before a long run rather than after it. */
gboolean mf_film_check(const MfFilm *self, const char *path, GError **error);

/* As output.h writes; "-" takes MP4. Fails as the check or a frame does. @watch may be NULL. */
gboolean mf_film_write(const MfFilm *self, const char *path, const MfWatch *watch, GError **error);
