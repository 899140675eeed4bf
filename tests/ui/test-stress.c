/* Edits faster than runs can follow, and windows closed in mid-run. These mean most under the
 * address sanitizer. */
#include "cases.h"
#include "probes.h"

#include "ui/export/export.h"

enum {
    EDITS = 500,
    SEED = 20260118,
    MOST_KEPT = 8
};

/* Whatever reaches the screen must be the field of the scenario that it claims. Only a
 * rough picture, which says so, may be of a lower frequency. */
static void watch_canvas(MfCanvas *canvas, GPtrArray *kept)
{
    const MfScene *scene = mf_canvas_scene(canvas);

    g_assert_nonnull(scene);

    const MfScenario *claimed = scene->result->edition->scenario;
    const MfScenario *marched = mf_result_chosen(scene->result);

    g_assert_false(scene->result->failed);
    g_assert_true(scene->result->rough ||
                  marched->source.frequency_hz == claimed->source.frequency_hz);
    g_assert_cmpfloat(marched->source.depth_m, ==, claimed->source.depth_m);
    g_assert_cmpfloat(marched->bathymetry.slope_deg, ==, claimed->bathymetry.slope_deg);
    g_assert_cmpfloat(marched->domain.range_m, ==, claimed->domain.range_m);
    if (!scene->result->rough && kept->len < MOST_KEPT &&
        !g_ptr_array_find(kept, scene->result, NULL))
        g_ptr_array_add(kept, mf_result_ref(scene->result));
}

/* Every slice that @result has, to compare with a run of its own. */
static void assert_pure(const MfResult *result)
{
    g_autoptr(MfField) reference =
        probe_reference(result->edition->scenario, mf_field_plan(result->field)->effort);
    const MfSection section = mf_section_main(result->edition->scenario);
    const double reached_m = mf_field_reached_m(result->field);

    for (int i = 1; i < 100; i++) {
        const double x_m = reached_m * i / 100;

        g_assert_cmpfloat_with_epsilon(probe_level_db(result->field, &section, x_m, 100),
                                       probe_level_db(reference, &section, x_m, 100), 1e-3);
    }
}

static void edit_at_random(MfRig *rig, GRand *dice)
{
    static const struct {
        const char *name;
        double low, high;
    } keys[] = {
        {"bathymetry.slope_deg", 0.5, 4},
        {"source.frequency_hz", 15, 30},
        {"source.depth_m", 10, 215}, /* at times under the seabed */
        {"domain.range_m", 2000, 10000},
    };
    const int key = g_rand_int_range(dice, 0, G_N_ELEMENTS(keys));

    mf_draft_set_number(rig->draft, keys[key].name,
                        g_rand_double_range(dice, keys[key].low, keys[key].high));
}

static void meddle_at_random(MfRig *rig, GRand *dice)
{
    static const char *const actions[] = {
        "undo",
        "redo",
        "pause",
        "stop",
        "restart",
        "zoom-in",
        "zoom-fit",
        "plane::along",
        "plane::across",
        "plane::plan",
        "mode(2)",
        "mode(0)",
        "pin-field",
        "pin-curve",
        "difference",
        "clear-pins",
        "quantity::real",
        "quantity::level",
        "show-pml",
        "transect-beside",
        "check-convergence",
        "toggle-insight",
    };
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;

    g_action_parse_detailed_name(actions[g_rand_int_range(dice, 0, G_N_ELEMENTS(actions))], &name,
                                 &target, NULL);
    g_action_group_activate_action(G_ACTION_GROUP(rig->window), name, target);
}

static void test_rapid_edits(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(SEED);
    g_autoptr(GPtrArray) kept = g_ptr_array_new_with_free_func((GDestroyNotify)mf_result_unref);
    MfRunner *runner = rig->parts->runner;

    mf_rig_wait_for_field(rig);
    g_signal_connect(rig->parts->canvas, "changed", G_CALLBACK(watch_canvas), kept);
    for (int i = 0; i < EDITS; i++) {
        const int roll = g_rand_int_range(dice, 0, 100);

        edit_at_random(rig, dice);
        if (roll < 6 && mf_draft_dragging(rig->draft))
            mf_draft_end_drag(rig->draft);
        else if (roll < 6)
            mf_draft_begin_drag(rig->draft);
        else if (roll < 10)
            MF_WAIT_UNTIL(mf_runner_problem(runner) ||
                          !probe_scene(rig)->result->edition->outdated_us);
        else if (roll < 18)
            mf_rig_settle(probe_canvas(rig));
        else if (roll < 45)
            meddle_at_random(rig, dice);
    }
    if (mf_draft_dragging(rig->draft))
        mf_draft_end_drag(rig->draft);
    mf_draft_set(rig->draft, "source.depth_m", "77");
    mf_rig_wait_for_field(rig);
    g_signal_handlers_disconnect_by_data(rig->parts->canvas, kept);

    g_assert_true(probe_scene(rig)->result->edition->scenario == mf_draft_scenario(rig->draft));
    g_assert_cmpuint(kept->len, ==, MOST_KEPT);
    assert_pure(probe_scene(rig)->result);
    for (guint i = 0; i < kept->len; i++)
        assert_pure(g_ptr_array_index(kept, i));
}

