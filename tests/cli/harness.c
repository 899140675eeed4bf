#include "harness.h"

#include <signal.h>

enum {
    PATIENCE_MS = 120000
};

void outcome_clear(Outcome *self)
{
    g_free(self->out);
    g_free(self->err);
}

static void hear_interrupts(gpointer unused G_GNUC_UNUSED)
{
    signal(SIGINT, SIG_DFL); /* a test run in the background inherits it ignored */
}

static GSubprocess *launch(MfScratch *scratch, const char *line)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_assert_nonnull(g_getenv("MF_CLI"));
    g_subprocess_launcher_set_cwd(launcher, mf_scratch_path(scratch, ""));
    g_subprocess_launcher_setenv(launcher, "cli", g_getenv("MF_CLI"), TRUE);
    g_subprocess_launcher_unsetenv(launcher, "LANGUAGE");
    g_subprocess_launcher_unsetenv(launcher, "G_MESSAGES_DEBUG");
    g_subprocess_launcher_set_child_setup(launcher, hear_interrupts, NULL, NULL);
    GSubprocess *process = g_subprocess_launcher_spawn(launcher, NULL, "sh", "-c", line, NULL);
    g_assert_nonnull(process);
    return process;
}

static Outcome finish(GSubprocess *process)
{
    Outcome outcome = {0};
    g_autoptr(GError) error = NULL;
    g_subprocess_communicate_utf8(process, NULL, NULL, &outcome.out, &outcome.err, &error);
    g_assert_no_error(error);
    outcome.status = g_subprocess_get_if_exited(process) ? g_subprocess_get_exit_status(process)
                                                         : 128 + g_subprocess_get_term_sig(process);
    g_object_unref(process);
    return outcome;
}

Outcome shell(MfScratch *scratch, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return finish(launch(scratch, line));
}

char *output_of(MfScratch *scratch, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_auto(Outcome) outcome = finish(launch(scratch, line));
    if (outcome.status != 0)
        g_error("%s: exit %d: %s", line, outcome.status, outcome.err);
    return g_steal_pointer(&outcome.out);
}

Outcome interrupt(MfScratch *scratch, const char *arguments, const char *folder, const char *sign)
{
    g_autofree char *line = g_strconcat("exec \"$cli\" ", arguments, NULL);
    GSubprocess *process = launch(scratch, line);
    for (int waited_ms = 0; !strstr(mf_scratch_list(scratch, folder), sign); waited_ms += 5) {
        g_assert_cmpint(waited_ms, <, PATIENCE_MS);
        g_usleep(5000);
    }
    g_subprocess_send_signal(process, SIGINT);
    return finish(process);
}

double csv_cell(const char *text, int row, int column)
{
    g_auto(GStrv) rows = g_strsplit(text, "\n", row + 2);
    g_assert_cmpint((int)g_strv_length(rows), >, row);
    g_auto(GStrv) cells = g_strsplit(rows[row], ",", -1);
    g_assert_cmpint((int)g_strv_length(cells), >, column);
    g_assert_cmpstr(cells[column], !=, "");
    return g_ascii_strtod(cells[column], NULL);
}

int line_count(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

double json_number(const char *json, const char *name)
{
    g_autofree char *key = g_strdup_printf("\"%s\": ", name);
    const char *found = strstr(json, key);
    g_assert_nonnull(found);
    return g_ascii_strtod(found + strlen(key), NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_run_tests();
    add_fault_tests();
    add_output_tests();
    add_view_tests();
    add_figure_tests();
    add_profile_tests();
    add_sweep_tests();
    add_map_tests();
    add_pulse_tests();
    add_reference_tests();
    return g_test_run();
}
