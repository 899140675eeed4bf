/* Writing a converted scenario. */
#pragma once

#include "core/base/table.h"
#include "core/import/programs/conversion.h"
#include "core/import/text/text.h"

/* What a scenario can hold. */
#define MF_WRITER_DEEPEST_M 12000.0
#define MF_WRITER_HIGHEST_M 9000.0

typedef struct {
    GString *text;
    GPtrArray *left_out;
} MfWriter;

MfWriter mf_writer_begin(const char *kind, const char *title);

/* Puts @origin and what was left out above the text, and ends the writer. */
MfConversion *mf_writer_end(MfWriter *self, const char *origin);

/* "@key = value", rounded to the digits that the files can mean. A group may lead the key. */
void mf_write_number(MfWriter *self, const char *key, double value);

/* Opens [water]. @profiles has rows of range, depth and speed; what lies above the surface or below
 * any seabed is cut off. */
void mf_write_water(MfWriter *self, const MfTable *profiles);

/* Writes [bathymetry] and [domain]. @depths has rows of range and depth. */
void mf_write_bathymetry(MfWriter *self, const MfTable *depths, double range_m);

/* Both at depths in water that is @water_m deep. A receiver of NAN is left to the default. */
void mf_write_source(MfWriter *self, double frequency_hz, double source_m, double receiver_m,
                     double water_m);

enum {
    MF_LAYER_VALUES = 7, /* thickness, then speed, density and loss at the top and at the bottom */
    MF_SOLID_VALUES = 5  /* speed, density, loss, shear speed and shear loss */
};

/* The seabed from a range on. Losses are in dB a wavelength. */
typedef struct {
    double range_m;
    MfTable *layers; /* or NULL */
    double halfspace[MF_SOLID_VALUES];
} MfSeabedStretch;

/* A list of them, which owns their layers. */
GArray *mf_stretches_new(void);

/* Writes [seabed]. The first stretch is at the source, and the ranges rise. */
void mf_write_seabed(MfWriter *self, const GArray *stretches);
