#include "core/exact/exact.h"

#include "core/base/error.h"
#include "core/base/units.h"
#include "core/exact/request.h"
#include "core/levels/levels.h"
#include "core/scenario/environment.h"

#include <glib/gi18n.h>
#include <math.h>

/* Range in radians over |ε|, which is twice Sommerfeld's numerical distance p: the surface wave has
 * fallen to 1/2p of the direct one. */
#define NO_SURFACE_WAVE 500.0
#define WEDGE_SLOPES_DEG ((MfInterval){0.01, 20}) /* flatter has too many images to sum */

static const struct {
    const char *key;
    const char *name;
    const char *note;
    /* One of these computes it. */
    double complex (*at_point)(const MfScenario *scenario, MfExactPoint point);
    gboolean (*along_cut)(const MfExactRequest *request, float complex *values, GError **error);
} answers[MF_EXACT_COUNT] = {
    [MF_EXACT_FREE_SPACE] = {"free-space", N_("Free space"),
                             N_("The antenna alone, far from it, with no ground and no air."),
                             mf_exact_free_space, NULL},
    [MF_EXACT_TWO_RAYS] = {"two-rays", N_("Two rays (flat earth)"),
                           N_("The direct ray and its reflection in a flat earth, with no "
                              "curvature, refraction, terrain or surface wave."),
                           mf_exact_two_rays, NULL},
    [MF_EXACT_LLOYD_MIRROR] = {"lloyd-mirror", N_("Lloyd’s mirror"),
                               N_("The source and its image in the surface of uniform water with "
                                  "no bottom."),
                               mf_exact_lloyd_mirror, NULL},
    [MF_EXACT_MODE_SUM] = {"mode-sum", N_("Hankel mode sum"),
                           N_("The normal modes of a flat sea, each spreading as a Hankel "
                              "function. Near the source it lacks the steepest waves."),
                           NULL, mf_exact_mode_sum},
    [MF_EXACT_WEDGE_IMAGES] = {"wedge-images", N_("Source images"),
                               N_("The images of the source in a wedge of uniform water over a "
                                  "fluid, with no modes and no diffraction at the shore."),
                               NULL, mf_exact_wedge},
};

const char *mf_exact_key(MfExact exact)
{
    return answers[exact].key;
}

gboolean mf_exact_from_key(const char *key, MfExact *exact)
{
    for (int i = 0; i < MF_EXACT_COUNT; i++) {
        if (g_str_equal(key, answers[i].key)) {
            *exact = (MfExact)i;
            return TRUE;
        }
    }
    return FALSE;
}

const char *mf_exact_name(MfExact exact)
{
    return _(answers[exact].name);
}

/* A sentence on what the answer assumes. */
static const char *note_of(MfExact exact)
{
    return _(answers[exact].note);
}

static gboolean is_constant(const MfTable *profile)
{
    for (int row = 1; row < profile->rows; row++) {
        if (mf_table_at(profile, row, 1) != mf_table_at(profile, 0, 1))
            return FALSE;
    }
    return TRUE;
}

/* Level ground under empty air, and far enough for the surface wave to have died. */
static gboolean is_flat_earth(const MfScenario *scenario)
{
    g_autoptr(MfTable) profile = mf_environment_index_profile(scenario, 0);
    if (mf_environment_air_varies(scenario) || !is_constant(profile) ||
        mf_table_at(profile, 0, 1) != 0 || scenario->ground.knife_edges != NULL ||
        !mf_environment_ground_is_plain(scenario) ||
        scenario->atmosphere.absorption != MF_AIR_LOSS_NONE || scenario->atmosphere.rain_mm_h > 0 ||
        scenario->ground.coast != MF_COAST_NONE ||
        (scenario->ground.terrain != NULL && !is_constant(scenario->ground.terrain)))
        return FALSE;
    double complex permittivity = 1;
    if (scenario->source.polarisation == MF_POLARISATION_HORIZONTAL ||
        !mf_environment_permittivity(scenario, &permittivity))
        return TRUE;
    const double k = mf_environment_vacuum_k(scenario);
    return k * scenario->domain.range_m > NO_SURFACE_WAVE * cabs(permittivity);
}

static gboolean seabed_changes(const MfScenario *scenario)
{
    return mf_environment_seabed(scenario, 0).end_m < scenario->domain.range_m;
}

