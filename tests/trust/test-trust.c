/* On random scenarios, the automatic run is within its stated accuracy of a much finer one, and
 * within half a decibel of a variant that should give the same, or it warns of the cause, the place
 * and the size. Each seed is a row of a table. A few seeds run by default, and a hundred with -m
 * slow. */
#include "random-scenario.h"
#include "variants.h"

#include "core/sea/omissions.h"

#include <math.h>

enum {
    KINDS = 3,
    ADIABATIC = KINDS, /* the tally of the 3D sea against the slice */
    TALLIES,
    QUICK_FIRST = 8, /* these take each kind and each variant, and little time */
    QUICK_SEEDS = 15,
    SLOW_SEEDS = 100
};

#define MISS_DB 0.5

typedef struct {
    int runs;
    int within;     /* of the accuracy */
    int warned;     /* of the numerics or the equation, whether within it or not */
    int needless;   /* warned of the numerics, though within it there */
    int inaccurate; /* past the accuracy in silence */
    int missed;     /* by MISS_DB in silence, against the finer run or the variant */
} Tally;

static const char *const kind_names[TALLIES] = {[MF_KIND_RADIO] = "radio",
                                                [MF_KIND_SEA_3D] = "sea-3d",
                                                [MF_KIND_SEA_2D] = "sea-2d",
                                                [ADIABATIC] = "modes"};

static Tally tallies[TALLIES];
static char *keep_folder;

static void keep(unsigned seed, const char *text)
{
    if (keep_folder == NULL)
        return;
    g_autofree char *path = g_strdup_printf("%s/seed-%u.march", keep_folder, seed);
    g_autoptr(GError) error = NULL;
    g_file_set_contents(path, text, -1, &error);
    g_assert_no_error(error);
}

static MfRun *finished_run(const MfScenario *scenario, MfEffort effort, GError **error)
{
    g_autoptr(MfRun) run = mf_run_start(scenario, &(MfRunOptions){.effort = effort});
    return mf_run_finish(run, error) ? g_steal_pointer(&run) : NULL;
}

static gboolean doubts_itself(MfRun *run)
{
    for (MfCause cause = 0; cause <= MF_CAUSE_SLOPE; cause++)
        if (cause != MF_CAUSE_SHADOW && mf_advice_find(mf_run_warnings(run), cause))
            return TRUE;
    return FALSE;
}

/* Returns the run of @scenario as @variant has made it: NULL if that does not apply, or fails. */
static MfRun *compare(const Variant *variant, const MfScenario *scenario, double limit_db,
                      Verdict *verdict, GError **error)
{
    g_autoptr(MfScenario) first = mf_scenario_copy(scenario);
    g_autoptr(MfScenario) second = mf_scenario_copy(scenario);
    Comparison comparison = {.scale = 1, .last_cause = MF_CAUSE_SLOPE};
    if (!variant->make(first, second, &comparison))
        return NULL;
    g_autoptr(MfRun) run = comparison.run = finished_run(first, MF_EFFORT_NORMAL, error);
    g_autoptr(MfRun) other = comparison.other =
        run ? finished_run(second, MF_EFFORT_NORMAL, error) : NULL;
    if (!other)
        return NULL;
    *verdict = verdict_of(&comparison, limit_db);
    return g_steal_pointer(&run);
}

/* Compares with the first variant that applies, from the seed's own on. */
static const char *try_variant(unsigned seed, const MfScenario *scenario, double limit_db,
                               Verdict *verdict, GError **error)
{
    for (unsigned i = seed / KINDS; !*error; i++) {
        g_autoptr(MfRun) run = compare(&variants[i % VARIANTS], scenario, limit_db, verdict, error);
        if (run)
            return variants[i % VARIANTS].name;
    }
    return NULL;
}

/* The warnings of adiabatic modes are estimates, so they are counted, and fail no seed. */
static gboolean judge_modes(const MfScenario *scenario, GError **error)
{
    Verdict verdict = {0};
    g_autoptr(MfRun) run =
        compare(&(const Variant){.make = make_transect}, scenario, MISS_DB, &verdict, error);
    if (!run)
        return !*error;
    const gboolean warned = mf_advice_find(mf_run_warnings(run), MF_CAUSE_SLOPE) ||
                            mf_advice_find(mf_run_warnings(run), MF_CAUSE_CUT_OFF);
    const gboolean within =
        verdict.mean_db <= mf_sea_tolerated_db(mf_field_plan(mf_run_field(run)));
    Tally *tally = &tallies[ADIABATIC];
    tally->runs++;
    tally->within += within;
    tally->warned += warned;
    tally->needless += warned && within;
    tally->inaccurate += !warned && !within;
    tally->missed += !warned && verdict.mean_db > MISS_DB;
    g_print("#      %.2f dB from the slice, %s\n", verdict.mean_db,
            warned ? "warned" : "in silence");
    return TRUE;
}

