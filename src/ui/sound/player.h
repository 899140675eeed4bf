/* Plays a sound on the computer's default device, with its peak just under full scale. Nothing here
 * blocks. Disposing of a player stops it.
 *
 * Signal "failed" (const char *sentence): there is no sound device, or it broke off. */
#pragma once

#include "core/sound/sound.h"

#include <glib-object.h>

#define MF_TYPE_PLAYER (mf_player_get_type())
G_DECLARE_FINAL_TYPE(MfPlayer, mf_player, MF, PLAYER, GObject)

MfPlayer *mf_player_new(void);

/* References @sound, which takes the place of what is playing. */
void mf_player_play(MfPlayer *self, const MfSound *sound);
void mf_player_stop(MfPlayer *self);
gboolean mf_player_is_playing(MfPlayer *self);
