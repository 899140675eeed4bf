#include "core/sea-2d/resolution.h"

#include "core/base/units.h"
#include "core/sea/guiding.h"

#include <math.h>

#define WAVES 48 /* angles and ranges over which the errors are averaged */
#define RANGES 4
/* The leading errors of phase for an element H long: (kH)⁶ times the first in each radian of travel
 * (Ainsworth and Wajid, 2010), and (kH)⁴ times the second at an interface, where no blend holds. */
#define BLENDED_ERROR (1.0 / 37800)
#define INTERFACE_ERROR (1.0 / 720)
#define FIRST_MODE_PHASE 2.5 /* over the depth: between a hard bottom's π/2 and a soft one's π */

/* The rest are fits, for an accuracy of USUAL_DB. `meson test trust` measures how well they hold.
 */
#define USUAL_DB 0.1
#define PHASE_SHARE 0.45 /* of the accuracy, for each of those two errors */
#define SLOPE_LASTING                                                                              \
    4.0                /* times as far that steep waves go, as a slope moves power among angles */
#define CELL_PHASE 0.8 /* radians: interpolation errs by its fifth power */
#define MOST_CELL_PHASE 1.2
#define UNHEARD_DB 70.0 /* what goes down and comes back with this much loss is not missed */
#define STEEPENINGS 3.0 /* times the slope: a bounce adds 2, and little is left of a second */
#define SPARE_ANGLE 0.1 /* radians past the critical one, where waves still reflect well */
#define TOOTH_RAD 0.12  /* see tooth_rad() */
#define COARSE_TOOTH_POWER 0.6
#define FINE_TOOTH_POWER 0.75
#define GRATING_RAD_PER_DB                                                                         \
    0.15 /* about a neper's worth, for its waves are as strong as the tooth */
#define GRATING_WAVELENGTHS 0.8 /* of the shortest stair that acts as a grating */
#define STEEP_SLACK 2.5  /* at most, times the accuracy, on a slope whose own error is larger */
#define ROCK_COSINES 1.3 /* shortens that stair once the critical angle passes 40° */
#define LEAST_ROCK_SHARE 0.4
#define SHALLOW_WAVELENGTHS 4.0 /* see shallow_share() */
#define LEAST_SHALLOW_SHARE 0.5
#define CLIFF_TEETH 3.0 /* the shortest step in radians, over the tooth */

/* A wave that bounces between the surface and the seabed, and what each metre of range does to it.
 */
typedef struct {
    double power;  /* its share at the source */
    double fading; /* of its power, in nepers */
    double
        in_water; /* its error of phase for a cell of 1 m, which grows as the cell's sixth power */
    double at_seabed; /* the same from its bounces, which grows as the fourth */
} Wave;

static Wave wave_of(const MfSurvey *survey, const MfSeaColumn *deepest, double across)
{
    const double k = survey->k_water;
    const double along = sqrt(k * k - across * across);
    /* Only a fast seabed keeps a grazing wave out. A slow layer may ring with it. */
    const double fast = k * k - survey->k_fast * survey->k_fast;
    const double contrast = fmax(fast, survey->k_high * survey->k_high - k * k);
    const double below_squared = fmax(fabs(contrast - across * across), 0.5 * contrast);
    const double in_slowest = sqrt(survey->k_high * survey->k_high - along * along);
    const double bounces_a_depth = across / (2 * along);
    const double lasting = survey->steepest > 0 ? SLOPE_LASTING : 1;
    return (Wave){
        .power = across * pow(fmin(across * deepest->scenario->source.depth_m, 1), 2),
        .fading = -log(mf_sea_reflected_power(deepest, along)) * bounces_a_depth /
                  (lasting * survey->deepest_m),
        .in_water = pow(2 * across, 6) * BLENDED_ERROR * across * across / along,
        .at_seabed = 16 * (pow(in_slowest, 4) + below_squared * below_squared) * INTERFACE_ERROR *
                     fmin(1, 2 * across / sqrt(fast > 0 ? fast : contrast)) * bounces_a_depth /
                     survey->typical_depth_m,
    };
}

