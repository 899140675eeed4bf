/* The keys of the atmosphere and the ground. */
#include "core/scenario/keys.h"

/* clang-format off */
#define HEIGHT {"height_m", N_("Height"), "m", {-12000, 2e5}}
#define M_UNITS {"m_units", N_("Modified refractivity"), N_("M-units"), {-1e6, 1e6}}
#define BETWEEN {"from_m", N_("From"), "m", {-2e7, 2e7}}, {"to_m", N_("To"), "m", {-2e7, 2e7}}
#define COVER_HEIGHT {"height_m", N_("Height"), "m", {0, 1000}}
#define DUCTS (BIT(MF_AIR_SURFACE_DUCT) | BIT(MF_AIR_ELEVATED_DUCT))

static const MfChoice airs[] = {
    {"standard", N_("Standard"), 0},
    {"uniform", N_("Uniform, flat Earth"), 0},
    {"surface-duct", N_("Surface duct"), 0},
    {"elevated-duct", N_("Elevated duct"), 0}, {0}};
static const MfChoice surfaces[] = {
    {"conductor", N_("Perfect conductor"), 0},
    {"dielectric", N_("Given constants"), 0},
    {"sea", N_("Sea water"), 0},
    {"fresh-water", N_("Fresh water"), 0},
    {"wet-ground", N_("Wet ground"), 0},
    {"medium-ground", N_("Medium dry ground"), 0},
    {"dry-ground", N_("Very dry ground"), 0}, {0}};
static const MfChoice absorptions[] = {
    {"none", N_("None"), 0},
    {"gases", N_("Oxygen and water vapour"), 0}, {0}};
static const MfChoice coasts[] = {
    {"none", N_("None"), 0},
    {"sea", N_("Sea wherever the ground is at 0 m"), 0}, {0}};
static const MfParamColumn m_profile[] = {HEIGHT, M_UNITS, {0}};
static const MfParamColumn m_profiles[] = {RANGE, HEIGHT, M_UNITS, {0}};
static const MfParamColumn n_profile[] = {
    HEIGHT, {"n_units", N_("Refractivity"), N_("N-units"), {-1e6, 1e6}}, {0}};
static const MfParamColumn n2_profile[] = {
    HEIGHT, {"n2", N_("Index squared"), NULL, {0.001, 100}}, {0}};
static const MfParamColumn ducts[] = {RANGE, {"duct_m", N_("Duct height"), "m", {0, 100}}, {0}};
static const MfParamColumn heights[] = {RANGE, HEIGHT, {0}};
static const MfParamColumn stretches[] = {
    BETWEEN, {"permittivity", N_("Permittivity"), NULL, {1, 1000}},
    {"conductivity_s_m", N_("Conductivity"), "S/m", {0, 1e8}}, {0}};
static const MfParamColumn buildings[] = {BETWEEN, COVER_HEIGHT, {0}};
static const MfParamColumn woods[] = {
    BETWEEN, COVER_HEIGHT, {"loss_db_m", N_("Loss"), "dB/m", {0, 10}}, {0}};

