/* marchfield-cli: finds the command, and turns its error into an exit status. */
#include "cli/cli.h"
#include "core/base/error.h"
#include "core/base/locale.h"
#include "core/base/memory.h"
#include "core/files/inputs.h"
#include "core/run/run.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include "config.h"

enum {
    EXIT_BAD_INPUT = 2
};

static const struct {
    const char *name;
    MfCommand *run;
    const char *summary;
} commands[] = {
    {"run", mf_command_run, N_("Compute a scenario’s field, and export it")},
    {"sweep", mf_command_sweep, N_("Run a scenario over lists or ranges of values")},
    {"map", mf_command_map, N_("Map the level all round the source, or follow one link")},
    {"pulse", mf_command_pulse, N_("Follow a pulse, and export what reaches the receiver")},
    {"profile", mf_command_profile,
     N_("Show a cast, a sounding, a table or a chart as it is understood")},
    {"modes", mf_command_modes, N_("List the normal modes under a sea scenario’s source")},
    {"figures", mf_command_figures,
     N_("Redraw the figures of the paper by Walsken, Ehrhardt and Petrov")},
    {"examples", mf_command_examples, N_("List the built-in examples, or print one")},
    {"keys", mf_command_keys, N_("List the keys of a scenario file")},
    {"lessons", mf_command_lessons, N_("List the lessons, print one, or test its claims")},
};

static void print_usage(FILE *stream)
{
    fprintf(stream, "%s\n  marchfield-cli COMMAND [OPTION…] [FILE]\n\n%s\n\n%s\n", _("Usage:"),
            _("Compute how radio waves cross the troposphere, and sound the sea"), _("Commands:"));
    for (guint index = 0; index < G_N_ELEMENTS(commands); index++)
        fprintf(stream, "  %-10s  %s\n", commands[index].name, _(commands[index].summary));
    fprintf(stream, "\n%s\n  -h, --help  %s\n  --version   %s\n\n%s\n", _("Options:"),
            _("Show this help; after a command, show its own"), _("Show the version"),
            _("Try: marchfield-cli run wedge --png wedge.png"));
}

static int status_of(const GError *error)
{
    if (!error)
        return EXIT_SUCCESS;
    mf_cli_say("%s", mf_cli_interrupted() ? _("Interrupted") : error->message);
    return g_error_matches(error, MF_ERROR, MF_ERROR_INPUT) ||
                   g_error_matches(error, MF_ERROR, MF_ERROR_LIMIT)
               ? EXIT_BAD_INPUT
               : EXIT_FAILURE;
}

static int dispatch(int argc, char **argv)
{
    for (guint index = 0; index < G_N_ELEMENTS(commands); index++) {
        if (!g_str_equal(argv[0], commands[index].name))
            continue;
        g_autoptr(GError) error = NULL;
        mf_cli_begin(commands[index].name, commands[index].summary);
        commands[index].run(argc, argv, &error);
        mf_cli_clear_bar();
        return status_of(error);
    }
    if (g_str_equal(argv[0], "--version")) {
        puts("marchfield-cli " MF_VERSION);
    } else if (g_strv_contains((const char *const[]){"--help", "-h", "help", NULL}, argv[0])) {
        print_usage(stdout);
    } else {
        mf_cli_say(_("“%s” is not a command; to compute a scenario, write “marchfield-cli run "
                     "FILE”, or see “marchfield-cli --help”"),
                   argv[0]);
        return EXIT_BAD_INPUT;
    }
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    mf_locale_init();
    mf_inputs_guard();
    mf_memory_prepare_thread();
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size then fails the write, like a full disk */
    if (argc < 2) {
        print_usage(stderr);
        return EXIT_BAD_INPUT;
    }
    int status = dispatch(argc - 1, argv + 1);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        mf_cli_say(_("Standard output cannot be written; check where it is sent"));
        status = MAX(status, EXIT_FAILURE);
    }
    /* Dying of the signal tells a shell's loop to stop too. */
    if (mf_cli_interrupted())
        raise(mf_cli_interrupted());
    mf_run_drain();
    return status;
}
