/* The rows of the parameter table. To add a key, give MfScenario a member and this table a row. */
#include "core/march/size-limits.h"
#include "core/scenario/private.h"

#include <glib/gi18n.h>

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

#define AUTOMATIC {"auto", N_("Automatic"), 0}

static const MfChoice kinds[] = {
    {"radio", N_("Radio"), 0},
    {"sea-3d", N_("Sea in 3D"), 0},
    {"sea-2d", N_("Sea, vertical slice"), 0}, {0}};
static const MfChoice antennas[] = {
    {"gaussian", N_("Gaussian"), 0},
    {"sinc", N_("Sinc"), 0},
    {"omnidirectional", N_("Omnidirectional"), 0}, {0}};
static const MfChoice polarisations[] = {
    {"horizontal", N_("Horizontal"), 0},
    {"vertical", N_("Vertical"), 0}, {0}};
static const MfChoice levels[] = {
    {"ground", N_("The ground"), 0},
    {"datum", N_("The datum"), 0}, {0}};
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
    {"thorp", N_("Thorp’s formula"), 0},
    {"constant", N_("Given constant"), 0}, {0}};
static const MfChoice shapes[] = {
    {"flat", N_("Flat"), 0},
    {"wedge", N_("Wedge"), 0},
    {"canyon", N_("Canyon"), 0},
    {"seamount", N_("Seamount"), 0},
    {"table", N_("Depth against range"), 0},
    {"file", N_("From a file"), 0}, {0}};
static const MfChoice methods[] = {
    AUTOMATIC,
    {"spectral", N_("Spectral"), 0},
    {"finite-difference", N_("Finite differences"), 0},
    {"compact", N_("Compact differences"), 0},
    {"split-step-fourier", N_("Split-step Fourier"), 0}, {0}};
static const MfChoice evanescents[] = {
    AUTOMATIC,
    {"damped", N_("Damped"), 0},
    {"kept", N_("Kept"), 0}, {0}};
static const MfChoice starters[] = {
    AUTOMATIC,
    {"ray", N_("Ray"), SEA_3D},
    {"spectral", N_("Spectral"), SEA_3D},
    {"greene", N_("Greene"), 0},
    {"gauss", N_("Gauss"), 0},
    {"self", N_("Self-starter"), SEA_2D}, {0}};
static const MfChoice krylovs[] = {
    AUTOMATIC,
    {"bicgstab", N_("BiCGStab"), 0},
    {"gmres", N_("GMRES"), 0},
    {"neumann", N_("Neumann series"), 0}, {0}};
static const MfChoice preconditioners[] = {
    AUTOMATIC,
    {"banded", N_("Banded"), 0},
    {"fourier", N_("Fourier"), 0},
    {"none", N_("None"), 0}, {0}};

#define RANGE {"range_m", N_("Range"), "m", {-2e7, 2e7}}
#define HEIGHT {"height_m", N_("Height"), "m", {-12000, 2e5}}
#define DEPTH {"depth_m", N_("Depth"), "m", {0, 12000}}
#define M_UNITS {"m_units", N_("Modified refractivity"), N_("M-units"), {-1e6, 1e6}}
#define WATER_SPEED {"speed_m_s", N_("Sound speed"), "m/s", {100, 5000}}
#define SPEED(NAME, LABEL) {NAME, LABEL, "m/s", {100, 10000}}
#define DENSITY(NAME, LABEL) {NAME, LABEL, "g/cm³", {0.1, 25}}
#define LOSS(NAME, LABEL) {NAME, LABEL, "dB/λ", {0, 20}}
#define FLUID SPEED("speed_m_s", N_("Sound speed")), DENSITY("density_g_cm3", N_("Density")), \
    LOSS("loss_db", N_("Loss"))

static const MfParamColumn m_profile[] = {HEIGHT, M_UNITS, {0}};
static const MfParamColumn m_profiles[] = {RANGE, HEIGHT, M_UNITS, {0}};
static const MfParamColumn n_profile[] = {
    HEIGHT, {"n_units", N_("Refractivity"), N_("N-units"), {-1e6, 1e6}}, {0}};
static const MfParamColumn n2_profile[] = {
    HEIGHT, {"n2", N_("Index squared"), NULL, {0.001, 100}}, {0}};
