/* In German the window reads and writes a decimal comma, while its files keep the point. In
 * German and in Spanish, longer words leave a presentation its room. */
#include "cases.h"
#include "editing.h"
#include "probes.h"

#include "ui/export/export.h"

#include <locale.h>
#include <string.h>

#define GERMAN "de_DE.UTF-8"

static char *read_when_written(const char *path)
{
    char *contents = NULL;

    MF_WAIT_UNTIL(g_file_get_contents(path, &contents, NULL, NULL));
    return contents;
}

static void use_in_german(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    g_autofree char *scenario_path = g_build_filename(rig->folder, "keil.march", NULL);
    g_autofree char *csv_path = g_build_filename(rig->folder, "schnitt.csv", NULL);

    mf_rig_find_label(rig->window, "Frequenz");
    mf_rig_click(mf_rig_find_type(mf_rig_find(rig->window, "source.frequency_hz"), GTK_TYPE_TEXT));
    mf_rig_key("<Control>a");
    mf_rig_type("22,5");
    mf_rig_key("Return");
    MF_WAIT_UNTIL(mf_draft_modified(rig->draft));
    g_assert_cmpfloat(mf_field_plan(mf_rig_wait_for_field(rig))->chosen->source.frequency_hz, ==,
                      22.5);

    /* A point parts thousands only where it can. */
    static const char *const typed[][2] = {{"2,400", "2.4"},
                                           {"2.4", "2.4"},
                                           {"0.025 km", "25"},
                                           {"1.200,5", "1200.5"},
                                           {"2.400", "2400"}};
    GtkWidget *row = mf_rig_find(rig->window, "source.depth_m");

    for (size_t i = 0; i < G_N_ELEMENTS(typed); i++) {
        mf_rig_enter(row, typed[i][0]);
        g_assert_true(mf_rig_has(rig, "source.depth_m", typed[i][1]));
    }
    mf_rig_find_type(rig->window, g_type_from_name("AdwToastWidget"));
    mf_rig_enter(row, "100");
    mf_rig_wait_for_field(rig);

    mf_rig_key("F6");
    mf_rig_key("Up");

    const char *reading =
        gtk_inscription_get_text(GTK_INSCRIPTION(mf_rig_find(rig->window, "readout")));

    g_assert_nonnull(strstr(reading, "12,5 km"));
    mf_rig_key("<Control>s");
    mf_rig_choose_file(rig, scenario_path);
    mf_export_start(rig->parts, &(MfExport){.content = MF_EXPORT_BELOW, .every_m = 62.5}, csv_path);

    g_autofree char *scenario = read_when_written(scenario_path);
    g_autofree char *csv = read_when_written(csv_path);

    g_assert_nonnull(strstr(scenario, "frequency_hz = 22.5\n"));
    g_assert_true(g_str_has_prefix(csv, "x_m,field_db,loss_db,phase_rad\n62.5,"));

    /* Longer words must not push the window off a small screen. */
    mf_rig_activate(rig, "toggle-insight");
    mf_rig_settle(mf_rig_find(rig->window, "insight"));
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(rig->window)), <=, 1280);
    g_assert_false(adw_flap_get_folded(ADW_FLAP(mf_rig_find(rig->window, "flap"))));
    mf_rig_present_lessons(rig, mf_rig_assert_step_fits);
}

static void use_in_spanish(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    mf_rig_find_label(rig->window, "Frecuencia");
    mf_rig_present_lessons(rig, mf_rig_assert_step_fits);
}

/* A program's language is settled when it starts. */
static void test_language(gconstpointer language)
{
    g_autofree char *before = g_strdup(g_getenv("LC_ALL"));
    g_autofree char *path = g_strconcat("/language/", language, "/subprocess", NULL);

    if (!setlocale(LC_NUMERIC, GERMAN)) {
        g_test_skip("There is no German locale: run this through meson test");
        return;
    }
    setlocale(LC_NUMERIC, "");
    g_setenv("LC_ALL", GERMAN, TRUE);
    g_setenv("LANGUAGE", language, TRUE);
    g_test_trap_subprocess(path, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
    g_unsetenv("LANGUAGE");
    g_setenv("LC_ALL", before ? before : "", TRUE);
    g_test_trap_assert_passed();
}

void mf_add_german_tests(void)
{
    g_test_add_data_func("/language/de", "de", test_language);
    mf_rig_add("/language/de/subprocess", use_in_german);
    g_test_add_data_func("/language/es", "es", test_language);
    mf_rig_add("/language/es/subprocess", use_in_spanish);
}
