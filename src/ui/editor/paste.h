/* A table of a scenario to and from a spreadsheet's cells; no GTK. */
#pragma once

#include "core/import/import.h"
#include "core/scenario/params.h"

/* What the importer should make of a file or a paste for @param; automatic if it knows nothing
 * of the kind. */
MfPurpose mf_paste_purpose(const MfParam *param);

/* Reads cells for @param. *@account, which the caller frees, says how they were understood. */
MfTable *mf_paste_read(const MfParam *param, const char *text, char **account, GError **error);

/* The headings and the rows, parted by tabs, with the user's decimal mark. */
char *mf_paste_write(const MfParam *param, const MfTable *table);
