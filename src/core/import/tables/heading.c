#include "core/import/tables/heading.h"

#include <string.h>

enum {
    MAX_WORDS = 12,
    MAX_LETTERS = 160,
    REFRACTIVITY = MF_DIMENSION_M_UNITS | MF_DIMENSION_N_UNITS,
    COORDINATE = MF_DIMENSION_LENGTH | MF_DIMENSION_ANGLE,
};

static const MfUnit units[] = {
    {"m", MF_DIMENSION_LENGTH, 1, 0, "m meter meters metre metres metros gpm masl"},
    {"km", MF_DIMENSION_LENGTH, 1000, 0, "km kilometer kilometers kilometre kilometres"},
    {"cm", MF_DIMENSION_LENGTH, 0.01, 0, "cm centimeters centimetres"},
    {"dm", MF_DIMENSION_LENGTH, 0.1, 0, "dm decimeters decimetres"},
    {"mm", MF_DIMENSION_LENGTH, 0.001, 0, "mm millimeters millimetres"},
    {"ft", MF_DIMENSION_LENGTH, 0.3048, 0, "ft foot feet"},
    {"US ft", MF_DIMENSION_LENGTH, 1200.0 / 3937, 0, "usft ftus footus ussurveyfoot ussurveyfeet"},
    {"kft", MF_DIMENSION_LENGTH, 304.8, 0, "kft"},
    {"yd", MF_DIMENSION_LENGTH, 0.9144, 0, "yd yds yard yards"},
    {"kyd", MF_DIMENSION_LENGTH, 914.4, 0, "kyd kyds kiloyards"},
    {"fathom", MF_DIMENSION_LENGTH, 1.8288, 0, "fathom fathoms fm ftm"},
    {"mi", MF_DIMENSION_LENGTH, 1609.344, 0, "mi mile miles"},
    {"nmi", MF_DIMENSION_LENGTH, 1852, 0, "nmi nm nauticalmile nauticalmiles"},
    {"dbar", MF_DIMENSION_PRESSURE, 1, 0, "dbar dbars db decibar decibars"},
    {"bar", MF_DIMENSION_PRESSURE, 10, 0, "bar bars"},
    {"hPa", MF_DIMENSION_PRESSURE, 0.01, 0, "hpa mb mbar millibar millibars"},
    {"Pa", MF_DIMENSION_PRESSURE, 1e-4, 0, "pa pascal"},
    {"kPa", MF_DIMENSION_PRESSURE, 0.1, 0, "kpa"},
    {"MPa", MF_DIMENSION_PRESSURE, 100, 0, "mpa"},
    {"psi", MF_DIMENSION_PRESSURE, 0.689475729, 0, "psi"},
    {"m/s", MF_DIMENSION_SPEED, 1, 0,
     "ms ms1 mps msec meterspersecond metrespersecond meterpersecond metrepersecond"},
    {"km/s", MF_DIMENSION_SPEED, 1000, 0, "kms kms1 kmsec"},
    {"ft/s", MF_DIMENSION_SPEED, 0.3048, 0, "fts fts1 fps ftsec feetpersecond"},
    {"°C", MF_DIMENSION_TEMPERATURE, 1, 0,
     "c degc celsius degreesc degreescelsius degreec degreecelsius its90"},
    {"°C (IPTS-68)", MF_DIMENSION_TEMPERATURE, 1 / 1.00024, 0,
     "cipts68 ipts68 its68 its68degc ipts68degc"},
    {"°F", MF_DIMENSION_TEMPERATURE, 5.0 / 9, -160.0 / 9,
     "f degf fahrenheit degreesf its90degf its68degf"},
    {"K", MF_DIMENSION_TEMPERATURE, 1, -273.15, "k kelvin degk"},
    {"PSU", MF_DIMENSION_SALINITY, 1, 0, "psu ppt pss pss78 practicalsalinityscale gkg ooo 1e3"},
    {"S/m", MF_DIMENSION_CONDUCTIVITY, 1, 0, "sm sm1 mhosm siemenspermeter"},
    {"mS/cm", MF_DIMENSION_CONDUCTIVITY, 0.1, 0, "mscm mmhocm millisiemenspercentimeter"},
    {"µS/cm", MF_DIMENSION_CONDUCTIVITY, 1e-4, 0, "uscm microsiemenspercentimeter"},
    {"%", MF_DIMENSION_PERCENT, 1, 0, "percent pct"},
    {"g/kg", MF_DIMENSION_MIXING, 1, 0, "gkg"},
    {"kg/kg", MF_DIMENSION_MIXING, 1000, 0, "kgkg"},
    {"M", MF_DIMENSION_M_UNITS, 1, 0, "m munits munit"},
    {"N", MF_DIMENSION_N_UNITS, 1, 0, "n nunits nunit"},
    {"index", MF_DIMENSION_N_UNITS, 1e6, -1e6, "index"},
    {"deg", MF_DIMENSION_ANGLE, 1, 0,
     "deg degree degrees dd degreeseast degreesnorth degreeeast degreenorth degreese degreesn "
     "degreee degreen dege degn e n"},
    {"dB", MF_DIMENSION_DECIBEL, 1, 0, "db dbm decibel decibels"},
};

