/* A sweep's runs as lines of sh, for another program to share out. */
#include "cli/cli.h"
#include "cli/sweep.h"

#include <glib/gi18n.h>

enum {
    MOST_TASKS = 1000 /* Slurm's MaxArraySize is 1001 unless a site raises it, and counts from 0 */
};

/* No quoting keeps a line break on one line, so printf makes it: into a variable, with a full stop
 * after it, as the shell drops the line breaks that end a command's output. */
static void append_word(GString *variables, GString *command, const char *word, long number)
{
    static const char plain[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+=.,:/";
    g_autoptr(GString) escaped = g_string_new(NULL);
    gboolean printable = TRUE;
    for (const char *at = word; *at; at++) {
        printable = printable && !g_ascii_iscntrl(*at);
        g_string_append_printf(escaped, g_ascii_iscntrl(*at) || *at == '\\' ? "\\0%03o" : "%c",
                               *at);
    }
    g_autofree char *quoted = g_shell_quote(printable ? word : escaped->str);
    if (printable) {
        g_string_append(command, word[strspn(word, plain)] ? quoted : word);
    } else {
        g_string_append_printf(variables, "w%ld=$(printf %%b. %s); ", number, quoted);
        g_string_append_printf(command, "\"${w%ld%%.}\"", number);
    }
}

static char *command_of(const MfSweepRun *run)
{
    GString *line = g_string_new(NULL);
    g_autoptr(GString) command = g_string_new(NULL);
    for (char **word = run->arguments; *word; word++)
        append_word(line, g_string_append(command, command->len ? " " : ""), *word,
                    word - run->arguments);
    return g_string_free(g_string_append(line, command->str), FALSE);
}

/* Where there are more runs than tasks, each task does every MOST_TASKS-th. */
static void print_script(const GPtrArray *commands)
{
    g_print("#!/bin/sh\n#SBATCH --job-name=marchfield\n#SBATCH --array=1-%u\n"
            "#SBATCH --cpus-per-task=1\nstatus=0\n"
            "for run in $(seq \"${SLURM_ARRAY_TASK_ID:?}\" %d %u); do\ncase $run in\n",
            MIN(commands->len, MOST_TASKS), MOST_TASKS, commands->len);
    for (guint index = 0; index < commands->len; index++)
        g_print("%u) %s ;;\n", index + 1, (const char *)commands->pdata[index]);
    g_print("esac || status=$?\ndone\nexit $status\n");
}

gboolean mf_sweep_check_print(const MfSweep *self, GError **error)
{
    return !self->print || g_str_equal(self->print, "parallel") ||
           g_str_equal(self->print, "slurm") ||
           mf_cli_refuse(error, "print-commands", self->print, _("is not known; use one of: %s"),
                         "parallel, slurm");
}

void mf_sweep_print(const MfSweep *self)
{
    const gboolean slurm = g_str_equal(self->print, "slurm");
    g_autoptr(GPtrArray) commands = g_ptr_array_new_with_free_func(g_free);
    for (guint index = 0; index < self->run_count; index++)
        if (!mf_sweep_is_done(self, &self->runs[index]))
            g_ptr_array_add(commands, command_of(&self->runs[index]));
    if (slurm && commands->len > 0)
        print_script(commands);
    for (guint index = 0; !slurm && index < commands->len; index++)
        g_print("%s\n", (const char *)commands->pdata[index]);
    mf_cli_say(_("Runs to do: %u of %u. When they are done, give this command without "
                 "--print-commands to gather them."),
               commands->len, self->run_count);
}
