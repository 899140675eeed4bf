/* The keys that say what a picture shows. One that does not suit the kind is passed over, so that
 * a saved view never stands in the way of a run. */
#include "core/scenario/keys.h"

/* clang-format off */
#define HIDDEN MF_PARAM_HIDDEN
#define SWITCH(FALLBACK) .flags = HIDDEN, .choices = switches, .fallback = (FALLBACK)
#define POSITION .unit = "m", .flags = HIDDEN | AUTO, .valid = {-1e8, 1e8}
#define DECIBELS(NAME) {NAME, N_("Level"), "dB", {-1000, 1000}}
#define METRES(NAME) {NAME, N_("Position"), "m", {-1e8, 1e8}}

static const MfChoice switches[] = {{"false", N_("Off"), 0}, {"true", N_("On"), 0}, {0}};
static const MfChoice pages[] = {
    {"field", N_("Field"), 0}, {"map", N_("Map"), 0}, {"pulse", N_("Pulse"), 0}, {0}};
static const MfChoice frames[] = {
    {"fixed", N_("Stays put"), 0},
    {"travelling", N_("Travels with the pulse"), 0},
    {"auto", N_("Automatic"), 0}, {0}};
static const MfChoice arrivals[] = {
    {"auto", N_("Automatic"), 0},
    {"spectrogram", N_("Spectrogram"), 0},
    {"depth", N_("Against depth or height"), 0},
    {"range", N_("Against range"), 0},
    {"profile", N_("Delay profile"), 0}, {0}};
/* Building the scenario turns the last into one of the others. */
static const MfChoice quantities[] = {
    {"level", N_("Level"), 0},
    {"loss", N_("Path loss"), 0},
    {"factor", N_("Propagation factor"), 0},
    {"phase", N_("Phase"), 0},
    {"real", N_("Real part"), 0},
    {"auto", N_("Automatic"), 0}, {0}};
static const MfChoice colours[] = {
    /* Translators: this and the next three are the names of colour maps. */
    {"tide", N_("Tide"), 0},
    {"ember", N_("Ember"), 0},
    {"ice", N_("Ice"), 0},
    {"grey", N_("Grey"), 0}, {0}};
static const MfChoice planes[] = {
    {"plan", N_("Plan"), 0},
    {"along", N_("Along the range"), 0},
    {"across", N_("Across the range"), 0}, {0}};
static const MfChoice levels[] = {
    {"auto", N_("Automatic"), 0},
    {"ground", N_("The ground"), 0},
    {"datum", N_("The datum"), 0}, {0}};
/* In the order of MfExact, whose answers have labels of their own. */
static const MfChoice exacts[] = {
    {.name = "free-space"}, {.name = "two-rays"}, {.name = "lloyd-mirror"}, {.name = "mode-sum"},
    {.name = "wedge-images"}, {.name = "exact"}, {0}};
static const MfParamColumn db_range[] = {DECIBELS("low_db"), DECIBELS("high_db"), {0}};
static const MfParamColumn zoom[] = {
    METRES("left_m"), METRES("right_m"), METRES("low_m"), METRES("high_m"), {0}};

static const MfParam view[] = {
    {ROW(view, page, CHOICE, ALL, N_("Page"),
        N_("Whether the window shows the field, the map all round the source, or the pulse.")),
        .flags = HIDDEN, .choices = pages, .fallback = "field"},
    {ROW(view, quantity, CHOICE, ALL, N_("Quantity"),
        N_("What is drawn. Automatic is the path loss for radio with no EIRP, and else the level.")),
        .flags = HIDDEN, .choices = quantities, .fallback = "auto"},
    {ROW(view, colours, CHOICE, ALL, N_("Colours"),
        N_("The colour map of a level, a loss or a factor.")),
        .flags = HIDDEN, .choices = colours, .fallback = "tide"},
    {ROW(view, db_range, INTERVALS, ALL, N_("Colour range"),
        N_("The ends of the colour bar. Left out, they are fitted to the field.")),
        .flags = HIDDEN | MF_PARAM_ONE_ROW, .columns = db_range, .start = "-90 -50"},
    {ROW(view, zoom_m, INTERVALS, ALL, N_("Zoom"),
        N_("The part of the plane that is drawn. Equal ends stand for the whole of an axis.")),
        .flags = HIDDEN | MF_PARAM_ONE_ROW, .columns = zoom, .start = "5000 10000 0 200"},
    {ROW(view, plane, CHOICE, ALL, N_("Plane"),
        N_("In the 3D sea: a plan, or a vertical section along the range or across it.")),
        .flags = HIDDEN, .choices = planes, .fallback = "plan"},
    {ROW(view, plane_at_m, NUMBER, ALL, N_("Position of the plane"),
        N_("Its z, y or x. Automatic is the receiver’s depth, y = 0, or half the range.")),
        POSITION},
    {ROW(view, mode, COUNT, ALL, N_("Mode"),
        N_("In the 3D sea: one mode alone, or 0 for their sum.")),
        .flags = HIDDEN, .valid = {0, 2000}, .fallback = "0"},
    {ROW(view, pml, CHOICE, ALL, N_("Show the PML"),
        N_("Whether the picture takes in the absorbing layer.")), SWITCH("false")},
    {ROW(view, ground, CHOICE, ALL, N_("Show the ground"),
        N_("Whether the terrain, the seabed and any land are marked.")), SWITCH("true")},
    {ROW(view, contours, CHOICE, ALL, N_("Show contours"),
        N_("Whether a plan has contours of the water’s depth.")), SWITCH("true")},
    {ROW(view, source, CHOICE, ALL, N_("Show the source"),
        N_("Whether the source is marked.")), SWITCH("true")},
    {ROW(view, transect_below, CHOICE, ALL, N_("Transect below"),
        N_("Whether a horizontal line is plotted under the plane. "
           "Left out, only the window plots it.")), SWITCH("false")},
    {ROW(view, below_at_m, NUMBER, ALL, N_("Position of the transect below"),
        N_("Its y on a plan, or else its z. Automatic is the receiver’s line.")), POSITION},
    {ROW(view, below_above, CHOICE, ALL, N_("Height above"),
        N_("For radio: what that z counts from. Automatic is what the receiver’s does.")),
        .flags = HIDDEN | AUTO, .choices = levels},
    {ROW(view, transect_beside, CHOICE, ALL, N_("Transect beside"),
        N_("Whether a vertical line is plotted beside the plane.")), SWITCH("false")},
    {ROW(view, beside_at_m, NUMBER, ALL, N_("Position of the transect beside"),
        N_("Its x, or its y in a section across the range. Automatic is the middle.")), POSITION},
    {ROW(view, exact, SET, ALL, N_("Known curves"),
        N_("Any of these, laid over the transects. “exact” is whichever solves the scenario.")),
        .flags = HIDDEN, .choices = exacts},
    {ROW(view, frame, CHOICE, ALL, N_("Frame"),
        N_("Whether a pulse is shown over the whole range, or close up as it goes. "
           "Automatic follows radio over more than 1000 wavelengths.")),
        .flags = HIDDEN, .choices = frames, .fallback = "auto"},
    {ROW(view, time_s, NUMBER, ALL, N_("Time"),
        N_("The moment at which a pulse is shown. Automatic is about half-way, "
           "and the window then plays it.")),
        .unit = "s", .flags = HIDDEN | AUTO, .valid = {-1e5, 1e5}},
    {ROW(view, arrivals, CHOICE, ALL, N_("Arrivals"),
        N_("What is drawn with the waveform at the receiver. "
           "Automatic is the spectrogram at sea, and the delay profile for radio.")),
        .flags = HIDDEN | AUTO, .choices = arrivals},
};

const MfKeyList mf_view_keys = {view, G_N_ELEMENTS(view)};
