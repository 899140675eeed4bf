/* The keys that turn a loss into a level: the source's strength, pattern and spectrum, and the
 * receiver's part. */
#include "core/scenario/keys.h"

/* clang-format off */
#define LEVEL(GROUP, KEY, ...) STORED(GROUP, KEY, levels.KEY, __VA_ARGS__)
#define GAIN {"gain_db", N_("Gain"), "dB", {-300, 100}}

static const MfChoice weightings[] = {
    {"none", N_("None"), 0},
    {"nmfs-2024-lf", N_("Low-frequency cetaceans"), 0},
    {"nmfs-2024-hf", N_("High-frequency cetaceans"), 0},
    {"nmfs-2024-vhf", N_("Very high-frequency cetaceans"), 0},
    {"nmfs-2024-pw", N_("True seals in water"), 0},
    {"nmfs-2024-ow", N_("Eared seals in water"), 0}, {0}};
static const MfChoice smoothings[] = {
    {"none", N_("None"), 0},
    {"decidecade", N_("Over a decidecade"), 0}, {0}};
static const MfChoice over_depths[] = {
    {"none", N_("At the receiver’s depth"), 0},
    {"greatest", N_("The greatest over depth"), 0}, {0}};
static const MfChoice receptions[] = {
    {"power", N_("Received power"), 0},
    {"field-strength", N_("Field strength"), 0},
    {"margin", N_("Margin"), 0}, {0}};
static const MfParamColumn vertical[] = {
    {"elevation_deg", N_("Elevation"), "°", {-90, 90}}, GAIN, {0}};
static const MfParamColumn horizontal[] = {
    {"azimuth_deg", N_("Azimuth"), "°", {-360, 360}}, GAIN, {0}};
static const MfParamColumn thresholds[] = {{"level_db", N_("Level"), "dB", {-1000, 1000}}, {0}};
static const MfParamColumn bands[] = {
    {"frequency_hz", N_("Frequency"), "Hz", {0.2, 8e5}},
    {"level_db", N_("Source level"), "dB", {-100, 400}}, {0}};

static const MfParam source[] = {
    {ROW(source, vertical_pattern, TABLE, RADIO, N_("Vertical pattern"),
        N_("The gain against elevation, up being positive. Only its shape counts. "
           "It is linear in decibels between rows, and level past the ends.")),
        .flags = REQUIRED | SORTED, .columns = vertical,
        .shape = MF_TABLE_PATH, .start = "-20 -25; -5 -3; 0 0; 5 -3; 20 -25",
        WHEN("source.antenna", BIT(MF_ANTENNA_TABLE))},
    {ROW(source, pattern_file, FILE, RADIO, N_("Pattern file"),
        N_("The vertical and the horizontal pattern, in the MSI Planet format.")),
        .flags = REQUIRED, WHEN("source.antenna", BIT(MF_ANTENNA_FILE))},
    {LEVEL(source, eirp_dbm, NUMBER, RADIO, N_("EIRP"),
        N_("The transmitter’s power, less its losses, plus the antenna’s greatest gain in dBi. "
           "With it, the level is the received power.")),
        .unit = "dBm", .flags = EXPERT, .valid = {-100, 200}, .start = "50"},
    {ROW(source, horizontal_pattern, TABLE, RADIO, N_("Horizontal pattern"),
        N_("The gain against the angle clockwise from the antenna’s azimuth, once round. "
           "Only its shape counts. It changes the received level, and not the path loss.")),
        .flags = SORTED | EXPERT, .columns = horizontal,
        .shape = MF_TABLE_PATH, .start = "-180 -25; -30 -3; 0 0; 30 -3",
        WHEN("source.antenna", ~BIT(MF_ANTENNA_FILE))},
    {ROW(source, azimuth_deg, NUMBER, RADIO, N_("Azimuth"),
        N_("Where the horizontal pattern’s 0° points, clockwise from north. "
           "Automatic is along the path, which with no chart runs east.")),
        .unit = "°", .flags = AUTO | EXPERT, .valid = {-360, 360}, .slider = {0, 360}},
    {LEVEL(source, level_db, NUMBER, SEA, N_("Source level"),
        N_("In dB re 1 µPa·m. With it, the level is the received level.")),
        .unit = "dB", .flags = EXPERT, .valid = {-100, 400}, .start = "180"},
    {LEVEL(source, duration_s, NUMBER, SEA, N_("Duration"),
        N_("How long a steady source sounds. With it, the level is the sound exposure level.")),
        .unit = "s", .flags = EXPERT, .valid = {1e-6, 1e9}, .start = "86400"},
    {LEVEL(source, strikes, NUMBER, SEA, N_("Strikes"),
        N_("How many strikes or shots add to the exposure. "
           "Source levels are then those of one strike’s energy, in dB re 1 µPa²·m²·s.")),
        .flags = EXPERT, .valid = {1, 1e9}, .start = "1000"},
};

