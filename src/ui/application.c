#include "ui/application.h"

#include "core/scenario/examples.h"
#include "ui/files/recovery.h"
#include "ui/settings.h"
#include "ui/window.h"

#include <epoxy/gl.h>
#include <glib/gi18n.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"

struct _MfApplication {
    AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(MfApplication, mf_application, ADW_TYPE_APPLICATION)

static const struct {
    const char *action;
    const char *keys[4];
} SHORTCUTS[] = {
    {"app.new-window", {"<Control><Shift>n"}},
    {"app.quit", {"<Control>q"}},
    {"window.close", {"<Control>w"}},
    {"win.open", {"<Control>o"}},
    {"win.examples", {"<Control>n", "<Control>g"}},
    {"win.save", {"<Control>s"}},
    {"win.save-as", {"<Control><Shift>s"}},
    {"win.edit-text", {"<Control>u"}},
    {"win.undo", {"<Control>z"}},
    {"win.redo", {"<Control><Shift>z", "<Control>y"}},
    {"win.lessons", {"<Control>l"}},
    {"win.help", {"F1"}},
    {"win.present", {"F5"}},
    {"win.sidebar", {"F9"}},
    {"win.toggle-insight", {"<Control>i"}},
    {"win.page::field", {"<Control>1"}},
    {"win.page::map", {"<Control>2"}},
    {"win.page::pulse", {"<Control>3"}},
    {"win.play", {"<Control>p"}},
    {"win.listen::received", {"<Control>h"}},
    {"win.listen::sent", {"<Control><Shift>h"}},
    {"win.focus-field", {"F6"}},
    {"win.restart", {"<Control>r"}},
    {"win.pause", {"<Control>space"}},
    {"win.stop", {"<Control>period"}},
    {"win.slow-motion", {"<Control>m"}},
    {"win.check-convergence", {"<Control><Shift>r"}},
    {"win.quantity::level", {"<Alt>1"}},
    {"win.quantity::loss", {"<Alt>2"}},
    {"win.quantity::factor", {"<Alt>3"}},
    {"win.quantity::phase", {"<Alt>4"}},
    {"win.quantity::real", {"<Alt>5"}},
    {"win.zoom-in", {"<Control>plus", "<Control>equal", "<Control>KP_Add"}},
    {"win.zoom-out", {"<Control>minus", "<Control>KP_Subtract"}},
    {"win.zoom-fit", {"<Control>0", "<Control>KP_0"}},
    {"win.fit-colours", {"<Control>f"}},
    {"win.transect-below", {"<Control>t"}},
    {"win.transect-beside", {"<Control><Shift>t"}},
    {"win.pin-curve", {"<Control>k"}},
    {"win.pin-field", {"<Control><Shift>k"}},
    {"win.difference", {"<Control>d"}},
    {"win.export-picture", {"<Control>e"}},
    {"win.export-data", {"<Control><Shift>e"}},
    {"win.copy-picture", {"<Control><Shift>c"}},
};

static MfWindow *open_window(gpointer application)
{
    MfWindow *window = mf_window_new(application);

    gtk_window_present(GTK_WINDOW(window));
    return window;
}

static void on_new_window(GSimpleAction *action G_GNUC_UNUSED, GVariant *target G_GNUC_UNUSED,
                          gpointer application)
{
    open_window(application);
}

/* Each window may first ask about its unsaved changes. */
static void on_quit(GSimpleAction *action G_GNUC_UNUSED, GVariant *target G_GNUC_UNUSED,
                    gpointer application)
{
    g_autolist(GtkWindow) windows = NULL;

    for (const GList *link = gtk_application_get_windows(application); link; link = link->next) {
        if (MF_IS_WINDOW(link->data))
            windows = g_list_prepend(windows, g_object_ref(link->data));
    }
    for (const GList *link = windows; link; link = link->next)
        gtk_window_close(link->data);
}

static void on_about(GSimpleAction *action G_GNUC_UNUSED, GVariant *target G_GNUC_UNUSED,
                     gpointer application)
{
    AdwAboutWindow *about = g_object_new(
        ADW_TYPE_ABOUT_WINDOW, "transient-for", gtk_application_get_active_window(application),
        "application-name", "Marchfield", "application-icon", MF_APP_ID, "version", MF_VERSION,
        "license-type", GTK_LICENSE_MIT_X11, "copyright", _("© The Marchfield contributors"),
        "comments",
        _("Explore how radio waves travel in the lower atmosphere, and sound in the sea, by the "
          "spectral split-step Padé method with a perfectly matched layer. “The paper” is “A "
          "perfectly matched layer approach for the spectral split-step Padé method”, by Daniel "
          "Walsken, Matthias Ehrhardt and Pavel Petrov."),
        NULL);

    adw_about_window_add_legal_section(about, "FFTW", NULL, GTK_LICENSE_GPL_2_0, NULL);
    gtk_window_present(GTK_WINDOW(about));
}

static void follow_style(GSettings *settings)
{
    g_autofree char *style = g_settings_get_string(settings, "style");
    AdwColorScheme scheme = ADW_COLOR_SCHEME_DEFAULT;

    if (g_str_equal(style, "light"))
        scheme = ADW_COLOR_SCHEME_FORCE_LIGHT;
    else if (g_str_equal(style, "dark"))
        scheme = ADW_COLOR_SCHEME_FORCE_DARK;
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), scheme);
}

