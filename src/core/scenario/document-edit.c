/* Edits that touch more than one key, and from a text through them to a scenario and back. */
#include "core/base/error.h"
#include "core/base/round.h"
#include "core/import/text/text.h"
#include "core/scenario/environment.h"
#include "core/scenario/examples.h"
#include "core/scenario/kind.h"
#include "core/scenario/private.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean is(const MfParam *param, const char *name)
{
    return g_str_equal(param->name, name);
}

static void append_pair(MfTable *table, double first, double second)
{
    mf_table_append(table, (double[]){mf_round_figures(first, 7), mf_round_figures(second, 7)});
}

/* The ground or the bottom along y = 0, as few points as its shape needs. */
static MfTable *floor_of(const MfScenario *scenario)
{
    const gboolean radio = !mf_traits(scenario)->at_sea;
    MfTable *given = radio ? scenario->ground.terrain : scenario->bathymetry.table;
    if (given)
        return mf_table_ref(given);
    const MfShape shape = scenario->bathymetry.shape;
    const int steps = !radio && (shape == MF_SHAPE_SEAMOUNT || shape == MF_SHAPE_FILE) ? 50 : 1;
    MfTable *table = mf_table_new(2);
    for (int step = 0; step <= steps; step++) {
        const double x_m = scenario->domain.range_m * step / steps;
        const double depth_m = mf_traits(scenario)->boundary_m(scenario, x_m, 0);
        append_pair(table, x_m, CLAMP(depth_m, -9000, 12000));
    }
    return table;
}

/* The air at the source in the terms of @param. A smooth duct becomes few enough points to drag. */
static MfTable *air_of(const MfScenario *scenario, const MfParam *param)
{
    const MfAtmosphereSettings *air = &scenario->atmosphere;
    const gboolean smooth = air->evaporation_ducts || !isnan(air->evaporation_duct_m);
    g_autoptr(MfTable) index = mf_environment_index_profile(scenario, 0);
    MfTable *table = mf_table_new(2);
    double next_m = 0;
    for (int row = 0; row < index->rows; row++) {
        const double height_m = mf_table_at(index, row, 0);
        const double m_units = mf_table_at(index, row, 1) / 2e-6;
        if (smooth && height_m < next_m)
            continue;
        next_m = fmax(1.5 * height_m, 0.05);
        if (is(param, "atmosphere.n2_profile"))
            mf_table_append(table, (double[]){height_m, mf_round_figures(1 + 2e-6 * m_units, 13)});
        else if (is(param, "atmosphere.n_profile"))
            append_pair(table, height_m, m_units - MF_CURVATURE_M_UNITS_M * height_m);
        else
            append_pair(table, height_m, m_units);
    }
    return table;
}

/* Takes @profile, and gives it at both ends of the range. */
static MfTable *at_both_ends(MfTable *profile, double range_m)
{
    MfTable *table = mf_table_new(3);
    for (int end = 0; end < 2; end++)
        for (int row = 0; row < profile->rows; row++)
            mf_table_append(table, (double[]){end * range_m, mf_table_at(profile, row, 0),
                                              mf_table_at(profile, row, 1)});
    mf_table_unref(profile);
    return table;
}

static double duct_of(const MfScenario *scenario)
{
    const MfAtmosphereSettings *air = &scenario->atmosphere;
    return air->evaporation_ducts ? mf_table_interpolate(air->evaporation_ducts, 1, 0)
                                  : air->evaporation_duct_m;
}

/* A table for @param that describes what @scenario has, or NULL. */
static MfTable *table_like(const MfScenario *scenario, const MfParam *param)
{
    const double range_m = scenario->domain.range_m;
    if (is(param, "ground.terrain") || is(param, "bathymetry.table"))
        return floor_of(scenario);
    if (is(param, "atmosphere.evaporation_ducts")) {
        MfTable *table = mf_table_new(2);
        for (int end = 0; end < 2; end++)
            append_pair(table, end * range_m, isnan(duct_of(scenario)) ? 15 : duct_of(scenario));
        return table;
    }
    if (param->rivals != MF_RIVALS_WATER && param->rivals != MF_RIVALS_ATMOSPHERE)
        return NULL;
    MfTable *profile = param->rivals == MF_RIVALS_WATER ? mf_environment_water_profile(scenario, 0)
                                                        : air_of(scenario, param);
    return param->shape == MF_TABLE_PROFILES ? at_both_ends(profile, range_m) : profile;
}

