/* The exports that are text. */
#include "core/map/map-export.h"

#include "core/export/csv.h"
#include "core/export/json.h"

#include <math.h>

enum {
    USUAL_STEPS = 200,
    DB_DECIMALS = 4,
    METRE_DECIMALS = 2,
    DEGREE_DECIMALS = 7
};

double mf_map_usual_every_m(const MfScenario *scenario)
{
    const double most_m = scenario->domain.range_m / USUAL_STEPS;
    const double decade_m = pow(10, floor(log10(most_m)));
    return decade_m * (most_m >= 5 * decade_m ? 5 : most_m >= 2 * decade_m ? 2 : 1);
}

gboolean mf_map_write_csv(const MfMosaic *mosaic, double every_m, const char *path,
                          const MfWatch *watch, GError **error)
{
    g_autoptr(MfOutput) output = mf_output_open(path, error);
    if (!output)
        return FALSE;
    const MfScenario *scenario = mf_mosaic_scenario(mosaic);
    const double range_m = scenario->domain.range_m;
    MfMeter meters[MF_MOST_METERS];
    const int count = mf_meters_list(scenario, meters);
    g_autoptr(GString) text = g_string_new("east_m,north_m");
    for (int index = 0; index < count; index++)
        g_string_append_printf(text, ",%s", meters[index].key);
    g_string_append_c(text, '\n');

    const MfAxis axis = mf_axis_multiples(-range_m, range_m, every_m);
    const int middle = axis.count / 2;
    for (int i = 0; i < axis.count && !mf_output_failed(output); i++) {
        for (int j = 0; j < axis.count; j++) {
            const MfSpot spot = {(i - middle) * every_m, (j - middle) * every_m};
            if (mf_spot_range_m(spot) > range_m * (1 + 1e-12))
                continue;
            const double level_db = mf_mosaic_at(mosaic, spot).level_db;
            mf_csv_append_number(text, spot.east_m, DEGREE_DECIMALS);
            mf_csv_append_number(g_string_append_c(text, ','), spot.north_m, DEGREE_DECIMALS);
            for (int index = 0; index < count; index++)
                mf_csv_append_number(g_string_append_c(text, ','),
                                     mf_meter_read(&meters[index], scenario, spot, level_db),
                                     DB_DECIMALS);
            g_string_append_c(text, '\n');
        }
        mf_output_write(output, text->str, text->len);
        g_string_truncate(text, 0);
        if (!mf_watch_report(watch, (i + 1.0) / axis.count, error))
            return FALSE;
    }
    return mf_output_commit(output, error);
}

/* A ring that crosses the date line goes on past 180°, and so stays one ring. */
void mf_map_append_position(GString *text, const MfRegion *region, const MfTable *ring, int row)
{
    const gboolean degrees = mf_region_is_on_earth(region);
    double source_east = 0;
    double east = 0;
    double north = 0;
    mf_region_locate(region, (MfSpot){0, 0}, &source_east, &north);
    mf_region_locate(region, (MfSpot){mf_table_at(ring, row, 0), mf_table_at(ring, row, 1)}, &east,
                     &north);
    if (degrees)
        east += remainder(source_east, 360) - source_east;
    mf_csv_append_number(text, east, degrees ? DEGREE_DECIMALS : METRE_DECIMALS);
    mf_csv_append_number(g_string_append_c(text, ','), north,
                         degrees ? DEGREE_DECIMALS : METRE_DECIMALS);
}

static void add_zone(GString *json, const MfScenario *scenario, const MfZone *zone)
{
    mf_json_number(g_string_append_c(json, '{'), "threshold_db", zone->threshold_db);
    mf_json_text(json, "quantity", mf_meter_of_thresholds(scenario).key);
    mf_json_number(json, "area_km2", round(zone->area_m2) / 1e6);
    mf_json_number(json, "greatest_range_m", round(10 * zone->greatest_m) / 10);
    mf_json_number(json, "range_95_m", round(10 * zone->most_m) / 10);
    g_string_append(mf_json_name(json, "cut_short"), zone->cut_short ? "true}" : "false}");
}