static void follow_compositor(GdkDisplay *display, GParamSpec *property G_GNUC_UNUSED,
                              GtkStyleProvider *style)
{
    gtk_style_context_remove_provider_for_display(display, style);
    if (!gdk_display_is_composited(display))
        gtk_style_context_add_provider_for_display(display, style,
                                                   GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void add_uncomposited_style(GdkDisplay *display)
{
    GtkCssProvider *style = gtk_css_provider_new();

    gtk_css_provider_load_from_resource(style, "/org/marchfield/Marchfield/uncomposited.css");
    g_object_set_data_full(G_OBJECT(display), "mf-uncomposited", style, g_object_unref);
    g_signal_connect(display, "notify::composited", G_CALLBACK(follow_compositor), style);
    follow_compositor(display, NULL, GTK_STYLE_PROVIDER(style));
}

static void leave_parent(GtkWindow *window)
{
    gtk_window_set_transient_for(window, NULL);
}

/* GTK 4.8 lets a closed dialog that is still referenced go on pointing to its parent, even once
 * that is freed: as when an answer in the dialog closes the parent. */
static void watch_windows(GListModel *windows, guint position, guint removed G_GNUC_UNUSED,
                          guint added)
{
    for (guint i = position; i < position + added; i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);

        g_signal_connect_after(window, "unrealize", G_CALLBACK(leave_parent), NULL);
    }
}

static void mf_application_startup(GApplication *application)
{
    static const GActionEntry actions[] = {
        {.name = "new-window", .activate = on_new_window},
        {.name = "about", .activate = on_about},
        {.name = "quit", .activate = on_quit},
    };
    g_autoptr(GAction) style = g_settings_create_action(mf_settings(), "style");

    G_APPLICATION_CLASS(mf_application_parent_class)->startup(application);
    gtk_window_set_default_icon_name(MF_APP_ID);
    g_signal_connect(gtk_window_get_toplevels(), "items-changed", G_CALLBACK(watch_windows), NULL);
    add_uncomposited_style(gdk_display_get_default());
    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                    application);
    g_action_map_add_action(G_ACTION_MAP(application), style);
    g_signal_connect(mf_settings(), "changed::style", G_CALLBACK(follow_style), NULL);
    follow_style(mf_settings());
    for (size_t i = 0; i < G_N_ELEMENTS(SHORTCUTS); i++)
        gtk_application_set_accels_for_action(GTK_APPLICATION(application), SHORTCUTS[i].action,
                                              SHORTCUTS[i].keys);
}

static void mf_application_activate(GApplication *application)
{
    gboolean recovered = mf_files_recover(mf_window_parts(open_window(application))->files);

    while (recovered && mf_recovery_waiting())
        recovered = mf_files_recover(mf_window_parts(open_window(application))->files);
}

/* A name that is no file's may be a built-in example's, as on the command line. */
static void mf_application_open(GApplication *application, GFile **files, int count,
                                const char *hint G_GNUC_UNUSED)
{
    g_autoptr(GFile) here = g_file_new_for_path(".");

    for (int i = 0; i < count; i++) {
        MfWindow *window = open_window(application);
        g_autofree char *name = g_file_get_relative_path(here, files[i]);

        if (name && mf_example_find(name) &&
            g_file_query_file_type(files[i], G_FILE_QUERY_INFO_NONE, NULL) != G_FILE_TYPE_REGULAR)
            g_action_group_activate_action(G_ACTION_GROUP(window), "open-example",
                                           g_variant_new_string(name));
        else
            mf_files_open(mf_window_parts(window)->files, files[i]);
    }
}

/* Without a graphics processor GTK would still draw through OpenGL, emulated: several times slower
 * than its cairo renderer, on the cores that the march needs. */
static void choose_renderer(void)
{
    if (g_getenv("GSK_RENDERER"))
        return;

    g_autoptr(GdkGLContext) context =
        gdk_display_create_gl_context(gdk_display_get_default(), NULL);

    if (!context || !gdk_gl_context_realize(context, NULL))
        return;
    gdk_gl_context_make_current(context);

    const char *name = (const char *)glGetString(GL_RENDERER);

    if (name && (strstr(name, "llvmpipe") || strstr(name, "softpipe")))
        g_setenv("GSK_RENDERER", "cairo", TRUE);
    gdk_gl_context_clear_current();
}

static int mf_application_handle_local_options(GApplication *application G_GNUC_UNUSED,
                                               GVariantDict *options)
{
    if (g_variant_dict_contains(options, "version")) {
        g_print("marchfield " MF_VERSION "\n");
        return EXIT_SUCCESS;
    }
    if (!gtk_init_check()) {
        g_printerr(
            "marchfield: %s\n",
            _("There is no display to open a window on. Use marchfield-cli, which needs none."));
        return EXIT_FAILURE;
    }
    choose_renderer();
    return -1;
}

static void mf_application_shutdown(GApplication *application)
{
    mf_jobs_drain();
    mf_run_drain();
    G_APPLICATION_CLASS(mf_application_parent_class)->shutdown(application);
}

static void mf_application_class_init(MfApplicationClass *klass)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(klass);

    application_class->handle_local_options = mf_application_handle_local_options;
    application_class->startup = mf_application_startup;
    application_class->activate = mf_application_activate;
    application_class->open = mf_application_open;
    application_class->shutdown = mf_application_shutdown;
}

static void mf_application_init(MfApplication *self)
{
    GApplication *application = G_APPLICATION(self);

    g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Show the version"), NULL);
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_set_option_context_summary(
        application, _("Opens a window on each scenario file, data file or built-in example."));
}

/* Each launch is its own process, so that one that runs out of memory takes no other with it. */
GApplication *mf_application_new(void)
{
    g_set_application_name("Marchfield");
    return g_object_new(MF_TYPE_APPLICATION, "application-id", MF_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE, NULL);
}