/* Prints the seed's row, and returns whether the run can be trusted. */
static gboolean judge(unsigned seed, const MfScenario *scenario, GError **error)
{
    const double accuracy_db = scenario->solver.accuracy_db;
    const double miss_db = fmax(MISS_DB, 2 * accuracy_db);
    Verdict varied = {0};
    g_autoptr(MfRun) run = finished_run(scenario, MF_EFFORT_NORMAL, error);
    g_autoptr(MfRun) finer = run ? finished_run(scenario, MF_EFFORT_FINER, error) : NULL;
    const char *variant = finer ? try_variant(seed, scenario, miss_db, &varied, error) : NULL;
    if (!variant)
        return FALSE;
    /* A finer run takes a slope in smaller stairs, and has more of the near field. */
    const Verdict checked = verdict_of(
        &(const Comparison){run, finer, .scale = 1, .last_cause = MF_CAUSE_SLOPE}, accuracy_db);
    /* No difference at all would mean that nothing was compared. */
    const gboolean accurate = checked.mean_db > 0 && checked.silent_db <= accuracy_db;
    const gboolean missed =
        checked.silent_db > fmax(MISS_DB, accuracy_db) || varied.silent_db > miss_db;

    Tally *tally = &tallies[scenario->kind];
    tally->within += checked.mean_db <= accuracy_db;
    tally->warned += doubts_itself(run);
    tally->needless += checked.needless > 0;
    tally->inaccurate += !accurate;
    tally->missed += missed;
    g_print("# %4u %-6s %6.2f %7.3f %7.3f %-7s %7.3f %7.3f %7.2f  %-6s %s\n", seed,
            kind_names[scenario->kind], accuracy_db, checked.mean_db, checked.silent_db, variant,
            varied.mean_db, varied.silent_db, mf_run_stats(finer).seconds,
            missed                          ? "MISSED"
            : !accurate                     ? "OUT"
            : checked.mean_db > accuracy_db ? "warned"
                                            : "within",
            scenario->title);
    for (guint i = 0; i < mf_run_warnings(run)->len; i++) {
        const MfAdvice *advice = mf_advice_at(mf_run_warnings(run), i);
        if (advice->cause <= MF_CAUSE_SLOPE)
            g_print("#      warning, %.2g dB: %s\n", advice->size_db, advice->text);
    }
    return judge_modes(scenario, error) && accurate && !missed;
}

static void test_seed(gconstpointer data)
{
    const unsigned seed = GPOINTER_TO_UINT(data);
    g_autofree char *text = mf_random_scenario(seed);
    g_autoptr(GError) error = NULL;
    g_autoptr(MfScenario) scenario = mf_scenario_parse(text, NULL, &error);
    tallies[mf_random_kind(seed)].runs++;
    if (scenario && judge(seed, scenario, &error))
        return;
    if (error)
        g_print("# %4u FAILED: %s\n", seed, error->message);
    keep(seed, text);
    g_test_fail();
}

/* A warning on every run would pass each seed, and tell the user nothing. */
static void test_most_are_within(void)
{
    g_print("# kind    runs within warned needless   out missed\n");
    for (int kind = 0; kind < TALLIES; kind++) {
        const Tally *tally = &tallies[kind];
        g_print("# %-6s %5d %6d %6d %8d %5d %6d\n", kind_names[kind], tally->runs, tally->within,
                tally->warned, tally->needless, tally->inaccurate, tally->missed);
        if (kind == ADIABATIC)
            g_assert_cmpint(2 * (tally->needless + tally->missed), <=, tally->runs);
        else
            g_assert_cmpint(2 * tally->within, >=, tally->runs);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    int first = g_test_slow() ? 1 : QUICK_FIRST;
    int count = g_test_slow() ? SLOW_SEEDS : QUICK_SEEDS;
    int show = -1;
    const GOptionEntry entries[] = {
        {"first", 0, 0, G_OPTION_ARG_INT, &first, "The first seed", "N"},
        {"count", 0, 0, G_OPTION_ARG_INT, &count, "How many seeds", "N"},
        {"keep", 0, 0, G_OPTION_ARG_FILENAME, &keep_folder, "Write failing scenarios here", "DIR"},
        {"show", 0, 0, G_OPTION_ARG_INT, &show, "Print one seed's scenario, and stop", "N"},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_autoptr(GError) error = NULL;
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_option_context_parse(context, &argc, &argv, &error)) {
        g_printerr("%s\n", error->message);
        return 2;
    }
    if (show >= 0) {
        g_autofree char *text = mf_random_scenario((unsigned)show);
        g_print("%s", text);
        return 0;
    }
    for (int seed = first; seed < first + count; seed++) {
        g_autofree char *path =
            g_strdup_printf("/trust/%s/%d", kind_names[mf_random_kind((unsigned)seed)], seed);
        g_test_add_data_func(path, GINT_TO_POINTER(seed), test_seed);
    }
    g_test_add_func("/trust/tally/most-are-within", test_most_are_within);
    g_print("# seed kind   aim_db   finer  silent variant    mean  silent finer_s\n");
    const int status = g_test_run();
    mf_run_drain();
    g_free(keep_folder);
    return status;
}