static void close_window(MfRig *rig)
{
    g_object_add_weak_pointer(G_OBJECT(rig->window), (gpointer *)&rig->window);
    mf_rig_key("<Control>w");
    MF_WAIT_UNTIL(!rig->window);
    mf_jobs_drain();
    mf_run_drain();
}

static void test_close_in_mid_run(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    g_autofree char *path = g_build_filename(rig->folder, "cut.csv", NULL);
    const MfExport export = {.content = MF_EXPORT_BELOW};

    /* While marching, with a pin, a check and an export waiting for the run. */
    mf_rig_activate(rig, "slow-motion");
    MF_WAIT_UNTIL(probe_scene(rig) && probe_scene(rig)->result->slow);
    mf_rig_activate(rig, "pin-curve");
    mf_rig_activate(rig, "check-convergence");
    mf_export_start(rig->parts, &export, path);
    g_assert_cmpint(mf_runner_state(rig->parts->runner), ==, MF_RUNNER_RUNNING);
    close_window(rig);
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));

    /* While paused. */
    mf_rig_open_window(rig);
    mf_rig_activate(rig, "restart");
    mf_rig_activate(rig, "pause");
    close_window(rig);

    /* While workers sample, check, compute and export: the export is still finished. */
    mf_rig_open_window(rig);
    mf_rig_wait_for_field(rig);
    mf_rig_activate(rig, "exact-wedge-images");
    mf_rig_activate(rig, "check-convergence");
    mf_rig_activate(rig, "zoom-in");
    mf_export_start(rig->parts, &export, path);
    close_window(rig);
    g_assert_true(g_file_test(path, G_FILE_TEST_EXISTS));
}

static void test_rapid_pulses(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    static const char *const actions[] = {
        "page::field", "page::pulse", "page::pulse",     "plane::along",    "plane::plan", "follow",
        "play",        "zoom-in",     "arrivals::depth", "arrivals::range", "undo",
    };
    g_autoptr(GRand) dice = g_rand_new_with_seed(SEED);
    const MfPulserState *state = mf_pulser_state(rig->parts->pulser);

    mf_draft_apply(rig->draft,
                   (const char *const[]){"domain.range_m=3000", "domain.half_width_m=600",
                                         "solver.accuracy_db=1", NULL});
    for (int i = 0; i < EDITS / 10; i++) {
        const char *action = actions[g_rand_int_range(dice, 0, G_N_ELEMENTS(actions))];

        mf_draft_set_number(rig->draft, "source.depth_m", g_rand_double_range(dice, 10, 215));
        mf_rig_activate(rig, action);
        if (i % 5 == 0)
            MF_WAIT_UNTIL(state->current || state->problem ||
                          probe_state(rig)->settings.page != MF_VIEW_PULSE);
        mf_rig_settle(GTK_WIDGET(rig->window));
        if (state->current)
            g_assert_cmpfloat(mf_wave_scenario(state->wave)->source.depth_m, ==,
                              mf_draft_scenario(rig->draft)->source.depth_m);
    }
    mf_draft_set(rig->draft, "source.depth_m", "77");
    mf_rig_activate(rig, "page::pulse");
    MF_WAIT_UNTIL(state->current);
    mf_draft_replace(rig->draft, mf_document_load("pulse-rays", NULL), NULL, FALSE);
    MF_WAIT_UNTIL(state->current);
    close_window(rig);
}

void mf_add_stress_tests(void)
{
    mf_rig_add("/stress/rapid-edits", test_rapid_edits);
    mf_rig_add("/stress/rapid-pulses", test_rapid_pulses);
    mf_rig_add("/stress/close-in-mid-run", test_close_in_mid_run);
}