static const MfParamColumn ducts[] = {RANGE, {"duct_m", N_("Duct height"), "m", {0, 100}}, {0}};
static const MfParamColumn heights[] = {RANGE, HEIGHT, {0}};
static const MfParamColumn speeds[] = {DEPTH, WATER_SPEED, {0}};
static const MfParamColumn speed_profiles[] = {RANGE, DEPTH, WATER_SPEED, {0}};
static const MfParamColumn layers[] = {
    {"thickness_m", N_("Thickness"), "m", {0.0001, 20000}}, FLUID,
    SPEED("bottom_speed_m_s", N_("Speed at the bottom")),
    DENSITY("bottom_density_g_cm3", N_("Density at the bottom")),
    LOSS("bottom_loss_db", N_("Loss at the bottom")), {0}};
static const MfParamColumn halfspace[] = {FLUID, {0}};
static const MfParamColumn depths[] = {
    RANGE, {"depth_m", N_("Depth"), "m", {-9000, 12000}}, {0}};

/* The two keys that say how to read the file of the key FILE. */
#define READING(GROUP, PREFIX, FILE, KINDS) \
    {STORED(GROUP, PREFIX##_columns, GROUP.file.columns, TEXT, KINDS, N_("Columns"), \
        N_("The columns to read from the file, by number or name, such as “2, 5”. " \
           "Left out, they are found by their headings.")), \
        .flags = EXPERT, .when = #GROUP "." #FILE}, \
    {STORED(GROUP, PREFIX##_units, GROUP.file.units, TEXT, KINDS, N_("Units"), \
        N_("The units of the file’s columns, such as “km, ft”, where it does not state them.")), \
        .flags = EXPERT, .when = #GROUP "." #FILE}

#define DUCTS (BIT(MF_AIR_SURFACE_DUCT) | BIT(MF_AIR_ELEVATED_DUCT))
#define BEAMS (BIT(MF_ANTENNA_GAUSSIAN) | BIT(MF_ANTENNA_SINC))
#define RELIEFS (BIT(MF_SHAPE_CANYON) | BIT(MF_SHAPE_SEAMOUNT))
#define WHEN(NAME, CHOICES) .when = (NAME), .when_choices = (CHOICES)
#define WHEN_ITERATED WHEN("solver.method", BIT(MF_METHOD_AUTO) | BIT(MF_METHOD_SPECTRAL))
#define WHEN_PADE WHEN("solver.method", ~BIT(MF_METHOD_SPLIT_STEP_FOURIER))
#define WHEN_CHARTED .when = "ground.terrain_file|bathymetry.file"

static const MfParam params[] = {
    {STORED(scenario, format, format, COUNT, ALL, N_("Format"),
        N_("The version of the file format. A newer one is refused.")),
        .flags = MF_PARAM_HIDDEN, .valid = {1, MF_SCENARIO_FORMAT}, .fallback = "1"},
    {STORED(scenario, kind, kind, CHOICE, ALL, N_("Kind"),
        N_("Radio waves in a vertical plane, sound in the sea as a sum of modes, "
           "or sound in one vertical slice.")),
        .flags = REQUIRED, .choices = kinds, .start = "sea-3d"},
    {STORED(scenario, title, title, TEXT, ALL, N_("Title"), N_("Shown above plots."))},
    {STORED(scenario, description, description, TEXT, ALL, N_("Description"),
        N_("A sentence or two on what the scenario shows.")),
        .flags = MF_PARAM_HIDDEN},

    {ROW(source, frequency_hz, NUMBER, ALL, N_("Frequency"),
        N_("From 1 MHz to 300 GHz for radio, and up to 1 MHz in the sea.")),
        .unit = "Hz", .flags = REQUIRED | LOG, .valid = {0.1, 3e11}, .slider = {10, 500},
        .start = "25"},
    {ROW(source, depth_m, NUMBER, SEA, N_("Source depth"),
        N_("Below the sea’s surface. The source must lie in the water.")),
        .unit = "m", .flags = REQUIRED, .valid = {0.001, 12000}, .slider = {1, 200},
        .start = "100"},
    {ROW(source, height_m, NUMBER, RADIO, N_("Antenna height"), N_("Above the ground.")),
        .unit = "m", .flags = REQUIRED, .valid = {0, 1e5}, .slider = {1, 300}, .start = "30"},
    {ROW(source, antenna, CHOICE, RADIO, N_("Antenna"),
        N_("The pattern: Gaussian has no side lobes, and sinc is that of a uniform aperture.")),
        .choices = antennas, .fallback = "gaussian"},
    {ROW(source, beamwidth_deg, NUMBER, RADIO, N_("Beamwidth"),
        N_("The full width of the beam at half power.")),
        .unit = "°", .flags = LOG, .valid = {0.01, 90}, .slider = {0.5, 30}, .fallback = "3",
        WHEN("source.antenna", BEAMS)},
    {ROW(source, elevation_deg, NUMBER, RADIO, N_("Elevation"),
        N_("The direction of the beam. Up is positive.")),
        .unit = "°", .valid = {-80, 80}, .slider = {-15, 15}, .fallback = "0",
        WHEN("source.antenna", BEAMS)},
    {ROW(source, polarisation, CHOICE, RADIO, N_("Polarisation"),
        N_("The direction of the electric field.")),
        .choices = polarisations, .fallback = "horizontal"},

    {ROW(receiver, depth_m, NUMBER, SEA, N_("Receiver depth"),
        N_("The depth of the plan view and of the first transect. Automatic is the source’s.")),
        .unit = "m", .flags = AUTO, .valid = {0.001, 20000}, .slider = {1, 200}},
    {ROW(receiver, height_m, NUMBER, RADIO, N_("Receiver height"),
        N_("The height of the first transect. Automatic is the antenna’s.")),
        .unit = "m", .flags = AUTO, .valid = {-12000, 1e5}, .slider = {1, 300}},
    {ROW(receiver, above, CHOICE, RADIO, N_("Height above"),
        N_("Whether the receiver follows the terrain or stays level.")),
        .choices = levels, .fallback = "ground"},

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
        .flags = SORTED, .rivals = MF_RIVALS_ATMOSPHERE, .columns = ducts,
        .start = "0 15; 50000 25"},
    {ROW(atmosphere, m_profile, TABLE, RADIO, N_("M profile"),
        N_("Modified refractivity, which includes the Earth’s curvature, against height above "
           "the datum. A repeated height is a jump, and the end gradients go on outward.")),
        .flags = SORTED, .rivals = MF_RIVALS_ATMOSPHERE, .columns = m_profile,
        .start = "0 0; 1000 118"},
    {ROW(atmosphere, m_profiles, TABLE, RADIO, N_("M profiles along the range"),
        N_("Rows with the same range form one profile. Between two profiles with equally many "
           "points, each point moves to its partner, so that a duct rises rather than fades.")),
        .flags = SORTED | MF_PARAM_PROFILES, .rivals = MF_RIVALS_ATMOSPHERE, .columns = m_profiles,
        .start = "0 0 0; 0 1000 118; 50000 0 0; 50000 1000 80"},
    {ROW(atmosphere, n_profile, TABLE, RADIO, N_("N profile"),
        N_("Refractivity against height above the datum. The Earth’s curvature is added.")),
        .flags = SORTED, .rivals = MF_RIVALS_ATMOSPHERE, .columns = n_profile,
        .start = "0 315; 1000 276"},
    {ROW(atmosphere, n2_profile, TABLE, RADIO, N_("n² profile"),
        N_("The squared refractive index against height, over a flat Earth.")),
        .flags = SORTED, .rivals = MF_RIVALS_ATMOSPHERE, .columns = n2_profile,
        .start = "0 1; 1000 1"},
    {STORED(atmosphere, profile_file, atmosphere.file.path, FILE, RADIO, N_("Profile file"),
        N_("A table of M or N against height, or a University of Wyoming sounding.")),
        .rivals = MF_RIVALS_ATMOSPHERE},
    READING(atmosphere, profile, profile_file, RADIO),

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
        .flags = SORTED, .rivals = MF_RIVALS_TERRAIN, .columns = heights, .start = "0 0"},
    {STORED(ground, terrain_file, ground.file.path, FILE, RADIO, N_("Terrain file"),
        N_("A table of height against range, or a grid of elevations.")),
        .rivals = MF_RIVALS_TERRAIN},
    READING(ground, terrain, terrain_file, RADIO),
    {ROW(ground, knife_edges, TABLE, RADIO, N_("Knife edges"),
        N_("Thin screens: the range of each, and the height of its top above the datum.")),
        .flags = SORTED, .columns = heights, .start = "10000 100"},

    {ROW(water, profile, TABLE, SEA, N_("Sound speed profile"),
        N_("Linear between rows. The last speed goes on downward.")),
        .flags = REQUIRED | SORTED, .rivals = MF_RIVALS_WATER, .columns = speeds,
        .start = "0 1500"},
    {ROW(water, profiles, TABLE, SEA, N_("Profiles along the range"),
        N_("Rows with the same range form one profile. Between two profiles with equally many "
           "points, each point moves to its partner, so that a thermocline sinks rather than "
           "fades.")),
        .flags = SORTED | MF_PARAM_PROFILES, .rivals = MF_RIVALS_WATER, .columns = speed_profiles,
        .start = "0 0 1500; 10000 0 1510"},
    {STORED(water, profile_file, water.file.path, FILE, SEA, N_("Profile file"),
        N_("A table of sound speed against depth, or a CTD cast.")),
        .rivals = MF_RIVALS_WATER},
    READING(water, profile, profile_file, SEA),
    {ROW(water, density_g_cm3, NUMBER, SEA, N_("Water density"),
        N_("Only its ratio to the seabed’s matters.")),
        .unit = "g/cm³", .flags = EXPERT, .valid = {0.1, 5}, .fallback = "1"},
    {ROW(water, absorption, CHOICE, SEA, N_("Absorption"),
        N_("Loss in the water itself. Thorp’s formula is for cold sea water below 50 kHz.")),
        .choices = absorptions, .fallback = "none"},
    {ROW(water, absorption_db_km, NUMBER, SEA, N_("Absorption rate"),
        N_("The loss in each kilometre of water at this frequency.")),
        .unit = "dB/km", .flags = REQUIRED, .valid = {0, 1000}, .slider = {0, 2}, .start = "0.1",
        WHEN("water.absorption", BIT(MF_ABSORPTION_CONSTANT))},

    {ROW(seabed, layers, TABLE, SEA, N_("Sediment layers"),
        N_("Fluid layers from the top down, which follow the bottom. The last three values "
           "give a layer linear gradients, and may be left out.")),
        .columns = layers, .short_columns = 4, .start = "10 1600 1.7 0.3"},
    {ROW(seabed, halfspace, TABLE, SEA, N_("Half-space"),
        N_("The fluid under the layers. Its loss is in dB for each wavelength.")),
        .flags = REQUIRED | MF_PARAM_ONE_ROW, .columns = halfspace, .start = "1700 1.5 0.5"},

    {ROW(bathymetry, shape, CHOICE, SEA, N_("Shape"),
        N_("The source stands at x = y = 0, and a slice runs along y = 0. "
           "Where no water is left there is land.")),
        .choices = shapes, .fallback = "flat"},
    {ROW(bathymetry, depth_m, NUMBER, SEA, N_("Water depth"),
        N_("At the source for a wedge; far from a canyon or a seamount.")),
        .unit = "m", .flags = REQUIRED | LOG, .valid = {0.01, 12000}, .slider = {20, 1000},
        .start = "200", WHEN("bathymetry.shape", ~(BIT(MF_SHAPE_TABLE) | BIT(MF_SHAPE_FILE)))},
    {ROW(bathymetry, slope_deg, NUMBER, SEA, N_("Slope"),
        N_("The angle of the bottom, which deepens toward +y unless the wedge is turned.")),
        .unit = "°", .flags = REQUIRED, .valid = {-60, 60}, .slider = {0, 6}, .start = "2",
        WHEN("bathymetry.shape", BIT(MF_SHAPE_WEDGE))},
    {ROW(bathymetry, bearing_deg, NUMBER, SEA, N_("Wedge bearing"),
        N_("Turns the deepening from +y toward +x: 90 looks down the slope, and −90 up it.")),
        .unit = "°", .valid = {-360, 360}, .slider = {-90, 90}, .fallback = "0",
        WHEN("bathymetry.shape", BIT(MF_SHAPE_WEDGE))},
    {ROW(bathymetry, relief_m, NUMBER, SEA, N_("Relief"),
        N_("How far a canyon sinks or a seamount rises at its centre.")),
        .unit = "m", .flags = REQUIRED, .valid = {-12000, 12000}, .slider = {0, 200},
        .start = "100", WHEN("bathymetry.shape", RELIEFS)},
    {ROW(bathymetry, width_m, NUMBER, SEA, N_("Width"),
        N_("At a distance d from the centre, the relief is multiplied by exp(−(d/width)²).")),
        .unit = "m", .flags = REQUIRED | LOG, .valid = {0.01, 1e7}, .slider = {100, 5000},
        .start = "1000", WHEN("bathymetry.shape", RELIEFS)},
    {ROW(bathymetry, centre_x_m, NUMBER, SEA, N_("Centre along"),
        N_("The range of the seamount’s summit.")),
        .unit = "m", .flags = REQUIRED, .valid = {-2e7, 2e7}, .slider = {0, 25000},
        .start = "5000", WHEN("bathymetry.shape", BIT(MF_SHAPE_SEAMOUNT))},
    {ROW(bathymetry, centre_y_m, NUMBER, SEA, N_("Centre across"),
        N_("The y of the canyon’s axis or of the seamount’s summit.")),
        .unit = "m", .valid = {-2e7, 2e7}, .slider = {-4000, 4000}, .fallback = "0",
        WHEN("bathymetry.shape", RELIEFS)},
    {ROW(bathymetry, table, TABLE, SEA, N_("Depths"),
        N_("The water’s depth along the range, linear between rows and level past the ends.")),
        .flags = REQUIRED | SORTED, .columns = depths, .start = "0 200; 25000 100",
        WHEN("bathymetry.shape", BIT(MF_SHAPE_TABLE))},
    {STORED(bathymetry, file, bathymetry.file.path, FILE, SEA, N_("Bathymetry file"),
        N_("A table of depth against range, a grid in degrees or metres, "
           "or columns x_m, y_m and depth_m in the scenario’s own frame.")),
        .flags = REQUIRED, WHEN("bathymetry.shape", BIT(MF_SHAPE_FILE))},
    READING(bathymetry, file, file, SEA),

    {ROW(site, latitude_deg, NUMBER, ALL, N_("Latitude"),
        N_("Of the source, on a grid in degrees. Automatic is the grid’s middle.")),
        .unit = "°", .flags = AUTO, .valid = {-90, 90}, WHEN_CHARTED},
    {ROW(site, longitude_deg, NUMBER, ALL, N_("Longitude"),
        N_("Of the source, on a grid in degrees. East is positive.")),
        .unit = "°", .flags = AUTO, .valid = {-360, 360}, WHEN_CHARTED},
    {ROW(site, easting_m, NUMBER, ALL, N_("Easting"),
        N_("Of the source, on a grid in metres. Automatic is the grid’s origin if it holds it, "
           "or else its middle.")),
        .unit = "m", .flags = AUTO | EXPERT, .valid = {-1e8, 1e8}, WHEN_CHARTED},
    {ROW(site, northing_m, NUMBER, ALL, N_("Northing"), N_("Of the source, on a grid in metres.")),
        .unit = "m", .flags = AUTO | EXPERT, .valid = {-1e8, 1e8}, WHEN_CHARTED},
    {ROW(site, bearing_deg, NUMBER, ALL, N_("Bearing"),
        N_("The direction of +x on a grid, clockwise from north; +y lies to its left.")),
        .unit = "°", .valid = {-360, 360}, .slider = {0, 360}, .fallback = "90", WHEN_CHARTED},

    {ROW(domain, range_m, NUMBER, ALL, N_("Range"), N_("How far the field is marched.")),
        .unit = "m", .flags = REQUIRED | LOG, .valid = {0.01, 2e7}, .slider = {1000, 1e5},
        .start = "25000"},
    {ROW(domain, half_width_m, NUMBER, SEA_3D, N_("Half-width"),
        N_("The plan reaches this far to each side. The PML lies beyond it.")),
        .unit = "m", .flags = REQUIRED | LOG, .valid = {0.01, 2e6}, .slider = {500, 20000},
        .start = "4000"},
    {ROW(domain, height_m, NUMBER, RADIO, N_("Height"),
        N_("The top of the field, above the datum. The PML lies above it.")),
        .unit = "m", .flags = REQUIRED | LOG, .valid = {0.01, 2e5}, .slider = {50, 3000},
        .start = "300"},
    {ROW(domain, depth_m, NUMBER, SEA, N_("Floor depth"),
        N_("The artificial floor in the seabed, measured from the sea’s surface.")),
        .unit = "m", .flags = AUTO | EXPERT, .valid = {0.01, 1e5}},

    {ROW(solver, accuracy_db, NUMBER, ALL, N_("Accuracy"),
        N_("The mean error of level that the automatic settings aim to stay under.")),
        .unit = "dB", .flags = LOG, .valid = {0.001, 3}, .slider = {0.01, 1}, .fallback = "0.1"},
    {ROW(solver, method, CHOICE, ALL, N_("Method"),
        N_("How a step is taken. All but split-step Fourier are split-step Padé methods.")),
        .flags = AUTO, .choices = methods},
    {ROW(solver, points, COUNT, ALL, N_("Points"),
        N_("Grid points across the whole domain, the PML and any mirror image included.")),
        .flags = AUTO | LOG, .valid = {8, MF_MOST_POINTS}, .slider = {64, 16384}},
    {ROW(solver, step_m, NUMBER, ALL, N_("Step"), N_("The length of one step in range.")),
        .unit = "m", .flags = AUTO | LOG, .valid = {1e-6, 1e6}, .slider = {1, 1000}},
    {ROW(solver, pade_order, COUNT, ALL, N_("Padé order"),
        N_("A higher order carries steeper waves, or allows a longer step.")),
        .flags = AUTO, .valid = {1, 16}, .slider = {1, 16}, WHEN_PADE},
    {ROW(solver, modes, COUNT, SEA_3D, N_("Modes"), N_("How many vertical modes are marched.")),
        .flags = AUTO, .valid = {1, 2000}, .slider = {1, 20}},
    {ROW(solver, starter, CHOICE, SEA, N_("Starter"),
        N_("How the point source becomes the first slice.")),
        .flags = AUTO | EXPERT, .choices = starters},
    {ROW(solver, max_angle_deg, NUMBER, ALL, N_("Steepest angle"),
        N_("The steepest wave that the starter sends, measured from the range axis.")),
        .unit = "°", .flags = AUTO | EXPERT, .valid = {0.01, 89}, .slider = {1, 85}},
    {ROW(solver, reference_index, NUMBER, RADIO, N_("Reference index"),
        N_("The reference wavenumber k₀ over that of a vacuum.")),
        .flags = AUTO | EXPERT, .valid = {0.01, 10}},
    {ROW(solver, evanescent, CHOICE, ALL, N_("Evanescent waves"),
        N_("The plain Padé approximant keeps them for ever. Terrain and edges need them damped.")),
        .flags = AUTO | EXPERT, .choices = evanescents, WHEN_PADE},
    {ROW(solver, krylov, CHOICE, ALL, N_("Linear solver"),
        N_("How the spectral method solves for each pole. The Neumann series needs the PML off.")),
        .flags = AUTO | EXPERT, .choices = krylovs, WHEN_ITERATED},
    {ROW(solver, preconditioner, CHOICE, ALL, N_("Preconditioner"),
        N_("It changes the number of iterations, and not the answer.")),
        .flags = AUTO | EXPERT, .choices = preconditioners, WHEN_ITERATED},
    {ROW(solver, tolerance, NUMBER, ALL, N_("Tolerance"),
        N_("The relative residual at which a solve stops.")),
        .flags = AUTO | EXPERT | LOG, .valid = {1e-14, 0.1}, .slider = {1e-12, 1e-2},
        WHEN_ITERATED},

    {ROW(pml, width_m, NUMBER, ALL, N_("PML width"),
        N_("The thickness of the absorbing layer outside the domain. 0 turns it off.")),
        .unit = "m", .flags = AUTO, .valid = {0, 2e6}, .slider = {0, 1000}},
    {ROW(pml, strength, NUMBER, ALL, N_("PML strength"),
        N_("The greatest stretch in the layer. Too weak leaks, and too strong reflects.")),
        .flags = AUTO | LOG, .valid = {0, 1e4}, .slider = {0.1, 100}},
    {ROW(pml, angle_deg, NUMBER, ALL, N_("PML angle"),
        N_("The phase of the stretch: 90 only damps, and 0 only squeezes the wave.")),
        .unit = "°", .flags = AUTO | EXPERT, .valid = {0, 90}, .slider = {0, 90}},
};

static const MfParamGroup groups[] = {
    {"scenario", N_("Scenario")},
    {"source", N_("Source")},
    {"receiver", N_("Receiver")},
    {"atmosphere", N_("Atmosphere")},
    {"ground", N_("Ground")},
    {"water", N_("Water")},
    {"seabed", N_("Seabed")},
    {"bathymetry", N_("Bathymetry")},
    {"site", N_("Site")},
    {"domain", N_("Domain")},
    {"solver", N_("Solver")},
    {"pml", N_("PML")},
};

/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

G_STATIC_ASSERT(G_N_ELEMENTS(params) <= MF_PARAM_CAPACITY);

const MfParam *mf_param_at(int index)
{
    return index >= 0 && index < (int)G_N_ELEMENTS(params) ? &params[index] : NULL;
}

int mf_param_index(const MfParam *param)
{
    return (int)(param - params);
}

const MfParamGroup *mf_param_group_at(int index)
{
    return index >= 0 && index < (int)G_N_ELEMENTS(groups) ? &groups[index] : NULL;
}
