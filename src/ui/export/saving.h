/* Asks for a file, writes it on a worker, and says how that went. */
#pragma once

#include "ui/parts.h"

typedef struct {
    const char *ending;
    gboolean (*write)(gpointer data, const char *path, const MfWatch *watch, GError **error);
    gpointer data;
    GDestroyNotify free;
} MfSaving;

/* Takes over the data. */
void mf_saving_start(const MfWindowParts *parts, const MfSaving *saving);
