/* Marching squares, on a lattice that is fitted to each zone so that a small one is as sharp. */
#include "core/map/zone.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_SHARE 0.95
#define MARGIN 1.02 /* of the lattice, for what the search for the zone's end steps over */

enum {
    SEARCH_BEARINGS = 1024,
    SEARCH_RANGES = 500,
    SIDE = 600, /* even, so that no node lies on the source */
    RINGS = 4 * SIDE
};

typedef struct {
    const MfMosaic *mosaic;
    MfMeter meter;
    double threshold_db;
    double step_m;
    float *excess_db; /* at [row · SIDE + column], rows rising northward; NAN with no level */
} Lattice;

static double excess_db(const Lattice *self, MfSpot spot)
{
    return (mf_meter_at(&self->meter, self->mosaic, spot) - self->threshold_db) *
           (mf_meter_is_loss(&self->meter) ? -1 : 1);
}

/* The ranges crowd toward the source, as the squares of even steps. */
static double bound_m(const Lattice *self)
{
    const double range_m = mf_mosaic_scenario(self->mosaic)->domain.range_m;
    for (int step = SEARCH_RANGES; step > 0; step--)
        for (int i = 0; i < SEARCH_BEARINGS; i++)
            if (excess_db(self, mf_spot_at(360.0 * i / SEARCH_BEARINGS,
                                           range_m * pow((double)step / SEARCH_RANGES, 2))) >= 0)
                return range_m * pow((step + 1.0) / SEARCH_RANGES, 2);
    return 0;
}

static MfSpot spot_of(const Lattice *self, int node)
{
    const int row = node / SIDE;
    return (MfSpot){self->step_m * (node % SIDE - (SIDE - 1) / 2.0),
                    self->step_m * (row - (SIDE - 1) / 2.0)};
}

static gboolean holds(const Lattice *self, int node)
{
    return self->excess_db[node] >= 0;
}

/* A way along an outline: the side of a square that it crosses, from a node inside the zone to the
 * next one in a direction, counted anticlockwise from east. */
typedef struct {
    int node, direction;
} Crossing;

static int beside(int node, int direction)
{
    static const int steps[] = {1, SIDE, -1, -SIDE};
    return node + steps[direction % 4];
}

static MfSpot place_of(const Lattice *self, Crossing crossing, MfZone *zone)
{
    const int outer = beside(crossing.node, crossing.direction);
    const MfSpot from = spot_of(self, crossing.node);
    const MfSpot to = spot_of(self, outer);
    double share =
        self->excess_db[crossing.node] / (self->excess_db[crossing.node] - self->excess_db[outer]);
    if (isnan(share)) {
        const MfCover cover = mf_mosaic_at(self->mosaic, to).cover;
        zone->cut_short =
            zone->cut_short || (cover != MF_COVER_GROUND && cover != MF_COVER_BEHIND_LAND &&
                                cover > MF_COVER_UNCOMPUTED);
        share = 0.5;
    }
    share = CLAMP(share, 0.01, 0.99); /* so that no two rings touch */
    return (MfSpot){from.east_m + share * (to.east_m - from.east_m),
                    from.north_m + share * (to.north_m - from.north_m)};
}

/* With the zone on the left. Nodes that touch only at a corner are kept apart. */
static Crossing next_crossing(const Lattice *self, Crossing at)
{
    const int ahead = beside(at.node, at.direction + 1);
    if (!holds(self, ahead))
        return (Crossing){at.node, (at.direction + 1) % 4};
    const int across = beside(ahead, at.direction);
    return holds(self, across) ? (Crossing){across, (at.direction + 3) % 4}
                               : (Crossing){ahead, at.direction};
}

/* Notes @polygon in @owners for each node that the ring passes on its west side. */
static MfTable *trace(const Lattice *self, Crossing start, GPtrArray *polygon, GPtrArray **owners,
                      guint8 *passed, MfZone *zone)
{
    MfTable *ring = mf_table_new(2);
    for (Crossing at = start;; at = next_crossing(self, at)) {
        const MfSpot spot = place_of(self, at, zone);
        mf_table_append(ring, (double[]){spot.east_m, spot.north_m});
        zone->greatest_m = fmax(zone->greatest_m, mf_spot_range_m(spot));
        if (passed[at.node] & 1 << at.direction)
            return ring;
        passed[at.node] |= (guint8)(1 << at.direction);
        if (at.direction == 2)
            owners[at.node] = polygon;
    }
}

