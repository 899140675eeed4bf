/* A sound speed profile out of a table or a CTD cast. */
#include "core/import/tables/media.h"
#include "core/import/tables/order.h"
#include "core/import/tables/scans.h"

#include <glib/gi18n.h>
#include <math.h>

#define USUAL_LOW_M_S 1380.0
#define USUAL_HIGH_M_S 1700.0
#define DRY_SHARE 0.01 /* of the greatest salinity or conductivity */
#define ATMOSPHERE_DBAR 10.1325
#define SHORT_CAST_M 10.0

enum {
    CAST_BINS = 1000
};

typedef struct {
    MfPick level; /* depth or pressure */
    MfPick speed; /* no unit, if it is computed from the next two */
    MfPick temperature;
    MfPick salt;           /* salinity or conductivity */
    gboolean is_potential; /* the temperature is that which the water would have at the surface */
    int wetness;           /* the column of salt, used or not, or -1 */
    double latitude_deg;
} Cast;

static gboolean is_usual(double speed_m_s)
{
    return speed_m_s >= USUAL_LOW_M_S && speed_m_s <= USUAL_HIGH_M_S;
}

gboolean mf_column_holds_speeds(const MfSheet *sheet, int column)
{
    int speeds = 0;
    int others = 0;
    for (int row = 0; row < sheet->cells->rows; row++) {
        const double value = mf_table_at(sheet->cells, row, column);
        speeds += is_usual(value);
        others += !is_usual(value) && value > 0;
    }
    return speeds > 9 * others;
}

/* The only unnamed column with the values of speeds, or -1. */
static int find_speed_by_value(const MfReading *reading, int taken)
{
    int found = -1;
    for (int column = 0; column < reading->sheet->cells->columns; column++) {
        if (column == taken || !mf_reading_is_unnamed(reading, column) ||
            !mf_column_holds_speeds(reading->sheet, column))
            continue;
        if (found >= 0)
            return -1;
        found = column;
    }
    return found;
}

static gboolean pick_level(const MfReading *reading, int column, Cast *cast, GError **error)
{
    MfRole role = mf_role_of(MF_PURPOSE_SOUND_SPEED, FALSE, 0);
    if (reading->sheet->columns[column].heading.meaning == MF_MEANING_PRESSURE)
        role.usual_unit = "dbar";
    if (!mf_reading_pick(reading, 0, column, role, &cast->level, error))
        return FALSE;
    const int latitudes = mf_sheet_find(reading->sheet, MF_MEANING_LATITUDE);
    cast->latitude_deg =
        latitudes >= 0 ? reading->sheet->columns[latitudes].lowest : reading->sheet->latitude_deg;
    if (!(fabs(cast->latitude_deg) <= 90))
        cast->latitude_deg = 45;
    if (cast->level.unit->dimension == MF_DIMENSION_PRESSURE)
        mf_notes_add(reading->result->notes,
                     _("Depth was computed from pressure (UNESCO 1983), for a latitude of %.1f°."),
                     fabs(cast->latitude_deg));
    return TRUE;
}

static gboolean pick_water(const MfReading *reading, int temperature, int salt, Cast *cast,
                           GError **error)
{
    const MfRole heat = {_("Temperature"), MF_DIMENSION_TEMPERATURE, "°C"};
    const MfRole salinity = {_("Salinity"), MF_DIMENSION_SALINITY, "PSU"};
    const MfRole conductivity = {_("Conductivity"), MF_DIMENSION_CONDUCTIVITY, "S/m"};
    const gboolean direct = reading->sheet->columns[salt].heading.meaning == MF_MEANING_SALINITY;
    if (!mf_reading_pick(reading, MF_NO_ROLE, temperature, heat, &cast->temperature, error) ||
        !mf_reading_pick(reading, MF_NO_ROLE, salt, direct ? salinity : conductivity, &cast->salt,
                         error))
        return FALSE;
    if (!direct && cast->salt.unit_assumed)
        return mf_text_fail(error, reading->name, 0,
                            _("the conductivity has no unit; add (S/m), (mS/cm) or (µS/cm) to its "
                              "name"));
    cast->is_potential =
        reading->sheet->columns[temperature].heading.meaning == MF_MEANING_POTENTIAL_TEMPERATURE;
    if (cast->is_potential)
        mf_notes_add(
            reading->result->notes,
            _("The temperature in place was computed from the potential one (UNESCO 1983)."));
    if (!direct)
        mf_notes_add(reading->result->notes,
                     _("Salinity was computed from conductivity (PSS-78)."));
    mf_notes_add(reading->result->notes,
                 _("Sound speed was computed from temperature, salinity and pressure (Chen and "
                   "Millero, UNESCO 1983)."));
    return TRUE;
}

/* The column of the first of @quantities that the user named, or else that the file does. */
static int find_column(const MfReading *reading, int role, const MfMeaning *quantities)
{
    for (const MfMeaning *at = quantities;
         *at != MF_MEANING_UNKNOWN && (role == MF_NO_ROLE || reading->columns[role] < 0); at++) {
        const int column = mf_sheet_find(reading->sheet, *at);
        if (column >= 0 && reading->sheet->columns[column].heading.doubt < 0)
            return column;
    }
    return mf_reading_find(reading, role, quantities);
}

