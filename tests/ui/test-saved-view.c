/* The view goes with the scenario, into its file and into its PNG. */
#include "cases.h"
#include "editing.h"
#include "probes.h"

#include "ui/export/export.h"

static void look_closely(MfRig *rig)
{
    static const char *const actions[] = {
        "quantity::loss",
        "colour-map::ice",
        "db-range((55.0, 95.0))",
        "plane::along",
        "plane-at(700.0)",
        "mode(2)",
        "zoom((2000.0, 9000.0, 0.0, 150.0))",
        "transect-beside",
        "beside-at(4000.0)",
        "show-source",
    };

    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        mf_rig_activate(rig, actions[i]);
    g_assert_false(mf_draft_modified(rig->draft));
}

static void assert_opens_so(MfRig *rig, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    const MfViewPlan *plan = &rig->parts->canvas->scene.plan;

    probe_open(rig, "flat");
    mf_rig_activate(rig, "colour-map::grey");
    g_assert_cmpint(plan->quantity, ==, MF_QUANTITY_LEVEL);
    mf_files_open(rig->parts->files, file);
    mf_rig_wait_for_field(rig);
    g_assert_false(mf_draft_modified(rig->draft));
    g_assert_cmpint(plan->quantity, ==, MF_QUANTITY_LOSS);
    g_assert_cmpint(probe_state(rig)->settings.colours, ==, MF_COLOUR_MAP_ICE);
    g_assert_true(mf_span_equal(mf_canvas_range(rig->parts->canvas), (MfSpan){55, 95}));
    g_assert_true(mf_section_equal(&plan->section, &(MfSection){MF_PLANE_ALONG, 700, 2}));
    g_assert_true(mf_span_equal(plan->frame.u.span, (MfSpan){2000, 9000}));
    g_assert_true(plan->shown[MF_SIDE_BELOW] && plan->shown[MF_SIDE_BESIDE]);
    g_assert_cmpfloat(plan->cuts[MF_SIDE_BESIDE].at_m, ==, 4000);
    g_assert_false(plan->overlays & MF_OVERLAY_SOURCE);
}

static void test_file_and_png(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    g_autofree char *path = g_build_filename(rig->folder, "view.march", NULL);
    g_autofree char *png = g_build_filename(rig->folder, "view.png", NULL);

    look_closely(rig);

    const MfField *field = mf_rig_wait_for_field(rig);

    mf_rig_activate(rig, "save");
    mf_rig_choose_file(rig, path);
    g_assert_true(mf_rig_wait_for_field(rig) == field);
    mf_export_start(rig->parts, &(MfExport){.page = {.width = 600, .height = 400}}, png);
    mf_jobs_drain();
    assert_opens_so(rig, path);
    assert_opens_so(rig, png);
}

static void test_survives(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    look_closely(rig);

    /* An edit, its undoing and a lesson all leave it alone. */
    mf_draft_set(rig->draft, "source.depth_m", "60");
    mf_rig_activate(rig, "undo");
    mf_rig_activate(rig, "open-lesson(b'edge')");
    mf_draft_take_back(rig->draft);
    g_assert_cmpint(probe_state(rig)->settings.mode, ==, 2);

    /* In the text it can be read and changed, and a depth that it gives is the receiver's. */
    g_autofree char *whole = mf_draft_whole_text(rig->draft);
    g_autoptr(GString) text = g_string_new(whole);

    g_assert_cmpuint(g_string_replace(text, "mode = 2", "below_at_m = 44", 0), ==, 1);
    mf_draft_set_text(rig->draft, text->str);
    g_assert_cmpint(probe_state(rig)->settings.mode, ==, 0);
    g_assert_true(mf_rig_has(rig, "receiver.depth_m", "44"));
}

static void test_usual_view(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    mf_rig_activate(rig, "open-example::base-station");
    g_assert_cmpint(probe_state(rig)->settings.quantity, ==, MF_QUANTITY_LEVEL);
    mf_rig_activate(rig, "open-example::two-rays");
    g_assert_cmpint(probe_state(rig)->settings.quantity, ==, MF_QUANTITY_LOSS);
    mf_rig_activate(rig, "page::pulse");
    g_assert_cmpint(probe_state(rig)->settings.frame, ==, MF_VIEW_TRAVELLING);
    mf_rig_find(rig->window, "pulse.shape");
    mf_rig_activate(rig, "follow");
    mf_rig_activate(rig, "page::field");
    mf_rig_activate(rig, "page::pulse");
    g_assert_cmpint(probe_state(rig)->settings.frame, ==, MF_VIEW_FIXED);
}

void mf_add_saved_view_tests(void)
{
    mf_rig_add("/saved-view/file-and-png", test_file_and_png);
    mf_rig_add("/saved-view/usual", test_usual_view);
    mf_rig_add("/saved-view/survives", test_survives);
}
