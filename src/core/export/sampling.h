/* The points at which a cut or a section is exported: multiples of a round spacing, whatever the
 * solver's own grid and step. The source's own range, where there is no level, is left out. */
#pragma once

#include "core/run/field.h"

#define MF_SAMPLING_MOST_ON_AXIS 1e7
#define MF_SAMPLING_MOST_POINTS 2e8

typedef struct {
    const MfField *field; /* borrowed */
    gboolean is_cut;
    MfCut cut; /* for a section, only its section is set */
    MfAxis u;  /* a cut's positions */
    MfAxis v;  /* one point for a cut */
    const char *u_name;
    const char *v_name; /* NULL for a cut */
} MfSampling;

/* A spacing of 0 follows the field's fringes. These fail if that leaves no point, or too many. */
gboolean mf_sampling_of_cut(MfSampling *self, const MfField *field, const MfCut *cut,
                            double every_m, GError **error);
gboolean mf_sampling_of_section(MfSampling *self, const MfField *field, const MfSection *section,
                                double every_u_m, double every_v_m, GError **error);

/* Books the points with @field, which is the sampling's own, while its run is held. */
void mf_sampling_book(const MfSampling *self, MfField *field);

/* How many of the u axis' points to read at a time. */
int mf_sampling_block(const MfSampling *self);

/* Writes the values at up to a block of u points from @first, and returns how many those were. */
int mf_sampling_read(const MfSampling *self, int first, float complex *values);

/* The range of the points at @index on the u axis. */
double mf_sampling_range_m(const MfSampling *self, int index);

/* For a cut of a finished field: a translated sentence on the points that have a value and are not
 * computed, as mf_field_is_computed() has it. NULL if there are none, and for a section. */
char *mf_sampling_caveat(const MfSampling *self);
