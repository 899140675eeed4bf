#include "core/scenario/amount.h"

#include "core/base/error.h"
#include "core/base/round.h"

#include <glib/gi18n.h>
#include <math.h>

#define FOOT_M 0.3048

/* What may be written in place of a key's own unit. Of two with one size, messages name the first.
 */
static const struct {
    const char *own, *name;
    double size;
} units[] = {
    {"Hz", "Hz", 1},
    {"Hz", "kHz", 1e3},
    {"Hz", "MHz", 1e6},
    {"Hz", "GHz", 1e9},
    {"m", "mm", 1e-3},
    {"m", "cm", 1e-2},
    {"m", "m", 1},
    {"m", "km", 1e3},
    {"m", "ft", FOOT_M},
    {"m", "feet", FOOT_M},
    {"m", "yd", 3 * FOOT_M},
    {"m", "fathoms", 6 * FOOT_M},
    {"m", "fathom", 6 * FOOT_M},
    {"m", "mi", 5280 * FOOT_M},
    {"m", "nmi", 1852},
    {"s", "ps", 1e-12},
    {"s", "ns", 1e-9},
    {"s", "µs", 1e-6},
    {"s", "μs", 1e-6},
    {"s", "us", 1e-6},
    {"s", "ms", 1e-3},
    {"s", "s", 1},
    {"s", "min", 60},
    {"s", "h", 3600},
    {"°", "°", 1},
    {"°", "deg", 1},
    {"°", "rad", 180 / G_PI},
    {"°", "mrad", 0.18 / G_PI},
    {"m/s", "m/s", 1},
    {"m/s", "km/s", 1e3},
    {"m/s", "ft/s", FOOT_M},
    {"g/cm³", "g/cm³", 1},
    {"g/cm³", "g/cm3", 1},
    {"g/cm³", "kg/m³", 1e-3},
    {"g/cm³", "kg/m3", 1e-3},
    {"S/m", "S/m", 1},
    {"S/m", "mS/m", 1e-3},
    {"dB/km", "dB/km", 1},
    {"dB/km", "dB/m", 1e3},
    {"dB", "dB", 1},
    {"dB/λ", "dB/λ", 1},
};

/* Letter case is free, but for a capital M in a length: that is mega, or a nautical mile. */
static gboolean is_named(MfChars word, const char *name)
{
    const gboolean strict = g_str_equal(name, "m") || g_str_equal(name, "mm");
    return mf_chars_is(word, name) && !(strict && word.start[0] == 'M');
}

gboolean mf_amount_is_unit(MfChars word)
{
    for (guint index = 0; index < G_N_ELEMENTS(units); index++)
        if (is_named(word, units[index].name))
            return TRUE;
    return FALSE;
}

/* Takes the unit off the end of @text, and returns its size: 1 for none, NAN for a wrong one. */
static double take_unit(MfChars *text, const char *own)
{
    *text = mf_chars_trim(*text);
    const char *end = text->start + text->length;
    const char *start = text->start;
    while (start < end && !g_ascii_isdigit(*start))
        start++;
    while (start < end &&
           (g_ascii_isdigit(*start) || strchr(".,+-", *start) ||
            (strchr("eEdD", *start) && start + 1 < end && strchr("+-0123456789", start[1]))))
        start++;
    const MfChars word = mf_chars_trim((MfChars){start, (gsize)(end - start)});
    text->length = (gsize)(start - text->start);
    if (word.length == 0 || (own && (is_named(word, own) || is_named(word, _(own)))))
        return 1;
    for (guint index = 0; own && index < G_N_ELEMENTS(units); index++)
        if (g_str_equal(units[index].own, own) && is_named(word, units[index].name))
            return units[index].size;
    return NAN;
}

/* Whether a comma could as well part thousands, as in 25,000. */
static gboolean is_in_doubt(MfChars number)
{
    const char *end = number.start + number.length;
    const char *first = number.start;
    while (first < end && !g_ascii_isdigit(*first) && *first != ',')
        first++;
    const char *at = memchr(first, ',', (size_t)(end - first));
    return at && at > first && at - first <= 3 && *first != '0' && end - at == 4 &&
           g_ascii_isdigit(at[1]) && g_ascii_isdigit(at[2]);
}

typedef enum {
    SOUND,
    NO_NUMBER,
    IN_DOUBT,
    WRONG_UNIT
} Verdict;

static Verdict read_amount(MfChars text, const char *unit, double *value)
{
    const double size = take_unit(&text, unit);
    const gboolean usual = mf_chars_number(text, '.', value);
    if (!usual && !mf_chars_number(text, ',', value))
        return NO_NUMBER;
    if (isnan(size))
        return WRONG_UNIT;
    /* 1.1 km is 1100 m, and not the product's 1100.0000000000002. */
    if (size != 1)
        *value = mf_round_figures(*value * size, 15);
    if (!isfinite(*value))
        return NO_NUMBER;
    return !usual && is_in_doubt(text) ? IN_DOUBT : SOUND;
}

gboolean mf_amount_read(MfChars text, const char *unit, double *value)
{
    return read_amount(text, unit, value) == SOUND;
}

static gboolean refuse(Verdict verdict, const char *unit, GError **error)
{
    /* Translators: this and the like follow a value, as in “depth_m = 1,500 has a comma…”. */
    if (verdict == IN_DOUBT)
        return mf_fail(error, MF_ERROR_INPUT,
                       _("has a comma that could mark decimals or thousands; "
                         "write a decimal point, or leave the comma out"));
    if (verdict == NO_NUMBER || !unit)
        return mf_fail(error, MF_ERROR_INPUT,
                       unit ? _("is not a number; write digits, with or without a unit")
                            : _("is not a number; write digits alone"));
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint index = 0; index < G_N_ELEMENTS(units); index++)
        if (g_str_equal(units[index].own, unit) &&
            (names->len == 0 || units[index].size != units[index - 1].size))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", units[index].name);
    return mf_fail(error, MF_ERROR_INPUT, _("has a unit that does not suit it; use one of: %s"),
                   names->len ? names->str : _(unit));
}

gboolean mf_amount_parse(const char *text, const char *unit, double *value, GError **error)
{
    const Verdict verdict = read_amount(mf_chars_of(text), unit, value);
    return verdict == SOUND || refuse(verdict, unit, error);
}

char *mf_amount_show_bare(double value)
{
    if (mf_round_figures(value, 6) != mf_round_figures(value, 13))
        value = fabs(value) < 100 ? mf_round_figures(value, 3) : round(value);
    return g_strdup_printf("%.12g", value + 0.0);
}

char *mf_amount_show(double value, const char *unit)
{
    static const char *const hertz[] = {"Hz", "kHz", "MHz", "GHz"};
    static const char *const seconds[] = {"ms", "µs", "ns", "ps"};
    const char *name = unit ? _(unit) : "";
    if (g_strcmp0(unit, "Hz") == 0 && isfinite(value)) {
        const int thousands = (int)fmin(3, floor(log10(fmax(value, 1)) / 3));
        name = hertz[thousands];
        value /= pow(1000, thousands);
    } else if (g_strcmp0(unit, "s") == 0 && value != 0 && fabs(value) < 0.1) {
        const int thousandths = (int)fmin(4, -floor(log10(fabs(value)) / 3));
        name = seconds[thousandths - 1];
        value *= pow(1000, thousandths);
    } else if (g_strcmp0(unit, "m") == 0 && fabs(value) >= 1e4) {
        name = "km";
        value /= 1000;
    }
    g_autofree char *number = mf_amount_show_bare(value);
    return g_strconcat(number, unit && !g_str_equal(unit, "°") ? " " : "", name, NULL);
}
