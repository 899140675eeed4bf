#include "plot/section.h"

#include "core/levels/levels.h"
#include "core/scenario/amount.h"
#include "core/scenario/environment-radio.h"
#include "core/scenario/kind.h"
#include "plot/text.h"

#include <glib/gi18n.h>
#include <math.h>

static MfScale length_scale(const char *label, const char *key, const MfAxis *axis)
{
    return (MfScale){
        .span = {axis->first_m, mf_axis_last(axis)}, .label = label, .unit = "m", .key = key};
}

MfFrame mf_section_frame(const MfField *field, const MfSection *section, gboolean with_pml)
{
    MfAxis u;
    MfAxis v;
    MfFrame frame = {0};

    mf_field_axes(field, section, with_pml, 2, 2, &u, &v);
    if (section->plane == MF_PLANE_ACROSS) {
        frame.u = length_scale(_("Cross-range"), "y_m", &u);
    } else {
        frame.u = length_scale(C_("distance from the source", "Range"), "x_m", &u);
        frame.u.span.low = 0;
    }
    if (section->plane == MF_PLANE_PLAN) {
        frame.v = length_scale(_("Cross-range"), "y_m", &v);
    } else if (!mf_traits(mf_field_plan(field)->chosen)->at_sea) {
        frame.v = length_scale(_("Height"), "z_m", &v);
    } else {
        frame.v = length_scale(_("Depth"), "z_m", &v);
        frame.v.reversed = TRUE;
    }
    return frame;
}

double mf_cut_v_m(const MfScenario *scenario, const MfCut *cut, double u_m)
{
    return cut->at_m + (cut->kind == MF_CUT_ABOVE_GROUND
                            ? mf_traits(scenario)->boundary_m(scenario, u_m, 0)
                            : 0);
}

gboolean mf_section_is_uncomputed(const MfField *field, const MfSection *section, double u_m,
                                  double v_m, double power)
{
    if (!isnan(power) && mf_field_is_computed(field, section, u_m, v_m, power))
        return FALSE;

    const MfScenario *scenario = mf_field_plan(field)->chosen;
    const gboolean across = section->plane == MF_PLANE_ACROSS;
    const double y_m = section->plane == MF_PLANE_PLAN ? v_m : across ? u_m : section->at_m;
    const double boundary_m =
        mf_traits(scenario)->boundary_m(scenario, across ? section->at_m : u_m, y_m);

    return mf_traits(scenario)->at_sea ? boundary_m > 0
                                       : v_m > boundary_m + mf_environment_roof_m(scenario, u_m);
}

char *mf_section_describe(const MfScenario *scenario, const MfSection *section)
{
    if (!mf_traits(scenario)->has_plan)
        return NULL;

    g_autofree char *at = mf_text_length(section->at_m);
    const int mode = section->mode;

    if (mf_lattice_is_over_depth(&(const MfLattice){.section = *section}, scenario))
        return mode ? g_strdup_printf(_("Plan of mode %d, the greatest over depth"), mode)
                    : g_strdup(_("Plan of the greatest over depth"));

    switch (section->plane) {
    case MF_PLANE_PLAN:
        return mode ? g_strdup_printf(_("Plan of mode %d at a depth of %s"), mode, at)
                    : g_strdup_printf(_("Plan at a depth of %s"), at);
    case MF_PLANE_ALONG:
        return mode ? g_strdup_printf(_("Section of mode %d along y = %s"), mode, at)
                    : g_strdup_printf(_("Section along y = %s"), at);
    case MF_PLANE_ACROSS:
    default:
        return mode ? g_strdup_printf(_("Section of mode %d across x = %s"), mode, at)
                    : g_strdup_printf(_("Section across x = %s"), at);
    }
}

char *mf_cut_describe(const MfScenario *scenario, const MfCut *cut)
{
    g_autofree char *at = mf_text_length(cut->at_m);
    const MfPlane plane = cut->section.plane;
    const MfLattice line = mf_lattice_of_cut(cut, &(const MfAxis){0, 1, 2});

    if (plane != MF_PLANE_PLAN && mf_lattice_is_over_depth(&line, scenario))
        return g_strdup(_("The greatest over depth"));
    if (cut->kind == MF_CUT_ABOVE_GROUND)
        return g_strdup_printf(_("At %s above the ground"), at);
    if (cut->kind == MF_CUT_ALONG_V && plane != MF_PLANE_ACROSS)
        return g_strdup_printf(_("At a range of %s"), at);
    if (cut->kind == MF_CUT_ALONG_V || plane == MF_PLANE_PLAN)
        return g_strdup_printf(_("At y = %s"), at);
    return g_strdup_printf(
        mf_traits(scenario)->at_sea ? _("At a depth of %s") : _("At a height of %s"), at);
}

