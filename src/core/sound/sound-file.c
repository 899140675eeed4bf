/* libsndfile sees only bytes in memory: files are read by text.h and written by output.h. */
#include "core/base/error.h"
#include "core/base/library.h"
#include "core/files/output.h"
#include "core/import/text/text.h"
#include "core/sound/sound.h"

#include <glib/gi18n.h>
#include <math.h>
#include <sndfile.h>
#include <string.h>

#define SONAME "libsndfile.so.1"
/* clang-format off */
#define FUNCTIONS(EACH) \
    EACH(sf_open_virtual) EACH(sf_close) EACH(sf_readf_float) EACH(sf_writef_short) \
    EACH(sf_set_string)
/* clang-format on */

static struct {
    FUNCTIONS(MF_LIBRARY_MEMBER)
} sndfile;

enum {
    BLOCK = 4096 /* samples of each channel */
};

typedef struct {
    GBytes *input;      /* when reading */
    GByteArray *output; /* when writing */
    sf_count_t at;
} Memory;

static sf_count_t memory_length(void *data)
{
    const Memory *self = data;
    return (sf_count_t)(self->input ? g_bytes_get_size(self->input) : self->output->len);
}

static sf_count_t memory_tell(void *data)
{
    return ((const Memory *)data)->at;
}

static sf_count_t memory_seek(sf_count_t offset, int whence, void *data)
{
    Memory *self = data;
    const sf_count_t from = whence == SEEK_CUR   ? self->at
                            : whence == SEEK_END ? memory_length(self)
                                                 : 0;
    sf_count_t to = 0;
    if (__builtin_add_overflow(from, offset, &to) || to < 0)
        return -1;
    return self->at = to;
}

static sf_count_t memory_read(void *into, sf_count_t count, void *data)
{
    Memory *self = data;
    count = self->input ? MIN(count, memory_length(self) - self->at) : 0;
    if (count <= 0)
        return 0;
    memcpy(into, (const char *)g_bytes_get_data(self->input, NULL) + self->at, (size_t)count);
    self->at += count;
    return count;
}

static sf_count_t memory_write(const void *from, sf_count_t count, void *data)
{
    Memory *self = data;
    g_byte_array_set_size(self->output, (guint)MAX(memory_length(self), self->at + count));
    memcpy(self->output->data + self->at, from, (size_t)count);
    self->at += count;
    return count;
}

static SNDFILE *open_memory(Memory *memory, SF_INFO *info)
{
    /* The library keeps the state of an opening in global variables. */
    static GMutex lock;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    SF_VIRTUAL_IO io = {memory_length, memory_seek, memory_read, memory_write, memory_tell};
    return sndfile.sf_open_virtual(&io, memory->input ? SFM_READ : SFM_WRITE, info, memory);
}

static gboolean load(const char *name, GError **error)
{
    static const char *const names[] = {FUNCTIONS(MF_LIBRARY_NAME) NULL};
    return mf_library_load(SONAME, names, &sndfile) ||
           mf_text_fail(error, name, 0,
                        _("sound files take the library %s, which could not be loaded; install it"),
                        SONAME);
}

/* libsndfile reads what there is of an uncompressed file without a word. Programs that write to a
 * pipe cannot know the length, and give one of about 2 or 4 GiB. */
static gboolean is_cut_short(GBytes *bytes)
{
    static const struct {
        const char *mark;
        gsize length_at;
        gboolean big_endian;
    } headers[] = {{"RIFF", 4, FALSE},  {"RIFX", 4, TRUE}, {"RF64", 20, FALSE},
                   {"riff", 16, FALSE}, {"FORM", 4, TRUE}, {".snd", 8, TRUE}};
    gsize size = 0;
    const char *start = g_bytes_get_data(bytes, &size);
    for (gsize i = 0; i < G_N_ELEMENTS(headers); i++) {
        guint32 stated = 0;
        if (size < headers[i].length_at + sizeof stated || memcmp(start, headers[i].mark, 4) != 0)
            continue;
        memcpy(&stated, start + headers[i].length_at, sizeof stated);
        stated = headers[i].big_endian ? GUINT32_FROM_BE(stated) : GUINT32_FROM_LE(stated);
        return stated > size && stated < 0x7f000000;
    }
    return FALSE;
}

static gboolean fail_as_cut_short(const char *name, GError **error)
{
    return mf_text_fail(error, name, 0, _("the file is damaged or cut short; fetch it again"));
}

/* Whether the @count samples that were read are all. An MP3 file's length may be a guess, at which
 * the library stops; FLAC may state none; and Ogg states none only if its end is lost. */
static gboolean check_end(Memory *memory, const SF_INFO *info, sf_count_t count, const char *name,
                          GError **error)
{
    const int type = info->format & SF_FORMAT_TYPEMASK;
    if (type == SF_FORMAT_MPEG)
        return fmin((double)count / (double)info->frames,
                    (double)memory->at / (double)memory_length(memory)) > 0.9 ||
               mf_text_fail(error, name, 0,
                            _("the file cannot be read to its end; save it as WAV or FLAC"));
    return count >= info->frames || (info->frames == SF_COUNT_MAX && type != SF_FORMAT_OGG) ||
           fail_as_cut_short(name, error);
}