typedef struct {
    MfMeaning meaning;
    unsigned dimensions;
    const char *spellings;
    const char *implied_unit;
} Name;

static const Name names[] = {
    {MF_MEANING_DEPTH, MF_DIMENSION_LENGTH | MF_DIMENSION_PRESSURE,
     "depth depths dep d depsm depfm waterdepth bottomdepth bathymetry tiefe wassertiefe "
     "profondeur profundidad",
     NULL},
    {MF_MEANING_HEIGHT, MF_DIMENSION_LENGTH,
     "height heights hght h altitude alt elevation elev terrain terrainheight groundheight "
     "hgt gndhgt groundelevation groundlevel ele gph geopotentialheight topo hohe hoehe altura "
     "altitud hauteur",
     NULL},
    {MF_MEANING_RANGE, MF_DIMENSION_LENGTH,
     "range ranges r distance dist entfernung abstand distancia", NULL},
    {MF_MEANING_X, COORDINATE, "x easting east", NULL},
    {MF_MEANING_Y, COORDINATE, "y northing north", NULL},
    {MF_MEANING_Z, MF_DIMENSION_LENGTH, "z", NULL},
    {MF_MEANING_LONGITUDE, MF_DIMENSION_ANGLE, "longitude lon long lng longitud", "deg"},
    {MF_MEANING_LATITUDE, MF_DIMENSION_ANGLE, "latitude lat latitud", "deg"},
    {MF_MEANING_SPEED, MF_DIMENSION_SPEED,
     "speed soundspeed speedofsound soundvelocity soundvel velocity vel c cp v sv svel ssp sos "
     "veloc sound svcm celerity celerite schallgeschwindigkeit geschwindigkeit velocidad vitesse",
     NULL},
    {MF_MEANING_PRESSURE, MF_DIMENSION_PRESSURE | MF_DIMENSION_LENGTH,
     "pressure pres press p ctdprs prdm seapressure druck presion pression", NULL},
    {MF_MEANING_TEMPERATURE, MF_DIMENSION_TEMPERATURE,
     "temperature temp t t090c ctdtmp tdry temperatur temperatura", NULL},
    {MF_MEANING_POTENTIAL_TEMPERATURE, MF_DIMENSION_TEMPERATURE,
     "potentialtemperature potentialtemp pottemp potemp potemp090c ptemp theta thetao", NULL},
    {MF_MEANING_SALINITY, MF_DIMENSION_SALINITY,
     "salinity salin sal s so ctdsal psal sal00 practicalsalinity salzgehalt salinidad salinite",
     NULL},
    {MF_MEANING_CONDUCTIVITY, MF_DIMENSION_CONDUCTIVITY, "conductivity cond cndc c", NULL},
    {MF_MEANING_DEW_POINT, MF_DIMENSION_TEMPERATURE,
     "dewpoint dewpointtemperature dewp dwpt td taupunkt", NULL},
    {MF_MEANING_HUMIDITY, MF_DIMENSION_PERCENT, "relativehumidity humidity relh rh", NULL},
    {MF_MEANING_MIXING_RATIO, MF_DIMENSION_MIXING, "mixingratio mixr", NULL},
    {MF_MEANING_REFRACTIVITY, REFRACTIVITY, "m munits munit modifiedrefractivity", "M"},
    {MF_MEANING_REFRACTIVITY, REFRACTIVITY, "n nunits nunit", "N"},
    {MF_MEANING_REFRACTIVITY, REFRACTIVITY, "refractiveindex", "index"},
    {MF_MEANING_REFRACTIVITY, REFRACTIVITY, "refractivity", NULL},
    {MF_MEANING_LEVEL, MF_DIMENSION_DECIBEL, "level field spl pegel nivel", NULL},
    {MF_MEANING_LOSS, MF_DIMENSION_DECIBEL, "loss tl pl transmissionloss pathloss propagationloss",
     NULL},
    {MF_MEANING_FACTOR, MF_DIMENSION_DECIBEL, "factor pf propagationfactor", NULL},
};

/* A name with one of these words is about a quantity, or another one, but is not the quantity. */
static const char other_words[] =
    "wind current ship vessel descent average avg virtual ice frost specific error err "
    "std sd stdev sigma uncertainty flag flags qc qf qv quality direction gradient difference "
    "anomaly scan "
    "time date id battery batt vbat volt volts voltage density resistance cover clutter canopy "
    "tree "
    "trees building buildings antenna mast layer thickness snow wave mask depression rate";

