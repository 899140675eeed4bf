/* Each mode keeps to itself, so its delay is ∫ (dk/dω) ds along its path: the straight line, or
 * where the seabed slopes across it, each horizontal ray that meets the receiver. */
#include "core/pulse/delays.h"

#include "core/levels/levels.h"
#include "core/modes/modes.h"
#include "core/scenario/environment.h"

#include <math.h>

enum {
    FREQUENCIES = 48,
    MOST_MODES = 12,
    MOST_BENT_MODES = 6,
    RAYS = 61,
    STATIONS = 32, /* along a straight path */
    DEPTHS = 48    /* at which a mode's slowness is known */
};

#define WIDEST_DEG 60.0
/* The derivative is taken across this share of the frequency. */
#define NUDGE 1e-4

/* A mode's group slowness against the water's depth, from where it is trapped. */
static MfTable *slowness_of(MfSeaModes *const *pair, double frequency_hz, int mode,
                            const MfAxis *depths)
{
    MfTable *table = mf_table_new(2);
    for (int i = 0; i < depths->count; i++) {
        const double depth_m = mf_axis_at(depths, i);
        const MfSeaMode at = mf_sea_modes_at(pair[0], mode, depth_m);
        const MfSeaMode above = mf_sea_modes_at(pair[1], mode, depth_m);
        const double slowness =
            creal(above.wavenumber - at.wavenumber) / (2 * G_PI * NUDGE * frequency_hz);
        if (at.trapped && above.trapped && slowness > 0)
            mf_table_append(table, (double[]){depth_m, slowness});
    }
    return table;
}

/* Follows rows of x and y as far as the receiver's range, and sets @y_m there. Returns the time
 * taken, or NAN if the path ends sooner or the mode is cut off on it. */
static double follow(const MfScenario *scenario, const MfTable *path, const MfTable *slowness,
                     double *y_m)
{
    const double end_m = scenario->pulse.at_m;
    double time_s = 0;
    for (int row = 1; row < path->rows; row++) {
        const double x_m = mf_table_at(path, row - 1, 0);
        const double part = fmin(1, (end_m - x_m) / (mf_table_at(path, row, 0) - x_m));
        const double along_m = part * (mf_table_at(path, row, 0) - x_m);
        const double aside_m = part * (mf_table_at(path, row, 1) - mf_table_at(path, row - 1, 1));
        *y_m = mf_table_at(path, row - 1, 1) + aside_m;
        const double depth_m =
            mf_environment_depth_m(scenario, x_m + along_m / 2, *y_m - aside_m / 2);
        if (depth_m < mf_table_at(slowness, 0, 0) * (1 - 1e-9))
            return NAN;
        time_s += hypot(along_m, aside_m) * mf_table_interpolate(slowness, 1, depth_m);
        if (x_m + along_m >= end_m * (1 - 1e-9))
            return time_s;
    }
    return NAN;
}

static gboolean bends(const MfScenario *scenario)
{
    return mf_traits(scenario)->has_plan && mf_environment_depth_varies_across(scenario);
}

static GPtrArray *paths_of(const MfScenario *scenario, const MfSeaModes *modes, int mode,
                           GCancellable *cancellable)
{
    if (bends(scenario)) {
        double angles_deg[RAYS];
        for (int ray = 0; ray < RAYS; ray++)
            angles_deg[ray] = WIDEST_DEG * (2.0 * ray / (RAYS - 1) - 1);
        return mf_sea_modes_rays(modes, mode, angles_deg, RAYS, cancellable);
    }
    GPtrArray *paths = g_ptr_array_new_with_free_func((GDestroyNotify)mf_table_unref);
    g_ptr_array_add(paths, mf_table_new(2));
    for (int station = 0; station <= STATIONS; station++)
        mf_table_append(paths->pdata[0], (double[]){scenario->pulse.at_m * station / STATIONS, 0});
    return paths;
}

/* When that frequency leaves. */
static double sent_s(const MfScenario *scenario, double frequency_hz)
{
    const MfPulseSettings *pulse = &scenario->pulse;
    const double share = (frequency_hz - scenario->source.frequency_hz) / pulse->bandwidth_hz;
    return pulse->shape != MF_PULSE_CHIRP
               ? 0
               : (pulse->sweep == MF_SWEEP_UP ? share : -share) * pulse->duration_s;
}