/* The errors at @x_m, as root mean squares over the power that is left. */
static Wave errors_at(const Wave *waves, double x_m)
{
    double least_fading = INFINITY;
    for (int i = 0; i < WAVES; i++)
        least_fading = fmin(least_fading, waves[i].fading);
    Wave sum = {0};
    for (int i = 0; i < WAVES; i++) {
        const double power = waves[i].power * exp((least_fading - waves[i].fading) * x_m);
        sum.power += power;
        sum.in_water += power * waves[i].in_water * waves[i].in_water;
        sum.at_seabed += power * waves[i].at_seabed * waves[i].at_seabed;
    }
    return (Wave){.in_water = x_m * sqrt(sum.in_water / sum.power),
                  .at_seabed = x_m * sqrt(sum.at_seabed / sum.power)};
}

double mf_slice_widest_cell_m(const MfScenario *scenario, const MfSurvey *survey, double angle_rad,
                              double accuracy_db)
{
    g_auto(MfSeaColumn) deepest;
    mf_column_init(&deepest, scenario, survey->deepest_at_m);
    const double steepest = survey->k_water * sin(angle_rad);
    const double flattest = fmin(FIRST_MODE_PHASE / survey->deepest_m, steepest / 2);
    Wave waves[WAVES];
    for (int i = 0; i < WAVES; i++)
        waves[i] =
            wave_of(survey, &deepest, flattest * pow(steepest / flattest, i / (WAVES - 1.0)));
    Wave mean = {0};
    for (int i = 0; i < RANGES; i++) {
        const Wave errors = errors_at(waves, scenario->domain.range_m * (i + 0.5) / RANGES);
        mean.in_water += errors.in_water / RANGES;
        mean.at_seabed += errors.at_seabed / RANGES;
    }
    /* Among many waves, errors of phase of 1 radian move the level by about 1 neper. */
    const double allowed_rad = PHASE_SHARE * accuracy_db / MF_DB_PER_NEPER;
    const double for_phase =
        fmin(pow(allowed_rad / mean.in_water, 1.0 / 6), pow(allowed_rad / mean.at_seabed, 0.25));
    /* The nodes must also show the steepest wave, and the water at the source. */
    const double radians_a_cell =
        fmin(CELL_PHASE * pow(accuracy_db / USUAL_DB, 1.0 / 5), MOST_CELL_PHASE);
    const double across = sqrt(pow(survey->k_high, 2) - pow(survey->k_source * cos(angle_rad), 2));
    const double shortest = fmax(across, 2 * G_PI / mf_environment_depth_m(scenario, 0, 0));
    return fmin(for_phase, radians_a_cell / shortest);
}

/* How deep in its layers a wave has lost @left_db, there and back. */
static double heard_sediment_m(const MfSeabed *seabed, double frequency_hz, double left_db)
{
    double sediment_m = 0;
    for (int i = 0; i < seabed->layers && left_db > 0; i++) {
        const MfLayer layer = mf_seabed_layer(seabed, i);
        const double db_a_metre = 2 * fmin(layer.top.loss_db, layer.bottom.loss_db) * frequency_hz /
                                  fmax(layer.top.speed_m_s, layer.bottom.speed_m_s);
        sediment_m +=
            db_a_metre * layer.thickness_m > left_db ? left_db / db_a_metre : layer.thickness_m;
        left_db -= db_a_metre * layer.thickness_m;
    }
    return sediment_m;
}

double mf_slice_heard_depth_m(const MfScenario *scenario, const MfSurvey *survey,
                              double accuracy_db)
{
    /* A ladder must hang from the true basement. */
    const double unheard_db =
        survey->solid ? INFINITY : UNHEARD_DB - 20 * log10(accuracy_db / USUAL_DB);
    MfSeabed seabed = mf_environment_seabed(scenario, 0);
    double sediment_m = 0;
    do
        sediment_m =
            fmax(sediment_m, heard_sediment_m(&seabed, scenario->source.frequency_hz, unheard_db));
    while (mf_environment_next_seabed(scenario, &seabed));
    return survey->deepest_m + sediment_m;
}