static const MfParam receiver[] = {
    {LEVEL(receiver, gain_dbi, NUMBER, RADIO, N_("Receiver gain"),
        N_("The receiving antenna’s gain less its losses, the same in every direction.")),
        .unit = "dBi", .flags = EXPERT, .valid = {-100, 100}, .slider = {-10, 40}, .fallback = "0",
        .when = "source.eirp_dbm"},
    {LEVEL(receiver, sensitivity_dbm, NUMBER, RADIO, N_("Sensitivity"),
        N_("The least power that the receiver can use. The margin counts from it.")),
        .unit = "dBm", .flags = EXPERT, .valid = {-250, 100}, .start = "-100",
        .when = "source.eirp_dbm"},
    {STORED(receiver, level, levels.reception, CHOICE, RADIO, N_("Level shown"),
        N_("What pictures show as the level: dBm, dBµV/m, or decibels above the sensitivity.")),
        .flags = EXPERT, .choices = receptions, .fallback = "power", .when = "source.eirp_dbm"},
    {LEVEL(receiver, over_depth, CHOICE, SEA, N_("Over depth"),
        N_("Whether the receiver’s transect, plans and maps take one depth, "
           "or the loudest in the water at each place.")),
        .flags = EXPERT, .choices = over_depths, .fallback = "none"},
    {LEVEL(receiver, thresholds_db, TABLE, ALL, N_("Thresholds"),
        N_("Where a map draws contours: at these levels if the source has a level, "
           "and otherwise at these losses.")),
        .flags = EXPERT, .columns = thresholds, .start = "120; 140"},

    {LEVEL(spectrum, bands, TABLE, SEA, N_("Bands"),
        N_("The centre of each decidecade band, and the source level in it in dB re 1 µPa·m. "
           "They take the place of the source’s frequency and level.")),
        .flags = SORTED | EXPERT, .columns = bands, .start = "63 170; 80 172; 100 170"},
    {STORED(spectrum, file, levels.bands_file, FILE, SEA, N_("Spectrum file"),
        N_("The same two columns, from a file.")), .flags = EXPERT},
    {LEVEL(spectrum, weighting, CHOICE, SEA, N_("Weighting"),
        N_("The hearing of a group of marine mammals, by NMFS (2024).")),
        .flags = EXPERT, .choices = weightings, .fallback = "none"},
    {LEVEL(spectrum, smoothing, CHOICE, SEA, N_("Smoothing"),
        N_("Shows a single tone as the mean intensity of the band round it.")),
        .flags = EXPERT, .choices = smoothings, .fallback = "none"},
    {LEVEL(spectrum, tones, COUNT, SEA, N_("Tones in a band"),
        N_("How many frequencies are marched for the mean across each band.")),
        .flags = AUTO | EXPERT, .valid = {1, 1000}, .slider = {1, 64}},
};

const MfKeyList mf_source_level_keys = {source, G_N_ELEMENTS(source)};
const MfKeyList mf_receiver_level_keys = {receiver, G_N_ELEMENTS(receiver)};