/* A path meets the receiver if it ends on y = 0, or between two that end on either side. */
static void add_arrivals(MfTable *table, const MfScenario *scenario, double frequency_hz, int mode,
                         const GPtrArray *paths, const MfTable *slowness)
{
    double last_s = NAN;
    double last_m = NAN;
    for (guint i = 0; i < paths->len; i++) {
        double y_m = NAN;
        const double time_s = follow(scenario, paths->pdata[i], slowness, &y_m);
        const double met_s = y_m == 0           ? time_s
                             : y_m * last_m < 0 ? (time_s * last_m - last_s * y_m) / (last_m - y_m)
                                                : NAN;
        if (!isnan(met_s))
            mf_table_append(
                table, (double[]){mode + 1, frequency_hz, sent_s(scenario, frequency_hz) + met_s});
        last_s = time_s;
        last_m = y_m;
    }
}

/* From the least depth in the domain to the greatest. */
static MfAxis depths_of(const MfScenario *scenario)
{
    const double side_m = bends(scenario) ? scenario->domain.half_width_m : 0;
    MfInterval depth_m = {INFINITY, 0};
    for (int i = 0; i <= 2 * STATIONS; i++) {
        for (int j = -STATIONS / 2; j <= STATIONS / 2; j++) {
            const double at_m = mf_environment_depth_m(
                scenario, scenario->pulse.at_m * i / (2 * STATIONS), side_m * j * 2 / STATIONS);
            depth_m = (MfInterval){fmin(depth_m.low, fmax(at_m, 0)), fmax(depth_m.high, at_m)};
        }
    }
    return depth_m.low < depth_m.high
               ? mf_axis_spanning(fmax(depth_m.low, depth_m.high / DEPTHS), depth_m.high, DEPTHS)
               : (MfAxis){depth_m.low, 1, 1};
}

static void add_frequency(MfTable *table, const MfScenario *scenario, double frequency_hz,
                          const MfAxis *depths, GCancellable *cancellable)
{
    g_autoptr(MfScenario) tone = mf_levels_tone_scenario(scenario, frequency_hz * (1 - NUDGE / 2));
    g_autoptr(MfScenario) nudged =
        mf_levels_tone_scenario(scenario, frequency_hz * (1 + NUDGE / 2));
    const int most = bends(scenario) ? MOST_BENT_MODES : MOST_MODES;
    g_autoptr(MfSeaModes) modes = mf_sea_modes_lowest(tone, most, cancellable);
    g_autoptr(MfSeaModes) above = mf_sea_modes_lowest(nudged, most, cancellable);
    const int count =
        modes && above ? MIN(mf_sea_modes_count(modes), mf_sea_modes_count(above)) : 0;
    for (int mode = 0; mode < count; mode++) {
        g_autoptr(MfTable) slowness =
            slowness_of((MfSeaModes *[]){modes, above}, frequency_hz, mode, depths);
        g_autoptr(GPtrArray) paths =
            slowness->rows ? paths_of(tone, modes, mode, cancellable) : NULL;
        if (paths)
            add_arrivals(table, scenario, frequency_hz, mode, paths, slowness);
    }
}

MfTable *mf_pulse_mode_delays(const MfScenario *scenario, MfInterval band_hz,
                              GCancellable *cancellable)
{
    if (!mf_traits(scenario)->at_sea || mf_environment_water_varies(scenario) ||
        mf_environment_seabed(scenario, 0).end_m < scenario->pulse.at_m)
        return NULL;
    g_autoptr(MfTable) table = mf_table_new(3);
    const MfAxis depths = depths_of(scenario);
    const MfPulseSettings *pulse = &scenario->pulse;
    const double middle_hz = scenario->source.frequency_hz;
    if (pulse->shape == MF_PULSE_CHIRP)
        band_hz =
            (MfInterval){middle_hz - pulse->bandwidth_hz / 2, middle_hz + pulse->bandwidth_hz / 2};
    for (int i = 0; i < FREQUENCIES && !g_cancellable_is_cancelled(cancellable); i++)
        add_frequency(table, scenario,
                      band_hz.low + (band_hz.high - band_hz.low) * (i + 0.5) / FREQUENCIES, &depths,
                      cancellable);
    return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&table);
}
