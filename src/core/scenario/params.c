/* Finding keys, and reading their values out of a scenario. */
#include "core/base/error.h"
#include "core/base/round.h"
#include "core/import/text/text.h"
#include "core/scenario/kind.h"
#include "core/scenario/private.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    LONGEST_NAME = 64
};

const MfParam *mf_param_find(const char *name)
{
    MF_FOR_EACH_PARAM (param)
        if (g_str_equal(param->name, name))
            return param;
    return NULL;
}

int mf_param_group_index(const char *name)
{
    for (int index = 0; mf_param_group_at(index); index++)
        if (g_str_equal(mf_param_group_at(index)->name, name))
            return index;
    return -1;
}

/* Levenshtein's, over the first LONGEST_NAME bytes. */
static int edit_distance(const char *one, const char *other)
{
    const int length = (int)strnlen(other, LONGEST_NAME);
    int costs[LONGEST_NAME + 1];
    for (int column = 0; column <= length; column++)
        costs[column] = column;
    for (int row = 0; row < LONGEST_NAME && one[row]; row++) {
        int diagonal = costs[0]++;
        for (int column = 1; column <= length; column++) {
            const int replaced = diagonal + (one[row] != other[column - 1]);
            diagonal = costs[column];
            costs[column] = MIN(replaced, MIN(costs[column], costs[column - 1]) + 1);
        }
    }
    return costs[length];
}

/* A key that lacks its unit, or has another, is one slip away however long the unit. */
static int key_distance(const char *typed, const char *key)
{
    const int distance = edit_distance(typed, key);
    const char *unit = strrchr(typed, '_');
    const size_t stem = unit ? (size_t)(unit - typed) + 1 : 0;
    if (strlen(typed) >= 3 && g_str_has_prefix(key, typed))
        return MIN(distance, 1);
    return stem >= 3 && strncmp(typed, key, stem) == 0 ? MIN(distance, 2) : distance;
}

const MfParam *mf_param_nearest(const char *name, unsigned kinds)
{
    const char *dot = strchr(name, '.');
    const char *key = dot ? dot + 1 : name;
    g_autofree char *group = g_strndup(name, dot ? (gsize)(dot - name) : 0);
    const MfParam *nearest = NULL;
    int least = G_MAXINT;
    MF_FOR_EACH_PARAM (param) {
        const int distance = key_distance(key, param->key);
        const int cost = 2 * distance + MIN(edit_distance(group, param->group), 3);
        if ((param->kinds & kinds) && distance <= MAX(2, (int)strlen(param->key) / 2) &&
            cost < least) {
            least = cost;
            nearest = param;
        }
    }
    return nearest;
}

const char *mf_param_nearest_group(const char *name)
{
    const char *nearest = NULL;
    int least = 4;
    for (int index = 0; mf_param_group_at(index); index++) {
        const int distance = key_distance(name, mf_param_group_at(index)->name);
        if (distance < least) {
            least = distance;
            nearest = mf_param_group_at(index)->name;
        }
    }
    return nearest;
}

const MfParam *mf_param_lookup(const char *name, GError **error)
{
    g_autofree char *lower = g_strstrip(g_ascii_strdown(name, -1));
    const MfParam *param = mf_param_find(lower);
    if (param)
        return param;
    g_autofree char *shown = mf_chars_excerpt(mf_chars_of(name));
    const MfParam *nearest = mf_param_nearest(lower, ~0U);
    if (nearest)
        mf_fail(error, MF_ERROR_INPUT, _("%s is not a known key; did you mean %s?"), shown,
                nearest->name);
    else
        mf_fail(error, MF_ERROR_INPUT, _("%s is not a known key; “marchfield-cli keys” lists them"),
                shown);
    return NULL;
}

const char *mf_kind_name(MfKind kind)
{
    return mf_param_find("scenario.kind")->choices[kind].name;
}

