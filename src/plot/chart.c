#include "plot/chart-private.h"
#include "plot/ticks.h"

#include <math.h>

static void clear_series(void *data)
{
    MfSeries *series = data;

    mf_table_unref(series->points);
    g_clear_pointer(&series->raw, mf_table_unref);
}

MfChart *mf_chart_new(MfScale position, MfScale value)
{
    MfChart *self = g_new0(MfChart, 1);

    self->position = position;
    self->value = value;
    self->series = g_array_new(FALSE, FALSE, sizeof(MfSeries));
    self->guides = g_array_new(FALSE, FALSE, sizeof(MfGuide));
    self->strings = g_string_chunk_new(256);
    g_array_set_clear_func(self->series, clear_series);
    return self;
}

void mf_chart_free(MfChart *self)
{
    g_array_unref(self->series);
    g_array_unref(self->guides);
    g_string_chunk_free(self->strings);
    g_free(self);
}

void mf_chart_set_upright(MfChart *self, gboolean upright)
{
    self->upright = upright;
}

void mf_chart_set_second_scale(MfChart *self, MfScale value)
{
    self->second = value;
}

gboolean mf_chart_has_second_scale(const MfChart *self)
{
    return self->second.label != NULL;
}

static const char *keep(MfChart *self, const char *text)
{
    return text ? g_string_chunk_insert(self->strings, text) : NULL;
}

void mf_chart_add(MfChart *self, MfSeries series)
{
    series.points = mf_table_ref(series.points);
    series.raw = series.raw ? mf_table_ref(series.raw) : NULL;
    series.raw_key = keep(self, series.raw_key);
    series.label = keep(self, series.label);
    series.key = keep(self, series.key);
    g_array_append_val(self->series, series);
}

void mf_chart_add_guide(MfChart *self, MfGuide guide)
{
    guide.label = keep(self, guide.label);
    g_array_append_val(self->guides, guide);
}

int mf_chart_count(const MfChart *self)
{
    return (int)self->series->len;
}

const MfSeries *mf_chart_series(const MfChart *self, int index)
{
    return &g_array_index(self->series, MfSeries, index);
}

const MfScale *mf_chart_position_scale(const MfChart *self)
{
    return &self->position;
}

const MfScale *mf_chart_value_scale(const MfChart *self, const MfSeries *series)
{
    return series->second ? &self->second : &self->value;
}

/* The numbers that @scale must show, in rising order; of a logarithmic one, their logarithms. */
static GArray *collect(const MfChart *self, const MfScale *scale)
{
    const gboolean positions = scale == &self->position;
    const MfSpan shown = self->position.span;
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));

    for (int i = 0; i < mf_chart_count(self); i++) {
        const MfSeries *series = mf_chart_series(self, i);

        if (!positions && scale != mf_chart_value_scale(self, series))
            continue;
        for (int row = 0; row < series->points->rows; row++) {
            const double position = mf_table_at(series->points, row, 0);
            const double value = positions ? position : mf_table_at(series->points, row, 1);
            const double number = scale->logarithmic ? log10(value) : value;

            if (isfinite(number) &&
                (mf_span_is_empty(shown) || (position >= shown.low && position <= shown.high)))
                g_array_append_val(numbers, number);
        }
    }
    mf_sort_numbers((double *)(void *)numbers->data, numbers->len);
    return numbers;
}

/* Levels: the depth of a null is an accident of sampling, so the deepest do not set the scale. */
static MfSpan span_of_levels(const double *sorted, size_t count, gboolean loss)
{
    const double low = sorted[0];
    const double high = sorted[count - 1];

    if (loss)
        return (MfSpan){low, fmin(fmin(high, low + 120), mf_quantile(sorted, count, 0.98) + 8)};
    return (MfSpan){fmax(fmax(low, high - 120), mf_quantile(sorted, count, 0.02) - 8), high};
}

static MfScale fitted(const MfChart *self, const MfScale *given)
{
    MfScale scale = *given;

    if (!mf_span_is_empty(scale.span))
        return scale;

    g_autoptr(GArray) numbers = collect(self, given);
    const double *sorted = (const double *)(void *)numbers->data;
    MfSpan span = {0, 1};

    if (numbers->len > 0 && scale.unit && g_str_has_prefix(scale.unit, "dB") && !scale.logarithmic)
        span = span_of_levels(sorted, numbers->len, scale.reversed);
    else if (numbers->len > 0)
        span = (MfSpan){sorted[0], sorted[numbers->len - 1]};
    if (span.high - span.low <= 1e-9 * fabs(span.high)) {
        const double pad = span.high == 0 ? 1 : 0.05 * fabs(span.high);

        span = (MfSpan){span.low - pad, span.high + pad};
    }
    if (scale.logarithmic) {
        span = mf_span_rounded(span, 1);
        span = (MfSpan){pow(10, fmax(span.low, span.high - 16)), pow(10, span.high)};
    } else if (given != &self->position) {
        const double pad = 0.02 * (span.high - span.low);

        span = (MfSpan){span.low == 0 ? 0 : span.low - pad, span.high + pad};
        span = mf_span_rounded(span, mf_round_step((span.high - span.low) / 16));
    }
    scale.span = span;
    return scale;
}

MfScale mf_chart_second_scale(const MfChart *self)
{
    return fitted(self, &self->second);
}

MfFrame mf_chart_frame(const MfChart *self, MfRect area)
{
    const MfScale position = fitted(self, &self->position);
    const MfScale value = fitted(self, &self->value);

    return self->upright ? (MfFrame){area, value, position} : (MfFrame){area, position, value};
}