double mf_slice_needed_band(const MfSurvey *survey, double x_m, double step_m)
{
    const double slope = mf_survey_upslope(survey, x_m, x_m + step_m);
    if (slope == 0 && survey->water_change == 0)
        return 0;
    /* Up a slope, waves steepen past the critical angle. Down one, they only flatten. */
    const double angle_rad =
        survey->critical_rad + STEEPENINGS * atan(fmax(slope, 0)) + SPARE_ANGLE;
    return survey->k_carried - survey->k_source * cos(fmin(angle_rad, G_PI_2));
}

/* A stair's height puts a sawtooth on the phase of a wave that bounces off it. The error goes as
 * the square of this phase while it is large, and in the end, from the stairs' corners, as the
 * phase. */
static double tooth_rad(const MfSurvey *survey, double accuracy_db)
{
    accuracy_db =
        CLAMP(MF_SLICE_SLOPE_DB * pow(survey->steepest, 2), accuracy_db, STEEP_SLACK * accuracy_db);
    return TOOTH_RAD * pow(accuracy_db / USUAL_DB,
                           accuracy_db > USUAL_DB ? COARSE_TOOTH_POWER : FINE_TOOTH_POWER);
}

static double stair_height_m(const MfSurvey *survey, double phase_rad)
{
    const double reflected_rad =
        fmin(survey->critical_rad + atan(survey->steepest) + SPARE_ANGLE, G_PI_2);
    /* In a slow seabed even a level wave is steep, and the stairs feed the waves bound there. */
    const double in_slowest = sqrt(pow(survey->k_high, 2) - pow(survey->k_water, 2));
    return phase_rad / fmax(survey->k_source * sin(reflected_rad), in_slowest / 2);
}

/* Rock keeps modes so steep that their wavenumbers change fast with the depth. */
static double rock_share(const MfSurvey *survey)
{
    return CLAMP(ROCK_COSINES * cos(survey->critical_rad), LEAST_ROCK_SHARE, 1);
}

/* In water a few wavelengths deep, much of the view is the faint field in the seabed, where what
 * the stairs shed shows most. */
static double shallow_share(const MfSurvey *survey)
{
    return CLAMP(survey->typical_depth_m * survey->k_source / (2 * G_PI * SHALLOW_WAVELENGTHS),
                 LEAST_SHALLOW_SHARE, 1);
}

static double grating_rad(const MfSurvey *survey, double accuracy_db)
{
    return pow(rock_share(survey), 2) * shallow_share(survey) * GRATING_RAD_PER_DB * accuracy_db;
}

double mf_slice_water_step_m(const MfSurvey *survey, double accuracy_db)
{
    return sqrt(GRATING_RAD_PER_DB * accuracy_db / survey->water_change);
}

/* From the lengths over which the seabed makes each kind of tooth: long stairs are a grating. */
static double step_within(const MfSurvey *survey, double accuracy_db, double tooth_m,
                          double grating_m)
{
    const double short_m = fmax(shallow_share(survey), fmin(accuracy_db / USUAL_DB, 1)) *
                           rock_share(survey) * GRATING_WAVELENGTHS * 2 * G_PI / survey->k_high;
    const double for_seabed_m = fmin(tooth_m, fmax(grating_m, short_m));
    /* A cliff is no better for being cut up. */
    return fmax(fmin(for_seabed_m, mf_slice_water_step_m(survey, accuracy_db)),
                CLIFF_TEETH * tooth_rad(survey, accuracy_db) / survey->k_source);
}

double mf_slice_longest_step_m(const MfSurvey *survey, double accuracy_db, double x_m)
{
    return step_within(
        survey, accuracy_db,
        mf_survey_run_m(survey, x_m, stair_height_m(survey, tooth_rad(survey, accuracy_db))),
        mf_survey_run_m(survey, x_m, stair_height_m(survey, grating_rad(survey, accuracy_db))));
}

double mf_slice_shortest_step_m(const MfSurvey *survey, double accuracy_db)
{
    return step_within(survey, accuracy_db,
                       stair_height_m(survey, tooth_rad(survey, accuracy_db)) / survey->steepest,
                       stair_height_m(survey, grating_rad(survey, accuracy_db)) / survey->steepest);
}