static char *describe_antenna(const MfSourceSettings *source, const char *frequency)
{
    g_autofree char *height = mf_text_length(source->height_m);
    g_autofree char *width = mf_amount_show(source->beamwidth_deg, "°");
    g_autofree char *tilt = mf_amount_show(fabs(source->elevation_deg), "°");
    const char *polarisation = source->polarisation == MF_POLARISATION_VERTICAL
                                   ? _("vertical polarisation")
                                   : _("horizontal polarisation");

    /* Translators: in these four, a frequency, a polarisation, a height, and then angles. */
    if (source->antenna == MF_ANTENNA_OMNIDIRECTIONAL)
        return g_strdup_printf(_("%s, %s, omnidirectional antenna %s above the ground"), frequency,
                               polarisation, height);
    if (source->elevation_deg == 0)
        return g_strdup_printf(_("%s, %s, antenna %s above the ground, %s beam"), frequency,
                               polarisation, height, width);
    return g_strdup_printf(source->elevation_deg > 0
                               ? _("%s, %s, antenna %s above the ground, %s beam tilted %s up")
                               : _("%s, %s, antenna %s above the ground, %s beam tilted %s down"),
                           frequency, polarisation, height, width, tilt);
}

static char *describe_frequency(const MfScenario *scenario)
{
    const MfTable *bands = scenario->levels.bands;
    g_autofree char *low =
        mf_amount_show(bands ? mf_table_at(bands, 0, 0) : scenario->source.frequency_hz, "Hz");

    if (!mf_levels_are_broadband(scenario))
        return g_steal_pointer(&low);
    if (!bands || bands->rows == 1)
        return g_strdup_printf(_("The decidecade band at %s"), low);

    g_autofree char *high = mf_amount_show(mf_table_at(bands, bands->rows - 1, 0), "Hz");

    return g_strdup_printf(_("Decidecade bands from %s to %s"), low, high);
}

static char *describe_pulse(const MfScenario *scenario)
{
    const MfPulseSettings *pulse = &scenario->pulse;
    g_autofree char *frequency = mf_amount_show(scenario->source.frequency_hz, "Hz");
    g_autofree char *duration = mf_amount_show(pulse->duration_s, "s");
    g_autofree char *name = g_filename_display_basename(pulse->file ? pulse->file : "");

    switch (pulse->shape) {
    case MF_PULSE_GAUSSIAN:
        /* Translators: in this and the chirp's, a duration and a frequency. */
        return g_strdup_printf(_("A burst of %s at %s"), duration, frequency);
    case MF_PULSE_CHIRP:
        return g_strdup_printf(_("A chirp of %s about %s"), duration, frequency);
    case MF_PULSE_RICKER:
        return g_strdup_printf(_("A Ricker wavelet at %s"), frequency);
    case MF_PULSE_FILE:
    default:
        return g_strdup_printf(_("The signal in “%s”"), name);
    }
}

static char *describe_source(const MfScenario *scenario, const char *frequency, const char *subject)
{
    g_autofree char *depth = mf_text_length(scenario->source.depth_m);
    g_autofree char *source =
        mf_traits(scenario)->at_sea
            ? g_strdup_printf(_("%s, source at a depth of %s"), frequency, depth)
            : describe_antenna(&scenario->source, frequency);

    return subject ? g_strjoin(" · ", subject, source, NULL) : g_steal_pointer(&source);
}

char *mf_source_describe(const MfScenario *scenario, const char *subject)
{
    g_autofree char *frequency = describe_frequency(scenario);

    return describe_source(scenario, frequency, subject);
}

char *mf_pulse_source_describe(const MfScenario *scenario, const char *subject)
{
    g_autofree char *pulse = describe_pulse(scenario);

    return describe_source(scenario, pulse, subject);
}
