#include "display.h"

#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <unistd.h>

static Display *connection;
static char *home;

static void end_with_parent(gpointer data G_GNUC_UNUSED)
{
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

static void start_server(void)
{
    const char *const command[] = {"Xvfb",         "-displayfd", "1",   "-screen",  "0",
                                   "1600x1000x24", "-nolisten",  "tcp", "-noreset", NULL};
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) name = g_string_new(":");
    int output = -1;
    char letter = 0;

    g_spawn_async_with_pipes(NULL, (char **)command, NULL,
                             G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                 G_SPAWN_STDERR_TO_DEV_NULL,
                             end_with_parent, NULL, NULL, NULL, &output, NULL, &error);
    g_assert_no_error(error);

    /* It prints its number once it is ready. */
    while (read(output, &letter, 1) == 1 && letter != '\n')
        g_string_append_c(name, letter);
    close(output);
    g_assert_cmpuint(name->len, >, 1);
    g_setenv("DISPLAY", name->str, TRUE);
    connection = XOpenDisplay(name->str);
    g_assert_nonnull(connection);
}

void mf_display_start(void)
{
    static const char *const folders[] = {"HOME",          "XDG_CACHE_HOME", "XDG_CONFIG_HOME",
                                          "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR"};
    static const char *const settings[][2] = {
        {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
        {"GDK_BACKEND", "x11"},
        {"GIO_USE_VFS", "local"},
        {"GSETTINGS_BACKEND", "memory"},
        {"GTK_A11Y", "none"},
        {"ALSA_CONFIG_PATH", "/dev/null"},
        {"GTK_IM_MODULE", "simple"},
    };

    home = g_dir_make_tmp("marchfield-home-XXXXXX", NULL);
    g_assert_nonnull(home);
    for (size_t i = 0; i < G_N_ELEMENTS(folders); i++)
        g_setenv(folders[i], home, TRUE);
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        g_setenv(settings[i][0], settings[i][1], TRUE);
    g_setenv("GSK_RENDERER", "cairo", FALSE);
    start_server();
}

Display *mf_display(void)
{
    return connection;
}

static int remove_entry(const char *path, const struct stat *status G_GNUC_UNUSED,
                        int kind G_GNUC_UNUSED, struct FTW *walk G_GNUC_UNUSED)
{
    return remove(path);
}

void mf_display_remove_folder(const char *path)
{
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void mf_display_stop(void)
{
    XCloseDisplay(connection);
    mf_display_remove_folder(home);
    g_free(home);
}
