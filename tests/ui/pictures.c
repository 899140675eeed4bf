/* Takes the pictures of the real window that the README and the guide show: see
 * scripts/screenshots. Its argument is the folder to write them to. With "-p /lessons" it takes
 * every step of every lesson instead, as presented, or of the lessons that are named after the
 * folder. */
#include "editing.h"
#include "probes.h"

#include "core/scenario/examples.h"
#include "ui/settings.h"

static const char *folder;
static const char *const *lessons;

static void wait_for_page(MfRig *rig)
{
    if (probe_state(rig)->settings.page == MF_VIEW_PULSE)
        probe_wait_for_pulse(rig);
    else
        mf_rig_wait_for_field(rig);
}

static void save_picture(MfRig *rig, const char *name)
{
    GtkWidget *content = adw_application_window_get_content(ADW_APPLICATION_WINDOW(rig->window));
    g_autoptr(GdkPaintable) paintable = gtk_widget_paintable_new(GTK_WIDGET(rig->window));
    g_autofree char *path = g_build_filename(folder, name, NULL);
    GtkSnapshot *snapshot = gtk_snapshot_new();
    graphene_rect_t bounds;

    wait_for_page(rig);
    gtk_window_set_focus(rig->window, NULL);
    for (int frame = 0; frame < 3; frame++) {
        mf_rig_settle(content);
        wait_for_page(rig);
    }
    mf_rig_settle(content);
    gdk_paintable_snapshot(paintable, snapshot, gdk_paintable_get_intrinsic_width(paintable),
                           gdk_paintable_get_intrinsic_height(paintable));

    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);

    /* Without the frame that stands in for a shadow. */
    gsk_render_node_get_bounds(node, &bounds);
    graphene_rect_inset(&bounds, (bounds.size.width - (float)gtk_widget_get_width(content)) / 2,
                        (bounds.size.height - (float)gtk_widget_get_height(content)) / 2);

    g_autoptr(GdkTexture) texture = gsk_renderer_render_texture(
        gtk_native_get_renderer(GTK_NATIVE(rig->window)), node, &bounds);

    g_assert_true(gdk_texture_save_to_png(texture, path));
}

static void take_wedge(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    mf_rig_activate(rig, "open-example::" MF_EXAMPLE_FIRST);
    mf_rig_wait_for_field(rig);

    const MfFrame frame = probe_frame(rig);

    mf_rig_move(probe_canvas(rig), mf_frame_x(&frame, 12000), mf_frame_y(&frame, 1500));
    save_picture(rig, "window.png");

    mf_rig_move(probe_canvas(rig), 0, 0);
    mf_rig_activate(rig, "plane::across");
    mf_rig_activate(rig, "plane-at(6000.0)");
    mf_rig_activate(rig, "transect-beside");
    mf_rig_activate(rig, "sidebar");
    save_picture(rig, "section.png");
}

static void take_comparison(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    g_settings_set_string(mf_settings(), "style", "dark");
    probe_open(rig, "hill");
    mf_rig_activate(rig, "colour-map::ember");
    mf_rig_activate(rig, "pin-curve");
    mf_rig_activate(rig, "exact-free-space");
    mf_draft_set(rig->draft, "source.height_m", "90");
    save_picture(rig, "comparing.png");
}

static void take_modes(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    mf_rig_activate(rig, "sidebar");
    mf_rig_activate(rig, "insight::modes");
    gtk_paned_set_position(GTK_PANED(mf_rig_find(rig->window, "paned")), 440);
    save_picture(rig, "modes-view.png");

    mf_rig_activate(rig, "present");
    mf_rig_activate(rig, "open-lesson(b'strong-pml')");
    save_picture(rig, "presenting.png");
}

static void take_pulse(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    mf_rig_activate(rig, "open-example::pulse-wedge");
    mf_rig_activate(rig, "time(12.0)");
    save_picture(rig, "pulse.png");
}

static void take_step(MfRig *rig, const char *lesson, int index,
                      const MfLessonStep *step G_GNUC_UNUSED)
{
    g_autofree char *name = g_strdup_printf("%s-%d.png", lesson, index + 1);

    if (!*lessons || g_strv_contains(lessons, lesson))
        save_picture(rig, name);
}

static void take_lessons(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    mf_rig_present_lessons(rig, take_step);
}

int main(int argc, char **argv)
{
    mf_rig_init(&argc, &argv);
    folder = argc > 1 ? argv[1] : ".";
    lessons = (const char *const *)argv + MIN(argc, 2);
    g_object_set(gtk_settings_get_default(), "gtk-font-name", "Cantarell 11",
                 "gtk-decoration-layout", ":close", NULL);
    mf_rig_add("/manual/wedge", take_wedge);
    mf_rig_add("/manual/modes", take_modes);
    mf_rig_add("/manual/comparison", take_comparison);
    mf_rig_add("/manual/pulse", take_pulse);
    mf_rig_add("/lessons", take_lessons);
    return mf_rig_run();
}
