/* The one table of scenario keys. The reader, the writer, the checks, --set, the sidebar and the
 * reference page all come from it. Rows are static. Labels, help and units are untranslated: pass
 * them through _(). */
#pragma once

#include "core/scenario/scenario.h"

/* The newest scenario format that this program reads, and the one that it writes. */
#define MF_SCENARIO_FORMAT 1

typedef enum {
    MF_PARAM_NUMBER,
    MF_PARAM_COUNT,
    MF_PARAM_CHOICE,
    MF_PARAM_TABLE,
    MF_PARAM_TEXT,
    MF_PARAM_FILE,
    MF_PARAM_INTERVALS, /* one row of columns, whose pairs are MfIntervals */
    MF_PARAM_SET,       /* any of the choices, as bits */
} MfParamType;

typedef enum {
    MF_PARAM_AUTO = 1 << 0,     /* may be "auto", which is also its default */
    MF_PARAM_REQUIRED = 1 << 1, /* must be given wherever it is relevant */
    MF_PARAM_EXPERT = 1 << 2,   /* folded away in the sidebar */
    MF_PARAM_LOG = 1 << 3,      /* its slider is logarithmic */
    MF_PARAM_HIDDEN = 1 << 4,   /* has no row in the sidebar */
    MF_PARAM_ONE_ROW = 1 << 5,  /* a table of exactly one row */
    MF_PARAM_SORTED = 1 << 6,   /* a table whose first column never falls */
} MfParamFlags;

/* What a table's rows are. All but plain rows can be drawn, and dragged as points. */
typedef enum {
    MF_TABLE_ROWS,
    MF_TABLE_PROFILE,  /* a value against depth or height */
    MF_TABLE_PROFILES, /* a range, then the two columns of a profile there */
    MF_TABLE_PATH,     /* a value against range or angle */
    MF_TABLE_EDGES,    /* the same, not joined */
    MF_TABLE_LAYERS,   /* a thickness, and a fluid at its top and its bottom */
} MfTableShape;

/* Keys of which a scenario gives at most one. The first in the table holds when none is given. */
typedef enum {
    MF_RIVALS_NONE,
    MF_RIVALS_ATMOSPHERE,
    MF_RIVALS_TERRAIN,
    MF_RIVALS_WATER,
} MfRivals;

/* The least and the greatest of a table's second column from 0 to @range_m in its first. */
MfInterval mf_table_extremes(const MfTable *table, double range_m);

/* A choice's position in its list is its value in MfScenario. */
typedef struct {
    const char *name;
    const char *label;
    unsigned kinds; /* bits 1 << MfKind of the kinds that offer it, or 0 for all */
} MfChoice;

typedef struct {
    const char *name; /* as a CSV heading, such as "depth_m" */
    const char *label;
    const char *unit;
    MfInterval valid;
} MfParamColumn;

typedef struct {
    const char *name; /* "group.key" */
    const char *group;
    const char *key;
    const char *label;
    const char *help;
    const char *unit; /* NULL for none */
    MfParamType type;
    unsigned flags; /* of MfParamFlags */
    unsigned kinds; /* bits 1 << MfKind */
    MfRivals rivals;
    MfInterval valid;             /* both ends are allowed */
    MfInterval slider;            /* {0, 0} for no slider; see mf_param_slider() */
    const char *fallback;         /* the text of its default, or NULL */
    const char *start;            /* a sound value to begin with, where it has no default */
    const MfChoice *choices;      /* ended by a NULL name; the first is "auto" with MF_PARAM_AUTO */
    const MfParamColumn *columns; /* ended by a NULL name */
    MfTableShape shape;
    int short_columns;     /* if not 0, a row may stop after this many; the rest are then NAN */
    const char *when;      /* if not NULL, relevant only while this key (or "a|b") is in use… */
    unsigned when_choices; /* …and, for a choice, has one of these bits 1 << value */
    size_t offset;         /* of its member in MfScenario */
} MfParam;

/* The keys, group by group in the order of a file. NULL past the last. */
const MfParam *mf_param_at(int index);
int mf_param_index(const MfParam *param);

/* Runs the statement that follows with @param set to each key. */
#define MF_FOR_EACH_PARAM(param)                                                                   \
    for (const MfParam *(param) = mf_param_at(0); (param);                                         \
         (param) = mf_param_at(mf_param_index(param) + 1))

/* The key named "group.key", or NULL. */
const MfParam *mf_param_find(const char *name);

/* The same, ignoring case; an unknown name is an error that suggests the nearest. */
const MfParam *mf_param_lookup(const char *name, GError **error);

typedef struct {
    const char *name;
    const char *label;
} MfParamGroup;

/* The groups in the order of a file. NULL past the last. */
const MfParamGroup *mf_param_group_at(int index);

/* As a file names it. */
const char *mf_kind_name(MfKind kind);

/* Whether it sets how the field is computed, and not what is computed. */
gboolean mf_param_is_numerical(const MfParam *param);

gboolean mf_param_applies(const MfParam *param, MfKind kind);
gboolean mf_choice_applies(const MfChoice *choice, MfKind kind);
int mf_param_column_count(const MfParam *param);

/* The position of the choice named @name, or -1. */
int mf_param_choice_index(const MfParam *param, const char *name);

/* What the key takes, translated: "0.1 to 300 m", its choices, or its columns. */
char *mf_param_describe(const MfParam *param);

/* The span that a slider should cover in @scenario: a depth ends at the seabed, a frequency suits
 * the kind. FALSE if the key has no slider. */
gboolean mf_param_slider(const MfParam *param, const MfScenario *scenario, MfInterval *interval);

/* A number, a count or a choice's position in @scenario. NAN while it is automatic or absent. Give
 * it a plan's chosen scenario to learn what was chosen. */
double mf_param_number(const MfParam *param, const MfScenario *scenario);

/* Borrowed. NULL if absent. */
const MfTable *mf_param_table(const MfParam *param, const MfScenario *scenario);

/* The value as a file would have it: "auto" while automatic, NULL if absent. */
char *mf_param_format(const MfParam *param, const MfScenario *scenario);

/* The shortest text that reads back as @value, the same in every locale. */
char *mf_param_format_number(double value);
char *mf_param_format_table(const MfTable *table);

/* Reads and checks the text of a table. The error gives the reason alone, with no place. */
MfTable *mf_param_parse_table(const MfParam *param, const char *text, GError **error);

/* Reads @text into @scenario, checking it by itself. The error gives the reason alone. */
gboolean mf_param_parse(const MfParam *param, const char *text, MfScenario *scenario,
                        GError **error);

/* What a picture with @db_range shows unless it is told: the path loss where the level has no
 * reference, and else the level. A range that no loss could have is one of levels. */
MfQuantity mf_usual_quantity(const MfScenario *scenario, MfInterval db_range);
