/* marchfield-cli sweep. */
#include "cli/sweep.h"

#include "cli/cli.h"
#include "core/base/error.h"
#include "core/run/machine.h"

#include <glib/gi18n.h>

enum {
    MOST_JOBS = 1024
};

static gboolean parse(MfSweep *self, int argc, char **argv, GError **error)
{
    const GOptionArg text = G_OPTION_ARG_FILENAME;
    /* clang-format off */
    const GOptionEntry entries[] = {
        {"vary", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->vary,
         N_("Vary a key over a list (1,2,5), FROM:TO:STEP or FROM:TO:xFACTOR"), "GROUP.KEY=VALUES"},
        mf_cli_set_entry(&self->overrides),
        {"csv", 0, 0, text, &self->csv,
         N_("Write every run’s transect into one table (default: the receiver’s line)"), "OUT"},
        {"frames", 0, 0, text, &self->frames,
         N_("Draw numbered PNG frames on one colour scale"), "FOLDER"},
        {"stats", 0, 0, text, &self->stats, N_("Write every run’s numerics as a JSON list"), "OUT"},
        {"jobs", 0, 0, text, &self->jobs, N_("Do this many runs at a time (default: one for each core)"), "N"},
        {"work", 0, 0, text, &self->work,
         N_("Keep finished runs here until all are done (default: beside the output)"), "FOLDER"},
        {"print-commands", 0, 0, text, &self->print,
         N_("Run nothing, and print the commands for “parallel” or “slurm”"), "TOOL"},
        G_OPTION_ENTRY_NULL,
    };
    /* clang-format on */
    const MfUsage usage = {
        "FILE", entries, mf_view_flags_entries(&self->flags),
        N_("Several --vary flags give every combination. The same command resumes an\n"
           "interrupted sweep, and gathers the results of printed commands.")};
    return mf_cli_read(usage, argc, argv, &self->name, error);
}

static gboolean check_flags(const MfSweep *self, GError **error)
{
    if (!self->vary)
        return mf_fail(
            error, MF_ERROR_INPUT,
            _("Nothing is varied; add a flag such as --vary source.frequency_hz=20:40:5"));
    if (!self->csv && !self->frames && !self->stats)
        return mf_fail(error, MF_ERROR_INPUT,
                       _("Nothing would be saved; add --csv OUT or --frames FOLDER"));
    if (self->csv && self->stats && mf_output_same(self->csv, self->stats))
        return mf_cli_refuse(error, "stats", self->stats,
                             _("is already written by this sweep; use another name"));
    return mf_sweep_check_print(self, error);
}

static const char *absolute(const char *path)
{
    return path ? mf_cli_keep(g_canonicalize_filename(path, NULL)) : NULL;
}

/* Fills in what was left out. */
static void complete(MfSweep *self)
{
    if (self->csv && !self->flags.cut)
        self->flags.cut = "receiver";
    if (!self->frames)
        mf_view_flags_warn_undrawn(&self->flags);
    const char *output = self->csv ? self->csv : self->stats;
    g_autofree char *beside =
        self->frames ? g_build_filename(self->frames, "sweep.parts", NULL)
                     : g_strconcat(mf_output_is_stream(output) ? "sweep" : output, ".parts", NULL);
    self->own_work = !self->work && (self->frames || !mf_output_is_stream(output));
    self->work = absolute(self->work ? self->work : beside);
    self->flags.measured = absolute(self->flags.measured);
}

gboolean mf_command_sweep(int argc, char **argv, GError **error)
{
    MfSweep *sweep = &(MfSweep){0};
    int jobs = mf_machine_cores();
    if (!parse(sweep, argc, argv, error) || !check_flags(sweep, error) ||
        !mf_cli_count("jobs", sweep->jobs, 1, MOST_JOBS, &jobs, error))
        return FALSE;
    complete(sweep);
    if (!mf_sweep_plan(sweep, error) || !mf_sweep_open(sweep, error))
        return FALSE;
    if (!sweep->print)
        return mf_sweep_work(sweep, jobs, error) && mf_sweep_gather(sweep, error);
    mf_sweep_print(sweep);
    return TRUE;
}
