/* Exports hold what the window shows, and never harm an older file. */
#include "cases.h"
#include "probes.h"

#include "ui/export/export-dialog.h"
#include "ui/export/film-dialog.h"
#include "ui/sound/player.h"

#include <math.h>
#include <string.h>

static char *read_file(const char *path, gsize *size)
{
    char *contents = NULL;

    g_assert_true(g_file_get_contents(path, &contents, size, NULL));
    return contents;
}

static void type_into(GtkWindow *dialog, const char *spin, const char *text)
{
    mf_rig_click(mf_rig_find_type(mf_rig_find(dialog, spin), GTK_TYPE_TEXT));
    mf_rig_key("<Control>a");
    mf_rig_type(text);
}

/* Confirms the export dialog, and returns the path of the file once it is written. */
static char *confirm(MfRig *rig, GtkWindow *dialog, const char *name)
{
    char *path = g_build_filename(rig->folder, name, NULL);
    g_autofree char *message = g_strdup_printf("Exported “%s”", name);

    mf_rig_click(mf_rig_find(dialog, "export_button"));
    mf_rig_choose_file(rig, path);
    mf_rig_find_label(rig->window, message);
    mf_rig_focus(rig->window);
    return path;
}

static void test_transect(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    mf_draft_set(rig->draft, "bathymetry.slope_deg", "2");
    mf_rig_wait_for_field(rig);

    const MfFrame frame = probe_frame(rig);
    const double x = mf_frame_x(&frame, 9000);

    mf_rig_drag(probe_canvas(rig), x, mf_frame_y(&frame, 0), x, mf_frame_y(&frame, 1000));
    mf_rig_key("<Control><Shift>e");

    GtkWindow *dialog = mf_rig_find_dialog(rig, MF_TYPE_EXPORT_DIALOG);

    adw_combo_row_set_selected(ADW_COMBO_ROW(mf_rig_find(dialog, "content_row")), MF_EXPORT_BELOW);
    type_into(dialog, "every_spin", "500");

    const MfCut cut = probe_scene(rig)->plan.cuts[MF_SIDE_BELOW];
    g_autoptr(MfField) reference = probe_reference(mf_draft_scenario(rig->draft), MF_EFFORT_NORMAL);
    g_autofree char *path = confirm(rig, dialog, "cut.csv");
    g_autofree char *text = read_file(path, NULL);
    g_auto(GStrv) rows = g_strsplit(g_strchomp(text), "\n", -1);

    g_assert_cmpfloat_with_epsilon(cut.at_m, 1000, 40);
    g_assert_cmpstr(rows[0], ==, "x_m,field_db,loss_db,phase_rad");
    g_assert_cmpuint(g_strv_length(rows), >=, 51);
    for (int i = 3; rows[i]; i++) {
        char *rest = NULL;
        const double x_m = g_ascii_strtod(rows[i], &rest);

        g_assert_cmpfloat_with_epsilon(g_ascii_strtod(rest + 1, NULL),
                                       probe_level_db(reference, &cut.section, x_m, cut.at_m),
                                       0.01);
    }
}

static void test_picture(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    mf_draft_set(rig->draft, "bathymetry.slope_deg", "1.25");
    mf_rig_key("<Control>e");

    GtkWindow *dialog = mf_rig_find_dialog(rig, MF_TYPE_EXPORT_DIALOG);

    type_into(dialog, "width_spin", "640");
    type_into(dialog, "height_spin", "400");

    g_autofree char *path = confirm(rig, dialog, "a & b.png");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GdkTexture) picture = gdk_texture_new_from_file(file, NULL);

    g_assert_cmpint(gdk_texture_get_width(picture), ==, 640);
    g_assert_cmpint(gdk_texture_get_height(picture), ==, 400);

    mf_rig_key("<Control>z");
    MF_WAIT_UNTIL(!mf_draft_modified(rig->draft));
    mf_files_open(rig->parts->files, file);
    MF_WAIT_UNTIL(mf_draft_scenario(rig->draft)->bathymetry.slope_deg == 1.25);
}

