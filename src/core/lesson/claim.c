#include "core/lesson/claim.h"

#include "core/base/error.h"
#include "core/exact/exact.h"
#include "core/import/text/text.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* In the order of MfGauge, from its second member. */
static const char *const GAUGES[] = {
    "level",    "factor",   "lowest",  "highest",      "lowest_at", "highest_at",
    "error",    "warnings", "trapped", "applications", "peak",      "peak_at",
    "polarity", "pitch",    "paths",   "spread",       NULL,
};

static gboolean expected(const char *what, const char *found, GError **error)
{
    g_autofree char *shown = mf_chars_excerpt(mf_chars_of(found));

    if (*found)
        g_set_error(error, MF_ERROR, MF_ERROR_INPUT, _("has “%s” where it needs %s"), shown, what);
    else
        g_set_error(error, MF_ERROR, MF_ERROR_INPUT, _("ends where it needs %s"), what);
    return FALSE;
}

/* Passes over spaces, and then over @symbol if that is next. */
static gboolean take(const char **at, char symbol)
{
    *at += strspn(*at, " \t");
    if (**at != symbol)
        return FALSE;
    ++*at;
    *at += strspn(*at, " \t");
    return TRUE;
}

static gboolean read_interval(const char *text, MfInterval *interval, GError **error)
{
    const char *dots = strstr(text, "..");
    const MfChars low = {text, dots ? (gsize)(dots - text) : strlen(text)};

    if (mf_chars_number(low, '.', &interval->low) &&
        mf_text_number(dots ? dots + 2 : text, &interval->high) &&
        interval->low <= interval->high && interval->low > -1e9 && interval->high < 1e9)
        return TRUE;
    return expected(_("a number, or a rising pair such as 100..500"), text, error);
}

static gboolean read_count(const char *text, int *count, GError **error)
{
    gint64 value = 0;

    if (!g_ascii_string_to_signed(text, 10, 1, 10000, &value, NULL))
        return expected(_("a whole number from 1"), text, error);
    *count = (int)value;
    return TRUE;
}

static gboolean read_argument(MfTerm *term, const char *key, const char *value, GError **error)
{
    MfExact exact = MF_EXACT_FREE_SPACE;

    if (term->gauge >= MF_GAUGE_PEAK && !strchr(key, '.') && !g_str_equal(key, "step") &&
        !(term->gauge == MF_GAUGE_PATHS && g_str_equal(key, "mode")))
        return g_str_equal(key, "t")
                   ? read_interval(value, &term->t_s, error)
                   : expected(_("t, step or a key of the scenario, such as pulse.at_m"), key,
                              error);
    if (g_str_equal(key, "x"))
        return read_interval(value, &term->x_m, error);
    if (g_str_equal(key, "y"))
        return read_interval(value, &term->y_m, error);
    if (g_str_equal(key, "z"))
        return read_interval(value, &term->z_m, error);
    if (g_str_equal(key, "mode"))
        return read_count(value, &term->mode, error);
    if (g_str_equal(key, "step"))
        return read_count(value, &term->step, error);
    if (g_str_equal(key, "exact") && term->gauge == MF_GAUGE_ERROR) {
        if (!mf_exact_from_key(value, &exact))
            return expected(_("the name of an exact answer, such as two-rays"), value, error);
        term->exact = (int)exact;
        return TRUE;
    }
    if (!mf_param_find(key))
        return expected(_("x, y, z, mode, step or a key of the scenario"), key, error);
    g_ptr_array_add(term->settings, g_strconcat(key, "=", value, NULL));
    return TRUE;
}

