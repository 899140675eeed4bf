#include "core/sea/column.h"

#include <math.h>

void mf_column_sink(MfSeaColumn *self, double seabed_m)
{
    self->seabed_m = self->basement_m = seabed_m;
    for (int i = 0; i < self->seabed.layers; i++)
        self->basement_m += mf_seabed_layer(&self->seabed, i).thickness_m;
}

void mf_column_lay_seabed(MfSeaColumn *self, double x_m)
{
    self->seabed = mf_environment_seabed(self->scenario, x_m);
    mf_column_sink(self, fmax(mf_environment_depth_m(self->scenario, x_m, 0), 0));
}

void mf_column_init(MfSeaColumn *self, const MfScenario *scenario, double x_m)
{
    const MfSeaColumn bare = {.scenario = scenario,
                              .unit_water = mf_environment_water(scenario, 1)};
    mf_column_init_near(self, &bare, x_m);
}

void mf_column_init_near(MfSeaColumn *self, const MfSeaColumn *other, double x_m)
{
    const MfScenario *scenario = other->scenario;
    *self = *other;
    self->water = other->water && !mf_environment_water_varies(scenario)
                      ? mf_table_ref(other->water)
                      : mf_environment_water_profile(scenario, x_m);
    mf_column_lay_seabed(self, x_m);
}

void mf_column_clear(MfSeaColumn *self)
{
    g_clear_pointer(&self->water, mf_table_unref);
}

static MfFluid water_of(const MfSeaColumn *self, double speed_m_s)
{
    return (MfFluid){speed_m_s, self->unit_water.density, self->unit_water.loss_db * speed_m_s};
}

static MfStratum water_stratum(const MfSeaColumn *self, double z_m)
{
    const MfTable *water = self->water;
    const int above = mf_table_locate(water, z_m);
    const int below = MIN(above + 1, water->rows - 1);
    MfStratum stratum = {
        .top_m = above < 0 ? 0 : mf_table_at(water, above, 0),
        .bottom_m = below == above ? INFINITY : mf_table_at(water, below, 0),
        .top = water_of(self, mf_table_at(water, MAX(above, 0), 1)),
        .bottom = water_of(self, mf_table_at(water, below, 1)),
    };
    if (stratum.bottom_m > self->seabed_m) {
        stratum.bottom = mf_stratum_fluid(&stratum, self->seabed_m);
        stratum.bottom_m = self->seabed_m;
    }
    return stratum;
}

MfStratum mf_column_stratum(const MfSeaColumn *self, double z_m)
{
    if (z_m < self->seabed_m)
        return water_stratum(self, z_m);
    double top_m = self->seabed_m;
    for (int i = 0; i < self->seabed.layers; i++) {
        const MfLayer layer = mf_seabed_layer(&self->seabed, i);
        if (z_m < top_m + layer.thickness_m)
            return (MfStratum){top_m, top_m + layer.thickness_m, layer.top, layer.bottom};
        top_m += layer.thickness_m;
    }
    return (MfStratum){top_m, INFINITY, self->seabed.halfspace, self->seabed.halfspace};
}

double mf_column_next_interface_m(const MfSeaColumn *self, double z_m)
{
    return z_m < self->seabed_m ? self->seabed_m : mf_column_stratum(self, z_m).bottom_m;
}

MfFluid mf_stratum_fluid(const MfStratum *self, double z_m)
{
    const double part = (z_m - self->top_m) / (self->bottom_m - self->top_m);
    return (MfFluid){
        .speed_m_s = self->top.speed_m_s + part * (self->bottom.speed_m_s - self->top.speed_m_s),
        .density = self->top.density + part * (self->bottom.density - self->top.density),
        .loss_db = self->top.loss_db + part * (self->bottom.loss_db - self->top.loss_db),
    };
}

MfFluid mf_column_fluid(const MfSeaColumn *self, double z_m)
{
    const MfStratum stratum = mf_column_stratum(self, z_m);
    return mf_stratum_fluid(&stratum, z_m);
}

double complex mf_column_wavenumber(const MfSeaColumn *self, double z_m)
{
    const MfFluid fluid = mf_column_fluid(self, z_m);
    return mf_fluid_wavenumber(&fluid, self->scenario->source.frequency_hz);
}

double complex mf_column_mean_k_squared(const MfSeaColumn *self, double top_m, double bottom_m)
{
    double complex sum = 0;
    for (double from_m = top_m; from_m < bottom_m;) {
        const MfStratum stratum = mf_column_stratum(self, from_m);
        const double to_m = fmin(stratum.bottom_m, bottom_m);
        const MfFluid fluid = mf_stratum_fluid(&stratum, (from_m + to_m) / 2);
        const double complex k = mf_fluid_wavenumber(&fluid, self->scenario->source.frequency_hz);
        sum += k * k * (to_m - from_m);
        from_m = to_m;
    }
    return sum / (bottom_m - top_m);
}
