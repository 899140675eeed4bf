#include "ui/sound/device.h"

#include "core/base/error.h"
#include "core/base/library.h"

#include <alsa/asoundlib.h>
#include <glib/gi18n.h>
#include <math.h>

#define SONAME "libasound.so.2"
/* clang-format off */
#define FUNCTIONS(EACH) \
    EACH(snd_lib_error_set_handler) EACH(snd_pcm_open) EACH(snd_pcm_close) \
    EACH(snd_pcm_set_params) EACH(snd_pcm_get_params) EACH(snd_pcm_wait) EACH(snd_pcm_writei) \
    EACH(snd_pcm_recover) EACH(snd_strerror)
/* clang-format on */

static struct {
    FUNCTIONS(MF_LIBRARY_MEMBER)
} alsa;

enum {
    BLOCK = 1024,
    BUFFER_US = 200000,
    LOOK_MS = 30 /* between looks for a cancel */
};

/* Or a missing device would fill the terminal. */
static void keep_quiet(const char *file G_GNUC_UNUSED, int line G_GNUC_UNUSED,
                       const char *function G_GNUC_UNUSED, int code G_GNUC_UNUSED,
                       const char *format G_GNUC_UNUSED, ...)
{
}

/* Silence follows the sound until it has left the device's buffer: a drain cannot be cancelled.
 * Returns ALSA's error, or 0. */
static int feed(snd_pcm_t *device, const MfSound *sound, GCancellable *cancellable)
{
    const double gain = 32768 / mf_sound_full_scale(sound);
    snd_pcm_uframes_t buffer = 0;
    snd_pcm_uframes_t period = 0;
    int status = alsa.snd_pcm_set_params(device, SND_PCM_FORMAT_S16, SND_PCM_ACCESS_RW_INTERLEAVED,
                                         1, (unsigned)lround(sound->rate_hz), TRUE, BUFFER_US);

    if (status >= 0)
        status = alsa.snd_pcm_get_params(device, &buffer, &period);

    const long end = sound->count + (long)(buffer + period);

    for (long at = 0; status >= 0 && at < end && !g_cancellable_is_cancelled(cancellable);) {
        gint16 block[BLOCK] = {0};

        for (long i = 0; i < MIN(BLOCK, sound->count - at); i++)
            block[i] = (gint16)lrint(sound->samples[at + i] * gain);

        const snd_pcm_sframes_t taken = alsa.snd_pcm_writei(device, block, BLOCK);

        if (taken > 0)
            at += taken;
        else if (taken == 0 || taken == -EAGAIN)
            alsa.snd_pcm_wait(device, LOOK_MS);
        else
            status = alsa.snd_pcm_recover(device, (int)taken, TRUE);
    }
    return MIN(status, 0);
}

gboolean mf_device_play(const MfSound *sound, GCancellable *cancellable, GError **error)
{
    static const char *const names[] = {FUNCTIONS(MF_LIBRARY_NAME) NULL};
    static GMutex lock;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    snd_pcm_t *device = NULL;

    if (!mf_library_load(SONAME, names, &alsa))
        return mf_fail(error, MF_ERROR_OUTPUT,
                       _("Listening takes the library %s, which could not be loaded; install it"),
                       SONAME);
    alsa.snd_lib_error_set_handler(keep_quiet);

    int status = alsa.snd_pcm_open(&device, "default", SND_PCM_STREAM_PLAYBACK, SND_PCM_NONBLOCK);

    if (status < 0 && status != -EBUSY)
        return mf_fail(error, MF_ERROR_OUTPUT,
                       _("There is no sound device; export the sound to hear it elsewhere"));
    if (status >= 0) {
        status = feed(device, sound, cancellable);
        alsa.snd_pcm_close(device);
    }
    if (status < 0)
        return mf_fail(error, MF_ERROR_OUTPUT, _("The sound device could not play it (%s)"),
                       alsa.snd_strerror(status));
    return !g_cancellable_set_error_if_cancelled(cancellable, error);
}