/* A number for @param in proportion to @scenario, or NAN. */
static double number_like(const MfScenario *scenario, const MfParam *param)
{
    if (!mf_traits(scenario)->at_sea)
        return is(param, "atmosphere.evaporation_duct_m") ? duct_of(scenario) : (double)NAN;
    const double depth_m = mf_environment_depth_m(scenario, 0, 0);
    if (is(param, "bathymetry.depth_m"))
        return mf_round_figures(depth_m, 7);
    if (is(param, "bathymetry.relief_m"))
        return mf_round_figures(depth_m / 2, 2);
    if (is(param, "bathymetry.width_m"))
        return mf_round_figures(scenario->domain.range_m / 20, 2);
    if (is(param, "bathymetry.centre_x_m"))
        return mf_round_figures(scenario->domain.range_m / 3, 2);
    if (is(param, "domain.half_width_m"))
        return mf_round_figures(scenario->domain.range_m / 6, 1);
    return NAN;
}

/* Gives @param a first value that suits @current, which may be NULL. */
static void start(MfDocument *self, const MfParam *param, const MfScenario *current)
{
    const gboolean at_sea = mf_kind_traits(mf_document_kind(self))->at_sea;
    const gboolean alike = current && mf_traits(current)->at_sea == at_sea;
    g_autoptr(MfTable) table = alike && param->columns ? table_like(current, param) : NULL;
    const double number = alike ? number_like(current, param) : (double)NAN;
    if (table)
        mf_document_set_table(self, param, table);
    else if (!isnan(number))
        mf_document_set_number(self, param, number);
    else if (!at_sea && is(param, "source.frequency_hz"))
        mf_document_set(self, param, "1e9");
    else
        mf_document_set(self, param,
                        param->start      ? param->start
                        : param->fallback ? param->fallback
                                          : "");
}

static void start_required(MfDocument *self, const MfScenario *current)
{
    MF_FOR_EACH_PARAM (param)
        if ((param->flags & MF_PARAM_REQUIRED) && param->start && !mf_document_get(self, param) &&
            mf_document_relevant(self, param))
            start(self, param, current);
}

MfDocument *mf_document_new_of_kind(MfKind kind)
{
    MfDocument *self = mf_document_new("[scenario]\nformat = " G_STRINGIFY(MF_SCENARIO_FORMAT));
    mf_document_set(self, mf_param_find("scenario.kind"), mf_kind_name(kind));
    start_required(self, NULL);
    return self;
}

/* Numerics set by hand mean something else in another kind; between radio and the sea, so do the
 * frequency and the range. */
static void leave_kind(MfDocument *self, MfKind old)
{
    const MfKind kind = mf_document_kind(self);
    const gboolean far = mf_kind_traits(old)->at_sea != mf_kind_traits(kind)->at_sea;
    MF_FOR_EACH_PARAM (param) {
        const gboolean numeric = mf_param_is_numerical(param);
        if (!mf_param_applies(param, kind) || (numeric && (param->flags & MF_PARAM_AUTO)) ||
            (far && !numeric && !g_str_equal(param->group, "scenario")))
            mf_document_set(self, param, NULL);
    }
}

/* Keeps the receiver where it was over the antenna's foot when its height is counted anew. */
static void recount_receiver(MfDocument *self, const MfScenario *current, MfAbove above)
{
    const MfParam *height = mf_param_find("receiver.height_m");
    const double ground_m = mf_environment_ground_m(current, 0);
    if (above == current->receiver.above || ground_m == 0 || !mf_document_get(self, height))
        return;
    const double height_m = current->receiver.height_m;
    mf_document_set_number(self, height,
                           mf_round_figures(above == MF_ABOVE_DATUM ? height_m + ground_m
                                                                    : fmax(height_m - ground_m, 0),
                                            7));
}

