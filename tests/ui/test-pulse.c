/* The pulse page. */
#include "cases.h"
#include "probes.h"

#include "core/sound/sound.h"

static double shown_s(MfRig *rig)
{
    return mf_pulse_canvas_shown_s(mf_pulse_page_canvas(probe_pulse_page(rig)));
}

static const MfPulserState *state_of(MfRig *rig)
{
    return mf_pulser_state(rig->parts->pulser);
}

/* A burst that takes 0.1 s to go 150 m. */
static void open_small(MfRig *rig)
{
    mf_rig_activate(rig, "open-example::slice-flat");
    mf_draft_apply(rig->draft,
                   (const char *const[]){"domain.range_m=150", "bathymetry.depth_m=40",
                                         "source.depth_m=20", "source.frequency_hz=100", NULL});
}

static void test_playing(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    GtkWidget *keys = gtk_widget_get_next_sibling(mf_rig_find(rig->window, "source"));

    open_small(rig);
    g_assert_cmpstr(gtk_widget_get_name(keys), ==, "pulse");
    g_assert_false(gtk_widget_get_visible(keys));
    g_assert_null(state_of(rig)->wave);
    mf_rig_key("<Control>3");
    probe_wait_for_pulse(rig);
    g_assert_true(gtk_widget_get_visible(keys));

    const double first_s = shown_s(rig);

    MF_WAIT_UNTIL(shown_s(rig) > first_s);
    mf_rig_key("space");
    MF_WAIT_UNTIL(shown_s(rig) == probe_state(rig)->settings.time_s);
    mf_rig_key("Home");
    MF_WAIT_UNTIL(shown_s(rig) == mf_wave_times_s(state_of(rig)->wave).low);
    mf_rig_key("End");
    MF_WAIT_UNTIL(shown_s(rig) == mf_wave_times_s(state_of(rig)->wave).high);

    /* A press on the waveform goes to a time at which the burst arrives. */
    GtkWidget *canvas = mf_rig_find_type(rig->window, MF_TYPE_PULSE_CANVAS);

    mf_rig_click_at(canvas, 0.22 * gtk_widget_get_width(canvas),
                    0.75 * gtk_widget_get_height(canvas), GDK_BUTTON_PRIMARY);
    MF_WAIT_UNTIL(shown_s(rig) < mf_wave_times_s(state_of(rig)->wave).high);
    g_assert_cmpfloat_with_epsilon(shown_s(rig), 0.12, 0.05);

    mf_rig_activate(rig, "follow");
    mf_rig_activate(rig, "arrivals::depth");

    g_autofree char *text = mf_draft_whole_text(rig->draft);
    g_autoptr(MfScenario) saved = mf_scenario_parse(text, NULL, NULL);

    g_assert_cmpint(saved->view.page, ==, MF_VIEW_PULSE);
    g_assert_cmpint(saved->view.frame, ==, MF_VIEW_TRAVELLING);
    g_assert_cmpint(saved->view.arrivals, ==, MF_VIEW_ARRIVALS_DEPTH);
    g_assert_cmpfloat_with_epsilon(saved->view.time_s, shown_s(rig), 1e-6);
}

static void test_following_edits(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    open_small(rig);
    mf_rig_activate(rig, "page::pulse");
    probe_wait_for_pulse(rig);

    const double near_s = mf_wave_arrival(state_of(rig)->wave)->direct_s;

    mf_draft_set(rig->draft, "domain.range_m", "300");
    g_assert_false(state_of(rig)->current);
    g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(rig->window), "export-pulse"));
    probe_wait_for_pulse(rig);
    g_assert_cmpfloat_with_epsilon(mf_wave_arrival(state_of(rig)->wave)->direct_s, near_s + 0.1,
                                   1e-3);

    mf_draft_apply(rig->draft,
                   (const char *const[]){"domain.range_m=3000", "pulse.window_s=0.2", NULL});
    probe_wait_for_pulse(rig);
    g_assert_nonnull(strstr(
        gtk_label_get_text(GTK_LABEL(mf_rig_find(rig->window, "warning_label"))), "wraps round"));

    mf_draft_set(rig->draft, "source.depth_m", "9000");
    mf_rig_find(rig->window, "pulse_problem");
    g_assert_null(state_of(rig)->wave);
}

static void test_costly(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    mf_rig_activate(rig, "open-example::slice-flat");
    mf_draft_apply(rig->draft, (const char *const[]){"source.frequency_hz=3000",
                                                     "pulse.duration_s=0.001", NULL});
    mf_rig_activate(rig, "page::pulse");

    GtkWidget *button = mf_rig_find(rig->window, "go_on_button");

    g_assert_null(state_of(rig)->wave);
    mf_rig_settle(button);
    mf_rig_click(button);
    MF_WAIT_UNTIL(!state_of(rig)->held && state_of(rig)->progress.done > 0);
    mf_rig_activate(rig, "page::field");
    g_assert_cmpint(state_of(rig)->progress.done, ==, 0);
}

static void test_exports(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    g_autofree char *csv = g_build_filename(rig->folder, "burst.csv", NULL);
    g_autofree char *png = g_build_filename(rig->folder, "burst.png", NULL);
    g_autofree char *wav = g_build_filename(rig->folder, "burst.wav", NULL);
    g_autofree char *text = NULL;
    g_autoptr(MfSound) sound = NULL;

    open_small(rig);
    mf_rig_activate(rig, "time(0.05)");
    mf_rig_activate(rig, "page::pulse");
    probe_wait_for_pulse(rig);
    mf_rig_key("<Control><Shift>e");
    mf_rig_choose_file(rig, csv);
    MF_WAIT_UNTIL(g_file_get_contents(csv, &text, NULL, NULL));
    g_assert_true(g_str_has_prefix(text, "time_s,pressure"));

    mf_rig_activate(rig, "export-pulse::wav");
    mf_rig_choose_file(rig, wav);
    MF_WAIT_UNTIL((sound = mf_sound_read(wav, NULL, NULL)));

    mf_rig_activate(rig, "export-picture");
    mf_rig_choose_file(rig, png);
    MF_WAIT_UNTIL(g_file_test(png, G_FILE_TEST_EXISTS));

    g_autoptr(GFile) picture = g_file_new_for_path(png);

    mf_draft_replace(rig->draft, mf_document_load("flat", NULL), NULL, FALSE);
    mf_files_open(rig->parts->files, picture);
    MF_WAIT_UNTIL(probe_state(rig)->settings.page == MF_VIEW_PULSE);
    g_assert_cmpfloat(probe_state(rig)->settings.time_s, ==, 0.05);
}

/* The tests have no sound device. */
static void test_listening(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    AdwToast *toast = NULL;

    open_small(rig);
    mf_rig_activate(rig, "page::pulse");
    probe_wait_for_pulse(rig);
    mf_rig_key("<Control>h");
    MF_WAIT_UNTIL((toast = g_object_get_data(G_OBJECT(rig->parts->toasts), "mf-toast")) &&
                  strstr(adw_toast_get_title(toast), "sound device"));

    const double heard_s = shown_s(rig);

    MF_WAIT_UNTIL(shown_s(rig) != heard_s);
}

void mf_add_pulse_tests(void)
{
    mf_rig_add("/pulse/playing", test_playing);
    mf_rig_add("/pulse/following-edits", test_following_edits);
    mf_rig_add("/pulse/costly", test_costly);
    mf_rig_add("/pulse/listening", test_listening);
    mf_rig_add("/pulse/exports", test_exports);
}
