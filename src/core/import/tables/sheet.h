/* Columns of numbers as a file has them, before they are given a meaning, and their readers. */
#pragma once

#include "core/base/table.h"
#include "core/import/tables/heading.h"
#include "core/import/text/text.h"

#define MF_IMPORT_MAX_ROWS 2000000
#define MF_SHEET_MAX_COLUMNS 256
#define MF_SHEET_MAX_CELLS 20000000

typedef struct {
    char *name; /* NULL without a header */
    MfHeading heading;
    int numbers; /* cells that hold one */
    double lowest;
    double highest;
    char *bad_text; /* the first cell that is neither a number nor a gap, or NULL */
    int bad_line;
    gboolean is_given;      /* one value from the user, and not in the file */
    int flags;              /* the column that flags its bad values, or -1 */
    gboolean flags_guessed; /* its name is not that of WOCE or Argo for this one */
    int flagged;            /* values that were left out for it */
} MfSheetColumn;

typedef struct {
    MfTable *cells; /* NAN for a gap or for text */
    MfSheetColumn *columns;
    GArray *lines;            /* int: the line of each row */
    double latitude_deg;      /* NAN unless the file's preamble tells it */
    gboolean from_instrument; /* its rows are scans: gaps, disorder and second sensors are usual */
    GPtrArray *notes;
    GPtrArray *warnings;
} MfSheet;

/* Refuses a table past the limits, taking each line of @body that is not empty for a row. */
MfSheet *mf_sheet_new(int columns, const char *body, const char *name, GError **error);
void mf_sheet_free(MfSheet *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfSheet, mf_sheet_free)

void mf_sheet_name_column(MfSheet *self, int column, const char *name);

/* Once all are named: settles what a name means only beside the others. */
void mf_sheet_relate_columns(MfSheet *self);

/* Takes the latitude from a @line such as "Latitude: 25 27.85 S", unless it is known already. */
void mf_sheet_watch_latitude(MfSheet *self, MfChars line);

/* Leaves out the values that their flags mark as bad. */
void mf_sheet_append(MfSheet *self, const double *row, int line);
void mf_sheet_mark_bad(MfSheet *self, int column, MfChars cell, int line);

/* The column that is most surely @quantity and has numbers, or -1. Of equals it is the first,
 * unless that one is mostly gaps. */
int mf_sheet_find(const MfSheet *self, MfMeaning quantity);
#define mf_sheet_has(self, quantity) (mf_sheet_find(self, quantity) >= 0)

/* The column with that number, from 1, or that name; or -1. A name may stop short at a colon, a
 * bracket or a unit. */
int mf_sheet_column_called(const MfSheet *self, const char *text);

/* Whether the column's numbers never turn back, and are not all the same. */
gboolean mf_sheet_is_monotonic(const MfSheet *self, int column);
