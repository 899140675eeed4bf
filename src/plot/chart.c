#include "plot/chart-private.h"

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

void mf_chart_join(MfChart *self, gboolean beside)
{
    self->upright = beside;
    self->joined = TRUE;
}

void mf_chart_take_in(MfChart *self, MfSpan values)
{
    self->taken_in = values;
}

void mf_chart_hold_values(MfChart *self, MfSpan values)
{
    self->value.span = values;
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
