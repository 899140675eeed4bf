/* What the commands of marchfield-cli share. A command is a function declared here and a row of the
 * table in main.c. It gets its own name in argv[0], and main() prints its error and picks the exit
 * status. */
#pragma once

#include "core/files/output.h"
#include "core/run/run.h"
#include "core/scenario/document.h"

enum {
    MF_CLI_MOST_THREADS = 1024
};

typedef gboolean MfCommand(int argc, char **argv, GError **error);

MfCommand mf_command_run;
MfCommand mf_command_sweep;
MfCommand mf_command_map;
MfCommand mf_command_pulse;
MfCommand mf_command_profile;
MfCommand mf_command_modes;
MfCommand mf_command_figures;
MfCommand mf_command_examples;
MfCommand mf_command_keys;
MfCommand mf_command_lessons;

/* How a command is called. The lists end with an empty entry, and all may be NULL. */
typedef struct {
    const char *operands; /* such as "FILE", or "[NAME]" for one that may be left out */
    const GOptionEntry *flags, *more_flags;
    const char *description;
} MfUsage;

/* Parses the flags, whose values then last as long as the program; take text with
 * G_OPTION_ARG_FILENAME, which works in any locale. One operand must be left, for *@operand; or
 * none if that is NULL. */
gboolean mf_cli_read(MfUsage usage, int argc, char **argv, const char **operand, GError **error);

/* Takes @value, and makes it last as long as the program. */
gpointer mf_cli_keep(gpointer value);

/* The entry of --set, which collects into a GStrv. */
GOptionEntry mf_cli_set_entry(GStrv *overrides);

/* Sets an MF_ERROR_INPUT that begins with "--@flag @value". Returns FALSE. */
gboolean mf_cli_refuse(GError **error, const char *flag, const char *value, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Reads the @text of @flag as a whole number from @least to @most. NULL leaves *@value alone. */
gboolean mf_cli_count(const char *flag, const char *text, int least, int most, int *value,
                      GError **error);

/* Refuses now any of the @count @outputs, which may be NULL, that would otherwise fail or do harm
 * after the work is done. */
gboolean mf_cli_check_outputs(const char *const *outputs, guint count, GError **error);

/* A scenario file, a PNG that carries one, a .env or an example, after @overrides (or NULL). */
MfDocument *mf_cli_document(const char *name, GStrv overrides, GError **error);

/* The same built, with its notes printed. */
MfScenario *mf_cli_scenario(const char *name, GStrv overrides, GError **error);

/* A line on standard error, clear of the progress bar. The others begin "Warning: ". */
void mf_cli_say(const char *format, ...) G_GNUC_PRINTF(1, 2);
void mf_cli_warn(const char *warning);
void mf_cli_warn_of(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Shows a bar for @label on a terminal once the work has taken a moment, and is cancelled by
 * Ctrl-C. Static; @label must last until the next call. */
const MfWatch *mf_cli_watch(const char *label);

/* The same bar for work that knows its @seconds_left, or NAN. Fails after Ctrl-C. */
gboolean mf_cli_progress(double share, double seconds_left, GError **error);

/* Such as "40 s" or "3 min". The caller frees it. */
char *mf_cli_duration(double seconds);

/* For main(). */
void mf_cli_begin(const char *command, const char *summary);
void mf_cli_clear_bar(void);

/* The signal that asked the program to stop, or 0. */
int mf_cli_interrupted(void);
