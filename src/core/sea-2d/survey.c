#include "core/sea-2d/survey.h"

#include "core/sea/boundary.h"
#include "core/sea/guiding.h"

#include <math.h>

/* The seabed is sounded about three times a wavelength, within these counts. */
enum {
    LEAST_STATIONS = 256,
    MOST_STATIONS = 1 << 17,
    WATER_STATIONS = 256,
    WATER_DEPTHS = 128
};

static const double fed_wavenumber = 1.15; /* over the water's k: as far above it as 30° is below */

static const double slow_wavenumber = 1.3; /* the same, for slow_loss */

static double wavenumber_at(const MfScenario *scenario, double speed_m_s)
{
    return 2 * G_PI * scenario->source.frequency_hz / speed_m_s;
}

static void note_rise(MfSurvey *self, int station, double rise_m)
{
    const double slope = rise_m / self->stations.step_m;
    self->climbed_m[station] = self->climbed_m[station - 1] + rise_m;
    if (slope > self->steepest) {
        self->steepest = slope;
        self->steepest_at_m = mf_axis_at(&self->stations, station);
    }
}

static void survey_depth(MfSurvey *self, const MfScenario *scenario)
{
    const double wanted =
        CLAMP(scenario->domain.range_m * self->k_source / 2, LEAST_STATIONS, (double)MOST_STATIONS);
    const int count = mf_environment_depth_varies_along(scenario) ? (int)wanted : 2;
    self->stations = mf_axis_spanning(0, scenario->domain.range_m, count);
    self->depths_m = g_new(double, count);
    self->climbed_m = g_new0(double, count);
    double shallowness = 0;
    for (int i = 0; i < count; i++) {
        const double x_m = mf_axis_at(&self->stations, i);
        const double depth_m = fmax(mf_environment_depth_m(scenario, x_m, 0), 0);
        if (depth_m > self->deepest_m) {
            self->deepest_m = depth_m;
            self->deepest_at_m = x_m;
        }
        if (i > 0)
            note_rise(self, i, fabs(depth_m - self->depths_m[i - 1]));
        /* Water under a wavelength deep carries next to nothing. */
        shallowness += 1 / fmax(depth_m, 2 * G_PI / self->k_source) / count;
        self->depths_m[i] = depth_m;
    }
    self->typical_depth_m = 1 / shallowness;
}

static void note_speed(MfSurvey *self, const MfScenario *scenario, double speed_m_s)
{
    self->k_high = fmax(self->k_high, wavenumber_at(scenario, speed_m_s));
    self->k_fast = fmin(self->k_fast, wavenumber_at(scenario, speed_m_s));
}

static void note_profile(MfSurvey *self, const MfScenario *scenario, const MfTable *profile)
{
    note_speed(self, scenario, mf_table_interpolate(profile, 1, 0));
    note_speed(self, scenario, mf_table_interpolate(profile, 1, self->deepest_m));
    for (int row = 0; row < profile->rows && mf_table_at(profile, row, 0) < self->deepest_m; row++)
        note_speed(self, scenario, mf_table_at(profile, row, 1));
}

static void survey_water(MfSurvey *self, const MfScenario *scenario)
{
    const int count = mf_environment_water_varies(scenario) ? WATER_STATIONS : 1;
    const double apart_m = scenario->domain.range_m / (WATER_STATIONS - 1);
    double last[WATER_DEPTHS] = {0};
    for (int i = 0; i < count; i++) {
        g_autoptr(MfTable) profile = mf_environment_water_profile(scenario, i * apart_m);
        note_profile(self, scenario, profile);
        for (int j = 0; j < WATER_DEPTHS; j++) {
            /* Closer together near the surface, where the water changes most. */
            const double z_m = self->deepest_m * pow(j / (WATER_DEPTHS - 1.0), 2);
            const double k = wavenumber_at(scenario, mf_table_interpolate(profile, 1, z_m));
            if (i > 0)
                self->water_change = fmax(self->water_change, fabs(k - last[j]) / apart_m);
            last[j] = k;
        }
    }
    self->k_water = self->k_high;
}

static void note_sediment(MfSurvey *self, const MfScenario *scenario, MfFluid fluid)
{
    note_speed(self, scenario, fluid.speed_m_s);
    const double complex k = mf_fluid_wavenumber(&fluid, scenario->source.frequency_hz);
    if (creal(k) > slow_wavenumber * self->k_water)
        self->slow_loss = fmin(self->slow_loss, cimag(k));
    if (fluid.density != mf_environment_water(scenario, fluid.speed_m_s).density)
        self->density_varies = TRUE;
}

