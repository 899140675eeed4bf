#include "core/lesson/checker.h"

#include "core/base/error.h"
#include "core/exact/exact.h"
#include "core/lesson/pulse-gauge.h"
#include "core/levels/spectrum.h"
#include "core/modes/modes.h"
#include "core/pulse/pulse.h"
#include "core/run/run.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    SAMPLES = 600
};

struct MfChecker {
    const MfLesson *lesson;
    GHashTable *runs;   /* from a scenario's text to its finished MfRun */
    GHashTable *pulses; /* likewise, of MfPulse */
};

/* A term's line through a field, and the field along it. */
typedef struct {
    const MfScenario *scenario;
    MfCut cut;
    MfAxis positions;
    float complex values[SAMPLES];
} Line;

MfChecker *mf_checker_new(const MfLesson *lesson)
{
    MfChecker *self = g_new(MfChecker, 1);

    self->lesson = lesson;
    self->runs =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)mf_run_free);
    self->pulses =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)mf_pulse_free);
    return self;
}

void mf_checker_free(MfChecker *self)
{
    g_hash_table_unref(self->runs);
    g_hash_table_unref(self->pulses);
    g_free(self);
}

/* Borrowed. */
static MfRun *run_of(MfChecker *self, const MfDocument *document, GError **error)
{
    g_autoptr(MfScenario) scenario = mf_document_build(document, NULL, error);

    if (!scenario)
        return NULL;

    g_autofree char *text = mf_scenario_to_text(scenario);
    MfRun *run = g_hash_table_lookup(self->runs, text);

    if (!run) {
        run = mf_levels_start(scenario, NULL);
        g_hash_table_insert(self->runs, g_steal_pointer(&text), run);
    }
    return mf_run_finish(run, error) ? run : NULL;
}

/* Steps that differ only in their view share a pulse. */
static double measure_pulse(MfChecker *self, const MfDocument *document, const MfTerm *term,
                            GError **error)
{
    g_autoptr(MfDocument) plain = mf_document_copy(document);

    mf_document_set_view(plain, NULL);

    g_autoptr(MfScenario) scenario = mf_document_build(plain, NULL, error);

    if (!scenario)
        return NAN;

    g_autofree char *text = mf_scenario_to_text(scenario);
    MfPulse *pulse = g_hash_table_lookup(self->pulses, text);

    if (!pulse) {
        pulse = mf_pulse_start(scenario, &(MfPulseOptions){0});
        g_hash_table_insert(self->pulses, g_steal_pointer(&text), pulse);
    }

    g_autoptr(MfWave) wave = mf_pulse_finish(pulse, error) ? mf_pulse_wave(pulse) : NULL;

    return wave ? mf_pulse_gauge_read(term, wave) : NAN;
}

static MfDocument *document_of(const MfChecker *self, int index, const MfTerm *term, GError **error)
{
    if (term->step > (int)self->lesson->steps->len) {
        g_set_error(error, MF_ERROR, MF_ERROR_INPUT, _("the lesson has no step %d"), term->step);
        return NULL;
    }

    g_autoptr(MfDocument) document = mf_document_copy(
        mf_lesson_step(self->lesson, term->step ? term->step - 1 : index)->document);

    for (guint i = 0; i < term->settings->len; i++) {
        if (!mf_document_override(document, g_ptr_array_index(term->settings, i), error))
            return NULL;
    }
    return g_steal_pointer(&document);
}

/* The same physics, with every numerical setting left to the program. */
static MfRun *automatic_run_of(MfChecker *self, const MfDocument *document, GError **error)
{
    g_autoptr(MfDocument) plain = mf_document_copy(document);

    for (int i = 0; mf_param_at(i); i++) {
        const MfParam *param = mf_param_at(i);

        if (g_str_equal(param->group, "solver") || g_str_equal(param->group, "pml"))
            mf_document_set(plain, param, NULL);
    }
    return run_of(self, plain, error);
}