/* Units that no quantity here has. */
static const char other_units[] = "v volt volts mv ohm ohms";

/* Words that tell how a quantity was got. */
static const char remarks[] = "calc calculated computed derived";

/* Words that say nothing about the unit. */
static const char idle_words[] =
    "in of the above below sea ground surface level msl asl amsl agl mean "
    "water salt fresh sound measured positive up down re";

/* A name as its words, in lower-case ASCII and run together. */
typedef struct {
    char letters[MAX_LETTERS];
    int starts[MAX_WORDS + 1];
    int count;
    int first_bracketed; /* or MAX_WORDS */
} Words;

/* The ASCII letter or digit that @character stands for, or 0. */
static char plain_letter(gunichar character)
{
    if (character == 0xb5 || character == 0x3bc) /* the two signs for micro */
        return 'u';
    if (character == 0xba) /* an ordinal sign, typed for degrees */
        return 0;
    gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    g_unichar_fully_decompose(character, TRUE, parts, G_N_ELEMENTS(parts));
    return parts[0] < 128 && g_ascii_isalnum(parts[0]) ? g_ascii_tolower((char)parts[0]) : 0;
}

static Words split_words(const char *name)
{
    Words words = {.first_bracketed = MAX_WORDS};
    int length = 0;
    gboolean in_word = FALSE;
    gboolean after_small = FALSE;
    for (const char *at = name; *at && length < MAX_LETTERS; at = g_utf8_next_char(at)) {
        const char letter = plain_letter(g_utf8_get_char(at));
        if (*at == '(' || *at == '[')
            words.first_bracketed = MIN(words.first_bracketed, words.count);
        /* "HeightMSL" is two words, but "dBar" and "pH" are one. */
        const gboolean at_hump = in_word && after_small && g_ascii_isupper(*at) &&
                                 length - words.starts[words.count - 1] >= 3;
        after_small = g_ascii_islower(*at);
        if (letter && (!in_word || at_hump)) {
            if (words.count == MAX_WORDS)
                break;
            words.starts[words.count++] = length;
        }
        if (letter)
            words.letters[length++] = letter;
        in_word = letter != 0;
    }
    words.starts[words.count] = length;
    return words;
}

/* Whether the words from @first up to @end, run together, are one of @spellings. */
static gboolean spells(const Words *words, int first, int end, const char *spellings)
{
    const size_t length = (size_t)(words->starts[end] - words->starts[first]);
    for (const char *at = spellings; *at;) {
        const size_t size = strcspn(at, " ");
        if (size == length && memcmp(at, words->letters + words->starts[first], length) == 0)
            return TRUE;
        at += size + (at[size] == ' ');
    }
    return FALSE;
}

static const MfUnit *unit_spelt(const Words *words, int first, int end, unsigned dimensions)
{
    for (gsize index = 0; index < G_N_ELEMENTS(units); index++)
        if (units[index].dimension & dimensions &&
            spells(words, first, end, units[index].spellings))
            return &units[index];
    return NULL;
}

/* The unit of the most words, and of those the last, from word @from on. */
static const MfUnit *unit_among(const Words *words, int from, unsigned dimensions, int *used)
{
    for (int count = words->count - from; count > 0; count--)
        for (int first = words->count - count; first >= from; first--) {
            /* "Depth (m)" over a row of units is "Depth (m) (m)", and not in millimetres. */
            const MfUnit *unit = count == 2 && spells(words, first, first + count, "mm")
                                     ? NULL
                                     : unit_spelt(words, first, first + count, dimensions);
            if (unit) {
                *used = count;
                return unit;
            }
        }
    return NULL;
}

const MfUnit *mf_unit_find(const char *text, unsigned dimensions)
{
    for (gsize index = 0; index < G_N_ELEMENTS(units); index++)
        if (units[index].dimension & dimensions && g_str_equal(text, units[index].symbol))
            return &units[index];
    const Words words = split_words(text);
    return unit_spelt(&words, 0, words.count, dimensions);
}

GStrv mf_unit_symbols(unsigned dimensions)
{
    g_autoptr(GStrvBuilder) symbols = g_strv_builder_new();
    for (gsize index = 0; index < G_N_ELEMENTS(units); index++)
        if (units[index].dimension & dimensions)
            g_strv_builder_add(symbols, units[index].symbol);
    return g_strv_builder_end(symbols);
}

const MfUnit *mf_heading_unit(const char *name, unsigned dimensions)
{
    const Words words = split_words(name);
    int used = 0;
    return unit_among(&words, 0, dimensions, &used);
}