/* The ending that is typed decides the format. */
static void test_formats(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    static const char *const cases[][3] = {
        {"<Control>e", "figure.PDF", "%PDF"},
        {"<Control><Shift>e", "field.npy", "\x93NUMPY"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        mf_rig_key(cases[i][0]);

        g_autofree char *path =
            confirm(rig, mf_rig_find_dialog(rig, MF_TYPE_EXPORT_DIALOG), cases[i][1]);
        g_autofree char *contents = read_file(path, NULL);

        g_assert_true(g_str_has_prefix(contents, cases[i][2]));
    }
}

static void test_clipboard(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(probe_canvas(rig));
    g_auto(GValue) value = G_VALUE_INIT;

    mf_rig_key("<Control><Shift>c");
    mf_rig_find_label(rig->window, "Picture copied");
    g_value_init(&value, GDK_TYPE_TEXTURE);
    g_assert_true(
        gdk_content_provider_get_value(gdk_clipboard_get_content(clipboard), &value, NULL));
    g_assert_cmpint(gdk_texture_get_width(g_value_get_object(&value)), ==, 1600);
    g_assert_true(
        gdk_content_formats_contain_mime_type(gdk_clipboard_get_formats(clipboard), "image/png"));
}

static void test_cancel(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    g_autofree char *path = g_build_filename(rig->folder, "field.csv", NULL);

    g_assert_true(g_file_set_contents(path, "older", -1, NULL));
    mf_rig_wait_for_field(rig);
    mf_export_start(rig->parts, &(MfExport){.content = MF_EXPORT_FIELD, .every_m = 0.5}, path);
    mf_rig_click(mf_rig_find(mf_rig_find(rig->window, "status_bar"), "cancel_button"));
    mf_rig_find_label(rig->window, "The export was cancelled");

    g_autofree char *contents = read_file(path, NULL);
    g_autoptr(GDir) folder = g_dir_open(rig->folder, 0, NULL);

    g_assert_cmpstr(contents, ==, "older");
    g_assert_cmpstr(g_dir_read_name(folder), ==, "field.csv");
    g_assert_null(g_dir_read_name(folder));
}

static void test_refusals(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    g_autofree char *path = g_build_filename(rig->folder, "cut.csv", NULL);
    g_autofree char *nowhere = g_build_filename(rig->folder, "missing", "cut.csv", NULL);
    const MfExport export = {.content = MF_EXPORT_BELOW};

    /* An export that waits for a run does not take the run of a later edit instead. */
    mf_draft_set(rig->draft, "source.depth_m", "50");
    mf_export_start(rig->parts, &export, path);
    mf_draft_set(rig->draft, "source.depth_m", "60");
    mf_rig_find_label(rig->window, "Nothing was exported, since the run did not finish");

    mf_export_start(rig->parts, &export, nowhere);

    GtkWindow *dialog = mf_rig_find_dialog(rig, ADW_TYPE_MESSAGE_DIALOG);

    g_assert_nonnull(strstr(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(dialog)), "missing"));
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

static void end_at(GtkWindow *dialog, const char *text)
{
    type_into(dialog, "last_bin", text);
    mf_rig_key("Return");
}

static void test_film(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    mf_rig_wait_for_field(rig);
    mf_rig_activate(rig, "export-film");

    GtkWindow *dialog = mf_rig_find_dialog(rig, MF_TYPE_FILM_DIALOG);
    GtkWidget *button = mf_rig_find(dialog, "export_button");

    mf_rig_find_label(dialog, "Bathymetry › Slope");
    end_at(dialog, "99");
    MF_WAIT_UNTIL(!gtk_widget_get_sensitive(button));
    end_at(dialog, "0");
    mf_rig_find_label(dialog, "Give the first and the last frame two different numbers");
    end_at(dialog, "2");
    adw_combo_row_set_selected(ADW_COMBO_ROW(mf_rig_find(dialog, "size_row")), 0);
    type_into(dialog, "length_spin", "0.1");

    g_autofree char *path = confirm(rig, dialog, "slopes.mp4");
    g_autofree char *command = g_strdup_printf(
        "ffprobe -v error -of csv -show_entries stream=codec_name,width,nb_frames '%s'", path);
    g_autofree char *said = NULL;

    g_assert_true(g_spawn_command_line_sync(command, &said, NULL, NULL, NULL));
    g_assert_cmpstr(said, ==, "stream,h264,854,3\n");
    g_assert_false(mf_draft_modified(rig->draft));
}

/* The share of the pixels that differ, in a part given as shares of the page. */
static double share_changed(cairo_surface_t *const frames[2], MfRect part)
{
    const int width = cairo_image_surface_get_width(frames[0]);
    const int height = cairo_image_surface_get_height(frames[0]);
    const guint32 *one = (const void *)cairo_image_surface_get_data(frames[0]);
    const guint32 *other = (const void *)cairo_image_surface_get_data(frames[1]);
    double changed = 0;

    for (int y = (int)(part.y * height); y < (part.y + part.height) * height; y++) {
        for (int x = (int)(part.x * width); x < (part.x + part.width) * width; x++)
            changed += one[y * width + x] != other[y * width + x];
    }
    return changed / (part.width * width * part.height * height);
}

/* Each range alone would have other axes and other colours. */
static void test_film_holds_still(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    const MfSlide slide = {mf_param_find("domain.range_m"), 4000, 16000};
    const MfPage page = {.width = 800, .height = 500};

    mf_rig_wait_for_field(rig);

    MfSliderFilm *film =
        mf_slider_film_new(rig->parts, mf_runner_result(rig->parts->runner), slide, 2);
    cairo_surface_t *const frames[] = {mf_slider_film_frame(film, 0, &page, NULL, NULL),
                                       mf_slider_film_frame(film, 1, &page, NULL, NULL)};

    g_assert_cmpfloat(share_changed(frames, (MfRect){0, 0, 1, 0.06}), >, 0);        /* the value */
    g_assert_cmpfloat(share_changed(frames, (MfRect){0.4, 0.2, 0.4, 0.3}), >, 0.9); /* the field */
    g_assert_cmpfloat(share_changed(frames, (MfRect){0, 0.1, 0.06, 0.9}), ==, 0);   /* the axes */
    g_assert_cmpfloat(share_changed(frames, (MfRect){0, 0.92, 1, 0.07}), ==, 0);
    g_assert_cmpfloat(share_changed(frames, (MfRect){0.91, 0.1, 0.09, 0.45}), ==, 0); /* the bar */
    cairo_surface_destroy(frames[0]);
    cairo_surface_destroy(frames[1]);
    mf_slider_film_free(film);

    g_assert_cmpfloat(mf_slide_value(&slide, 0.5, 151), ==, 8000);
    g_assert_cmpfloat(
        mf_slide_value(&(MfSlide){mf_param_find("bathymetry.slope_deg"), 3, 1}, 1.0 / 3, 151), ==,
        2.333);
}

static void test_film_ends(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    g_autofree char *path = g_build_filename(rig->folder, "film.mp4", NULL);
    MfExport export = {MF_EXPORT_FILM,
                       {.width = 320, .height = 200},
                       .length_s = 600,
                       .slide = {mf_param_find("bathymetry.slope_deg"), 1, 6}};

    mf_rig_wait_for_field(rig);
    mf_export_start(rig->parts, &export, path);
    mf_rig_click(mf_rig_find(mf_rig_find(rig->window, "status_bar"), "cancel_button"));
    mf_rig_find_label(rig->window, "The export was cancelled");
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));

    export.length_s = 0.05;
    mf_export_start(rig->parts, &export, path);

    GtkWindow *dialog = mf_rig_find_dialog(rig, ADW_TYPE_MESSAGE_DIALOG);

    g_assert_nonnull(
        strstr(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(dialog)), "Slope: 6°\n"));
    g_assert_true(g_file_test(path, G_FILE_TEST_EXISTS));
}