/* Whether a column that is named as the speed is to be passed over for temperature and @salt. */
static gboolean gives_way(const MfReading *reading, int speed, int salt)
{
    const MfSheetColumn *it = &reading->sheet->columns[speed];
    if (reading->columns[1] >= 0 || it->heading.doubt < 0)
        return FALSE;
    /* An XBT's speeds rest on a salinity that was assumed. Beside T and S, "C" is conductivity. */
    return reading->sheet->columns[salt].heading.doubt < 0 || it->highest <= 0 ||
           (it->heading.doubt > 0 && it->highest < USUAL_LOW_M_S);
}

/* A bottle file's "depth" is that of the seabed: it stands still while the pressure moves. */
static int pass_over_seabed(const MfReading *reading, int level)
{
    const MfSheet *sheet = reading->sheet;
    const int pressure = mf_sheet_find(sheet, MF_MEANING_PRESSURE);
    if (level < 0 || pressure < 0 || level == pressure || reading->columns[0] >= 0 ||
        sheet->columns[level].heading.doubt < 0)
        return level;
    const double stride =
        (sheet->columns[pressure].highest - sheet->columns[pressure].lowest) / 1000;
    int moves = 0;
    int stands = 0;
    for (int row = 1; row < sheet->cells->rows; row++)
        if (fabs(mf_table_at(sheet->cells, row, pressure) -
                 mf_table_at(sheet->cells, row - 1, pressure)) > stride) {
            moves++;
            stands +=
                mf_table_at(sheet->cells, row, level) == mf_table_at(sheet->cells, row - 1, level);
        }
    if (3 * stands <= 2 * moves)
        return level;
    mf_notes_add(reading->result->notes,
                 _("Column %d stays the same while the pressure changes, so it is not the depth of "
                   "the scans."),
                 level + 1);
    return pressure;
}

static gboolean pick_columns(const MfReading *reading, Cast *cast, GError **error)
{
    int level = find_column(
        reading, 0,
        MF_MEANINGS(MF_MEANING_DEPTH, MF_MEANING_Z, MF_MEANING_PRESSURE, MF_MEANING_HEIGHT));
    level = pass_over_seabed(reading, level);
    int speed = mf_reading_find(reading, 1, MF_MEANINGS(MF_MEANING_SPEED));
    const int temperature = find_column(
        reading, MF_NO_ROLE, MF_MEANINGS(MF_MEANING_TEMPERATURE, MF_MEANING_POTENTIAL_TEMPERATURE));
    const int salt =
        find_column(reading, MF_NO_ROLE, MF_MEANINGS(MF_MEANING_SALINITY, MF_MEANING_CONDUCTIVITY));
    cast->wetness = salt;
    if (temperature >= 0 && salt >= 0 && (speed < 0 || gives_way(reading, speed, salt)))
        return mf_reading_complete(reading, &level, &(int){salt}, error) &&
               pick_level(reading, level, cast, error) &&
               pick_water(reading, temperature, salt, cast, error);
    if (speed < 0)
        speed = find_speed_by_value(reading, level);
    if (speed < 0 && temperature >= 0)
        return mf_text_fail(error, reading->name, 0,
                            _("there is a temperature, but no sound speed, salinity or "
                              "conductivity; give one value for the salinity (--salinity 35, or "
                              "“salinity = 35 PSU” among a scenario’s columns)"));
    return mf_reading_complete(reading, &level, &speed, error) &&
           pick_level(reading, level, cast, error) &&
           mf_reading_pick(reading, 1, speed, mf_role_of(MF_PURPOSE_SOUND_SPEED, FALSE, 1),
                           &cast->speed, error);
}

static double computed_speed(const Cast *cast, int row, double pressure_dbar)
{
    double temperature_c = mf_pick_at(&cast->temperature, row);
    double salinity = mf_pick_at(&cast->salt, row);
    if (cast->salt.unit->dimension == MF_DIMENSION_CONDUCTIVITY)
        salinity = mf_seawater_salinity(salinity, temperature_c, pressure_dbar);
    if (cast->is_potential)
        temperature_c = mf_seawater_temperature_c(salinity, temperature_c, pressure_dbar);
    /* Far outside its range the polynomial can turn back to a likely speed. */
    if (temperature_c < -5 || temperature_c > 60 || salinity < -1 || salinity > 100)
        return NAN;
    return mf_seawater_speed_m_s(salinity, temperature_c, pressure_dbar);
}

/* −1 if the depths are written as negative. */
static double depth_sign(const MfReading *reading, const Cast *cast)
{
    if (reading->directions[0] != MF_DIRECTION_UNSTATED)
        return reading->directions[0] == MF_DIRECTION_UP ? -1 : 1;
    const MfSheetColumn *column = &reading->sheet->columns[cast->level.column];
    /* An instrument that never left the surface reads a little either side of 0. */
    if (-column->lowest <= column->highest || (column->highest > 0 && -column->lowest < MF_SWELL_M))
        return 1;
    mf_notes_add(reading->result->notes, _("Negative values were taken to lie below sea level."));
    return -1;
}

