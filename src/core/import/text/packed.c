#include "core/import/text/packed.h"

#include "core/import/text/text.h"

#include <gio/gio.h>
#include <string.h>

/* The places in a zip file's first header, and from its end. */
enum {
    ZIP_METHOD = 8,
    ZIP_NAME_LENGTH = 26,
    ZIP_EXTRA_LENGTH = 28,
    ZIP_HEADER = 30,
    ZIP_ENTRIES_FROM_END = 12,
    ZIP_DEFLATE = 8,
};

static gsize pair_at(const guint8 *bytes)
{
    return bytes[0] | (gsize)bytes[1] << 8;
}

/* NULL if the stream is damaged or too long, or holds no text. */
static char *inflate_text(const guint8 *bytes, gsize size, GZlibCompressorFormat format)
{
    g_autoptr(GZlibDecompressor) inflater = g_zlib_decompressor_new(format);
    g_autoptr(GString) out = g_string_new(NULL);
    for (GConverterResult result = G_CONVERTER_CONVERTED; result != G_CONVERTER_FINISHED;) {
        char piece[1 << 14];
        gsize taken = 0;
        gsize given = 0;
        result = g_converter_convert(G_CONVERTER(inflater), bytes, size, piece, sizeof piece,
                                     G_CONVERTER_INPUT_AT_END, &taken, &given, NULL);
        if (result == G_CONVERTER_ERROR || out->len + given > MF_TEXT_MAX_BYTES)
            return NULL;
        g_string_append_len(out, piece, (gssize)given);
        bytes += taken;
        size -= taken;
    }
    return mf_text_decode(out->str, out->len, "", NULL);
}

char *mf_text_unpack(const char *path)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
    const gsize size = file ? g_mapped_file_get_length(file) : 0;
    if (size < ZIP_HEADER)
        return NULL;
    const guint8 *bytes = (const guint8 *)g_mapped_file_get_contents(file);
    if (memcmp(bytes, "\x1f\x8b", 2) == 0)
        return inflate_text(bytes, size, G_ZLIB_COMPRESSOR_FORMAT_GZIP);
    const gsize start =
        ZIP_HEADER + pair_at(bytes + ZIP_NAME_LENGTH) + pair_at(bytes + ZIP_EXTRA_LENGTH);
    if (memcmp(bytes, "PK\3\4", 4) != 0 || pair_at(bytes + ZIP_METHOD) != ZIP_DEFLATE ||
        pair_at(bytes + size - ZIP_ENTRIES_FROM_END) != 1 || start >= size)
        return NULL;
    return inflate_text(bytes + start, size - start, G_ZLIB_COMPRESSOR_FORMAT_RAW);
}
