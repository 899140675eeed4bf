/* What a column's name says: the quantity in it, and its unit. */
#pragma once

#include <glib.h>

/* Each with the unit that values are converted to. They are bits, since a place may take several.
 */
typedef enum {
    MF_DIMENSION_LENGTH = 1 << 0,       /* m */
    MF_DIMENSION_PRESSURE = 1 << 1,     /* dbar */
    MF_DIMENSION_SPEED = 1 << 2,        /* m/s */
    MF_DIMENSION_TEMPERATURE = 1 << 3,  /* °C, ITS-90 */
    MF_DIMENSION_SALINITY = 1 << 4,     /* practical */
    MF_DIMENSION_CONDUCTIVITY = 1 << 5, /* S/m */
    MF_DIMENSION_PERCENT = 1 << 6,
    MF_DIMENSION_MIXING = 1 << 7, /* g/kg */
    MF_DIMENSION_M_UNITS = 1 << 8,
    MF_DIMENSION_N_UNITS = 1 << 9,
    MF_DIMENSION_ANGLE = 1 << 10, /* degrees */
    MF_DIMENSION_DECIBEL = 1 << 11,
} MfDimension;

typedef struct {
    const char *symbol;
    MfDimension dimension;
    double factor; /* the converted value is factor × value + offset */
    double offset;
    const char *spellings; /* parted by spaces; lower-case letters and digits only */
} MfUnit;

/* For a column of quality flags, the words that say what it flags, which may be none. Otherwise
 * NULL. */
char *mf_heading_flagged(const char *name);

/* The unit of one of @dimensions that @text spells, or NULL. */
const MfUnit *mf_unit_find(const char *text, unsigned dimensions);

/* The symbols of the units of @dimensions. */
GStrv mf_unit_symbols(unsigned dimensions);

typedef enum {
    MF_MEANING_UNKNOWN,
    MF_MEANING_DEPTH,
    MF_MEANING_HEIGHT,
    MF_MEANING_RANGE,
    MF_MEANING_X,
    MF_MEANING_Y,
    MF_MEANING_Z,
    MF_MEANING_LONGITUDE,
    MF_MEANING_LATITUDE,
    MF_MEANING_SPEED,
    MF_MEANING_PRESSURE,
    MF_MEANING_TEMPERATURE,
    MF_MEANING_POTENTIAL_TEMPERATURE,
    MF_MEANING_SALINITY,
    MF_MEANING_CONDUCTIVITY,
    MF_MEANING_DEW_POINT,
    MF_MEANING_HUMIDITY,
    MF_MEANING_MIXING_RATIO,
    MF_MEANING_REFRACTIVITY,
    MF_MEANING_LEVEL,
    MF_MEANING_LOSS,
    MF_MEANING_FACTOR,
    MF_MEANING_OTHER, /* named, and of no use here: a wind speed, an error bar, a scan count */
} MfMeaning;

typedef struct {
    MfMeaning meaning;
    const MfUnit *unit;    /* NULL if none was recognised */
    gboolean strange_unit; /* a unit seems to be given, but is not known */
    unsigned dimensions;   /* that its unit may have */
    gboolean above_sea;    /* it says that it is counted from sea level */
    int doubt; /* 0 for a plain name, −1 for the user's; more for one letter, or words not
                  understood */
} MfHeading;

MfHeading mf_heading_parse(const char *name);

/* The unit of one of @dimensions among the words of @name, for a column that the user chose. */
const MfUnit *mf_heading_unit(const char *name, unsigned dimensions);
