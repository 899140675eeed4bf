/* One channel of evenly spaced samples, and its files. */
#pragma once

#include <glib.h>

/* Shared by counting references, from any thread. Only its maker changes it. */
typedef struct {
    double rate_hz;
    int count;
    float samples[];
} MfSound;

enum {
    MF_SOUND_MOST_SAMPLES = 1 << 24 /* nearly six minutes at 48 kHz */
};

/* Silent. */
MfSound *mf_sound_new(double rate_hz, int count);
MfSound *mf_sound_ref(const MfSound *self);
void mf_sound_unref(MfSound *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfSound, mf_sound_unref)

double mf_sound_duration_s(const MfSound *self);

/* The value that is full scale when the sound is written or played: 1 dB above its largest sample,
 * which leaves room for the peaks between samples. 1 for silence. */
double mf_sound_full_scale(const MfSound *self);

/* Reads a WAV file, or any other that libsndfile knows, with 1 as full scale. Two channels are
 * mixed unless they cancel; otherwise the loudest is taken. A sentence that says which is added to
 * @notes (mf_notes_new()), which may be NULL. The samples are finite and not all the same. Errors
 * are MF_ERROR_INPUT or MF_ERROR_LIMIT, and name the file. The file is noted in inputs.h. */
MfSound *mf_sound_read(const char *path, GPtrArray *notes, GError **error);

/* The same for bytes at hand, which errors call @name. */
MfSound *mf_sound_decode(GBytes *bytes, const char *name, GPtrArray *notes, GError **error);

/* Writes a 16-bit WAV file as output.h does. Its comment is "full_scale = VALUE @unit", the same in
 * every locale, and then "; @remark". Either may be NULL. The rate must be a whole number. */
gboolean mf_sound_write(const MfSound *self, const char *path, const char *unit, const char *remark,
                        GError **error);
