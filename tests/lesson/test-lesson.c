/* The lesson reader, and every claim of the built-in lessons against real runs. */
#include "../support/scratch.h"
#include "core/base/error.h"
#include "core/exact/exact.h"
#include "core/lesson/checker.h"
#include "core/run/run.h"

#include <string.h>

#define HEAD "[Lesson]\nTitle=T\n"
#define FIRST_STEP HEAD "[Step 1]\nText=Look.\nScenario=lloyd-mirror\n" /* five lines */

static void test_built_in(gconstpointer name)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(MfLesson) lesson = mf_lesson_load(name, &error);

    g_assert_no_error(error);
    g_assert_nonnull(lesson->summary);

    g_autoptr(MfChecker) checker = mf_checker_new(lesson);

    for (int index = 0; index < (int)lesson->steps->len; index++) {
        const MfLessonStep *step = mf_lesson_step(lesson, index);

        g_assert_nonnull(step->control);
        g_assert_cmpuint(step->claims->len, >, 0);
        for (guint i = 0; i < step->claims->len; i++) {
            const MfClaim *claim = g_ptr_array_index(step->claims, i);
            gboolean holds = FALSE;
            g_autofree char *account = mf_checker_decide(checker, index, claim, &holds, &error);

            g_assert_no_error(error);
            if (!holds)
                g_test_fail_printf("%s:%d: %s is %s", lesson->name, claim->line, claim->text,
                                   account);
        }
    }
}

/* With the source 25 m and the receiver 100 m deep, and waves of 10 m, the last null of Lloyd's
 * mirror is at 489.9 m, and the level at 1 km is 2 sin(π/2)/1000, or −54.0 dB. */
static void test_claims_can_fail(void)
{
    static const struct {
        const char *claim;
        int verdict; /* −1 for an error */
    } cases[] = {
        {"-54.2 < level(x=1000) < -53.8", TRUE},
        {"-53.8 < level(x=1000) < 0", FALSE},
        {"-60 < level(x=1000) < -54.2", FALSE},
        {"487 < lowest_at(x=400..600) < 493", TRUE},
        {"highest_at(x=400..600) > 487 > 493", FALSE},
        {"98 < highest_at(x=1000, z=1..190) < 102", TRUE},
        {"2 * level(x=1000) - level(x=1000) + 54.2 > 0", TRUE},
        {"level(x=1000, source.depth_m=1) > level(x=1000)", FALSE},
        {"level(x=1000, z=5) > level(x=1000)", FALSE},
        {"error(x=600..2000, exact=lloyd-mirror, seabed.halfspace=1700 2 0) < 1", FALSE},
        {"error(x=600..2000, solver.points=40) < 0.1", FALSE},
        {"warnings(solver.points=40) > 0", TRUE},
        {"0.667 < peak_at(pulse.at_m=1000) < 0.672", TRUE},
        {"148 < pitch(pulse.at_m=1000) < 152", TRUE},
        {"-54.6 < peak(pulse.at_m=1000) < -53.8", TRUE},
        {"peak(t=0..0.5, pulse.at_m=1000) > -100", FALSE},
        {"peak_at(t=9..10, pulse.at_m=1000) > 0", -1},
        {"level(x=5000) < 0", -1},
        {"lowest(x=1000..5000) < 0", -1},
        {"factor(x=1000) < 0", -1},
        {"level(x=1000, step=2) < 0", -1},
        {"level(x=1000, mode=2) < 0", -1},
        {"level(x=1000, source.depth_m=-1) < 0", -1},
    };
    g_autoptr(MfLesson) lesson = mf_lesson_parse(FIRST_STEP, "a", NULL, NULL);
    g_autoptr(MfChecker) checker = mf_checker_new(lesson);

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(MfClaim) claim = mf_claim_parse(cases[i].claim, 9, &error);
        gboolean holds = FALSE;

        g_assert_no_error(error);

        g_autofree char *account = mf_checker_decide(checker, 0, claim, &holds, &error);

        if ((error ? -1 : holds) != cases[i].verdict)
            g_test_fail_printf("%s: %s", cases[i].claim, error ? error->message : account);
        g_assert_true(!error || g_str_has_prefix(error->message, "a:9: "));
    }
}