void mf_survey_init(MfSurvey *self, const MfScenario *scenario, double error)
{
    g_auto(MfSeaColumn) column;
    mf_column_init(&column, scenario, 0);
    const double k =
        wavenumber_at(scenario, mf_column_fluid(&column, scenario->source.depth_m).speed_m_s);
    *self = (MfSurvey){.k_source = k, .k_high = k, .k_fast = k, .slow_loss = INFINITY};
    survey_depth(self, scenario);
    survey_water(self, scenario);
    MfSeabed seabed = column.seabed;
    self->varies =
        self->steepest > 0 || self->water_change > 0 || seabed.end_m < scenario->domain.range_m;
    do {
        for (int i = 0; i < seabed.layers; i++) {
            note_sediment(self, scenario, mf_seabed_layer(&seabed, i).top);
            note_sediment(self, scenario, mf_seabed_layer(&seabed, i).bottom);
        }
        note_sediment(self, scenario, seabed.halfspace);
    } while (mf_environment_next_seabed(scenario, &seabed));
    self->solid = mf_environment_has_shear(scenario);
    self->rough = mf_roughness_of(scenario).variance_m2 > 0;
    self->k_carried = mf_sea_slowest_wavenumber(scenario, self->k_water, error);
    self->k_high = fmax(self->k_high, self->k_carried);
    /* A change along the range can feed a slow seabed's waves that lie near the water's. */
    if (self->varies)
        self->k_carried = fmax(self->k_carried, fmin(self->k_high, fed_wavenumber * self->k_water));
    self->critical_rad = acos(self->k_fast / k);
}

void mf_survey_clear(MfSurvey *self)
{
    g_clear_pointer(&self->depths_m, g_free);
    g_clear_pointer(&self->climbed_m, g_free);
}

double mf_survey_upslope(const MfSurvey *self, double from_m, double to_m)
{
    const int last = self->stations.count - 1;
    const int end = (int)CLAMP(ceil(to_m / self->stations.step_m), 0, last);
    double rise_m = -INFINITY;
    for (int i = (int)CLAMP(from_m / self->stations.step_m, 0, last); i < end; i++)
        rise_m = fmax(rise_m, self->depths_m[i] - self->depths_m[i + 1]);
    return rise_m / self->stations.step_m;
}

double mf_survey_steep_from_m(const MfSurvey *self, double slope, double rise_m)
{
    double from_m = INFINITY;
    for (int i = self->stations.count - 1; i > 0; i--) {
        const double change_m = self->climbed_m[i] - self->climbed_m[i - 1];
        if (change_m > slope * self->stations.step_m) {
            rise_m -= change_m;
            from_m = mf_axis_at(&self->stations, i - 1);
        }
    }
    return rise_m < 0 ? from_m : INFINITY;
}

MfRidge mf_survey_ridge(const MfSurvey *self)
{
    /* Inward from both ends, always from the side that has seen less depth. */
    MfRidge ridge = {0};
    int ends[] = {0, self->stations.count - 1};
    double seen_m[] = {self->depths_m[0], self->depths_m[ends[1]]};
    while (ends[0] < ends[1]) {
        const int side = seen_m[1] < seen_m[0];
        ends[side] += side ? -1 : 1;
        const double height_m = seen_m[side] - self->depths_m[ends[side]];
        if (height_m > ridge.share * seen_m[side])
            ridge = (MfRidge){mf_axis_at(&self->stations, ends[side]), height_m,
                              height_m / seen_m[side]};
        seen_m[side] = fmax(seen_m[side], self->depths_m[ends[side]]);
    }
    return ridge;
}

double mf_survey_run_m(const MfSurvey *self, double x_m, double rise_m)
{
    const double *climbed_m = self->climbed_m;
    int high = self->stations.count - 1;
    const double place = CLAMP(x_m / self->stations.step_m, 0, high);
    int low = MIN((int)place, high - 1);
    const double goal_m =
        climbed_m[low] + (place - low) * (climbed_m[low + 1] - climbed_m[low]) + rise_m;
    if (goal_m >= climbed_m[high])
        return INFINITY;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        if (climbed_m[middle] <= goal_m)
            low = middle;
        else
            high = middle;
    }
    const double part = (goal_m - climbed_m[low]) / (climbed_m[high] - climbed_m[low]);
    return (low + part - place) * self->stations.step_m;
}