/* All channels, interleaved. */
static gboolean read_samples(SNDFILE *file, Memory *memory, const SF_INFO *info, const char *name,
                             GArray *samples, GError **error)
{
    const int channels = info->channels;
    const int most = MIN(MF_SOUND_MOST_SAMPLES, 4 * MF_SOUND_MOST_SAMPLES / channels);
    g_autofree float *block = g_new(float, (gsize)BLOCK *channels);
    sf_count_t total = 0;
    for (sf_count_t got; (got = sndfile.sf_readf_float(file, block, BLOCK)) > 0;) {
        total += got;
        if (total > most) {
            g_autofree char *shown = g_filename_display_name(name);
            return mf_fail(error, MF_ERROR_LIMIT,
                           _("%s: the sound lasts longer than the limit of %.4g s at its rate; cut "
                             "out the part that you need"),
                           shown, (double)most / info->samplerate);
        }
        g_array_append_vals(samples, block, (guint)(got * channels));
    }
    if (!check_end(memory, info, total, name, error))
        return FALSE;
    if (total == 0)
        return mf_text_fail(error, name, 0, _("the file holds no samples; choose another"));
    for (guint i = 0; i < samples->len; i++)
        if (!isfinite(g_array_index(samples, float, i)))
            return mf_text_fail(error, name, 0,
                                _("the sample at %.6g s is not a finite number; mend it or cut it "
                                  "out"),
                                floor((double)i / channels) / info->samplerate);
    return TRUE;
}

/* The sum of squares about the mean. */
static double variation(const float *samples, int count, int stride)
{
    double sum = 0;
    double squares = 0;
    for (gsize i = 0; i < (gsize)count; i++) {
        const double value = (double)samples[i * stride] - samples[0];
        sum += value;
        squares += value * value;
    }
    return squares - sum * sum / count;
}

/* More than two channels are an array's, whose sum would be a beam and not what any one heard. */
static MfSound *to_mono(const GArray *samples, const SF_INFO *info, const char *name,
                        GPtrArray *notes, GError **error)
{
    const int channels = info->channels;
    const int count = (int)samples->len / channels;
    const float *all = &g_array_index(samples, float, 0);
    int loudest = 0;
    double most = 0;
    for (int channel = 0; channel < channels; channel++) {
        const double own = variation(all + channel, count, channels);
        loudest = own > most ? channel : loudest;
        most = fmax(most, own);
    }
    if (most == 0) {
        mf_text_fail(error, name, 0, _("the file holds only silence; choose another"));
        return NULL;
    }

    MfSound *self = mf_sound_new(info->samplerate, count);
    for (gsize i = 0; channels == 2 && i < (gsize)count; i++)
        self->samples[i] = all[2 * i] / 2 + all[2 * i + 1] / 2;
    /* One silent channel leaves a quarter; less than that means that the two cancel. */
    const gboolean mixed = variation(self->samples, count, 1) > most / 5;
    for (gsize i = 0; !mixed && i < (gsize)count; i++)
        self->samples[i] = all[i * channels + loudest];

    g_autofree char *shown = g_filename_display_basename(name);
    if (notes && mixed)
        mf_notes_add(notes, _("The two channels of %s were mixed into one."), shown);
    else if (notes && channels > 1)
        mf_notes_add(notes, _("Only the loudest channel of %s is used: number %d of %d."), shown,
                     loudest + 1, channels);
    return self;
}

MfSound *mf_sound_decode(GBytes *bytes, const char *name, GPtrArray *notes, GError **error)
{
    if (!load(name, error))
        return NULL;
    if (is_cut_short(bytes)) {
        fail_as_cut_short(name, error);
        return NULL;
    }
    Memory memory = {.input = bytes};
    SF_INFO info = {0};
    SNDFILE *file = open_memory(&memory, &info);
    if (!file) {
        mf_text_fail(error, name, 0, "%s",
                     g_bytes_get_size(bytes) == 0
                         ? _("the file holds no samples; choose another")
                         : _("this is not a sound file that can be read; save it as WAV or FLAC"));
        return NULL;
    }
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(float));
    const gboolean whole = read_samples(file, &memory, &info, name, samples, error);
    sndfile.sf_close(file);
    return whole ? to_mono(samples, &info, name, notes, error) : NULL;
}

MfSound *mf_sound_read(const char *path, GPtrArray *notes, GError **error)
{
    g_autoptr(GBytes) bytes = mf_text_read_bytes(path, MF_TEXT_MAX_BYTES, error);
    return bytes ? mf_sound_decode(bytes, path, notes, error) : NULL;
}

gboolean mf_sound_write(const MfSound *self, const char *path, const char *unit, const char *remark,
                        GError **error)
{
    if (!load(path, error))
        return FALSE;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    Memory memory = {.output = bytes};
    /* The header holds the bytes a second in 32 bits. */
    SF_INFO info = {.samplerate = (int)fmin(self->rate_hz, G_MAXINT / 2),
                    .channels = 1,
                    .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
    SNDFILE *file = info.samplerate == self->rate_hz ? open_memory(&memory, &info) : NULL;
    if (!file)
        return mf_text_fail(error, path, 0,
                            _("a WAV file cannot have %.12g samples a second; use a whole number "
                              "up to a thousand million"),
                            self->rate_hz);

    const double full_scale = mf_sound_full_scale(self);
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *comment = g_strconcat(
        "full_scale = ", g_ascii_formatd(number, sizeof number, "%.7g", full_scale),
        unit ? " " : "", unit ? unit : "", remark ? "; " : "", remark ? remark : "", NULL);
    sndfile.sf_set_string(file, SF_STR_COMMENT, comment);
    g_autofree short *whole = g_new(short, self->count);
    for (int i = 0; i < self->count; i++)
        whole[i] = (short)lrint(self->samples[i] / full_scale * 32768);
    sndfile.sf_writef_short(file, whole, self->count);
    sndfile.sf_close(file);
    return mf_output_save(path, bytes->data, bytes->len, error);
}
