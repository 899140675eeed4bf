/* marchfield-cli profile: a data file as it was understood. */
#include "cli/cli.h"
#include "core/export/csv.h"
#include "core/import/charts/place.h"
#include "core/import/charts/site.h"
#include "core/import/charts/source.h"
#include "core/import/import.h"
#include "core/import/text/text.h"
#include "core/scenario/amount.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

typedef struct {
    const char *purpose, *columns, *units, *salinity, *source, *bearing, *range, *csv;
} Flags;

static const struct {
    const char *name;
    const char *headings[3];
} purposes[] = {
    [MF_PURPOSE_AUTO] = {"auto", {NULL}},
    [MF_PURPOSE_SOUND_SPEED] = {"sound-speed", {"depth_m", "speed_m_s"}},
    [MF_PURPOSE_REFRACTIVITY] = {"refractivity", {"height_m", "m_units"}},
    [MF_PURPOSE_TERRAIN] = {"terrain", {"range_m", "height_m"}},
    [MF_PURPOSE_DEPTH] = {"depth", {"range_m", "depth_m"}},
    [MF_PURPOSE_MEASURED] = {"measured", {"x_m", "value_db"}},
};

static gboolean parse_flags(int argc, char **argv, Flags *flags, const char **path, GError **error)
{
    const GOptionEntry entries[] = {
        {"as", 0, 0, G_OPTION_ARG_FILENAME, &flags->purpose,
         N_("What the file is for: sound-speed, refractivity, terrain, depth or measured"),
         N_("PURPOSE")},
        {"columns", 0, 0, G_OPTION_ARG_FILENAME, &flags->columns,
         N_("The columns to read, by number or name, such as 2,svCM or temperature=thetao; or a "
            "grid’s variable"),
         N_("LIST")},
        {"units", 0, 0, G_OPTION_ARG_FILENAME, &flags->units, N_("Their units, such as ft,m/s"),
         N_("LIST")},
        {"salinity", 0, 0, G_OPTION_ARG_FILENAME, &flags->salinity,
         N_("The salinity at every depth, for a probe that measures none"), "PSU"},
        {"range", 0, 0, G_OPTION_ARG_FILENAME, &flags->range,
         N_("On a chart, give only a line of this length from the source"), N_("METRES")},
        {"source", 0, 0, G_OPTION_ARG_FILENAME, &flags->source,
         N_("Where that line begins: latitude and longitude, or easting and northing"), N_("A,B")},
        {"bearing", 0, 0, G_OPTION_ARG_FILENAME, &flags->bearing,
         N_("Its direction, clockwise from north"), N_("DEGREES")},
        {"csv", 0, 0, G_OPTION_ARG_FILENAME, &flags->csv,
         N_("Write here instead of to standard output"), "OUT"},
        G_OPTION_ENTRY_NULL,
    };
    if (!mf_cli_read((MfUsage){.operands = "FILE", .flags = entries}, argc, argv, path, error))
        return FALSE;
    if (!flags->csv)
        flags->csv = "-";
    double salinity = 0;
    if (flags->salinity &&
        !(mf_text_number(flags->salinity, &salinity) && salinity >= 0 && salinity <= 100))
        return mf_cli_refuse(error, "salinity", flags->salinity,
                             _("is not a salinity; give a number from 0 to 100, such as 35"));
    if (!flags->range && (flags->source || flags->bearing))
        return mf_cli_refuse(error, flags->source ? "source" : "bearing",
                             flags->source ? flags->source : flags->bearing,
                             _("places a line, which needs its length; add --range"));
    return TRUE;
}

static gboolean parse_purpose(const char *name, MfPurpose *purpose, GError **error)
{
    for (gsize index = 0; index < G_N_ELEMENTS(purposes); index++)
        if (g_str_equal(name ? name : "auto", purposes[index].name)) {
            *purpose = (MfPurpose)index;
            return TRUE;
        }
    return mf_cli_refuse(
        error, "as", name,
        _("is not known; use sound-speed, refractivity, terrain, depth or measured"));
}

static gboolean read_metres(const char *text, double *east_m, double *north_m)
{
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    return g_strv_length(parts) == 2 && mf_amount_read(mf_chars_of(parts[0]), "m", east_m) &&
           mf_amount_read(mf_chars_of(parts[1]), "m", north_m);
}

static MfSite *lay_line(const Flags *flags, MfRelief *grid, GError **error)
{
    MfPlacement at = {NAN, NAN, NAN};
    double range_m = 0;
    if (!mf_amount_read(mf_chars_of(flags->range), "m", &range_m) || range_m <= 0 ||
        range_m > 2e7) {
        mf_cli_refuse(error, "range", flags->range,
                      _("is not a length; write it as 25000 or 25km"));
        return NULL;
    }
    if (flags->bearing && !mf_amount_read(mf_chars_of(flags->bearing), "°", &at.bearing_deg)) {
        mf_cli_refuse(error, "bearing", flags->bearing,
                      _("is not an angle; give degrees, such as 90"));
        return NULL;
    }
    /* On a projected chart, a pair that is no easting and northing of its own is in degrees. */
    const gboolean in_metres =
        !flags->source || (!grid->in_degrees && read_metres(flags->source, &at.east, &at.north));
    const gboolean is_on_it =
        in_metres && (!flags->source || mf_relief_covers(grid, at.east, at.north));
    MfPlacement earth = at;
    if (!is_on_it && (grid->in_degrees || grid->projection) &&
        mf_place_read(flags->source, &earth.north, &earth.east))
        return mf_site_new_in_degrees(grid, earth, range_m, 0, error);
    if (in_metres)
        return mf_site_new(grid, at, range_m, 0, error);
    mf_cli_refuse(error, "source", flags->source, "%s",
                  grid->in_degrees || grid->projection
                      ? _("is not a latitude and a longitude; write it as 44.6,-71.4")
                      : _("is not an easting and a northing; write it as 3000,4000"));
    return NULL;
}

