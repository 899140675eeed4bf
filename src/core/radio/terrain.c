#include "core/radio/terrain.h"

#include "core/numerics/interpolate.h"
#include "core/scenario/environment.h"

#include <math.h>
#include <string.h>

enum {
    TILT_RUN = 32,
    CLIMB_TAPS = 8
};

MfTerrainSurvey mf_terrain_survey(const MfScenario *scenario)
{
    const double range_m = scenario->domain.range_m;
    const MfTable *terrain = scenario->ground.terrain;
    const MfTable *edges = scenario->ground.knife_edges;
    double last_x_m = 0;
    double last_m = mf_environment_ground_m(scenario, 0);
    MfTerrainSurvey survey = {.lowest_m = last_m, .highest_m = last_m};
    for (int row = terrain ? mf_table_locate(terrain, 0) + 1 : 0;
         terrain && row < terrain->rows && last_x_m < range_m; row++) {
        const double x_m = fmin(mf_table_at(terrain, row, 0), range_m);
        const double height_m = x_m < range_m ? mf_table_at(terrain, row, 1)
                                              : mf_environment_ground_m(scenario, range_m);
        const double slope = (height_m - last_m) / fmax(x_m - last_x_m, 1e-9);
        survey.lowest_m = fmin(survey.lowest_m, height_m);
        survey.highest_m = fmax(survey.highest_m, height_m);
        survey.rise = fmax(survey.rise, slope);
        survey.fall = fmax(survey.fall, -slope);
        last_x_m = x_m;
        last_m = height_m;
    }
    for (int row = 0; edges && row < edges->rows && mf_table_at(edges, row, 0) < range_m; row++)
        survey.tallest_edge_m =
            fmax(survey.tallest_edge_m,
                 mf_table_at(edges, row, 1) -
                     mf_environment_ground_m(scenario, mf_table_at(edges, row, 0)));
    return survey;
}

double mf_terrain_steepest(const MfScenario *scenario, double from_m, double to_m)
{
    const MfTable *terrain = scenario->ground.terrain;
    double steepest = 0;
    for (int row = MAX(0, mf_table_locate(terrain, from_m));
         row + 1 < terrain->rows && mf_table_at(terrain, row, 0) < to_m; row++) {
        const double run_m = mf_table_at(terrain, row + 1, 0) - mf_table_at(terrain, row, 0);
        steepest =
            fmax(steepest, fabs(mf_table_at(terrain, row + 1, 1) - mf_table_at(terrain, row, 1)) /
                               fmax(run_m, 1e-9));
    }
    return steepest;
}

MfTread mf_terrain_tread(const MfScenario *scenario, double x_m, double step_m, double steepest)
{
    const MfTable *terrain = scenario->ground.terrain;
    const double from_m = mf_environment_ground_m(scenario, x_m);
    const double to_m = mf_environment_ground_m(scenario, x_m + step_m);
    const double slope = (to_m - from_m) / step_m;
    MfTread tread = {.slope = fmin(fmax(slope, -steepest), steepest)};
    tread.stair_m = (slope - tread.slope) * step_m;
    for (int row = mf_table_locate(terrain, x_m) + 1;
         row < terrain->rows && mf_table_at(terrain, row, 0) <= x_m + step_m; row++)
        if (mf_table_at(terrain, row, 1) > fmax(from_m, to_m) + steepest * step_m)
            tread.peak_m = fmax(tread.peak_m, mf_table_at(terrain, row, 1) - to_m);
    return tread;
}

void mf_terrain_tilt(const MfAxis *heights, double phase, double k_across, double complex *field)
{
    double complex turns[TILT_RUN + 1] = {1, cexp(I * (k_across * heights->step_m))};
    for (int j = 2; j <= TILT_RUN; j++)
        turns[j] = turns[j / 2] * turns[j - j / 2];
    double complex base = cexp(I * (phase + k_across * heights->first_m));
    for (int i = 0; i < heights->count; i += TILT_RUN) {
        for (int j = 0; j < TILT_RUN && i + j < heights->count; j++)
            field[i + j] *= base * turns[j];
        base *= turns[TILT_RUN];
    }
}

void mf_terrain_climb(const MfAxis *heights, double rise_m, double complex *field,
                      double complex *scratch)
{
    const double cells = fmin(fmax(rise_m / heights->step_m, -heights->count), heights->count);
    const int first = (int)floor(cells) + 1 - CLIMB_TAPS / 2;
    double weights[CLIMB_TAPS];
    mf_lagrange_weights(CLIMB_TAPS, cells - floor(cells), weights);
    memcpy(scratch, field, (size_t)heights->count * sizeof *field);
    for (int i = 0; i < heights->count; i++) {
        double complex sum = 0;
        for (int j = MAX(0, -first - i); j < CLIMB_TAPS && i + first + j < heights->count; j++)
            sum += weights[j] * scratch[i + first + j];
        field[i] = sum;
    }
}

/* The integral, from 0 to @cells, of the kernel of cubic interpolation. */
static double kernel_integral(double cells)
{
    const double t = fabs(cells);
    const double u = fmax(2 - t, 0);
    return copysign(t < 1 ? t * (1 - t * (0.25 + t * (1.0 / 3 - t / 8)))
                          : 0.5 + u * u * (2 - u * u) / 24,
                    cells);
}

/* Each point keeps the share of its kernel that lies above the edge, which places the edge between
 * points to fourth order. */
void mf_terrain_screen(const MfAxis *heights, double top_m, double complex *field)
{
    for (int i = 0; i < heights->count && mf_axis_at(heights, i - 2) < top_m; i++)
        field[i] *= 0.5 + kernel_integral((mf_axis_at(heights, i) - top_m) / heights->step_m);
}