/* Out of the water a velocimeter gives 0, or the speed in air, or noise; and a conductivity cell
 * gives next to nothing. */
static gboolean is_in_air(const MfSheet *sheet, const Cast *cast, int row, double depth_m,
                          double speed_m_s)
{
    if (speed_m_s == 0)
        return TRUE;
    if (!(depth_m <= MF_SWELL_M))
        return FALSE;
    if (cast->speed.unit && speed_m_s < MF_WILD_LOW_M_S &&
        sheet->columns[cast->speed.column].highest * cast->speed.unit->factor > USUAL_LOW_M_S)
        return TRUE;
    return cast->wetness >= 0 && sheet->columns[cast->wetness].highest > 0 &&
           mf_table_at(sheet->cells, row, cast->wetness) <
               DRY_SHARE * sheet->columns[cast->wetness].highest;
}

/* A pressure sensor that was not zeroed reads the atmosphere too, some 10 dbar or m. That shows
 * where the shallowest scan lies that deep and the velocimeter is dry there. */
static double find_tare(const MfReading *reading, const Cast *cast)
{
    double lowest = INFINITY;
    double driest = INFINITY;
    for (int row = 0; cast->speed.unit && row < reading->sheet->cells->rows; row++) {
        lowest = fmin(lowest, mf_pick_at(&cast->level, row));
        if (mf_pick_at(&cast->speed, row) == 0)
            driest = fmin(driest, mf_pick_at(&cast->level, row));
    }
    if (!reading->sheet->from_instrument ||
        !(fabs(driest - ATMOSPHERE_DBAR) < 1 && driest - lowest < 0.5))
        return 0;
    mf_notes_add(reading->result->warnings,
                 _("The scans in air read %.2f m deep, as from a sensor that was not zeroed; that "
                   "much was taken off."),
                 driest);
    return driest;
}

/* Scans in air are kept for now, with a speed of 0. */
static MfTable *gather(const MfReading *reading, const Cast *cast)
{
    const double sign = depth_sign(reading, cast);
    const double tare = find_tare(reading, cast);
    const gboolean by_pressure = cast->level.unit->dimension == MF_DIMENSION_PRESSURE;
    MfTable *rows = mf_table_new(MF_ROW_SIZE);
    for (int row = 0; row < reading->sheet->cells->rows; row++) {
        const double level = sign * (mf_pick_at(&cast->level, row) - tare) + 0.0;
        const double depth_m = by_pressure ? mf_seawater_depth_m(level, cast->latitude_deg) : level;
        const double speed_m_s =
            cast->speed.unit
                ? mf_pick_at(&cast->speed, row)
                : computed_speed(
                      cast, row,
                      by_pressure ? level : mf_seawater_pressure_dbar(level, cast->latitude_deg));
        mf_reading_keep(reading, rows, row, depth_m,
                        is_in_air(reading->sheet, cast, row, depth_m, speed_m_s) ? 0 : speed_m_s);
    }
    return rows;
}

static void warn_of_oddities(MfImport *result)
{
    const MfExtent depths = mf_rows_extent(result->table, 0);
    const MfExtent speeds = mf_rows_extent(result->table, 1);
    if (depths.highest - depths.lowest < SHORT_CAST_M)
        mf_notes_add(result->warnings,
                     _("The profile is very short: it runs from %.4g m to %.4g m, and its last "
                       "speed will stand for all the water below."),
                     depths.lowest, depths.highest);
    if (speeds.lowest < USUAL_LOW_M_S || speeds.highest > USUAL_HIGH_M_S)
        mf_notes_add(result->warnings, _("Speeds from %.1f to %.1f m/s are unusual for water."),
                     speeds.lowest, speeds.highest);
}

gboolean mf_read_sound_speed(const MfReading *self, GError **error)
{
    Cast cast = {0};
    if (!pick_columns(self, &cast, error))
        return FALSE;
    g_autoptr(MfTable) all = gather(self, &cast);
    if (!mf_reading_count_gaps(self, all, error))
        return FALSE;
    g_autoptr(MfTable) rows = mf_scans_choose(self, all, error);
    if (!rows)
        return FALSE;
    if (rows->rows == 0)
        return mf_reading_count_gaps(self, rows, error);
    if (!mf_reading_check(self, rows, MF_ROW_VALUE, 1000, 2500, _("Sound speed"), "m/s", error))
        return FALSE;
    g_autoptr(MfTable) table = mf_rows_order(self, rows, self->sheet->from_instrument);
    if (table->rows > CAST_BINS && !mf_rows_are_ordered(rows)) {
        /* Sorting the scans of a heaving instrument makes noise, not fine structure. */
        self->result->table = mf_table_average(table, CAST_BINS);
        mf_notes_add(self->result->notes, _("The scans were averaged in %d steps of depth."),
                     CAST_BINS);
    } else {
        self->result->table = g_steal_pointer(&table);
    }
    warn_of_oddities(self->result);
    return TRUE;
}