static gboolean write_line(const MfImport *import, const Flags *flags, GError **error)
{
    if (!import->grid)
        return mf_cli_refuse(error, "range", flags->range,
                             _("is for a chart, and the file is none; leave this flag out"));
    g_autoptr(MfSite) site = lay_line(flags, import->grid, error);
    if (!site)
        return FALSE;
    g_autofree char *warning = mf_site_warning(site);
    if (warning)
        mf_cli_warn(warning);
    g_autoptr(MfTable) line =
        import->purpose == MF_PURPOSE_DEPTH ? mf_site_depth_line(site) : mf_site_terrain_line(site);
    return mf_csv_write_table(line, purposes[import->purpose].headings, flags->csv, error);
}

static void append_point(GString *text, const MfRelief *grid, int column, int row)
{
    double values[] = {grid->east[column], grid->north[row], *mf_relief_at(grid, column, row),
                       grid->east[column], grid->north[row]};
    static const int decimals[] = {-1, -1, 3, 7, 7};
    const int count = grid->projection ? 5 : 3;
    if (grid->projection)
        grid->projection->convert(grid->projection, TRUE, &values[3], &values[4]);
    for (int index = 0; index < count; index++) {
        mf_csv_append_number(text, values[index], decimals[index]);
        g_string_append_c(text, index + 1 < count ? ',' : '\n');
    }
}

/* From the north-west corner, as a map is read. Of a chart past the limit, only its sample. */
static gboolean write_grid(MfRelief *chart, const char *path, GError **error)
{
    const gboolean is_vast = mf_relief_count(chart, NULL) > MF_RELIEF_MAX_POINTS;
    if (is_vast)
        mf_cli_warn(_("The chart is too large to write, so only that sample is written. For all "
                      "the detail along a line, give --source, --bearing and --range."));
    g_autoptr(MfRelief) grid =
        is_vast
            ? mf_relief_ref(chart)
            : mf_relief_window(chart, NULL, (MfReadBudget){MF_RELIEF_MAX_POINTS, INFINITY}, error);
    g_autoptr(MfOutput) output = grid ? mf_output_open(path, error) : NULL;
    if (!output)
        return FALSE;
    mf_output_text(output, grid->in_degrees   ? "longitude_deg,latitude_deg,elevation_m\n"
                           : grid->projection ? "x_m,y_m,elevation_m,longitude_deg,latitude_deg\n"
                                              : "x_m,y_m,elevation_m\n");
    g_autoptr(GString) text = g_string_new(NULL);
    for (int row = grid->rows - 1; row >= 0 && !mf_output_failed(output); row--) {
        if (!mf_watch_report(mf_cli_watch(_("Writing")), 1 - (row + 1.0) / grid->rows, error))
            return FALSE;
        g_string_truncate(text, 0);
        for (int column = 0; column < grid->columns; column++)
            append_point(text, grid, column, row);
        mf_output_write(output, text->str, text->len);
    }
    return mf_output_commit(output, error);
}

static gboolean write_import(const MfImport *import, const Flags *flags, GError **error)
{
    static const char *const measures[] = {[MF_MEASURE_LEVEL] = "field_db",
                                           [MF_MEASURE_LOSS] = "loss_db",
                                           [MF_MEASURE_FACTOR] = "factor_db"};
    if (flags->range)
        return write_line(import, flags, error);
    if (import->grid)
        return write_grid(import->grid, flags->csv, error);
    const char *const *usual = purposes[import->purpose].headings;
    const char *const headings[] = {usual[0],
                                    import->measure ? measures[import->measure] : usual[1], NULL};
    return mf_csv_write_table(import->table, headings, flags->csv, error);
}

static gboolean write_conversion(const char *path, const char *out, GError **error)
{
    g_autoptr(MfConversion) conversion = mf_import_scenario(path, error);
    if (!conversion)
        return FALSE;
    for (guint index = 0; index < conversion->left_out->len; index++)
        mf_cli_warn(conversion->left_out->pdata[index]);
    return mf_output_save(out, conversion->scenario, strlen(conversion->scenario), error);
}

gboolean mf_command_profile(int argc, char **argv, GError **error)
{
    Flags flags = {0};
    const char *path = NULL;
    MfPurpose purpose = MF_PURPOSE_AUTO;
    if (!parse_flags(argc, argv, &flags, &path, error) ||
        !parse_purpose(flags.purpose, &purpose, error))
        return FALSE;
    if (purpose == MF_PURPOSE_AUTO && mf_format_is_foreign(mf_format_of_path(path)))
        return write_conversion(path, flags.csv, error);
    g_autofree char *columns =
        flags.salinity
            ? g_strdup_printf("%s%ssalinity = %s PSU", flags.columns ? flags.columns : "",
                              flags.columns ? ", " : "", flags.salinity)
            : g_strdup(flags.columns);
    g_autoptr(MfImport) import =
        mf_import_path(path, purpose, &(MfImportChoice){columns, flags.units}, error);
    if (!import)
        return FALSE;
    mf_cli_say(_("Format: %s"), mf_format_label(import->format));
    for (guint index = 0; index < import->notes->len; index++)
        mf_cli_say("%s", (const char *)import->notes->pdata[index]);
    for (guint index = 0; index < import->warnings->len; index++)
        mf_cli_warn(import->warnings->pdata[index]);
    return write_import(import, &flags, error);
}