/* The longest name that begins at word @first. Of two that are spelt alike, its unit decides. */
static const Name *name_at(const Words *words, int first, int *end)
{
    for (*end = words->count; *end > first; (*end)--) {
        if (first > 0 && words->starts[*end] - words->starts[first] == 1)
            break; /* a lone letter after other words is a unit */
        const Name *found = NULL;
        for (const Name *name = names; name < names + G_N_ELEMENTS(names); name++)
            if (spells(words, first, *end, name->spellings) &&
                (!found || unit_among(words, *end, name->dimensions, &(int){0})))
                found = name;
        if (found)
            return found;
    }
    return NULL;
}

static gboolean tells_of_sea_level(const Words *words)
{
    for (int first = 0; first < words->count; first++)
        for (int end = first + 1; end <= words->count; end++)
            if (spells(words, first, end, "msl asl amsl masl sealevel geopotential gph gpm hght"))
                return TRUE;
    return FALSE;
}

static MfHeading describe(const Words *words, const Name *name, int first, int end)
{
    MfHeading heading = {.meaning = name->meaning,
                         .dimensions = name->dimensions,
                         .above_sea = tells_of_sea_level(words)};
    int unit_words = 0;
    heading.unit = unit_among(words, end, name->dimensions, &unit_words);
    int strange_words = 0;
    for (int word = end; word < words->count; word++) {
        if (spells(words, word, word + 1, idle_words))
            continue;
        strange_words++;
        heading.strange_unit |= word >= words->first_bracketed
                                    ? !spells(words, word, word + 1, remarks)
                                    : unit_spelt(words, word, word + 1, G_MAXUINT) != NULL;
    }
    /* Two units, as in "(m) (ft)", leave it open. */
    for (int word = MAX(end, words->first_bracketed); unit_words == 1 && word < words->count;
         word++) {
        const MfUnit *other = unit_spelt(words, word, word + 1, name->dimensions);
        heading.unit = other && other != heading.unit ? NULL : heading.unit;
    }
    if (heading.unit)
        heading.strange_unit = FALSE;
    else if (name->implied_unit && !heading.strange_unit)
        heading.unit = mf_unit_find(name->implied_unit, name->dimensions);
    heading.doubt = (words->starts[end] - words->starts[first] == 1) +
                    2 * (first > 0 || strange_words > unit_words) + 4 * heading.strange_unit;
    return heading;
}

/* For a unit that is run on to its name, as in "RangeKm". */
static MfHeading describe_joined(const Words *words)
{
    const int length = words->starts[words->count];
    Words parted = *words;
    parted.count = 2;
    parted.starts[2] = length;
    for (parted.starts[1] = length - 1; parted.starts[1] >= 3; parted.starts[1]--)
        for (gsize index = 0; index < G_N_ELEMENTS(names); index++)
            if (spells(&parted, 0, 1, names[index].spellings) &&
                unit_spelt(&parted, 1, 2, names[index].dimensions))
                return describe(&parted, &names[index], 0, 1);
    return (MfHeading){.meaning = MF_MEANING_UNKNOWN};
}

char *mf_heading_flagged(const char *name)
{
    const Words words = split_words(name);
    g_autoptr(GString) stem = g_string_new(NULL);
    gboolean is_flag = FALSE;
    for (int word = 0; word < MIN(words.count, words.first_bracketed); word++) {
        if (spells(&words, word, word + 1, "flag flags qc qf qv"))
            is_flag = TRUE;
        else if (!spells(&words, word, word + 1, "w woce argo seadatanet quality of"))
            g_string_append_printf(stem, "%.*s ", words.starts[word + 1] - words.starts[word],
                                   words.letters + words.starts[word]);
    }
    return is_flag ? g_strdup(stem->str) : NULL;
}

MfHeading mf_heading_parse(const char *name)
{
    const Words words = split_words(name);
    for (int word = 0; word < MIN(words.count, words.first_bracketed); word++)
        if (spells(&words, word, word + 1, other_words))
            return (MfHeading){.meaning = MF_MEANING_OTHER};
    if (words.first_bracketed < words.count &&
        spells(&words, words.first_bracketed, words.count, other_units))
        return (MfHeading){.meaning = MF_MEANING_OTHER};
    for (int first = 0; first < MIN(words.count, words.first_bracketed); first++) {
        int end = 0;
        const Name *found = name_at(&words, first, &end);
        /* "Sound" alone is the speed, but not in "sound level". */
        if (found && spells(&words, first, end, "sound") && name_at(&words, end, &(int){0}))
            continue;
        if (found)
            return describe(&words, found, first, end);
    }
    return words.count == 1 ? describe_joined(&words) : (MfHeading){.meaning = MF_MEANING_UNKNOWN};
}
