#include "core/sea-2d/advice.h"

#include "core/base/units.h"
#include "core/sea-2d/resolution.h"
#include "core/sea/guiding.h"
#include "core/sea/omissions.h"

#include <glib/gi18n.h>
#include <math.h>

/* The error summed over range, in dB metres for each metre of wavelength and of depth, and the
 * wavelengths that it lasts past one depth. Fitted against wavenumber integration. */
#define NEAR_PER_WAVELENGTH 3.0
#define NEAR_PER_DEPTH 0.25
#define NEAR_WAVELENGTHS 5.0
/* A ladder knows nothing of the corners of a slope, which is an error of first order: a fit to
 * `test-boundaries -p /boundaries/vanishing-shear --verbose`. */
#define SOLID_DB 3.3
#define TURNED_DB 2.0    /* for a turned wave that loses nothing on the way: a fit */
#define MOST_BOUNCES 100 /* past which nothing is left */
#define NEXT_LOOK 0.9    /* of the depth at the last look, on a climb */
#define OPAQUE_DB 40.0   /* through a ridge, past which nothing of note comes out behind it */

/* Spreading as 1/√x, and the steepest waves, are true only some wavelengths and about a depth out.
 */
static void check_range(MfPlan *plan, const MfSurvey *survey)
{
    const double wavelength_m = 2 * G_PI / survey->k_source;
    const double depth_m = mf_environment_depth_m(plan->chosen, 0, 0);
    const double summed = NEAR_PER_WAVELENGTH * wavelength_m + NEAR_PER_DEPTH * depth_m;
    const double near_m = ceil(NEAR_WAVELENGTHS * wavelength_m + depth_m);
    if (summed <= mf_sea_tolerated_db(plan) * plan->chosen->domain.range_m)
        return;
    MfAdvice *advice =
        mf_advise(plan->warnings, MF_CAUSE_NEAR_FIELD, summed / near_m,
                  _("Within about %.0f m of the source the level is less accurate than "
                    "solver.accuracy_db asks, and that is much of this range. Read the field "
                    "further out, or lengthen domain.range_m."),
                  near_m);
    advice->range = (MfInterval){0, near_m};
}

/* A step under a quarter of a wavelength high does little, however steep. */
static void check_slope(MfPlan *plan, const MfSurvey *survey)
{
    const double bearable_db = mf_sea_tolerated_db(plan);
    const double steepest = survey->steepest;
    const double fluid_slope = sqrt(bearable_db / MF_SLICE_SLOPE_DB);
    const double from_m = mf_survey_steep_from_m(
        survey, survey->solid ? fmin(fluid_slope, bearable_db / SOLID_DB) : fluid_slope,
        G_PI_2 / survey->k_source);
    if (isinf(from_m))
        return;
    const double size_db =
        fmin(steepest * fmax(MF_SLICE_SLOPE_DB * steepest, survey->solid ? SOLID_DB : 0),
             MF_UNRELATED_DB);
    MfAdvice *advice = mf_advise(
        plan->warnings, MF_CAUSE_SLOPE, size_db,
        _("The seabed slopes by up to %.0f° near x = %.0f m, which is steep for a one-way march. "
          "From x = %.0f m on, the level may be out by about %.2g dB on average."),
        mf_degrees(atan(steepest)), survey->steepest_at_m, from_m, size_db);
    advice->range.low = from_m;
}

/* What is left of a wave that @slope turns between the vertical and @flat_rad. */
static double turned_amplitude(const MfSeaColumn *column, double slope, double flat_rad)
{
    const double turn_rad = 2 * atan(slope);
    const double bounces = (G_PI_2 - flat_rad) / turn_rad;
    if (!(bounces > 0 && bounces < MOST_BOUNCES))
        return 0;
    double amplitude = 1;
    for (int i = 0; i < bounces; i++)
        amplitude *= mf_sea_reflected_amplitude(column, G_PI_2 - i * turn_rad);
    return amplitude;
}

/* Of the waves that some climb turns to the vertical, and so sends back. A wave keeps depth·sin θ.
 */
static double returned_amplitude(const MfSeaColumn *column, const MfSurvey *survey)
{
    double deepest_m = 0;
    double most = 0;
    double looked = 1;
    for (int i = 0; i < survey->stations.count; i++) {
        deepest_m = fmax(deepest_m, survey->depths_m[i]);
        const double sine = survey->depths_m[i] / deepest_m;
        if (sine > NEXT_LOOK * looked)
            continue;
        /* The wave must first last this far. */
        looked = sine > 0 ? sine : -1;
        const double x_m = mf_axis_at(&survey->stations, i);
        const double angle_rad = fmax(asin(sine), survey->critical_rad / 2);
        const double lasted = pow(mf_sea_reflected_amplitude(column, angle_rad),
                                  x_m * tan(angle_rad) / (2 * deepest_m));
        const double slope = mf_survey_upslope(survey, x_m - deepest_m, x_m);
        most = fmax(
            most, lasted * turned_amplitude(column, slope, fmax(angle_rad, survey->critical_rad)));
    }
    return most;
}

static void check_turning(MfPlan *plan, const MfSurvey *survey)
{
    g_auto(MfSeaColumn) column;
    mf_column_init(&column, plan->chosen, 0);
    const double falling =
        mf_environment_depth_m(plan->chosen, column.seabed_m, 0) / column.seabed_m - 1;
    const double size_db =
        TURNED_DB * fmax(turned_amplitude(&column, falling, survey->critical_rad),
                         returned_amplitude(&column, survey));
    if (size_db > mf_sea_tolerated_db(plan))
        mf_advise(plan->warnings, MF_CAUSE_SLOPE, size_db,
                  _("This seabed reflects steep sound so well that its slope turns some of it "
                    "through the vertical. A one-way march leaves that out, so the level may be "
                    "out by about %.2g dB on average."),
                  size_db);
}

/* What enters a ladder never comes out. The size is a guess that grows with what the ridge blocks.
 */
static void check_ridge(MfPlan *plan, const MfSurvey *survey)
{
    const MfRidge ridge = mf_survey_ridge(survey);
    const MfFluid rock = mf_environment_seabed(plan->chosen, ridge.x_m).halfspace;
    const double complex k = mf_fluid_wavenumber(&rock, plan->chosen->source.frequency_hz);
    const double size_db = MF_UNRELATED_DB * ridge.share * ridge.share;
    if (size_db <= mf_sea_tolerated_db(plan) ||
        MF_DB_PER_NEPER * cimag(k) * ridge.height_m / survey->steepest > OPAQUE_DB)
        return;
    MfAdvice *advice = mf_advise(
        plan->warnings, MF_CAUSE_SLOPE, size_db,
        _("Sound that passes through the ridge at x = %.0f m is left out, because the field inside "
          "a "
          "seabed with shear is not computed. The level behind it may be out by about %.2g dB. To "
          "see that sound, give seabed.halfspace no shear."),
        ridge.x_m, size_db);
    advice->range.low = ridge.x_m;
}

void mf_slice_advise(MfPlan *plan, const MfSurvey *survey)
{
    if (plan->effort == MF_EFFORT_FINER)
        return;
    check_range(plan, survey);
    check_slope(plan, survey);
    check_turning(plan, survey);
    if (survey->solid)
        check_ridge(plan, survey);
    mf_sea_advise_on_omissions(plan, survey->deepest_m);
}
