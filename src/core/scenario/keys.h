/* What the rows of the parameter table are written with. Only the keys-*.c files and the table
 * itself include this. To add a key, give MfScenario a member and one of those files a row. */
#pragma once

#include "core/scenario/params.h"

#include <glib/gi18n.h>

typedef struct {
    const MfParam *rows;
    int count;
} MfKeyList;

extern const MfKeyList mf_opening_keys, mf_radio_keys, mf_sea_keys, mf_numerical_keys, mf_view_keys;
extern const MfKeyList mf_source_level_keys, mf_receiver_keys, mf_receiver_level_keys,
    mf_pulse_keys;

#define BIT(value) (1U << (value))
#define RADIO BIT(MF_KIND_RADIO)
#define SEA_3D BIT(MF_KIND_SEA_3D)
#define SEA_2D BIT(MF_KIND_SEA_2D)
#define SEA (SEA_3D | SEA_2D)
#define ALL (RADIO | SEA)

#define AUTO MF_PARAM_AUTO
#define REQUIRED MF_PARAM_REQUIRED
#define EXPERT MF_PARAM_EXPERT
#define LOG MF_PARAM_LOG
#define SORTED MF_PARAM_SORTED

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are the names of members. */

#define STORED(GROUP, KEY, MEMBER, TYPE, KINDS, LABEL, HELP) \
    .name = #GROUP "." #KEY, .group = #GROUP, .key = #KEY, .offset = offsetof(MfScenario, MEMBER), \
    .type = MF_PARAM_##TYPE, .kinds = (KINDS), .label = (LABEL), .help = (HELP)

/* A key whose member has its name. */
#define ROW(GROUP, KEY, ...) STORED(GROUP, KEY, GROUP.KEY, __VA_ARGS__)

#define WHEN(NAME, CHOICES) .when = (NAME), .when_choices = (CHOICES)
#define RANGE {"range_m", N_("Range"), "m", {-2e7, 2e7}}

/* The two keys that say how to read the file of the key FILE. */
#define READING(GROUP, PREFIX, FILE, KINDS) \
    {STORED(GROUP, PREFIX##_columns, GROUP.file.columns, TEXT, KINDS, N_("Columns"), \
        N_("The columns to read from the file, by number or name, such as “2, 5” or " \
           "“temperature = thetao, salinity = 35 PSU”; or a grid’s variable. " \
           "Left out, they are found by their headings.")), \
        .flags = EXPERT, .when = #GROUP "." #FILE}, \
    {STORED(GROUP, PREFIX##_units, GROUP.file.units, TEXT, KINDS, N_("Units"), \
        N_("The units of the file’s columns, such as “km, ft”, where it does not state them.")), \
        .flags = EXPERT, .when = #GROUP "." #FILE}

/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */
