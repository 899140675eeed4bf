/* The keys of the water, the seabed and the site on a chart. */
#include "core/scenario/keys.h"

/* clang-format off */
#define DEPTH {"depth_m", N_("Depth"), "m", {0, 12000}}
#define WATER_SPEED {"speed_m_s", N_("Sound speed"), "m/s", {100, 5000}}
#define SPEED(NAME, LABEL) {NAME, LABEL, "m/s", {100, 10000}}
#define DENSITY(NAME, LABEL) {NAME, LABEL, "g/cm³", {0.1, 25}}
#define LOSS(NAME, LABEL) {NAME, LABEL, "dB/λ", {0, 20}}
#define FLUID SPEED("speed_m_s", N_("Sound speed")), DENSITY("density_g_cm3", N_("Density")), \
    LOSS("loss_db", N_("Loss"))
#define LAYER(THINNEST) {"thickness_m", N_("Thickness"), "m", {THINNEST, 20000}}, FLUID, \
    SPEED("bottom_speed_m_s", N_("Speed at the bottom")), \
    DENSITY("bottom_density_g_cm3", N_("Density at the bottom")), \
    LOSS("bottom_loss_db", N_("Loss at the bottom"))
#define SOLID FLUID, {"shear_speed_m_s", N_("Shear speed"), "m/s", {0, 6000}}, \
    LOSS("shear_loss_db", N_("Shear loss"))
#define FROM_RANGE {"range_m", N_("Range"), "m", {0.001, 2e7}}
#define WHEN_CHEMICAL WHEN("water.absorption", BIT(MF_ABSORPTION_FRANCOIS_GARRISON))
#define RELIEFS (BIT(MF_SHAPE_CANYON) | BIT(MF_SHAPE_SEAMOUNT))
#define WHEN_CHARTED .when = "ground.terrain_file|bathymetry.file"

static const MfChoice absorptions[] = {
    {"none", N_("None"), 0},
    {"thorp", N_("Thorp’s formula"), 0},
    {"constant", N_("Given constant"), 0},
    {"francois-garrison", N_("Francois–Garrison"), 0}, {0}};
static const MfChoice continuations[] = {
    {"level", N_("The last speed"), 0},
    {"pressure-gradient", N_("Rising with pressure"), 0}, {0}};
static const MfChoice surfaces[] = {
    {"smooth", N_("Smooth"), 0},
    {"rough", N_("Given roughness"), 0},
    {"wind", N_("Roughened by wind"), 0}, {0}};
static const MfChoice materials[] = {
    {"custom", N_("Given values"), 0},
    {"clay", N_("Clay"), 0},
    {"silt", N_("Silt"), 0},
    {"sand", N_("Sand"), 0},
    {"gravel", N_("Gravel"), 0},
    {"moraine", N_("Moraine"), 0},
    {"chalk", N_("Chalk"), 0},
    {"limestone", N_("Limestone"), 0},
    {"basalt", N_("Basalt"), 0}, {0}};
static const MfChoice shapes[] = {
    {"flat", N_("Flat"), 0},
    {"wedge", N_("Wedge"), 0},
    {"canyon", N_("Canyon"), 0},
    {"seamount", N_("Seamount"), 0},
    {"table", N_("Depth against range"), 0},
    {"file", N_("From a file"), 0}, {0}};
static const MfParamColumn speeds[] = {DEPTH, WATER_SPEED, {0}};
static const MfParamColumn speed_profiles[] = {RANGE, DEPTH, WATER_SPEED, {0}};
static const MfParamColumn layers[] = {LAYER(0.0001), {0}};
static const MfParamColumn layer_changes[] = {FROM_RANGE, LAYER(0), {0}};
static const MfParamColumn halfspace[] = {SOLID, {0}};
static const MfParamColumn halfspace_changes[] = {FROM_RANGE, SOLID, {0}};
static const MfParamColumn depths[] = {
    RANGE, {"depth_m", N_("Depth"), "m", {-9000, 12000}}, {0}};

static const MfParam sea[] = {
    {ROW(water, profile, TABLE, SEA, N_("Sound speed profile"),
        N_("Linear between rows.")),
        .flags = REQUIRED | SORTED, .rivals = MF_RIVALS_WATER, .columns = speeds,
        .shape = MF_TABLE_PROFILE, .start = "0 1500"},
    {ROW(water, profiles, TABLE, SEA, N_("Profiles along the range"),
        N_("Rows with the same range form one profile. Between two profiles with equally many "
           "points, each point moves to its partner, so that a thermocline sinks rather than "
           "fades.")),
        .flags = SORTED, .rivals = MF_RIVALS_WATER, .columns = speed_profiles,
        .shape = MF_TABLE_PROFILES, .start = "0 0 1500; 10000 0 1510"},
    {STORED(water, profile_file, water.file.path, FILE, SEA, N_("Profile file"),
        N_("A table of sound speed against depth, or a CTD cast.")),
        .rivals = MF_RIVALS_WATER},
    READING(water, profile, profile_file, SEA),
    {ROW(water, below_profile, CHOICE, SEA, N_("Below the profile"),
        N_("Under the last row the speed stays, or rises by about 1.7 m/s in 100 m, as it does "
           "in deep water of even temperature.")),
        .flags = EXPERT, .choices = continuations, .fallback = "level"},
    {ROW(water, density_g_cm3, NUMBER, SEA, N_("Water density"),
        N_("Only its ratio to the seabed’s matters.")),
        .unit = "g/cm³", .flags = EXPERT, .valid = {0.1, 5}, .fallback = "1"},
    {ROW(water, absorption, CHOICE, SEA, N_("Absorption"),
        N_("Loss in the water itself. Thorp’s formula is for cold sea water below 50 kHz. "
           "Francois and Garrison’s is for any sea, up to 1 MHz.")),
        .choices = absorptions, .fallback = "none"},
    {ROW(water, absorption_db_km, NUMBER, SEA, N_("Absorption rate"),
        N_("The loss in each kilometre of water at this frequency.")),
        .unit = "dB/km", .flags = REQUIRED, .valid = {0, 1000}, .slider = {0, 2}, .start = "0.1",
        WHEN("water.absorption", BIT(MF_ABSORPTION_CONSTANT))},
    {ROW(water, temperature_c, NUMBER, SEA, N_("Temperature"),
        N_("Of the water that the sound passes through. It changes only the absorption.")),
        .unit = "°C", .valid = {-2, 40}, .slider = {0, 30}, .fallback = "10", WHEN_CHEMICAL},
    {ROW(water, salinity_psu, NUMBER, SEA, N_("Salinity"),
        N_("In parts in a thousand. It changes only the absorption.")),
        .flags = EXPERT, .valid = {0, 50}, .slider = {0, 40}, .fallback = "35", WHEN_CHEMICAL},
    {ROW(water, ph, NUMBER, SEA, N_("Acidity (pH)"),
        N_("It sets the absorption by boric acid, which leads below a few kilohertz.")),
        .flags = EXPERT, .valid = {6, 9}, .slider = {7.5, 8.5}, .fallback = "8", WHEN_CHEMICAL},
    {ROW(water, absorption_depth_m, NUMBER, SEA, N_("Depth of the path"),
        N_("The depth whose pressure sets the absorption. Automatic is half-way between the "
           "source and the receiver.")),
        .unit = "m", .flags = AUTO | EXPERT, .valid = {0, 12000}, WHEN_CHEMICAL},
    {ROW(water, surface, CHOICE, SEA, N_("Surface"),
        N_("A rough surface scatters part of each reflection away. The field is then the coherent "
           "part that is left.")),
        .flags = EXPERT, .choices = surfaces, .fallback = "smooth"},
    {ROW(water, roughness_m, NUMBER, SEA, N_("Roughness"),
        N_("The surface’s rms height, which is a quarter of the significant wave height.")),
        .unit = "m", .flags = REQUIRED | EXPERT, .valid = {0, 10}, .slider = {0, 2}, .start = "0.5",
        WHEN("water.surface", BIT(MF_SEA_SURFACE_ROUGH))},
    {ROW(water, wind_m_s, NUMBER, SEA, N_("Wind speed"),
        N_("At 19.5 m above a fully developed sea.")),
        .unit = "m/s", .flags = REQUIRED | EXPERT, .valid = {0, 40}, .slider = {0, 20},
        .start = "10", WHEN("water.surface", BIT(MF_SEA_SURFACE_WIND))},

    {ROW(seabed, layers, TABLE, SEA, N_("Sediment layers"),
        N_("Fluid layers from the top down, which follow the bottom. The last three values "
           "give a layer linear gradients, and may be left out.")),
        .columns = layers, .shape = MF_TABLE_LAYERS, .short_columns = 4,
        .start = "10 1600 1.7 0.3"},
    {ROW(seabed, material, CHOICE, SEA, N_("Material"),
        N_("Typical values for the half-space under the layers. From gravel on, it has shear.")),
        .choices = materials, .fallback = "custom"},
    {ROW(seabed, halfspace, TABLE, SEA, N_("Half-space"),
        N_("What lies under the layers. Losses are in dB for each wavelength. The last two values "
           "make it a solid with shear waves, and may be left out.")),
        .flags = REQUIRED | MF_PARAM_ONE_ROW, .columns = halfspace, .short_columns = 3,
        .start = "1700 1.5 0.5", WHEN("seabed.material", BIT(MF_MATERIAL_CUSTOM))},
    {ROW(seabed, layer_changes, TABLE, SEA_2D, N_("Layers further out"),
        N_("Rows with the same range are the sediment layers from that range on. "
           "One row with no thickness leaves none.")),
        .flags = EXPERT | SORTED, .columns = layer_changes, .short_columns = 5,
        .start = "2000 10 1600 1.7 0.3"},
    {ROW(seabed, halfspace_changes, TABLE, SEA_2D, N_("Half-spaces further out"),
        N_("Each row is the half-space from its range on.")),
        .flags = EXPERT | SORTED, .columns = halfspace_changes, .short_columns = 4,
        .start = "2000 1575 1.7 1"},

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
        .flags = REQUIRED | SORTED, .columns = depths,
        .shape = MF_TABLE_PATH, .start = "0 200; 25000 100",
        WHEN("bathymetry.shape", BIT(MF_SHAPE_TABLE))},
    {STORED(bathymetry, file, bathymetry.file.path, FILE, SEA, N_("Bathymetry file"),
        N_("A table of depth against range, a grid in degrees or metres, "
           "or columns x_m, y_m and depth_m in the scenario’s own frame. "
           "A folder or a pattern such as *.tif joins tiles.")),
        .flags = REQUIRED, WHEN("bathymetry.shape", BIT(MF_SHAPE_FILE))},
    READING(bathymetry, file, file, SEA),

    {ROW(site, latitude_deg, NUMBER, ALL, N_("Latitude"),
        N_("Of the source, on a grid in degrees or in a known projection. "
           "Automatic is the grid’s middle.")),
        .unit = "°", .flags = AUTO, .valid = {-90, 90}, WHEN_CHARTED},
    {ROW(site, longitude_deg, NUMBER, ALL, N_("Longitude"),
        N_("Of the source, on a grid in degrees or in a known projection. East is positive.")),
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
};

const MfKeyList mf_sea_keys = {sea, G_N_ELEMENTS(sea)};
