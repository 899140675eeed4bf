#include "variants.h"

#include "core/scenario/environment.h"

#include <math.h>

#define TRANSECT_PIECES 400
#define TRANSECT_ACCURACY_DB 0.1

static gboolean make_longer(MfScenario *scenario G_GNUC_UNUSED, MfScenario *other,
                            Comparison *comparison G_GNUC_UNUSED)
{
    other->domain.range_m *= 1.5;
    return TRUE;
}

static gboolean make_larger(MfScenario *scenario, MfScenario *other,
                            Comparison *comparison G_GNUC_UNUSED)
{
    other->domain.height_m *= 1.5;
    other->domain.half_width_m *= 1.5;
    for (int i = 0; scenario->kind == MF_KIND_SEA_2D && i <= 100; i++)
        other->domain.depth_m =
            fmax(other->domain.depth_m,
                 2 * mf_environment_depth_m(scenario, scenario->domain.range_m * i / 100, 0) +
                     2e4 / scenario->source.frequency_hz);
    return TRUE;
}

static void scale_table(const MfParam *param, MfTable **table, double scale)
{
    MfTable *scaled = mf_table_new((*table)->columns);
    for (int row = 0; row < (*table)->rows; row++) {
        mf_table_append(scaled, &(*table)->values[(size_t)row * scaled->columns]);
        for (int column = 0; column < scaled->columns; column++)
            if (g_strcmp0(param->columns[column].unit, "m") == 0)
                scaled->values[row * scaled->columns + column] *= scale;
    }
    mf_table_unref(*table);
    *table = scaled;
}

/* What depends on the frequency by a law of its own is taken out of both. The evaporation duct has
 * a length of its own. */
static gboolean make_scaled(MfScenario *scenario, MfScenario *other, Comparison *comparison)
{
    const double scale = 1.7;
    if (!isnan(scenario->atmosphere.evaporation_duct_m) || scenario->atmosphere.evaporation_ducts)
        return FALSE;
    for (int i = 0; i < 2; i++) {
        MfScenario *each = i == 0 ? scenario : other;
        each->water.absorption = MF_ABSORPTION_NONE;
        if (each->ground.surface != MF_SURFACE_CONDUCTOR) {
            each->ground.surface = MF_SURFACE_DIELECTRIC;
            each->ground.permittivity = 15;
            each->ground.conductivity_s_m = 0.01;
        }
    }
    MF_FOR_EACH_PARAM (param) {
        void *member = (char *)other + param->offset;
        if (param->type == MF_PARAM_NUMBER && g_strcmp0(param->unit, "m") == 0)
            *(double *)member *= scale;
        else if (param->type == MF_PARAM_TABLE && mf_param_table(param, other))
            scale_table(param, member, scale);
    }
    other->source.frequency_hz /= scale;
    other->atmosphere.gradient_m_units_km /= scale;
    other->ground.conductivity_s_m /= scale;
    /* Both fields are in reciprocal metres. */
    comparison->scale = scale;
    comparison->gain_db = -20 * log10(scale);
    return TRUE;
}

static void make_level(MfScenario *scenario)
{
    scenario->bathymetry.depth_m = mf_environment_depth_m(scenario, 0, 0);
    scenario->bathymetry.shape = MF_SHAPE_FLAT;
}

/* The modes leave out the steep waves of the first few depths. */
static void compare_with_slice(MfScenario *other, Comparison *comparison)
{
    other->kind = MF_KIND_SEA_2D;
    comparison->on_line = TRUE;
    comparison->from_m = other->domain.range_m / 20;
}

static gboolean make_other_kind(MfScenario *scenario, MfScenario *other, Comparison *comparison)
{
    if (scenario->kind != MF_KIND_SEA_3D || scenario->water.profiles)
        return FALSE;
    make_level(scenario);
    make_level(other);
    compare_with_slice(other, comparison);
    return TRUE;
}

gboolean make_transect(MfScenario *scenario, MfScenario *other, Comparison *comparison)
{
    if (scenario->kind != MF_KIND_SEA_3D ||
        !(mf_environment_depth_varies_along(scenario) || mf_environment_water_varies(scenario)))
        return FALSE;
    g_autoptr(MfTable) depths = mf_table_new(2);
    for (int i = 0; i <= TRANSECT_PIECES; i++) {
        const double x_m = scenario->domain.range_m * i / TRANSECT_PIECES;
        mf_table_append(depths, (double[]){x_m, mf_environment_depth_m(scenario, x_m, 0)});
    }
    for (int i = 0; i < 2; i++) {
        MfScenario *each = i == 0 ? scenario : other;
        if (each->bathymetry.shape != MF_SHAPE_TABLE)
            each->bathymetry.table = mf_table_ref(depths);
        each->bathymetry.shape = MF_SHAPE_TABLE;
        each->solver.accuracy_db = TRANSECT_ACCURACY_DB;
    }
    compare_with_slice(other, comparison);
    return TRUE;
}

/* In a medium that is the same all along, the source and the receiver may change places at every
 * range. */
static gboolean make_reciprocal(MfScenario *scenario, MfScenario *other, Comparison *comparison)
{
    const gboolean at_sea = mf_traits(scenario)->at_sea;
    if (at_sea ? scenario->water.profiles != NULL
               : mf_environment_air_varies(scenario) || scenario->ground.terrain ||
                     scenario->ground.knife_edges ||
                     scenario->source.antenna != MF_ANTENNA_OMNIDIRECTIONAL)
        return FALSE;
    if (at_sea) {
        make_level(scenario);
        make_level(other);
    }
    other->source.depth_m = scenario->receiver.depth_m;
    other->receiver.depth_m = scenario->source.depth_m;
    other->source.height_m = scenario->receiver.height_m;
    other->receiver.height_m = scenario->source.height_m;
    comparison->on_line = TRUE;
    return TRUE;
}

const Variant variants[VARIANTS] = {{"longer", make_longer},
                                    {"larger", make_larger},
                                    {"scaled", make_scaled},
                                    {"kinds", make_other_kind},
                                    {"swapped", make_reciprocal}};