gboolean mf_param_is_numerical(const MfParam *param)
{
    return g_str_equal(param->group, "solver") || g_str_equal(param->group, "pml") ||
           g_str_equal(param->name, "domain.depth_m");
}

gboolean mf_param_applies(const MfParam *param, MfKind kind)
{
    return (param->kinds & (1U << kind)) != 0;
}

gboolean mf_choice_applies(const MfChoice *choice, MfKind kind)
{
    return choice->kinds == 0 || (choice->kinds & (1U << kind)) != 0;
}

int mf_param_column_count(const MfParam *param)
{
    int count = 0;
    while (param->columns && param->columns[count].name)
        count++;
    return count;
}

int mf_param_choice_index(const MfParam *param, const char *name)
{
    for (int index = 0; name && param->choices && param->choices[index].name; index++)
        if (g_ascii_strcasecmp(param->choices[index].name, name) == 0)
            return index;
    return -1;
}

char *mf_param_list_choices(const MfParam *param, unsigned kinds)
{
    GString *list = g_string_new(NULL);
    for (const MfChoice *choice = param->choices; choice->name; choice++)
        if (choice->kinds == 0 || (choice->kinds & kinds))
            g_string_append_printf(list, "%s%s", list->len ? ", " : "", choice->name);
    return g_string_free(list, FALSE);
}

/* Short of both ends of @extent_m, in round numbers. */
static MfInterval inside(double extent_m)
{
    const double margin_m = pow(10, floor(log10(extent_m)) - 2);
    return (MfInterval){margin_m, margin_m * (ceil(extent_m / margin_m) - 1)};
}

static MfInterval slider_in(const MfParam *param, const MfScenario *scenario)
{
#define IS(member) (param->offset == offsetof(MfScenario, member))
    const MfDomainSettings *domain = &scenario->domain;
    const MfTraits *traits = mf_traits(scenario);
    const gboolean radio = !traits->at_sea;
    const double frequency_hz = scenario->source.frequency_hz;
    const double boundary_m = traits->boundary_m(scenario, 0, 0);
    const double across_m = radio ? domain->height_m - boundary_m : boundary_m;
    const double side_m = traits->has_plan ? domain->half_width_m : 4 * across_m;
    if (IS(source.frequency_hz) && radio)
        return (MfInterval){3e7, 4e10};
    if (IS(source.depth_m) || IS(receiver.depth_m) || IS(source.height_m) || IS(receiver.height_m))
        return inside(across_m);
    if (IS(atmosphere.duct_base_m))
        return (MfInterval){0, domain->height_m};
    if (IS(bathymetry.depth_m))
        return (MfInterval){1.05 * scenario->source.depth_m,
                            mf_round_up(10 * scenario->source.depth_m)};
    if (IS(bathymetry.relief_m))
        return (MfInterval){0, scenario->bathymetry.depth_m};
    if (IS(bathymetry.centre_x_m))
        return (MfInterval){0, domain->range_m};
    if (IS(pulse.at_m))
        return (MfInterval){inside(domain->range_m).low, domain->range_m};
    if (IS(pulse.duration_s))
        return (MfInterval){mf_round_up(0.5 / frequency_hz), mf_round_up(100 / frequency_hz)};
    if (IS(pulse.bandwidth_hz))
        return (MfInterval){mf_round_up(frequency_hz / 100), frequency_hz};
    if (IS(bathymetry.centre_y_m))
        return (MfInterval){-side_m, side_m};
    if (IS(domain.range_m) && radio)
        return (MfInterval){1000, 5e5};
    if (IS(solver.step_m))
        return (MfInterval){mf_round_up(domain->range_m / 1e4), mf_round_up(domain->range_m / 25)};
    if (IS(pml.width_m))
        return (MfInterval){0, mf_round_up(radio ? across_m / 2 : side_m / 4)};
    return param->slider;
#undef IS
}

