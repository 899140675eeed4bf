#include "core/pulse/speeds.h"

#include "core/scenario/environment.h"
#include "core/scenario/kind.h"

#include <math.h>

enum {
    STATIONS = 32
};

/* The greatest of @sign times a profile from @low_m to @high_m. */
static double greatest(const MfTable *profile, double sign, double low_m, double high_m)
{
    double most = -INFINITY;
    for (int row = 0; row < profile->rows; row++)
        most =
            fmax(most, sign * mf_table_interpolate(
                                  profile, 1, CLAMP(mf_table_at(profile, row, 0), low_m, high_m)));
    return most;
}

static double speed_at(const MfScenario *scenario, double x_m)
{
    if (!mf_traits(scenario)->at_sea) {
        g_autoptr(MfTable) index = mf_environment_index_profile(scenario, x_m);
        return MF_LIGHT_SPEED_M_S /
               sqrt(1 - greatest(index, -1, mf_environment_ground_m(scenario, x_m),
                                 scenario->domain.height_m));
    }
    const double side_m = mf_traits(scenario)->has_plan ? scenario->domain.half_width_m : 0;
    g_autoptr(MfTable) water = mf_environment_water_profile(scenario, x_m);
    double deepest_m = 0;
    for (int side = -1; side <= 1; side++)
        deepest_m = fmax(deepest_m, mf_environment_depth_m(scenario, x_m, side * side_m));
    return greatest(water, 1, 0, deepest_m);
}

static double fastest_in_seabed(const MfScenario *scenario)
{
    double fastest_m_s = 0;
    MfSeabed seabed = mf_environment_seabed(scenario, 0);
    do {
        fastest_m_s = fmax(fastest_m_s, seabed.halfspace.speed_m_s);
        for (int index = 0; index < seabed.layers; index++) {
            const MfLayer layer = mf_seabed_layer(&seabed, index);
            fastest_m_s = fmax(fastest_m_s, fmax(layer.top.speed_m_s, layer.bottom.speed_m_s));
        }
    } while (mf_environment_next_seabed(scenario, &seabed));
    return fastest_m_s;
}

void mf_pulse_speeds(const MfScenario *scenario, double *speed_m_s, double *fastest_m_s)
{
    *speed_m_s = 0;
    for (int station = 0; station <= STATIONS; station++)
        *speed_m_s =
            fmax(*speed_m_s, speed_at(scenario, scenario->domain.range_m * station / STATIONS));
    *fastest_m_s = fmax(*speed_m_s, mf_traits(scenario)->at_sea ? fastest_in_seabed(scenario) : 0);
}
