/* marchfield-cli sweep. */
#include "cli/sweep.h"

#include "cli/cli.h"
#include "core/base/error.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

enum {
    MOST_JOBS = 1024
};

typedef struct {
    MfSweep sweep;
    char *jobs;
    char *print;
} Request;

static void run_clear(gpointer data)
{
    MfSweepRun *run = data;
    g_free(run->label);
    g_free(run->stem);
    g_strfreev(run->arguments);
}

static void request_clear(Request *self)
{
    MfSweep *sweep = &self->sweep;
    g_strfreev(sweep->overrides);
    g_strfreev(sweep->vary);
    mf_view_flags_clear(&sweep->flags);
    g_free(sweep->csv);
    g_free(sweep->frames);
    g_free(sweep->stats);
    g_free(sweep->work);
    g_ptr_array_unref(sweep->variations);
    g_array_unref(sweep->runs);
    g_free(self->jobs);
    g_free(self->print);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static gboolean parse(Request *self, int argc, char **argv, GError **error)
{
    const GOptionArg text = G_OPTION_ARG_FILENAME;
    MfSweep *sweep = &self->sweep;
    /* clang-format off */
    const GOptionEntry entries[] = {
        {"vary", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &sweep->vary,
         N_("Vary a key over a list (1,2,5), FROM:TO:STEP or FROM:TO:xFACTOR"), "GROUP.KEY=VALUES"},
        mf_cli_set_entry(&sweep->overrides),
        {"csv", 0, 0, text, &sweep->csv,
         N_("Write every run’s cut into one table (default cut: the receiver’s line)"), "OUT"},
        {"frames", 0, 0, text, &sweep->frames,
         N_("Draw numbered PNG frames on one colour scale"), "FOLDER"},
        {"stats", 0, 0, text, &sweep->stats, N_("Write every run’s numerics as a JSON list"), "OUT"},
        {"jobs", 0, 0, text, &self->jobs, N_("Do this many runs at a time (default: one for each core)"), "N"},
        {"work", 0, 0, text, &sweep->work,
         N_("Keep finished runs here until all are done (default: beside the output)"), "FOLDER"},
        {"print-commands", 0, 0, text, &self->print,
         N_("Run nothing, and print the commands for “parallel” or “slurm”"), "TOOL"},
        G_OPTION_ENTRY_NULL,
    };
    /* clang-format on */
    g_autoptr(GOptionContext) options = mf_cli_options("FILE");
    g_option_context_set_description(
        options, N_("Several --vary flags give every combination. The same command resumes an\n"
                    "interrupted sweep, and gathers the results of printed commands."));
    g_option_context_add_main_entries(options, entries, GETTEXT_PACKAGE);
    mf_view_flags_add(&sweep->flags, options);
    return mf_cli_parse(options, argc, argv, &sweep->name, error);
}

static gboolean refuse(GError **error, const char *message)
{
    g_set_error_literal(error, MF_ERROR, MF_ERROR_INPUT, message);
    return FALSE;
}

static gboolean check_flags(const Request *self, GError **error)
{
    const MfSweep *sweep = &self->sweep;
    if (!sweep->vary)
        return refuse(
            error, _("Nothing is varied; add a flag such as --vary source.frequency_hz=20:40:5"));
    if (!sweep->csv && !sweep->frames && !sweep->stats)
        return refuse(error, _("Nothing would be saved; add --csv OUT or --frames FOLDER"));
    if (self->print && !g_str_equal(self->print, "parallel") && !g_str_equal(self->print, "slurm"))
        return mf_cli_refuse(error, "print-commands", self->print,
                             _("is not known; use one of: %s"), "parallel, slurm");
    if (sweep->csv && sweep->stats && mf_output_same(sweep->csv, sweep->stats))
        return mf_cli_refuse(error, "stats", sweep->stats,
                             _("is already read or written by this sweep; use another name"));
    return TRUE;
}

static void make_absolute(char **path)
{
    g_autofree char *typed = *path;
    *path = typed ? g_canonicalize_filename(typed, NULL) : NULL;
}

/* Fills in what was left out. */
static void complete(MfSweep *self)
{
    if (self->csv && !self->flags.cut)
        self->flags.cut = g_strdup("receiver");
    if (!self->frames)
        mf_view_flags_warn_undrawn(&self->flags);
    const char *output = self->csv ? self->csv : self->stats;
    if (!self->work && self->frames)
        self->work = g_build_filename(self->frames, "sweep.parts", NULL);
    else if (!self->work)
        self->work = g_strconcat(mf_output_is_stream(output) ? "sweep" : output, ".parts", NULL);
    make_absolute(&self->work);
    make_absolute(&self->flags.measured);
}

static gboolean make_folder(const char *path, GError **error)
{
    if (!path || g_mkdir_with_parents(path, 0777) == 0)
        return TRUE;
    g_set_error(error, MF_ERROR, MF_ERROR_OUTPUT,
                _("%s: the folder cannot be made (%s); choose another"), path, g_strerror(errno));
    return FALSE;
}

static gboolean prepare_outputs(const MfSweep *self, GError **error)
{
    return make_folder(self->frames, error) && (!self->csv || mf_output_check(self->csv, error)) &&
           (!self->stats || mf_output_check(self->stats, error)) && make_folder(self->work, error);
}

static char *command_of(const MfSweepRun *run)
{
    static const char plain[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+=.,:/";
    GString *command = g_string_new(NULL);
    for (char **word = run->arguments; *word; word++) {
        g_autofree char *quoted = (*word)[strspn(*word, plain)] ? g_shell_quote(*word) : NULL;
        g_string_append_printf(command, "%s%s", command->len ? " " : "", quoted ? quoted : *word);
    }
    return g_string_free(command, FALSE);
}

static void print_commands(const MfSweep *self, gboolean slurm)
{
    g_autoptr(GPtrArray) commands = g_ptr_array_new_with_free_func(g_free);
    for (guint index = 0; index < self->runs->len; index++)
        if (!mf_sweep_is_done(self, &g_array_index(self->runs, MfSweepRun, index)))
            g_ptr_array_add(commands, command_of(&g_array_index(self->runs, MfSweepRun, index)));
    slurm = slurm && commands->len > 0;
    if (slurm)
        g_print("#!/bin/sh\n#SBATCH --job-name=marchfield\n#SBATCH --array=1-%u\n"
                "#SBATCH --cpus-per-task=1\ncase \"$SLURM_ARRAY_TASK_ID\" in\n",
                commands->len);
    for (guint index = 0; index < commands->len; index++) {
        if (slurm)
            g_print("%u) exec %s ;;\n", index + 1, (const char *)commands->pdata[index]);
        else
            g_print("%s\n", (const char *)commands->pdata[index]);
    }
    if (slurm)
        g_print("*) exit 2 ;;\nesac\n");
    mf_cli_say(_("Runs to do: %u of %u. When they are done, give this command without "
                 "--print-commands to gather them."),
               commands->len, self->runs->len);
}

gboolean mf_command_sweep(int argc, char **argv, GError **error)
{
    g_auto(Request) request = {0};
    MfSweep *sweep = &request.sweep;
    sweep->variations = g_ptr_array_new_with_free_func((GDestroyNotify)mf_variation_free);
    sweep->runs = g_array_new(FALSE, FALSE, sizeof(MfSweepRun));
    g_array_set_clear_func(sweep->runs, run_clear);
    int jobs = (int)g_get_num_processors();
    if (!parse(&request, argc, argv, error) || !check_flags(&request, error) ||
        !mf_cli_count("jobs", request.jobs, 1, MOST_JOBS, &jobs, error))
        return FALSE;
    complete(sweep);
    if (!mf_sweep_plan(sweep, error) || !prepare_outputs(sweep, error))
        return FALSE;
    if (!request.print)
        return mf_sweep_work(sweep, jobs, error) && mf_sweep_gather(sweep, error);
    print_commands(sweep, g_str_equal(request.print, "slurm"));
    return TRUE;
}