void mf_document_edit(MfDocument *self, const MfParam *param, const char *value)
{
    const MfKind kind = mf_document_kind(self);
    g_autoptr(MfScenario) current =
        param->type == MF_PARAM_CHOICE ? mf_document_build(self, NULL, NULL) : NULL;
    const gboolean automatic =
        value && (param->flags & MF_PARAM_AUTO) && g_str_equal(value, "auto");
    mf_document_set(self, param, automatic ? NULL : value);
    if (mf_document_kind(self) != kind)
        leave_kind(self, kind);
    const int choice = mf_param_choice_index(param, mf_document_value(self, param));
    if (current && choice >= 0 && is(param, "receiver.above"))
        recount_receiver(self, current, (MfAbove)choice);
    if (param->type == MF_PARAM_CHOICE)
        start_required(self, current);
}

void mf_document_choose(MfDocument *self, const MfParam *param, const MfScenario *current)
{
    if (!mf_document_get(self, param))
        start(self, param, current);
    start_required(self, current);
}

void mf_document_set_view(MfDocument *self, const MfViewSettings *view)
{
    const MfScenario holder = {.view = view ? *view : (MfViewSettings){0}};
    MF_FOR_EACH_PARAM (param) {
        if (!g_str_equal(param->group, "view"))
            continue;
        g_autofree char *value = view ? mf_param_format(param, &holder) : NULL;
        const gboolean usual = g_strcmp0(value, param->fallback ? param->fallback : "auto") == 0;
        mf_document_set(self, param, usual && !is(param, "view.transect_below") ? NULL : value);
    }
}

gboolean mf_document_override(MfDocument *self, const char *assignment, GError **error)
{
    const char *equals = strchr(assignment, '=');
    g_autofree char *shown = mf_chars_excerpt(mf_chars_of(assignment));
    if (!equals)
        return mf_fail(error, MF_ERROR_INPUT,
                       _("--set %s has no value; write --set group.key=value"), shown);
    g_autofree char *name = g_strndup(assignment, (gsize)(equals - assignment));
    const MfParam *param = mf_param_lookup(name, error);
    if (!param) {
        g_prefix_error(error, "--set %s: ", shown);
        return FALSE;
    }
    g_autofree char *value = g_strstrip(g_strdup(equals + 1));
    g_autofree char *path = *value && param->type == MF_PARAM_FILE && !mf_example_data(value)
                                ? g_canonicalize_filename(value, NULL)
                                : NULL;

    gboolean used[MF_PARAM_CAPACITY] = {FALSE};
    MF_FOR_EACH_PARAM (other)
        used[mf_param_index(other)] =
            mf_document_line(self, other) > 0 && mf_document_relevant(self, other);
    mf_document_put(self, param, path ? path : *value ? value : NULL);
    /* The file's keys that this puts out of use are no mistake of the user's. */
    MF_FOR_EACH_PARAM (other)
        if (used[mf_param_index(other)] && !mf_document_relevant(self, other))
            mf_document_put(self, other, NULL);
    return TRUE;
}

static MfScenario *build_with(MfDocument *document, const char *const *overrides, GError **error)
{
    for (; overrides && *overrides; overrides++)
        if (!mf_document_override(document, *overrides, error))
            return NULL;
    return mf_document_build(document, NULL, error);
}

MfScenario *mf_scenario_parse(const char *text, const char *const *overrides, GError **error)
{
    g_autofree char *decoded = mf_text_decode(text, strlen(text), _("scenario"), error);
    g_autoptr(MfDocument) document = decoded ? mf_document_new(decoded) : NULL;
    return document ? build_with(document, overrides, error) : NULL;
}

MfScenario *mf_scenario_load(const char *name, const char *const *overrides, GError **error)
{
    g_autoptr(MfDocument) document = mf_document_load(name, error);
    return document ? build_with(document, overrides, error) : NULL;
}

char *mf_scenario_to_text(const MfScenario *scenario)
{
    g_autoptr(MfDocument) document =
        mf_document_new("[scenario]\nformat = " G_STRINGIFY(MF_SCENARIO_FORMAT));
    /* A file comes after the table that it fills, and so takes its place. */
    MF_FOR_EACH_PARAM (param) {
        g_autofree char *value = mf_param_format(param, scenario);
        if (value && g_strcmp0(value, mf_document_value(document, param)) != 0)
            mf_document_set(document, param, value);
    }
    MF_FOR_EACH_PARAM (param)
        if (!mf_document_relevant(document, param))
            mf_document_set(document, param, NULL);
    return mf_document_text(document);
}
