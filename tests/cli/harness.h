/* Runs the real marchfield-cli, which the environment names in MF_CLI, in a scratch folder. */
#pragma once

#include "tests/support/scratch.h"

#include <gio/gio.h>

typedef struct {
    int status; /* the exit status, or 128 plus the signal that ended it */
    char *out;
    char *err;
} Outcome;

void outcome_clear(Outcome *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, outcome_clear)

/* Runs a line of sh, in which $cli is the program. */
Outcome shell(MfScratch *scratch, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same for a line that must succeed. Returns its standard output. */
char *output_of(MfScratch *scratch, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Starts the program, and sends it SIGINT once a name in the scratch folder's @folder holds @sign.
 */
Outcome interrupt(MfScratch *scratch, const char *arguments, const char *folder, const char *sign);

/* The number in that @row (the header is 0) and @column of a CSV text. */
double csv_cell(const char *text, int row, int column);
int line_count(const char *text);

/* The number after "@name": in a JSON text. */
double json_number(const char *json, const char *name);

void add_fault_tests(void);
void add_figure_tests(void);
void add_map_tests(void);
void add_pulse_tests(void);
void add_output_tests(void);
void add_view_tests(void);
void add_profile_tests(void);
void add_reference_tests(void);
void add_run_tests(void);
void add_sweep_tests(void);