static double signed_area_m2(const MfTable *ring)
{
    double twice = 0;
    for (int row = 1; row < ring->rows; row++)
        twice += mf_table_at(ring, row - 1, 0) * mf_table_at(ring, row, 1) -
                 mf_table_at(ring, row, 0) * mf_table_at(ring, row - 1, 1);
    return twice / 2;
}

/* Going along the rows, a new outline is first met on entering the zone, and a new hole on leaving
 * it: that hole belongs to the polygon that was entered last. */
static void trace_all(const Lattice *self, MfZone *zone)
{
    g_autofree guint8 *passed = g_new0(guint8, (gsize)SIDE * SIDE);
    g_autofree GPtrArray **owners = g_new0(GPtrArray *, (gsize)SIDE * SIDE);
    GPtrArray *polygon = NULL;
    for (int node = 0; node < SIDE * SIDE; node++)
        for (int direction = 2; direction >= 0 && holds(self, node); direction -= 2) {
            if (holds(self, beside(node, direction)))
                continue;
            if (direction == 2)
                polygon = owners[node];
            if (passed[node] & 1 << direction)
                continue;
            if (!polygon) {
                polygon = g_ptr_array_new_with_free_func((GDestroyNotify)mf_table_unref);
                g_ptr_array_add(zone->polygons, polygon);
            }
            MfTable *ring = trace(self, (Crossing){node, direction}, polygon, owners, passed, zone);
            zone->area_m2 += signed_area_m2(ring);
            g_ptr_array_add(polygon, ring);
        }
}

static double range_of_most_m(const Lattice *self)
{
    const double ring_m = self->step_m * SIDE / RINGS;
    int counts[RINGS] = {0};
    int all = 0;
    for (int node = 0; node < SIDE * SIDE; node++) {
        counts[(int)(mf_spot_range_m(spot_of(self, node)) / ring_m)] += holds(self, node);
        all += holds(self, node);
    }
    int ring = 0;
    for (int within = 0; within < MOST_SHARE * all; ring++)
        within += counts[ring];
    return ring * ring_m;
}

static void free_zone(gpointer data)
{
    g_ptr_array_unref(((MfZone *)data)->polygons);
    g_free(data);
}

static MfZone *find_zone(const MfMosaic *mosaic, double threshold_db)
{
    const MfScenario *scenario = mf_mosaic_scenario(mosaic);
    MfZone *zone = g_new0(MfZone, 1);
    zone->threshold_db = threshold_db;
    zone->polygons = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    Lattice lattice = {mosaic, mf_meter_of_thresholds(scenario), threshold_db, 0, NULL};
    lattice.step_m = 2 * MARGIN * bound_m(&lattice) / (SIDE - 1);
    if (lattice.step_m == 0)
        return zone;
    lattice.excess_db = g_new(float, (gsize)SIDE *SIDE);
    for (int node = 0; node < SIDE * SIDE; node++) {
        const gboolean rim = node / SIDE % (SIDE - 1) == 0 || node % SIDE % (SIDE - 1) == 0;
        lattice.excess_db[node] = rim ? NAN : (float)excess_db(&lattice, spot_of(&lattice, node));
    }
    trace_all(&lattice, zone);
    zone->greatest_m = fmin(zone->greatest_m, scenario->domain.range_m);
    zone->most_m = fmin(range_of_most_m(&lattice), zone->greatest_m);
    g_free(lattice.excess_db);
    return zone;
}

GPtrArray *mf_zones_find(const MfMosaic *mosaic, const MfTable *thresholds_db)
{
    GPtrArray *zones = g_ptr_array_new_with_free_func(free_zone);
    for (int row = 0; thresholds_db && row < thresholds_db->rows; row++)
        g_ptr_array_add(zones, find_zone(mosaic, mf_table_at(thresholds_db, row, 0)));
    return zones;
}

char *mf_zone_describe(const MfZone *self, const MfMeter *meter, const char *between)
{
    /* Translators: a contour's legend, as in “-95 dBm”. Its lines may be joined by commas. */
    const char *format = self->polygons->len == 0 ? _("%g %s\nreached nowhere")
                         : self->cut_short
                             ? _("%g %s\nat least %.4g km²\nto %.3g km, 95 %% within %.3g km")
                             : _("%g %s\n%.4g km²\nto %.3g km, 95 %% within %.3g km");
    g_autofree char *text =
        g_strdup_printf(format, self->threshold_db, meter->unit, self->area_m2 / 1e6,
                        self->greatest_m / 1e3, self->most_m / 1e3);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    return g_strjoinv(between, lines);
}