/* Under a smooth surface, and over one fluid. */
static gboolean is_uniform_over_halfspace(const MfScenario *scenario)
{
    g_autoptr(MfTable) profile = mf_environment_water_profile(scenario, 0);
    return !mf_environment_water_varies(scenario) && is_constant(profile) &&
           mf_environment_layer_count(scenario) == 0 && !seabed_changes(scenario) &&
           !mf_environment_has_shear(scenario) && mf_environment_roughness_m(scenario) == 0;
}

static gboolean is_bottomless(const MfScenario *scenario)
{
    const MfFluid water = mf_exact_water(scenario);
    const MfFluid bottom = mf_environment_halfspace(scenario);
    return is_uniform_over_halfspace(scenario) && water.speed_m_s == bottom.speed_m_s &&
           water.density == bottom.density && water.loss_db == bottom.loss_db;
}

static gboolean is_flat_sea(const MfScenario *scenario)
{
    return !mf_environment_water_varies(scenario) && !mf_environment_depth_varies_along(scenario) &&
           !mf_environment_depth_varies_across(scenario) && !seabed_changes(scenario);
}

/* The images leave out the shore's diffraction, which grows with the slope, and they charge the
 * water's absorption by the direct distance. */
static gboolean is_plain_wedge(const MfScenario *scenario)
{
    const double slope_deg = fabs(scenario->bathymetry.slope_deg);
    const double absorbed_db =
        MF_DB_PER_NEPER * cimag(mf_exact_water_wavenumber(scenario)) * scenario->domain.range_m;
    return mf_traits(scenario)->has_plan && scenario->bathymetry.shape == MF_SHAPE_WEDGE &&
           slope_deg >= WEDGE_SLOPES_DEG.low && slope_deg <= WEDGE_SLOPES_DEG.high &&
           absorbed_db <= 1 && is_uniform_over_halfspace(scenario);
}

gboolean mf_exact_solves(MfExact exact, const MfScenario *scenario)
{
    if (!mf_traits(scenario)->at_sea)
        return exact == MF_EXACT_TWO_RAYS && is_flat_earth(scenario);
    switch (exact) {
    case MF_EXACT_LLOYD_MIRROR:
        return is_bottomless(scenario);
    case MF_EXACT_MODE_SUM:
        return is_flat_sea(scenario) && !is_bottomless(scenario);
    case MF_EXACT_WEDGE_IMAGES:
        return is_plain_wedge(scenario);
    default:
        return FALSE;
    }
}

gboolean mf_exact_applies(MfExact exact, const MfScenario *scenario, const MfCut *cut)
{
    if (!mf_traits(scenario)->at_sea)
        return exact == MF_EXACT_FREE_SPACE || exact == MF_EXACT_TWO_RAYS;
    const MfLattice line = mf_lattice_of_cut(cut, &(const MfAxis){0, 1, 2});
    if (mf_levels_are_broadband(scenario) || mf_lattice_is_over_depth(&line, scenario))
        return FALSE;
    if (exact != MF_EXACT_MODE_SUM && cut->section.mode != 0)
        return FALSE;
    return exact == MF_EXACT_LLOYD_MIRROR || mf_exact_solves(exact, scenario);
}

gboolean mf_exact_compute(MfExact exact, const MfScenario *scenario, const MfCut *cut,
                          const MfAxis *positions, float complex *values, const MfWatch *watch,
                          GError **error)
{
    if (!mf_exact_applies(exact, scenario, cut)) {
        g_set_error(error, MF_ERROR, MF_ERROR_INPUT,
                    /* Translators: the answer's key, then a sentence on what it assumes. */
                    _("The exact answer “%s” does not fit this scenario and cut. It is this: %s"),
                    mf_exact_key(exact), note_of(exact));
        return FALSE;
    }
    const MfExactRequest request = {scenario, cut, positions, watch};
    if (answers[exact].along_cut != NULL) {
        if (!answers[exact].along_cut(&request, values, error))
            return FALSE;
    } else {
        for (int i = 0; i < positions->count; i++)
            values[i] =
                (float complex)answers[exact].at_point(scenario, mf_exact_point(&request, i));
    }
    return mf_watch_report(watch, 1, error);
}
