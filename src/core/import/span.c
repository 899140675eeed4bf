/* The spans and numbers of the text layer. */
#include "core/import/text.h"

#include <math.h>
#include <string.h>

enum {
    EXCERPT_BYTES = 40,
    NUMBER_BYTES = 96
};

MfSpan mf_span_of(const char *text)
{
    return (MfSpan){text, strlen(text)};
}

static MfSpan skip(MfSpan span, gsize count)
{
    return (MfSpan){span.start + count, span.length - count};
}

/* The bytes of the space that begins @span, or 0. */
static gsize leading_space(MfSpan span)
{
    if (span.length >= 1 && g_ascii_isspace(span.start[0]))
        return 1;
    return span.length >= 2 && span.start[0] == '\xc2' && span.start[1] == '\xa0' ? 2 : 0;
}

static MfSpan skip_spaces(MfSpan span)
{
    for (gsize size = leading_space(span); size > 0; size = leading_space(span))
        span = skip(span, size);
    return span;
}

MfSpan mf_span_trim(MfSpan span)
{
    span = skip_spaces(span);
    for (;;) {
        if (span.length >= 1 && leading_space(skip(span, span.length - 1)) == 1)
            span.length -= 1;
        else if (span.length >= 2 && leading_space(skip(span, span.length - 2)) == 2)
            span.length -= 2;
        else
            return span;
    }
}

gboolean mf_span_starts(MfSpan span, const char *prefix)
{
    const gsize length = strlen(prefix);
    return span.length >= length && g_ascii_strncasecmp(span.start, prefix, length) == 0;
}

gboolean mf_span_is(MfSpan span, const char *word)
{
    return span.length == strlen(word) && mf_span_starts(span, word);
}

MfSpan mf_span_take_word(MfSpan *rest)
{
    *rest = skip_spaces(*rest);
    const char *start = rest->start;
    while (rest->length > 0 && leading_space(*rest) == 0)
        *rest = skip(*rest, 1);
    return (MfSpan){start, (gsize)(rest->start - start)};
}

char *mf_span_excerpt(MfSpan span)
{
    span = mf_span_trim(span);
    g_autofree char *text = g_utf8_make_valid(span.start, (gssize)MIN(span.length, EXCERPT_BYTES));
    for (char *at = text; *at; at++)
        if (g_ascii_iscntrl(*at))
            *at = ' ';
    return g_strconcat(text, span.length > EXCERPT_BYTES ? "…" : "", NULL);
}

gboolean mf_span_number(MfSpan span, char decimal_mark, double *value)
{
    span = mf_span_trim(span);
    if (span.length == 0 || span.length >= NUMBER_BYTES)
        return FALSE;
    /* With only these characters let through, strtod's grammar is the one wanted. */
    char plain[NUMBER_BYTES];
    gsize length = 0;
    for (; span.length > 0; span = skip(span, 1)) {
        const char character = span.start[0];
        if (g_ascii_isdigit(character) || character == '+' || character == '-') {
            plain[length++] = character;
        } else if (character == decimal_mark) {
            plain[length++] = '.';
        } else if (g_ascii_tolower(character) == 'e' || g_ascii_tolower(character) == 'd') {
            plain[length++] = 'e';
        } else if (mf_span_starts(span, "−")) {
            plain[length++] = '-';
            span = skip(span, strlen("−") - 1);
        } else {
            return FALSE;
        }
    }
    plain[length] = '\0';
    char *end = NULL;
    const double number = g_ascii_strtod(plain, &end);
    if (*end || !isfinite(number))
        return FALSE;
    *value = number;
    return TRUE;
}

gboolean mf_text_number(const char *text, double *value)
{
    return mf_span_number(mf_span_of(text), '.', value);
}

void mf_text_append_number(GString *text, double value)
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    for (gsize index = 0; index < G_N_ELEMENTS(formats); index++) {
        g_ascii_formatd(digits, sizeof digits, formats[index], value);
        if (g_ascii_strtod(digits, NULL) == value)
            break;
    }
    g_string_append(text, digits);
}