static void lay_line(Line *line, const MfTerm *term)
{
    const MfScenario *scenario = line->scenario;
    const gboolean plan = mf_traits(scenario)->has_plan;
    const double y_m = isnan(term->y_m.low) ? 0 : term->y_m.low;
    MfInterval span = term->x_m;

    line->cut = mf_cut_receiver(scenario);
    if (plan) {
        line->cut.at_m = y_m;
        if (!isnan(term->z_m.low))
            line->cut.section.at_m = term->z_m.low;
    } else if (!isnan(term->z_m.low)) {
        line->cut = (MfCut){line->cut.section, MF_CUT_ALONG_U, term->z_m.low};
    }
    if (term->z_m.low < term->z_m.high) {
        line->cut = (MfCut){{MF_PLANE_ALONG, y_m, 0}, MF_CUT_ALONG_V, term->x_m.low};
        span = term->z_m;
    } else if (plan && term->y_m.low < term->y_m.high) {
        line->cut = (MfCut){line->cut.section, MF_CUT_ALONG_V, term->x_m.low};
        span = term->y_m;
    }
    line->cut.section.mode = term->mode;
    line->positions = span.low < span.high ? mf_axis_spanning(span.low, span.high, SAMPLES)
                                           : (MfAxis){span.low, 1, 1};
}

/* A perfect null counts as very low, so that means stay finite. */
static double decibels_at(const Line *line, MfQuantity quantity, int index)
{
    const double x_m =
        line->cut.kind == MF_CUT_ALONG_V ? line->cut.at_m : mf_axis_at(&line->positions, index);
    const double decibels = mf_quantity_of(line->scenario, quantity, x_m, line->values[index]);

    return decibels < -400 ? -400 : decibels;
}

static double mean_intensity_db(const Line *line, MfQuantity quantity)
{
    double sum = 0;

    for (int i = 0; i < line->positions.count; i++)
        sum += pow(10, decibels_at(line, quantity, i) / 10);
    return 10 * log10(sum / line->positions.count);
}

static double extreme(const Line *line, MfGauge gauge)
{
    const double sign = gauge == MF_GAUGE_HIGHEST || gauge == MF_GAUGE_HIGHEST_AT ? 1 : -1;
    double best_db = -INFINITY;
    int best = 0;

    for (int i = 0; i < line->positions.count; i++) {
        const double signed_db = sign * decibels_at(line, MF_QUANTITY_LEVEL, i);

        if (isnan(signed_db))
            return NAN;
        if (signed_db > best_db) {
            best_db = signed_db;
            best = i;
        }
    }
    return gauge == MF_GAUGE_HIGHEST || gauge == MF_GAUGE_LOWEST
               ? sign * best_db
               : mf_axis_at(&line->positions, best);
}

static double error_db(MfChecker *self, const MfDocument *document, const MfTerm *term,
                       const Line *line, GError **error)
{
    Line truth = *line;
    double sum = 0;

    if (term->exact < 0) {
        MfRun *run = automatic_run_of(self, document, error);

        if (!run)
            return NAN;
        mf_field_sample_cut(mf_run_field(run), &truth.cut, &truth.positions, truth.values);
    } else if (!mf_exact_compute((MfExact)term->exact, truth.scenario, &truth.cut, &truth.positions,
                                 truth.values, NULL, error)) {
        return NAN;
    }
    for (int i = 0; i < line->positions.count; i++)
        sum += fabs(decibels_at(line, MF_QUANTITY_LEVEL, i) -
                    decibels_at(&truth, MF_QUANTITY_LEVEL, i));
    return sum / line->positions.count;
}