/* Gives ALSA no other settings than these. */
static void configure_sound(MfRig *rig, const char *name, const char *settings)
{
    g_autofree char *path = g_build_filename(rig->folder, name, NULL);

    g_assert_true(g_file_set_contents(path, settings, -1, NULL));
    g_setenv("ALSA_CONFIG_PATH", path, TRUE);
}

static void keep_sentence(char **kept, const char *sentence)
{
    *kept = g_strdup(sentence);
}

static void test_listening(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    g_autofree char *path = g_build_filename(rig->folder, "heard", NULL);
    g_autofree char *to_file = g_strdup_printf(
        "pcm.default { type file; slave.pcm { type null }; format raw; file \"%s\" }\n", path);
    g_autoptr(MfSound) sound = mf_sound_new(48000, 5000);
    g_autoptr(MfPlayer) player = mf_player_new();
    g_autofree char *failure = NULL;
    gsize size = 0;

    for (int i = 0; i < sound->count; i++)
        sound->samples[i] = (float)(1e-5 * cos(0.1 * i));
    g_signal_connect_swapped(player, "failed", G_CALLBACK(keep_sentence), (gpointer)&failure);
    configure_sound(rig, "to-file.conf", to_file);
    mf_player_play(player, sound);
    g_assert_true(mf_player_is_playing(player));
    MF_WAIT_UNTIL(!mf_player_is_playing(player));
    g_assert_null(failure);

    g_autofree gint16 *heard = (void *)read_file(path, &size);

    g_assert_cmpuint(size / 2, >, sound->count);
    for (int i = 0; i < (int)size / 2; i++)
        g_assert_cmpfloat_with_epsilon(heard[i], i < sound->count ? 29204 * cos(0.1 * i) : 0, 2);

    configure_sound(rig, "no-device.conf", "pcm.other { type null }\n");
    mf_player_play(player, sound);
    mf_player_stop(player);
    g_assert_false(mf_player_is_playing(player));
    mf_player_play(player, sound);
    MF_WAIT_UNTIL(failure);
    g_assert_true(g_str_has_prefix(failure, "There is no sound device"));
    g_assert_false(mf_player_is_playing(player));
}

void mf_add_export_tests(void)
{
    mf_rig_add("/export/transect", test_transect);
    mf_rig_add("/export/picture", test_picture);
    mf_rig_add("/export/formats", test_formats);
    mf_rig_add("/export/clipboard", test_clipboard);
    mf_rig_add("/export/cancel", test_cancel);
    mf_rig_add("/export/refusals", test_refusals);
    mf_rig_add("/export/film", test_film);
    mf_rig_add("/export/film-holds-still", test_film_holds_still);
    mf_rig_add("/export/film-ends", test_film_ends);
    mf_rig_add("/export/listening", test_listening);
}
