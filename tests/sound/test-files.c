/* Sound files, against WAV bytes that are laid out here. */
#include "../support/scratch.h"
#include "core/base/error.h"
#include "core/base/library.h"
#include "core/files/inputs.h"
#include "core/import/text/text.h"
#include "core/sound/sound.h"

#include <math.h>
#include <string.h>

enum {
    RATE_HZ = 8000,
    HEADER_SIZE = 44
};

static void append(GString *file, const char *tag, guint32 value)
{
    value = GUINT32_TO_LE(value);
    g_string_append(file, tag);
    g_string_append_len(file, (const char *)&value, sizeof value);
}

/* Of floats if @bits is 32, and otherwise of integers. */
static GString *wav(const void *samples, guint32 size, guint32 channels, guint32 bits)
{
    GString *file = g_string_new(NULL);
    append(file, "RIFF", HEADER_SIZE - 8 + size);
    append(file, "WAVEfmt ", 16);
    append(file, "", (bits == 32 ? 3 : 1) | channels << 16);
    append(file, "", RATE_HZ);
    append(file, "", RATE_HZ * channels * bits / 8);
    append(file, "", channels * bits / 8 | bits << 16);
    append(file, "data", size);
    return g_string_append_len(file, samples, size);
}

/* Takes @file. */
static MfSound *decode(GString *file, GPtrArray *notes, GError **error)
{
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(file);
    return mf_sound_decode(bytes, "a.wav", notes, error);
}

static void test_channels(void)
{
    static const struct {
        guint32 channels;
        gint16 samples[6];
        float second;
        const char *note;
    } cases[] = {
        {1, {0, -16384, 3, 4, 5, 6}, -0.5F, NULL},
        {2, {0, 0, 16384, 8192, 0, 0}, 0.375F, "mixed"},
        {2, {0, 0, 16384, 0, 0, 0}, 0.25F, "mixed"},
        {2, {0, 0, 16000, -16384, 0, 0}, -0.5F, "number 2 of 2"},
        {3, {30000, 0, 0, 30000, 100, 8192}, 0.25F, "number 3 of 3"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GPtrArray) notes = mf_notes_new();
        g_autoptr(MfSound) sound =
            decode(wav(cases[i].samples, 12, cases[i].channels, 16), notes, NULL);
        g_assert_cmpfloat(sound->rate_hz, ==, RATE_HZ);
        g_assert_cmpint(sound->count, ==, 6 / cases[i].channels);
        g_assert_cmpfloat(sound->samples[1], ==, cases[i].second);
        g_assert_cmpuint(notes->len, ==, cases[i].note != NULL);
        if (cases[i].note)
            mf_assert_contains((const char *)notes->pdata[0], cases[i].note);
    }
}

static void assert_refused(GString *file, MfError code, const char *reason)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(decode(file, NULL, &error));
    g_assert_error(error, MF_ERROR, (int)code);
    g_assert_true(g_str_has_prefix(error->message, "a.wav: "));
    mf_assert_contains(error->message, reason);
}

static void test_refused(void)
{
    const float broken[40] = {1, [17] = NAN};
    assert_refused(g_string_new(""), MF_ERROR_INPUT, "no samples");
    assert_refused(g_string_new("time,pressure\n0,1\n1,2\n"), MF_ERROR_INPUT, "not a sound file");
    assert_refused(wav("", 0, 1, 16), MF_ERROR_INPUT, "no samples");
    assert_refused(wav((gint16[]){7, 7, 7}, 6, 1, 16), MF_ERROR_INPUT, "silence");
    assert_refused(wav(broken, sizeof broken, 2, 32), MF_ERROR_INPUT, "at 0.001 s");
    assert_refused(g_string_truncate(wav(broken, sizeof broken, 1, 32), HEADER_SIZE + 40),
                   MF_ERROR_INPUT, "cut short");
    static const char au[] = ".snd\0\0\0\30\0\0\1\0\0\0\0\2\0\0\37\100\0\0\0\1abcd";
    assert_refused(g_string_new_len(au, sizeof au), MF_ERROR_INPUT, "cut short");
    static char endless[MF_SOUND_MOST_SAMPLES + 1];
    assert_refused(wav(endless, sizeof endless, 1, 8), MF_ERROR_LIMIT, "2097 s");
}

/* As a recorder that writes to a pipe leaves it. */
static void test_unknown_length(void)
{
    GString *file = wav((gint16[]){1, 2, 3}, 6, 1, 16);
    memset(file->str + 4, 0xff, 4);
    memset(file->str + HEADER_SIZE - 4, 0xff, 4);
    g_autoptr(MfSound) sound = decode(file, NULL, NULL);
    g_assert_cmpint(sound->count, ==, 3);
}

static void test_write(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *path = mf_scratch_path(scratch, "a.wav");
    g_autoptr(MfSound) sound = mf_sound_new(48000, 1001);
    for (int i = 0; i < sound->count; i++)
        sound->samples[i] = (float)(3e-7 * sin(0.1 * i));
    g_assert_true(mf_sound_write(sound, path, "Pa", "Slower.", NULL));

    gsize size = 0;
    const char *bytes = mf_scratch_read(scratch, "a.wav", &size);
    g_assert_cmpmem(bytes + 8, 20, "WAVEfmt \20\0\0\0\1\0\1\0\x80\xbb\0\0", 20);
    const char *comment = mf_chars_find((MfChars){bytes, size}, "full_scale = ");
    char *rest = NULL;
    const double full_scale = g_ascii_strtod(comment + strlen("full_scale = "), &rest);
    g_assert_cmpstr(rest, ==, " Pa; Slower.");

    mf_inputs_guard();
    g_autoptr(MfSound) again = mf_sound_read(path, NULL, NULL);
    g_assert_cmpint(again->count, ==, sound->count);
    for (int i = 0; i < sound->count; i++)
        g_assert_cmpfloat_with_epsilon(again->samples[i] * full_scale, sound->samples[i], 6e-12);

    g_autoptr(GError) error = NULL;
    g_assert_false(mf_sound_write(sound, path, NULL, NULL, &error));
    mf_assert_contains(error->message, "would be lost");
    static const double bad_rates[] = {0.5, 100.5, 6e9};
    for (guint i = 0; i < G_N_ELEMENTS(bad_rates); i++) {
        g_clear_error(&error);
        sound->rate_hz = bad_rates[i];
        g_assert_false(mf_sound_write(sound, mf_scratch_path(scratch, "b"), NULL, NULL, &error));
        mf_assert_contains(error->message, "whole number");
    }
    g_assert_cmpstr(mf_scratch_list(scratch, ""), ==, "a.wav");
}

static void test_library(void)
{
    struct {
        MF_LIBRARY_MEMBER(cos)
        MF_LIBRARY_MEMBER(sin)
    } maths = {0};
    static const char *const names[] = {"cos", "sin", NULL};
    g_assert_false(mf_library_load("libmarchfield-absent.so.0", names, &maths));
    for (int again = 0; again < 2; again++)
        g_assert_false(mf_library_load("libm.so.6", (const char *[]){"cos", "?", NULL}, &maths));
    for (int again = 0; again < 2; again++)
        g_assert_true(mf_library_load("libm.so.6", names, &maths));
    g_assert_cmpfloat(maths.cos(0) - maths.sin(0), ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sound/channels", test_channels);
    g_test_add_func("/sound/refused", test_refused);
    g_test_add_func("/sound/unknown-length", test_unknown_length);
    g_test_add_func("/sound/write", test_write);
    g_test_add_func("/sound/library", test_library);
    return g_test_run();
}