static const MfParam radio[] = {
    {ROW(atmosphere, model, CHOICE, RADIO, N_("Idealised atmosphere"),
        N_("An elevated duct whose deficit is large enough to reach the ground "
           "is a surface-based duct.")),
        .rivals = MF_RIVALS_ATMOSPHERE, .choices = airs, .fallback = "standard"},
    {ROW(atmosphere, gradient_m_units_km, NUMBER, RADIO, N_("Gradient"),
        N_("The rise of M with height outside a duct, the Earth’s curvature included. "
           "118 is the standard, four-thirds Earth; 157 is no refraction.")),
        .unit = N_("M-units/km"), .valid = {-2000, 2000}, .slider = {-100, 300}, .fallback = "118",
        WHEN("atmosphere.model", ~BIT(MF_AIR_UNIFORM))},
    {ROW(atmosphere, duct_base_m, NUMBER, RADIO, N_("Trapping layer’s base"),
        N_("The height above the datum at which M starts to fall.")),
        .unit = "m", .flags = REQUIRED, .valid = {0, 2e4}, .slider = {0, 1000}, .start = "100",
        WHEN("atmosphere.model", BIT(MF_AIR_ELEVATED_DUCT))},
    {ROW(atmosphere, duct_thickness_m, NUMBER, RADIO, N_("Trapping layer’s thickness"),
        N_("The height over which M falls.")),
        .unit = "m", .flags = REQUIRED, .valid = {0.01, 1e4}, .slider = {5, 300}, .start = "50",
        WHEN("atmosphere.model", DUCTS)},
    {ROW(atmosphere, duct_deficit_m_units, NUMBER, RADIO, N_("M deficit"),
        N_("How far M falls across the trapping layer.")),
        .unit = N_("M-units"), .flags = REQUIRED, .valid = {0, 1000}, .slider = {0, 60},
        .start = "10", WHEN("atmosphere.model", DUCTS)},
    {ROW(atmosphere, evaporation_duct_m, NUMBER, RADIO, N_("Evaporation duct"),
        N_("The duct’s height δ in the neutral profile M = 0.125 (z − δ ln(1 + z/0.00015)).")),
        .unit = "m", .rivals = MF_RIVALS_ATMOSPHERE, .valid = {0, 100}, .slider = {0, 40},
        .start = "15"},
    {ROW(atmosphere, evaporation_ducts, TABLE, RADIO, N_("Evaporation duct along the range"),
        N_("The duct’s height at each range, linear between them and level past the ends.")),
        .flags = SORTED, .rivals = MF_RIVALS_ATMOSPHERE, .columns = ducts, .shape = MF_TABLE_PATH,
        .start = "0 15; 50000 25"},
    {ROW(atmosphere, m_profile, TABLE, RADIO, N_("M profile"),
        N_("Modified refractivity, which includes the Earth’s curvature, against height above "
           "the datum. A repeated height is a jump, and the end gradients go on outward.")),
        .flags = SORTED, .rivals = MF_RIVALS_ATMOSPHERE, .columns = m_profile,
        .shape = MF_TABLE_PROFILE, .start = "0 0; 1000 118"},
    {ROW(atmosphere, m_profiles, TABLE, RADIO, N_("M profiles along the range"),
        N_("Rows with the same range form one profile. Between two profiles with equally many "
           "points, each point moves to its partner, so that a duct rises rather than fades.")),
        .flags = SORTED, .rivals = MF_RIVALS_ATMOSPHERE, .columns = m_profiles,
        .shape = MF_TABLE_PROFILES,
        .start = "0 0 0; 0 1000 118; 50000 0 0; 50000 1000 80"},
    {ROW(atmosphere, n_profile, TABLE, RADIO, N_("N profile"),
        N_("Refractivity against height above the datum. The Earth’s curvature is added.")),
        .flags = SORTED, .rivals = MF_RIVALS_ATMOSPHERE, .columns = n_profile,
        .shape = MF_TABLE_PROFILE, .start = "0 315; 1000 276"},
    {ROW(atmosphere, n2_profile, TABLE, RADIO, N_("n² profile"),
        N_("The squared refractive index against height, over a flat Earth.")),
        .flags = SORTED, .rivals = MF_RIVALS_ATMOSPHERE, .columns = n2_profile,
        .shape = MF_TABLE_PROFILE, .start = "0 1; 1000 1"},
    {STORED(atmosphere, profile_file, atmosphere.file.path, FILE, RADIO, N_("Profile file"),
        N_("A table of M or N against height, or a sounding.")),
        .rivals = MF_RIVALS_ATMOSPHERE},
    READING(atmosphere, profile, profile_file, RADIO),
    {ROW(atmosphere, absorption, CHOICE, RADIO, N_("Absorption"),
        N_("The loss to the air’s gases, by ITU-R P.676, in an atmosphere of 15 °C and 1013 hPa "
           "at the datum. It matters from a few GHz up.")),
        .flags = EXPERT, .choices = absorptions, .fallback = "none"},
    {ROW(atmosphere, vapour_g_m3, NUMBER, RADIO, N_("Water vapour"),
        N_("The density of water vapour at the datum. It falls by a factor of e every 2 km.")),
        .unit = "g/m³", .flags = EXPERT, .valid = {0, 50}, .slider = {0, 25}, .fallback = "7.5",
        WHEN("atmosphere.absorption", BIT(MF_AIR_LOSS_GASES))},
    {ROW(atmosphere, rain_mm_h, NUMBER, RADIO, N_("Rain"),
        N_("The rate of a rain that fills the whole domain. Its loss is that of ITU-R P.838.")),
        .unit = "mm/h", .flags = EXPERT, .valid = {0, 300}, .slider = {0, 100}, .fallback = "0"},

    {ROW(ground, surface, CHOICE, RADIO, N_("Surface"),
        N_("What the ground is made of. A named ground’s constants depend on the frequency.")),
        .choices = surfaces, .fallback = "conductor"},
    {ROW(ground, permittivity, NUMBER, RADIO, N_("Permittivity"),
        N_("The real part of the ground’s relative permittivity.")),
        .flags = REQUIRED | LOG, .valid = {1, 1000}, .slider = {2, 100}, .start = "15",
        WHEN("ground.surface", BIT(MF_SURFACE_DIELECTRIC))},
    {ROW(ground, conductivity_s_m, NUMBER, RADIO, N_("Conductivity"),
        N_("The ground’s conductivity at this frequency.")),
        .unit = "S/m", .flags = REQUIRED | LOG, .valid = {0, 1e8}, .slider = {1e-4, 100},
        .start = "0.005", WHEN("ground.surface", BIT(MF_SURFACE_DIELECTRIC))},
    {ROW(ground, terrain, TABLE, RADIO, N_("Terrain"),
        N_("The ground’s height above the datum, linear between rows and level past the ends.")),
        .flags = SORTED, .rivals = MF_RIVALS_TERRAIN, .columns = heights,
        .shape = MF_TABLE_PATH, .start = "0 0"},
    {STORED(ground, terrain_file, ground.file.path, FILE, RADIO, N_("Terrain file"),
        N_("A path profile, a track, or a grid of elevations. "
           "A folder or a pattern such as tiles/*.hgt joins tiles.")),
        .rivals = MF_RIVALS_TERRAIN},
    READING(ground, terrain, terrain_file, RADIO),
    {ROW(ground, knife_edges, TABLE, RADIO, N_("Knife edges"),
        N_("Thin screens: the range of each, and the height of its top above the datum.")),
        .flags = SORTED, .columns = heights, .shape = MF_TABLE_EDGES, .start = "10000 100"},
    {ROW(ground, coast, CHOICE, RADIO, N_("Coast"),
        N_("Makes the ground sea water wherever the terrain is no higher than the datum, "
           "as it is beyond a chart’s coast.")),
        .flags = EXPERT, .choices = coasts, .fallback = "none"},
    {ROW(ground, stretches, TABLE, RADIO, N_("Other ground"),
        N_("Stretches of the path whose ground has other constants. "
           "Sea water has about 72 and 4.8 S/m below 1 GHz.")),
        .flags = SORTED | EXPERT, .columns = stretches, .start = "5000 10000 72 4.8"},
    {ROW(ground, wind_speed_m_s, NUMBER, RADIO, N_("Wind speed"),
        N_("Roughens sea water and fresh water, which then reflect less. "
           "The waves’ rms height is 0.0051 s²/m times its square.")),
        .unit = "m/s", .flags = EXPERT, .valid = {0, 40}, .slider = {0, 20}, .fallback = "0"},
    {ROW(ground, buildings, TABLE, RADIO, N_("Buildings"),
        N_("Stretches of solid blocks, with their height above the ground. "
           "They are made of the same stuff as the ground.")),
        .flags = SORTED | EXPERT, .columns = buildings, .start = "2000 2050 20"},
    {ROW(ground, woods, TABLE, RADIO, N_("Woods"),
        N_("Stretches of trees, with their height above the ground and the loss within them.")),
        .flags = SORTED | EXPERT, .columns = woods, .start = "2000 2500 15 0.1"},
};

const MfKeyList mf_radio_keys = {radio, G_N_ELEMENTS(radio)};