static void test_errors(void)
{
    static const char *const cases[][2] = {
        {"", "a: the lesson has no title"},
        {"Title=T", "a:1: a lesson must begin with [Lesson]"},
        {HEAD, "a: the lesson has no steps"},
        {HEAD "Format=2", "a:3: Format = 2 is not a format that this version reads"},
        {HEAD "Title=U", "a:3: Title = U is given twice"},
        {HEAD "[Part 1]", "a:3: [Part 1] is not a step"},
        {HEAD "[Step 1]\nScenario=flat", "a:3: this step says nothing"},
        {HEAD "[Step 1]\nText=x", "a:3: scenario.kind"},
        {HEAD "[Step 1]\nScenario=wedg", "a:4: Scenario = wedg is not an example"},
        {FIRST_STEP "and more", "a:6: “and more” has no “=”"},
        {FIRST_STEP "Txt=x", "a:6: Txt = x has an unknown key; use one of: Text"},
        {FIRST_STEP "source.dept_m=3", "source.depth_m"},
        {FIRST_STEP "\nsource.depth_m=900", "a:7: source.depth_m: “900” lies below"},
        {FIRST_STEP "source.depth_m=9\nScenario=flat", "a:7: Scenario = flat would undo"},
        {FIRST_STEP "Control=source.height_m", "has no effect"},
        {FIRST_STEP "view.quantity=loud", "a:6: view.quantity: “loud”"},
        {FIRST_STEP "view.range_db=0", "a:6: view.db_range: “0”"},
        {FIRST_STEP "view.mode=1.5", "a:6: view.mode: “1.5”"},
        {FIRST_STEP "view.colour=red", "view.colours"},
        {FIRST_STEP "view.panel=all", "a:6: view.panel = all is not known; use one of: none"},
        {FIRST_STEP "Check=level(x=1)", "ends where it needs < or >"},
        {FIRST_STEP "Check=1 < 2", "measures nothing"},
        {FIRST_STEP "Check=loudness(x=1) < 2", "a number or one of: level"},
        {FIRST_STEP "Check=level(x=1 < 2", "ends where it needs )"},
        {FIRST_STEP "Check=peak(x=9) < 2", "has “x” where it needs t, step"},
        {FIRST_STEP "Check=level() < 2", "a line, such as"},
        {FIRST_STEP "Check=level(x=1..2, z=1..2) < 2", "a line, such as"},
        {FIRST_STEP "Check=level(x=9..1) < 2", "has “9..1” where it needs a number"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(mf_lesson_parse(cases[i][0], "a", NULL, &error));
        g_assert_error(error, MF_ERROR, MF_ERROR_INPUT);
        mf_assert_contains(error->message, cases[i][1]);
    }
}

static const char *value_in(const MfLesson *lesson, int index, const char *key)
{
    return mf_document_get(mf_lesson_step(lesson, index)->document, mf_param_find(key));
}

static void test_steps_carry_on(void)
{
    g_autoptr(MfLesson) lesson =
        mf_lesson_parse(FIRST_STEP "source.depth_m=7\nview.pml=true\nControl=source.depth_m\n"
                                   "[Step 2]\nText=b\nreceiver.depth_m=\nview.zoom_m=0 9 1 2\n"
                                   "[Step 3]\nText=c\nScenario=flat\n",
                        "a", NULL, NULL);

    g_assert_cmpstr(value_in(lesson, 0, "receiver.depth_m"), ==, "100");
    g_assert_cmpstr(value_in(lesson, 1, "receiver.depth_m"), ==, NULL);
    g_assert_cmpstr(value_in(lesson, 1, "source.depth_m"), ==, "7");
    g_assert_cmpstr(value_in(lesson, 2, "source.depth_m"), ==, "100");
    g_assert_null(mf_lesson_step(lesson, 1)->control);
    g_assert_cmpstr(value_in(lesson, 1, "view.pml"), ==, "true");
    g_assert_cmpstr(value_in(lesson, 2, "view.pml"), ==, NULL);
}

/* The view's keys mean what they did before a scenario had any. */
static void test_older_view_keys(void)
{
    g_autoptr(MfLesson) lesson = mf_lesson_parse(
        HEAD "[Step]\nText=a\nScenario=two-rays\nview.range_db=-70 -20\nview.exact=two-rays\n"
             "[Step]\nText=b\nview.exact=free-space\nview.quantity=factor\n",
        "a", NULL, NULL);
    g_autoptr(MfScenario) first =
        mf_document_build(mf_lesson_step(lesson, 0)->document, NULL, NULL);
    g_autoptr(MfScenario) second =
        mf_document_build(mf_lesson_step(lesson, 1)->document, NULL, NULL);

    g_assert_cmpint(first->view.quantity, ==, MF_QUANTITY_LEVEL);
    g_assert_cmpfloat(first->view.db_range.low, ==, -70);
    g_assert_cmpfloat(second->view.db_range.low, ==, second->view.db_range.high);
    g_assert_cmphex(second->view.exact, ==, 1U << MF_EXACT_TWO_RAYS | 1U << MF_EXACT_FREE_SPACE);
}

/* As a Windows editor saves it, with a scenario and its data beside it. */
static void test_own_file(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autoptr(GError) error = NULL;
    const char *path =
        mf_scratch_write(scratch, "mine.lesson",
                         "[lesson]\r\ntitle = Pad\xe9\r\n\r\n[step 1]\r\n text = See. \r\n"
                         "scenario = bay.march\r\nwater.profile_file = cast.csv\r\n",
                         -1);

    mf_scratch_write(scratch, "cast.csv", "depth_m,speed_m_s\n0,1510\n50,1490\n", -1);
    mf_scratch_write(scratch, "bay.march",
                     "[scenario]\nkind=sea-2d\n[source]\nfrequency_hz=50\ndepth_m=9\n[seabed]\n"
                     "halfspace=1700 2 1\n[bathymetry]\ndepth_m=60\n[domain]\nrange_m=900\n",
                     -1);

    g_autoptr(MfLesson) lesson = mf_lesson_load(path, &error);

    g_assert_no_error(error);
    g_assert_false(lesson->built_in);
    g_assert_cmpstr(lesson->title, ==, "Padé");
    g_assert_cmpstr(mf_lesson_step(lesson, 0)->text, ==, "See.");
    g_assert_cmpstr(value_in(lesson, 0, "bathymetry.depth_m"), ==, "60");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lesson/errors", test_errors);
    g_test_add_func("/lesson/steps-carry-on", test_steps_carry_on);
    g_test_add_func("/lesson/older-view-keys", test_older_view_keys);
    g_test_add_func("/lesson/own-file", test_own_file);
    g_test_add_func("/lesson/claims-can-fail", test_claims_can_fail);
    for (const char *const *name = mf_lesson_built_in_names(); *name; name++) {
        g_autofree char *path = g_strconcat("/lesson/built-in/", *name, NULL);

        g_test_add_data_func(path, *name, test_built_in);
    }

    const int status = g_test_run();

    mf_run_drain();
    return status;
}