static gboolean read_arguments(MfTerm *term, const char *text, GError **error)
{
    g_auto(GStrv) arguments = g_strsplit(text, ",", -1);

    for (char **argument = arguments; *argument; argument++) {
        char *equals = strchr(*argument, '=');

        if (!equals)
            return expected(_("name=value"), *argument, error);
        *equals = '\0';
        if (!read_argument(term, g_strstrip(*argument), g_strstrip(equals + 1), error))
            return FALSE;
    }

    const int spans = (term->x_m.low < term->x_m.high) + (term->y_m.low < term->y_m.high) +
                      (term->z_m.low < term->z_m.high);

    if (term->gauge < MF_GAUGE_WARNINGS && (isnan(term->x_m.low) || spans > 1))
        return expected(_("a line, such as x=100..500 or x=500, z=0..50"), *text ? text : "()",
                        error);
    return TRUE;
}

static gboolean read_gauge(const char **at, MfTerm *term, GError **error)
{
    const size_t length = strspn(*at, "abcdefghijklmnopqrstuvwxyz_");

    for (int i = 0; GAUGES[i]; i++) {
        if (mf_chars_is((MfChars){*at, length}, GAUGES[i]))
            term->gauge = (MfGauge)(i + 1);
    }
    if (term->gauge == MF_GAUGE_NUMBER) {
        g_autofree char *names = g_strjoinv(", ", (char **)GAUGES);
        g_autofree char *what = g_strdup_printf(_("a number or one of: %s"), names);

        return expected(what, *at, error);
    }
    *at += length;
    if (!take(at, '('))
        return expected("(", *at, error);

    g_autofree char *arguments = g_strndup(*at, strcspn(*at, ")"));

    *at += strlen(arguments);
    return take(at, ')') ? read_arguments(term, arguments, error) : expected(")", *at, error);
}

static gboolean read_term(const char **at, MfTerm *term, GError **error)
{
    if (take(at, '-'))
        term->weight = -term->weight;
    if (!g_ascii_isdigit(**at))
        return read_gauge(at, term, error);

    char *end = NULL;

    term->weight *= g_ascii_strtod(*at, &end);
    *at = end;
    return !take(at, '*') || read_gauge(at, term, error);
}

static void term_clear(gpointer term)
{
    g_ptr_array_unref(((MfTerm *)term)->settings);
}

static MfTerm *add_term(MfClaim *claim, char joint)
{
    const MfInterval none = {NAN, NAN};
    MfTerm term = {
        .weight = joint == '-' ? -1 : 1, .x_m = none, .y_m = none, .z_m = none, .t_s = none};

    if (joint == '<' || joint == '>')
        term.relation = joint;
    term.exact = -1;
    term.settings = g_ptr_array_new_with_free_func(g_free);
    g_array_append_val(claim->terms, term);
    return &g_array_index(claim->terms, MfTerm, claim->terms->len - 1);
}

static gboolean read_terms(MfClaim *claim, GError **error)
{
    gboolean compares = FALSE;
    gboolean measures = FALSE;
    char joint = '+';

    for (const char *at = claim->text; joint; at++) {
        MfTerm *term = add_term(claim, joint);

        if (!read_term(&at, term, error))
            return FALSE;
        compares |= term->relation != 0;
        measures |= term->gauge != MF_GAUGE_NUMBER;
        joint = *at;
        if (joint ? !strchr("+-<>", joint) : !compares)
            return expected(_("< or >"), at, error);
    }
    if (!measures)
        g_set_error_literal(error, MF_ERROR, MF_ERROR_INPUT,
                            _("measures nothing; compare a measure such as level(x=1000)"));
    return measures;
}

MfClaim *mf_claim_parse(const char *text, int line, GError **error)
{
    MfClaim *claim = g_new(MfClaim, 1);

    *claim = (MfClaim){g_strdup(text), line, g_array_new(FALSE, FALSE, sizeof(MfTerm))};
    g_array_set_clear_func(claim->terms, term_clear);
    if (read_terms(claim, error))
        return claim;
    mf_claim_free(claim);
    return NULL;
}

void mf_claim_free(MfClaim *self)
{
    g_free(self->text);
    g_array_unref(self->terms);
    g_free(self);
}