static void add_polygon(GString *json, const MfRegion *region, const GPtrArray *polygon)
{
    for (guint index = 0; index < polygon->len; index++) {
        const MfTable *ring = polygon->pdata[index];
        g_string_append(json, index ? ",[" : "[[");
        for (int row = 0; row < ring->rows; row++) {
            mf_map_append_position(g_string_append(json, row ? ",[" : "["), region, ring, row);
            g_string_append_c(json, ']');
        }
        g_string_append_c(json, ']');
    }
    g_string_append_c(json, ']');
}

gboolean mf_map_write_geojson(const MfMosaic *mosaic, const GPtrArray *zones, const char *path,
                              GError **error)
{
    g_autoptr(GString) json = g_string_new("{\"type\": \"FeatureCollection\", \"features\": [");
    for (guint index = 0; index < zones->len; index++) {
        const MfZone *zone = zones->pdata[index];
        g_string_append_printf(json,
                               "%s\n{\"type\": \"Feature\", \"properties\": ", index ? "," : "");
        add_zone(json, mf_mosaic_scenario(mosaic), zone);
        g_string_append(json, ",\n\"geometry\": {\"type\": \"MultiPolygon\", \"coordinates\": [");
        for (guint part = 0; part < zone->polygons->len; part++)
            add_polygon(g_string_append(json, part ? ",\n" : "\n"), mf_mosaic_region(mosaic),
                        zone->polygons->pdata[part]);
        g_string_append(json, "]}}");
    }
    g_string_append(json, "]}\n");
    return mf_output_save(path, json->str, json->len, error);
}

static void add_link(GString *json, const MfMapReport *report)
{
    const MfLink *link = report->link;
    const MfScenario *scenario = link->scenario;
    MfMeter meters[MF_MOST_METERS];
    const int count = mf_meters_list(scenario, meters);
    mf_json_number(g_string_append_c(mf_json_name(json, "link"), '{'), "range_m",
                   mf_spot_range_m(link->end));
    mf_json_number(json, "bearing_deg", mf_spot_bearing_deg(link->end));
    for (int index = 0; index < count; index++)
        mf_json_number(json, meters[index].key,
                       mf_meter_read(&meters[index], scenario, link->end, report->link_level_db));
    mf_json_number(json, "fresnel_clearance", link->clearance);
    mf_json_number(json, "fresnel_tightest_m", link->tightest_m);
    g_string_append_c(json, '}');
}

char *mf_map_stats_json(const MfMapReport *report)
{
    const MfScenario *scenario = mf_region_scenario(report->region);
    GString *json = mf_json_begin(scenario);
    mf_json_number(json, "accuracy_db",
                   report->link ? scenario->solver.accuracy_db
                                : mf_region_accuracy_db(report->region));
    if (report->mosaic) {
        const MfMosaicTally tally = mf_mosaic_tally(report->mosaic);
        mf_json_number(json, "bearings", tally.spokes);
        mf_json_number(json, "failed_bearings", tally.failed);
        mf_json_number(json, "seam_db", tally.seam_db);
        mf_json_number(json, "rough_seconds", report->rough_s);
    }
    mf_json_number(json, "steps", (double)report->stats.steps);
    mf_json_number(json, "seconds", report->stats.seconds);
    mf_json_number(json, "forecast_seconds", report->forecast.seconds);
    mf_json_number(json, "forecast_mb", report->forecast.bytes / 1e6);
    if (report->link)
        add_link(json, report);
    g_string_append_c(mf_json_name(json, "contours"), '[');
    for (guint index = 0; report->zones && index < report->zones->len; index++)
        add_zone(g_string_append(json, index ? ",\n    " : "\n    "), scenario,
                 report->zones->pdata[index]);
    g_string_append_c(json, ']');
    mf_json_texts(json, "notes", (const char *const *)scenario->notes);
    mf_json_texts(json, "warnings", report->warnings);
    return mf_json_end(json);
}
