/* Users' files, understood for a purpose. The format is told by content, never by name.
 *
 * mf_import_path() does it all. A caller that offers a choice of columns opens an MfDataFile once
 * and calls mf_import_new() for each choice. Errors name the file and the line. */
#pragma once

#include "core/base/table.h"
#include "core/import/relief.h"

#define MF_IMPORT_MAX_ROWS 2000000

typedef enum {
    MF_FORMAT_UNKNOWN, /* unreadable, or binary of no known kind */
    MF_FORMAT_TABLE,   /* CSV, TSV or spaces; XYZ points too */
    MF_FORMAT_SEABIRD,
    MF_FORMAT_WYOMING,
    MF_FORMAT_ESRI,
    MF_FORMAT_NETCDF,
    MF_FORMAT_TOOLBOX_ENV,
    MF_FORMAT_TOOLBOX_BTY,
    MF_FORMAT_SCENARIO, /* these two are not imported, only recognised */
    MF_FORMAT_PNG,
} MfFormat;

/* Looks at the start of the file only. */
MfFormat mf_format_of_path(const char *path);

/* The same for decoded text. */
MfFormat mf_format_of_text(const char *text);

/* Translated. */
const char *mf_format_label(MfFormat format);

/* What is wanted of a file, and the two columns of the table that results. */
typedef enum {
    MF_PURPOSE_AUTO,         /* whichever the file itself shows, or an error */
    MF_PURPOSE_SOUND_SPEED,  /* depth in m, speed in m/s */
    MF_PURPOSE_REFRACTIVITY, /* height in m, M-units */
    MF_PURPOSE_TERRAIN,      /* range in m, height in m; or a grid */
    MF_PURPOSE_DEPTH,        /* range in m, depth in m; or a grid */
    MF_PURPOSE_MEASURED,     /* position in m, dB */
} MfPurpose;

/* Overrides what would be found. Each is NULL, or a list parted by commas in the order of the
 * purpose's columns (east, north and value for points), in which "auto" leaves one to be found. */
typedef struct {
    const char *columns; /* numbers from 1, or names: "2, svCM" */
    const char *units;   /* "ft, m/s"; a depth or a height may add "up" or "down": "m, m down" */
} MfImportChoice;

/* The name of each entry in those lists, translated. */
const char *mf_role_label(MfPurpose purpose, gboolean is_chart, int role);

/* What a measured curve holds. */
typedef enum {
    MF_MEASURE_UNSTATED,
    MF_MEASURE_LEVEL,
    MF_MEASURE_LOSS,
    MF_MEASURE_FACTOR,
} MfMeasure;

/* Reference counted, and never changed. Exactly one of @table and @grid is set. */
typedef struct {
    MfFormat format;
    MfPurpose purpose; /* never automatic */
    MfTable *table;    /* at least one row; the first column never falls */
    MfRelief *grid;
    MfMeasure measure;
    GPtrArray *notes;    /* translated sentences: what was understood */
    GPtrArray *warnings; /* translated sentences: what was guessed, or looks wrong */
} MfImport;

MfImport *mf_import_ref(MfImport *self);
void mf_import_unref(MfImport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfImport, mf_import_unref)

/* @choice may be NULL. The last few results are kept while their files stay unchanged, so asking
 * again at every edit costs one stat(). Safe from any thread. */
MfImport *mf_import_path(const char *path, MfPurpose purpose, const MfImportChoice *choice,
                         GError **error);

/* The same for pasted UTF-8. @name stands for it in messages. */
MfImport *mf_import_text(const char *text, const char *name, MfPurpose purpose,
                         const MfImportChoice *choice, GError **error);

/* A file that has been parsed, but not yet given a meaning. */
typedef struct MfDataFile MfDataFile;

MfDataFile *mf_data_file_open(const char *path, GError **error);
MfDataFile *mf_data_file_parse(const char *text, const char *name, GError **error);
void mf_data_file_free(MfDataFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfDataFile, mf_data_file_free)

MfFormat mf_data_file_format(const MfDataFile *self);

/* 0 for a grid. */
int mf_data_file_column_count(const MfDataFile *self);

/* NULL for a column that has none. */
const char *mf_data_file_column_name(const MfDataFile *self, int column);

/* The column, from 0, that an entry of a choice stands for, or -1. */
int mf_data_file_find_column(const MfDataFile *self, const char *entry);

/* Whether it is a grid or points on a map, rather than a curve. */
gboolean mf_data_file_is_chart(const MfDataFile *self);

/* What the file is for, or MF_PURPOSE_AUTO if it does not show. Positive values on a map that are
 * not named could be heights or depths: @at_sea settles that. */
MfPurpose mf_data_file_purpose(const MfDataFile *self, gboolean at_sea);

MfImport *mf_import_new(const MfDataFile *file, MfPurpose purpose, const MfImportChoice *choice,
                        GError **error);