gboolean mf_param_slider(const MfParam *param, const MfScenario *scenario, MfInterval *interval)
{
    if (param->slider.low == param->slider.high)
        return FALSE;
    *interval = param->slider;
    if (!scenario || !mf_param_applies(param, scenario->kind))
        return TRUE;
    const MfInterval fitted = slider_in(param, scenario);
    if (fitted.low < fitted.high)
        *interval = fitted;
    const double value = mf_param_number(param, scenario);
    if (value > 0 || !(param->flags & MF_PARAM_LOG))
        *interval = (MfInterval){fmin(interval->low, value), fmax(interval->high, value)};
    interval->low = fmax(interval->low, param->valid.low);
    interval->high = fmin(interval->high, param->valid.high);
    return TRUE;
}

double mf_param_number(const MfParam *param, const MfScenario *scenario)
{
    if (param->type == MF_PARAM_NUMBER)
        return *(const double *)mf_param_member(param, scenario);
    if (param->type != MF_PARAM_COUNT && param->type != MF_PARAM_CHOICE)
        return NAN;
    const int value = *(const int *)mf_param_member(param, scenario);
    return value == 0 && (param->flags & MF_PARAM_AUTO) ? (double)NAN : value;
}

const MfTable *mf_param_table(const MfParam *param, const MfScenario *scenario)
{
    return param->type == MF_PARAM_TABLE ? *(MfTable *const *)mf_param_member(param, scenario)
                                         : NULL;
}

char *mf_param_format_number(double value)
{
    GString *text = g_string_new(NULL);
    mf_text_append_number(text, value + 0.0);
    return g_string_free(text, FALSE);
}

char *mf_param_format_table(const MfTable *table)
{
    GString *text = g_string_new(NULL);
    for (int row = 0; row < table->rows; row++) {
        for (int column = 0; column < table->columns; column++) {
            const double value = mf_table_at(table, row, column);
            if (isnan(value))
                break;
            g_string_append(text, column > 0 ? " " : row > 0 ? "; " : "");
            mf_text_append_number(text, value + 0.0);
        }
    }
    return g_string_free(text, FALSE);
}

static char *format_set(const MfParam *param, unsigned bits)
{
    GString *text = g_string_new(NULL);
    for (int index = 0; param->choices[index].name; index++)
        if (bits & (1U << index))
            g_string_append_printf(text, "%s%s", text->len ? " " : "", param->choices[index].name);
    return g_string_free(text, text->len == 0);
}

static char *format_intervals(const MfParam *param, const double *ends)
{
    const MfTable row = {
        .rows = 1, .columns = mf_param_column_count(param), .values = (double *)ends};
    for (int column = 0; column < row.columns; column += 2)
        if (ends[column] < ends[column + 1])
            return mf_param_format_table(&row);
    return NULL;
}

char *mf_param_format(const MfParam *param, const MfScenario *scenario)
{
    if (param->type == MF_PARAM_TEXT || param->type == MF_PARAM_FILE)
        return g_strdup(*(char *const *)mf_param_member(param, scenario));
    if (param->type == MF_PARAM_SET)
        return format_set(param, *(const unsigned *)mf_param_member(param, scenario));
    if (param->type == MF_PARAM_INTERVALS)
        return format_intervals(param, mf_param_member(param, scenario));
    if (param->type == MF_PARAM_TABLE) {
        const MfTable *table = mf_param_table(param, scenario);
        return table ? mf_param_format_table(table) : NULL;
    }
    const double value = mf_param_number(param, scenario);
    if (isnan(value))
        return param->flags & MF_PARAM_AUTO ? g_strdup("auto") : NULL;
    if (param->type == MF_PARAM_CHOICE)
        return g_strdup(param->choices[(int)value].name);
    return mf_param_format_number(value);
}

MfQuantity mf_usual_quantity(const MfScenario *scenario, MfInterval db_range)
{
    const gboolean of_levels = db_range.low < fmin(db_range.high, 0);
    return mf_traits(scenario)->to_gain && !of_levels && isnan(scenario->levels.eirp_dbm)
               ? MF_QUANTITY_LOSS
               : MF_QUANTITY_LEVEL;
}