static double trapped_modes(const MfDocument *document, GError **error)
{
    g_autoptr(MfScenario) scenario = mf_document_build(document, NULL, error);
    g_autoptr(MfSeaModes) modes = scenario && mf_traits(scenario)->at_sea
                                      ? mf_sea_modes_new(scenario, MF_EFFORT_NORMAL, NULL, error)
                                      : NULL;
    int count = 0;

    if (!modes)
        return NAN;
    for (int i = 0; i < mf_sea_modes_count(modes); i++)
        count += mf_sea_modes_at(modes, i, mf_sea_modes_water_depth_m(modes)).trapped ? 1 : 0;
    return count;
}

/* NAN if it has no value, with @error set if there is more to say. */
static double measure(MfChecker *self, const MfDocument *document, const MfTerm *term,
                      GError **error)
{
    if (term->gauge == MF_GAUGE_TRAPPED)
        return trapped_modes(document, error);
    if (term->gauge >= MF_GAUGE_PEAK)
        return measure_pulse(self, document, term, error);

    MfRun *run = run_of(self, document, error);

    if (!run)
        return NAN;
    if (term->gauge == MF_GAUGE_WARNINGS)
        return mf_run_warnings(run)->len;
    if (term->gauge == MF_GAUGE_APPLICATIONS)
        return (double)mf_run_stats(run).operator_applications / (double)mf_run_stats(run).solves;

    Line line = {.scenario = mf_field_plan(mf_run_field(run))->chosen};

    if (term->mode > line.scenario->solver.modes ||
        (term->gauge == MF_GAUGE_FACTOR && !mf_traits(line.scenario)->to_factor))
        return NAN;
    lay_line(&line, term);
    mf_field_sample_cut(mf_run_field(run), &line.cut, &line.positions, line.values);
    switch (term->gauge) {
    case MF_GAUGE_LEVEL:
        return mean_intensity_db(&line, MF_QUANTITY_LEVEL);
    case MF_GAUGE_FACTOR:
        return mean_intensity_db(&line, MF_QUANTITY_FACTOR);
    case MF_GAUGE_ERROR:
        return error_db(self, document, term, &line, error);
    default:
        return extreme(&line, term->gauge);
    }
}

static gboolean add_term(MfChecker *self, int index, const MfTerm *term, double *sum,
                         GError **error)
{
    g_autoptr(GError) failure = NULL;
    g_autoptr(MfDocument) document = document_of(self, index, term, &failure);

    if (!document)
        *sum = NAN;
    else if (term->gauge == MF_GAUGE_NUMBER)
        *sum += term->weight;
    else
        *sum += term->weight * measure(self, document, term, &failure);
    if (failure)
        g_propagate_error(error, g_steal_pointer(&failure));
    else if (!isfinite(*sum))
        g_set_error_literal(error, MF_ERROR, MF_ERROR_INPUT,
                            _("a measure has no value; keep its line within the field, "
                              "and use only what this kind of scenario has"));
    return isfinite(*sum);
}

char *mf_checker_decide(MfChecker *self, int index, const MfClaim *claim, gboolean *holds,
                        GError **error)
{
    const MfTerm *terms = &g_array_index(claim->terms, MfTerm, 0);
    g_autoptr(GString) account = g_string_new(NULL);
    double last_sum = 0;

    *holds = TRUE;
    for (guint i = 0; i < claim->terms->len;) {
        const char relation = terms[i].relation;
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        double sum = 0;

        do {
            if (!add_term(self, index, &terms[i], &sum, error)) {
                g_prefix_error(error, "%s:%d: ", self->lesson->name, claim->line);
                *holds = FALSE;
                return NULL;
            }
        } while (++i < claim->terms->len && !terms[i].relation);
        if (relation) {
            *holds = *holds && (relation == '<' ? last_sum < sum : last_sum > sum);
            g_string_append_printf(account, " %c ", relation);
        }
        g_string_append(account, g_ascii_formatd(digits, sizeof digits, "%.5g", sum));
        last_sum = sum;
    }
    return g_string_free(g_steal_pointer(&account), FALSE);
}
