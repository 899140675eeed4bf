/* What the files of this folder share with each other alone. */
#pragma once

#include "core/scenario/document.h"

/* At least the number of keys. */
#define MF_PARAM_CAPACITY 192

/* What the Earth's curvature adds to M for each metre of height. */
#define MF_CURVATURE_M_UNITS_M (1e6 / 6371000.0)

/* As strchr() does, it leaves the caller to keep a constant @scenario so. */
static inline void *mf_param_member(const MfParam *param, const MfScenario *scenario)
{
    return (char *)scenario + param->offset;
}

/* With every value absent or automatic. */
MfScenario *mf_scenario_new(void);

/* The position of a group in a file, or -1. */
int mf_param_group_index(const char *name);

/* The key or the group that a mistyped name most likely meant, or NULL. */
const MfParam *mf_param_nearest(const char *name, unsigned kinds);
const char *mf_param_nearest_group(const char *name);

/* The names of the choices that @kinds offer, parted by commas. */
char *mf_param_list_choices(const MfParam *param, unsigned kinds);

typedef enum {
    MF_LINE_BLANK,
    MF_LINE_COMMENT,
    MF_LINE_GROUP,
    MF_LINE_KEY,
    MF_LINE_UNREADABLE
} MfLineType;

typedef struct {
    MfLineType type;
    char *text;
    char *name;        /* in lower case: a group's, or "group.key" */
    char *value;       /* of a key, without quotes or a comment */
    gsize value_start; /* where it stands in the text, with its quotes */
    gsize value_end;
    const MfParam *param; /* NULL for an unknown key */
    int number;           /* 0 if from the command line, -1 if from an import */
} MfDocumentLine;

struct MfDocument {
    GPtrArray *lines;
    const MfDocumentLine *by_param[MF_PARAM_CAPACITY]; /* the first line of each key */
    char *name;
    char *folder;
    char *path;
    GStrv left_out; /* by the import that made it */
};

/* mf_document_set() that leaves the other lines their numbers, and gives this one none. */
void mf_document_put(MfDocument *self, const MfParam *param, const char *value);

/* The absolute path of a file that the document names. */
char *mf_document_resolve(const MfDocument *self, const char *path);

/* Fails if the document's format is newer than this program's. */
gboolean mf_document_check_format(const MfDocument *self, GError **error);

enum {
    MF_MOST_PROBLEMS = 20
};

/* A scenario on its way from a document. */
typedef struct {
    const MfDocument *document;
    MfScenario *scenario;
    GPtrArray *problems;
    GStrvBuilder *notes;
} MfBuild;

/* Adds a problem with @line or, where that is NULL, with the absence of @param. */
void mf_build_report(MfBuild *self, const MfDocumentLine *line, const MfParam *param, int code,
                     const char *reason);

/* The format goes on from "group.key = value", as in "lies below the seabed; use less". */
void mf_build_fail(MfBuild *self, const char *name, const char *format, ...) G_GNUC_PRINTF(3, 4);
void mf_build_note(MfBuild *self, const char *name, const char *format, ...) G_GNUC_PRINTF(3, 4);
void mf_build_fail_line(MfBuild *self, const MfDocumentLine *line, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Loads the files that the scenario names. */
void mf_build_load_files(MfBuild *self);

/* Checks the values, each sound by itself, against each other. */
void mf_build_check(MfBuild *self);

/* Its first part for radio, which also places a sounding. */
void mf_build_finish_radio(MfBuild *self);

/* Loads and settles the source's pattern and spectrum. */
void mf_build_finish_levels(MfBuild *self);

/* The profile at @x_m from rows of range, position and value. Past its ends each profile stays
 * level, or keeps its gradient if @sloping. */
MfTable *mf_profiles_at(const MfTable *profiles, double x_m, gboolean sloping);

/* Whether those rows hold more than one profile. */
gboolean mf_profiles_vary(const MfTable *profiles);
