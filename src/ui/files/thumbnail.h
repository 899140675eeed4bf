/* Small pictures of the examples' fields, each from a quick run on a worker thread. */
#pragma once

#include "core/scenario/examples.h"

#include <gtk/gtk.h>

/* In logical pixels; the picture has twice as many each way. */
enum {
    MF_THUMBNAIL_WIDTH = 216,
    MF_THUMBNAIL_HEIGHT = 108
};

/* A picture is made once, and then kept for as long as the program runs. */
void mf_thumbnail_request(const MfExample *example, GCancellable *cancellable,
                          GAsyncReadyCallback ready, gpointer data);

/* Borrowed. NULL if the run failed or was cancelled. */
GdkTexture *mf_thumbnail_finish(GAsyncResult *result);
