/* The flags that pick a part of the field and say how to draw it, which run and sweep share. */
#pragma once

#include "core/exact/exact.h"
#include "core/scenario/params.h"

/* As typed. Start with all zero. */
typedef struct {
    const char *cut, *section, *mode, *every;
    GStrv overlays;
    const char *measured, *size, *quantity, *colour_map, *db_range, *zoom, *draw;
    gboolean dark;
} MfViewFlags;

/* For MfUsage. */
const GOptionEntry *mf_view_flags_entries(MfViewFlags *self);

/* Those of them that mean the same for the picture of a map or a pulse. */
const GOptionEntry *mf_view_flags_picture_entries(MfViewFlags *self);

/* Adds the flags that were given to a command line of strings that it frees; those that only a
 * picture uses, only if one is @drawn. */
void mf_view_flags_repeat(MfViewFlags *self, gboolean drawn, GPtrArray *arguments);

/* For a command that draws nothing: warns of each flag that only a picture would use. */
void mf_view_flags_warn_undrawn(MfViewFlags *self);

/* The part of the field that the flags ask for. It is what is exported, whatever [view] says. */
typedef struct {
    MfCut cut; /* its section is the one to show; the receiver's line if none was asked for */
    gboolean has_cut;
    double every_m[2]; /* on the first axis and the second; 0 for automatic */
    MfExact overlays[MF_EXACT_COUNT];
    int overlay_count;
} MfSelection;

/* Fails if the flags are malformed, or lie outside @scenario. */
gboolean mf_selection_init(MfSelection *self, const MfViewFlags *flags, const MfScenario *scenario,
                           GError **error);

/* Checks what only a plan can tell: the number of modes, and the depth of the floor. */
gboolean mf_selection_check(const MfSelection *self, const MfViewFlags *flags, const MfField *field,
                            GError **error);

/* The values of the overlay at @index along the cut, which the caller frees. */
float complex *mf_selection_overlay(const MfSelection *self, int index, const MfScenario *scenario,
                                    const MfAxis *positions, GError **error);

/* Reads exactly @count numbers of @unit, parted by any of @separators. */
gboolean mf_view_numbers(const char *text, const char *separators, const char *unit, int count,
                         double *values);
