#include "plot/ticks.h"

#include "core/base/order.h"

#include <math.h>
#include <stdlib.h>

double mf_round_step(double least)
{
    const double power = pow(10, floor(log10(least)));
    const double digit = least / power * (1 - 1e-9);

    if (digit <= 1)
        return power;
    if (digit <= 2)
        return 2 * power;
    return (digit <= 5 ? 5 : 10) * power;
}

MfSpan mf_span_rounded(MfSpan span, double step)
{
    return (MfSpan){step * floor(span.low / step + 1e-9), step * ceil(span.high / step - 1e-9)};
}

double mf_quantile(const double *sorted, size_t count, double share)
{
    return sorted[lround(share * (double)(count - 1))];
}

void mf_sort_numbers(double *numbers, size_t count)
{
    if (count > 1)
        qsort(numbers, count, sizeof *numbers, mf_compare_doubles);
}

static void write_power(char *text, size_t size, int exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char digits[16];

    g_snprintf(digits, sizeof digits, "%d", abs(exponent));
    g_strlcpy(text, exponent < 0 ? "10⁻" : "10", size);
    for (const char *digit = digits; *digit; digit++)
        g_strlcat(text, raised[*digit - '0'], size);
}

/* Returns the new tick's text, or NULL if there is no room. */
static char *add_tick(MfTicks *self, double value)
{
    if (self->count == MF_TICKS_MOST)
        return NULL;
    self->ticks[self->count] = (MfTick){.value = value};
    return self->ticks[self->count++].text;
}

/* Names the unit, and returns its size in the scale's own. */
static double choose_unit(MfTicks *self, const MfScale *scale, double step)
{
    const double largest = fmax(fabs(scale->span.low), fabs(scale->span.high));

    if (g_strcmp0(scale->unit, "m") == 0 && largest >= 2000 && step >= 10) {
        g_strlcpy(self->unit, "km", sizeof self->unit);
        return 1000;
    }

    static const char *const prefixes[] = {"p", "n", "µ", "m", "", "k", "M", "G"};
    const int exponent = 3 * (int)floor(log10(largest) / 3);
    const gboolean prefixed = g_strcmp0(scale->unit, exponent < 0 ? "s" : "Hz") == 0;

    if (prefixed && exponent >= -12 && exponent <= 9) {
        g_snprintf(self->unit, sizeof self->unit, "%s%s", prefixes[exponent / 3 + 4], scale->unit);
        return pow(10, exponent);
    }
    if (largest >= 0.04 && largest < 1e6)
        return 1;
    write_power(self->unit, sizeof self->unit, exponent);
    if (scale->unit) {
        g_strlcat(self->unit, " ", sizeof self->unit);
        g_strlcat(self->unit, scale->unit, sizeof self->unit);
    }
    return pow(10, exponent);
}

static void choose_linear(MfTicks *self, const MfScale *scale, double intervals)
{
    const MfSpan span = scale->span;
    double step = mf_round_step((span.high - span.low) / intervals);

    /* A scale is unreadable with fewer than two numbers. */
    while (floor(span.high / step + 1e-9) - ceil(span.low / step - 1e-9) < 1)
        step = mf_round_step(0.39 * step);
    if (scale->whole)
        step = fmax(step, 1);

    const double unit = choose_unit(self, scale, step);
    const int decimals = (int)fmax(0, -floor(log10(step / unit) + 1e-9));
    const gboolean of_two = fabs(step / pow(10, floor(log10(step) + 1e-9)) - 2) < 0.1;
    const int even_parts = of_two ? 2 : 5;
    const int parts = scale->whole && step < 2 ? 1 : even_parts;
    const double first = ceil(span.low / step * parts - 1e-6);
    const double count = floor(span.high / step * parts + 1e-6) - first + 1;

    for (int i = 0; i < count && i < MF_TICKS_MOST; i++) {
        const double value = (first + i) / parts * step;
        char *text = add_tick(self, value);

        if (text && fmod(first + i, parts) == 0)
            g_snprintf(text, sizeof self->ticks[0].text, "%s%.*f", value < 0 ? "−" : "", decimals,
                       fabs(value / unit));
    }
}

static void choose_logarithmic(MfTicks *self, const MfScale *scale, double intervals)
{
    const double low = log10(scale->span.low) - 1e-9;
    const double high = log10(scale->span.high) + 1e-9;
    const int stride = (int)ceil((high - low) / intervals - 1e-6);
    const gboolean plain = low > -3.5 && high < 4.5;
    const gboolean minor = stride == 1 && high - low < 8;
    const gboolean dense = plain && 3 * (high - low) <= fmax(intervals, 4);

    for (int exponent = (int)floor(low); exponent <= (int)floor(high); exponent++) {
        for (int digit = 1; digit <= (minor ? 9 : 1); digit++) {
            const double value = digit * pow(10, exponent);
            const gboolean numbered =
                digit == 1 ? exponent % stride == 0 : dense && (digit == 2 || digit == 5);

            if (log10(value) < low || log10(value) > high || (!numbered && stride > 5))
                continue;

            char *text = add_tick(self, value);

            if (text && numbered && plain)
                g_snprintf(text, sizeof self->ticks[0].text, "%g", value);
            else if (text && numbered)
                write_power(text, sizeof self->ticks[0].text, exponent);
        }
    }
}

void mf_ticks_choose(MfTicks *self, const MfScale *scale, double intervals)
{
    const MfSpan span = scale->span;

    self->count = 0;
    g_strlcpy(self->unit, scale->unit ? scale->unit : "", sizeof self->unit);
    if (mf_span_is_empty(span) || span.high - span.low < fmax(1e-12 * fabs(span.high), 1e-200))
        return;
    intervals = fmin(fmax(intervals, 2), 20);
    if (scale->logarithmic && span.low > 0 && span.high >= 10 * span.low)
        choose_logarithmic(self, scale, intervals);
    else
        choose_linear(self, scale, intervals);
}
