/* The air and the ground of a radio scenario. */
#include "core/scenario/environment.h"
#include "core/scenario/private.h"

#include <math.h>

#define INDEX_PER_M_UNIT 2e-6
#define VACUUM_PERMITTIVITY_F_M 8.8541878128e-12

static void append_m(MfTable *table, double height_m, double m_units)
{
    mf_table_append(table, (double[]){height_m, INDEX_PER_M_UNIT * m_units});
}

/* Heights in geometric steps, so that the chords err alike everywhere: by 0.125 δ (ln ratio)²/8,
 * which is 2e-4 M-units for a duct of 20 m. The lowest centimetres are too thin to need that. */
static MfTable *evaporation_duct(double duct_m, double top_m)
{
    const double roughness_m = 0.00015;
    const double gradient = 0.125;
    MfTable *table = mf_table_new(2);
    append_m(table, -1, -gradient); /* ground below the datum must not meet the steepest gradient */
    double height_m = 0;
    while (height_m < top_m) {
        append_m(table, height_m, gradient * (height_m - duct_m * log1p(height_m / roughness_m)));
        height_m = (height_m + roughness_m) * (height_m < 0.02 ? 1.15 : 1.025) - roughness_m;
    }
    return table;
}

static MfTable *idealised(const MfAtmosphereSettings *air, double top_m)
{
    const double gradient = air->model == MF_AIR_UNIFORM ? 0 : air->gradient_m_units_km / 1000;
    MfTable *table = mf_table_new(2);
    double height_m = 0;
    double m_units = 0;
    append_m(table, height_m, m_units);
    if (air->model == MF_AIR_ELEVATED_DUCT && air->duct_base_m > 0) {
        height_m = air->duct_base_m;
        m_units = gradient * height_m;
        append_m(table, height_m, m_units);
    }
    if (air->model == MF_AIR_ELEVATED_DUCT || air->model == MF_AIR_SURFACE_DUCT) {
        height_m += air->duct_thickness_m;
        m_units -= air->duct_deficit_m_units;
        append_m(table, height_m, m_units);
    }
    const double end_m = top_m > height_m ? top_m : 2 * height_m;
    append_m(table, end_m, m_units + gradient * (end_m - height_m));
    return table;
}

/* m² − 1 = scale · (value + offset + lift · height). An end with no gradient of its own, being a
 * jump or the only row, is given a level one. */
static MfTable *converted(const MfTable *profile, double scale, double offset, double lift)
{
    const int last = profile->rows - 1;
    const gboolean jump_below =
        last > 0 && mf_table_at(profile, 0, 0) == mf_table_at(profile, 1, 0);
    const gboolean jump_above =
        last == 0 || mf_table_at(profile, last, 0) == mf_table_at(profile, last - 1, 0);
    MfTable *table = mf_table_new(2);
    for (int row = -jump_below; row <= last + jump_above; row++) {
        const int source = CLAMP(row, 0, last);
        const double height_m = mf_table_at(profile, source, 0) + (row - source);
        const double value = mf_table_at(profile, source, 1) + offset + lift * height_m;
        mf_table_append(table, (double[]){height_m, scale * value});
    }
    return table;
}

MfTable *mf_environment_index_profile(const MfScenario *scenario, double x_m)
{
    const MfAtmosphereSettings *air = &scenario->atmosphere;
    if (air->m_profiles) {
        g_autoptr(MfTable) profile = mf_profiles_at(air->m_profiles, x_m, TRUE);
        return converted(profile, INDEX_PER_M_UNIT, 0, 0);
    }
    if (air->m_profile)
        return converted(air->m_profile, INDEX_PER_M_UNIT, 0, 0);
    if (air->n_profile)
        return converted(air->n_profile, INDEX_PER_M_UNIT, 0, MF_CURVATURE_M_UNITS_M);
    if (air->n2_profile)
        return converted(air->n2_profile, 1, -1, 0);
    const double duct_m = air->evaporation_ducts
                              ? mf_table_interpolate(air->evaporation_ducts, 1, x_m)
                              : air->evaporation_duct_m;
    if (!isnan(duct_m))
        return evaporation_duct(duct_m, 3 * fmax(scenario->domain.height_m, 100));
    return idealised(air, scenario->domain.height_m);
}

gboolean mf_environment_air_varies(const MfScenario *scenario)
{
    return mf_profiles_vary(scenario->atmosphere.m_profiles) ||
           mf_profiles_vary(scenario->atmosphere.evaporation_ducts);
}

double mf_environment_vacuum_k(const MfScenario *scenario)
{
    return 2 * G_PI * scenario->source.frequency_hz / MF_LIGHT_SPEED_M_S;
}

double mf_environment_ground_m(const MfScenario *scenario, double x_m)
{
    return scenario->ground.terrain ? mf_table_interpolate(scenario->ground.terrain, 1, x_m) : 0;
}

static double complex conducting(double complex permittivity, double conductivity_s_m,
                                 double frequency_hz)
{
    return permittivity +
           I * conductivity_s_m / (2 * G_PI * frequency_hz * VACUUM_PERMITTIVITY_F_M);
}

/* Water at 20 °C as one Debye relaxation, with the constants of Klein and Swift (1977). */
static double complex water(double still, double relaxation_s, double conductivity_s_m,
                            double frequency_hz)
{
    const double optical = 4.9;
    const double complex lag = 1 - I * 2 * G_PI * frequency_hz * relaxation_s;
    return conducting(optical + (still - optical) / lag, conductivity_s_m, frequency_hz);
}

/* The fits of ITU-R P.2040, ε = a f^b and σ = c f^d with f in GHz, made from 1 to 10 GHz. Below
 * that, ε stays level and σ falls to the soil's own conductivity. */
typedef struct {
    double a, b, c, d;
    double least_s_m;
} Soil;

static double complex soil(Soil fit, double frequency_hz)
{
    const double ghz = frequency_hz / 1e9;
    return conducting(fit.a * pow(fmax(ghz, 1), fit.b),
                      fmax(fit.c * pow(ghz, fit.d), fit.least_s_m), frequency_hz);
}

gboolean mf_environment_permittivity(const MfScenario *scenario, double complex *permittivity)
{
    const MfGroundSettings *ground = &scenario->ground;
    const double frequency_hz = scenario->source.frequency_hz;
    switch (ground->surface) {
    case MF_SURFACE_CONDUCTOR:
        return FALSE;
    case MF_SURFACE_DIELECTRIC:
        *permittivity = conducting(ground->permittivity, ground->conductivity_s_m, frequency_hz);
        break;
    case MF_SURFACE_SEA:
        *permittivity = water(72.5, 9.08e-12, 4.79, frequency_hz);
        break;
    case MF_SURFACE_FRESH_WATER:
        *permittivity = water(80.1, 9.28e-12, 0.003, frequency_hz);
        break;
    case MF_SURFACE_WET_GROUND:
        *permittivity = soil((Soil){30, -0.4, 0.15, 1.30, 1e-2}, frequency_hz);
        break;
    case MF_SURFACE_MEDIUM_GROUND:
        *permittivity = soil((Soil){15, -0.1, 0.035, 1.63, 1e-3}, frequency_hz);
        break;
    case MF_SURFACE_DRY_GROUND:
        *permittivity = soil((Soil){3, 0, 0.00015, 2.52, 1e-4}, frequency_hz);
        break;
    }
    return TRUE;
}
