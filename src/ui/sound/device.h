/* The default sound device, through ALSA, which also leads to PipeWire and PulseAudio. */
#pragma once

#include "core/sound/sound.h"

#include <gio/gio.h>

/* Blocks until @sound has been heard, after any that another thread is playing. Errors are
 * MF_ERROR_OUTPUT, in a whole sentence, or G_IO_ERROR_CANCELLED. */
gboolean mf_device_play(const MfSound *sound, GCancellable *cancellable, GError **error);
