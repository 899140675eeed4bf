#include "core/map/mosaic.h"

#include "core/base/units.h"
#include "core/scenario/kind.h"

#include <glib/gi18n.h>
#include <math.h>

/* While a map fills, a radial stands for no more than this to each side. */
#define WIDEST_RADIAL_DEG 22.5
/* A seam is judged down to this far below the strongest sector at each range, and is worth a
 * warning from this many times the accuracy: two results, each that far out, and as much again. */
#define SEAM_DEPTH_DB 30.0
#define SEAM_ACCURACIES 3.0
/* An outline is followed along a radial for this many times the gap to the next. */
#define OUTLINE_GAPS 2.0

enum {
    SEAM_RANGES = 200,
    /* A sector is marched past the chart's edge, so the way to each place is sounded as finely. */
    EDGE_BEARINGS = 720,
    EDGE_RANGES = 400,
    MOST_CAUSES = 64
};

typedef struct {
    MfSpoke *spoke;
    int before, after; /* the nearest slots with a spoke: this one or back, and the next or on */
} Slot;

struct MfMosaic {
    MfRegion *region;
    const MfScenario *scenario;
    const MfTraits *traits;
    int count, present;
    Slot *slots;
    float edges_m[EDGE_BEARINGS]; /* where a line from the source leaves the chart */
};

static void find_edges(MfMosaic *self)
{
    const gboolean sounded = self->traits->has_plan && mf_region_has_chart(self->region);
    for (int i = 0; i < EDGE_BEARINGS; i++) {
        const MfSpot end = mf_spot_at(360.0 * i / EDGE_BEARINGS, self->scenario->domain.range_m);
        self->edges_m[i] = INFINITY;
        for (int j = 1; sounded && j <= EDGE_RANGES && isinf(self->edges_m[i]); j++) {
            const MfSpot spot = {end.east_m * j / EDGE_RANGES, end.north_m * j / EDGE_RANGES};
            if (isnan(mf_region_elevation_m(self->region, spot)))
                self->edges_m[i] = (float)mf_spot_range_m(spot);
        }
    }
}

MfMosaic *mf_mosaic_new(MfRegion *region, MfSpoke *const *spokes, int count)
{
    MfMosaic *self = g_atomic_rc_box_new0(MfMosaic);
    self->region = mf_region_ref(region);
    self->scenario = mf_region_scenario(region);
    self->traits = mf_traits(self->scenario);
    self->count = count;
    self->slots = g_new0(Slot, (gsize)count);
    for (int i = 0; i < count; i++) {
        self->slots[i].spoke = spokes[i] ? mf_spoke_ref(spokes[i]) : NULL;
        self->present += spokes[i] != NULL;
    }
    for (int i = 0; self->present > 0 && i < count; i++) {
        Slot *slot = &self->slots[i];
        for (slot->before = i; !spokes[(slot->before + count) % count];)
            slot->before--;
        for (slot->after = i + 1; !spokes[slot->after % count];)
            slot->after++;
    }
    find_edges(self);
    return self;
}

MfMosaic *mf_mosaic_ref(MfMosaic *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void clear(gpointer data)
{
    MfMosaic *self = data;
    for (int i = 0; i < self->count; i++)
        g_clear_pointer(&self->slots[i].spoke, mf_spoke_unref);
    g_free(self->slots);
    mf_region_unref(self->region);
}

void mf_mosaic_unref(MfMosaic *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

MfRegion *mf_mosaic_region(const MfMosaic *self)
{
    return self->region;
}

const MfScenario *mf_mosaic_scenario(const MfMosaic *self)
{
    return self->scenario;
}

/* Radials are joined straight. Sectors fade into each other over the angle that both cover. */
static double share_of_farther(const MfMosaic *self, double near_deg, double far_deg)
{
    if (!self->traits->has_plan)
        return near_deg / (near_deg + far_deg);
    if (far_deg >= MF_SECTOR_SIDE_DEG)
        return 0;
    const double t = (MF_SECTOR_SIDE_DEG - far_deg) / (2 * MF_SECTOR_SIDE_DEG - near_deg - far_deg);
    return t * t * (3 - 2 * t);
}

/* The nearer spoke decides whether there is a level, so no blank is ever filled from the other.
 * Where both radials have one, the outline of what is not computed runs straight between them. */
static MfCovered join(const MfMosaic *self, double bearing_deg, double range_m)
{
    const double step_deg = 360.0 / self->count;
    const Slot *slot = &self->slots[MIN((int)(bearing_deg / step_deg), self->count - 1)];
    const int sides[] = {slot->before, slot->after};
    const double asides_deg[] = {bearing_deg - sides[0] * step_deg,
                                 bearing_deg - sides[1] * step_deg};
    const int near = asides_deg[0] > -asides_deg[1];
    const int far = 1 - near;
    if (fabs(asides_deg[near]) > (self->traits->has_plan ? MF_SECTOR_SIDE_DEG : WIDEST_RADIAL_DEG))
        return (MfCovered){MF_COVER_PENDING, NAN};
    const MfSpoke *nearer = self->slots[(sides[near] + self->count) % self->count].spoke;
    const MfSpoke *farther = self->slots[(sides[far] + self->count) % self->count].spoke;
    MfCovered found = mf_spoke_at(nearer, range_m, asides_deg[near]);
    const double share = share_of_farther(self, fabs(asides_deg[near]), fabs(asides_deg[far]));
    const MfCovered other = share > 0 ? mf_spoke_at(farther, range_m, asides_deg[far]) : found;
    if (isnan(other.level_db) || isnan(found.level_db))
        return found;
    found.level_db += share * (other.level_db - found.level_db);
    if (other.cover != found.cover && !self->traits->has_plan) {
        const double most_m = OUTLINE_GAPS * range_m * mf_radians(asides_deg[0] - asides_deg[1]);
        if (share * mf_spoke_stretch_m(farther, range_m, most_m) >
            (1 - share) * mf_spoke_stretch_m(nearer, range_m, most_m))
            found.cover = other.cover;
    }
    return found;
}

MfCovered mf_mosaic_over(const MfMosaic *self, MfSpot spot, double elevation_m)
{
    const double range_m = mf_spot_range_m(spot);
    if (range_m == 0 || !(range_m <= self->scenario->domain.range_m * (1 + 1e-12)))
        return (MfCovered){MF_COVER_OUTSIDE, NAN};
    const double bearing_deg = mf_spot_bearing_deg(spot);
    if (self->traits->at_sea && elevation_m >= 0)
        return (MfCovered){MF_COVER_GROUND, NAN};
    if (isnan(elevation_m) ||
        range_m >= self->edges_m[lround(bearing_deg * EDGE_BEARINGS / 360) % EDGE_BEARINGS])
        return (MfCovered){MF_COVER_OFF_CHART, NAN};
    return self->present > 0 ? join(self, bearing_deg, range_m)
                             : (MfCovered){MF_COVER_PENDING, NAN};
}

MfCovered mf_mosaic_at(const MfMosaic *self, MfSpot spot)
{
    return mf_mosaic_over(self, spot, mf_region_elevation_m(self->region, spot));
}

/* NULL for a slot that has none, or only repeats the first. */
static const MfSpoke *own_spoke(const MfMosaic *self, int index)
{
    return index > 0 && self->slots[index].spoke == self->slots[0].spoke ? NULL
                                                                         : self->slots[index].spoke;
}

static double seam_db(const MfMosaic *self)
{
    const double half_deg = 180.0 / self->count;
    double sum_db = 0;
    int points = 0;
    for (int step = 1; step <= SEAM_RANGES; step++) {
        const double range_m = self->scenario->domain.range_m * step / SEAM_RANGES;
        double floor_db = -INFINITY;
        for (int i = 0; i < self->count; i++)
            floor_db = fmax(floor_db,
                            mf_spoke_at(self->slots[i].spoke, range_m, 0).level_db - SEAM_DEPTH_DB);
        for (int i = 0; i < self->count; i++) {
            const MfSpot spot = mf_spot_at((2 * i + 1) * half_deg, range_m);
            const MfSpoke *next = self->slots[(i + 1) % self->count].spoke;
            const double gap_db = mf_spoke_at(self->slots[i].spoke, range_m, half_deg).level_db -
                                  mf_spoke_at(next, range_m, -half_deg).level_db;
            if (isnan(gap_db) || !(mf_mosaic_at(self, spot).level_db > floor_db))
                continue;
            sum_db += fabs(gap_db);
            points++;
        }
    }
    return points > 0 ? sum_db / points : NAN;
}

MfMosaicTally mf_mosaic_tally(const MfMosaic *self)
{
    MfMosaicTally tally = {
        .seam_db = self->traits->has_plan && self->present == self->count ? seam_db(self) : NAN};
    for (int i = 0; i < self->count; i++) {
        const MfSpoke *spoke = own_spoke(self, i);
        tally.spokes += spoke != NULL;
        tally.failed += spoke && spoke->failure;
    }
    return tally;
}

const char *mf_mosaic_failure(const MfMosaic *self)
{
    for (int i = 0; i < self->count; i++)
        if (self->slots[i].spoke && self->slots[i].spoke->failure)
            return self->slots[i].spoke->failure;
    return NULL;
}

/* The spokes that have one thing to say, and the first of them. */
typedef struct {
    int count, first;
    const char *text;
} Chorus;

static void count_in(Chorus *self, int index, const char *text)
{
    if (self->count++ == 0)
        *self = (Chorus){1, index, text};
}

static void add_chorus(const MfMosaic *self, GPtrArray *list, Chorus chorus, int spokes)
{
    if (chorus.count > 0)
        g_ptr_array_add(
            list, spokes == 1
                      ? g_strdup(chorus.text)
                      : g_strdup_printf(_("On %d of %d bearings, such as %.4g°: %s"), chorus.count,
                                        spokes, 360.0 * chorus.first / self->count, chorus.text));
}

static void add_edge(const MfMosaic *self, GPtrArray *list)
{
    double nearest_m = INFINITY;
    for (int i = 0; i < EDGE_BEARINGS; i++)
        nearest_m = fmin(nearest_m, self->edges_m[i]);
    for (int i = 0; i < self->count; i++)
        if (self->slots[i].spoke && self->slots[i].spoke->beyond == MF_COVER_OFF_CHART)
            nearest_m = fmin(nearest_m, self->slots[i].spoke->reach_m);
    if (isfinite(nearest_m))
        g_ptr_array_add(
            list,
            g_strdup_printf(_("The map leaves the chart, or meets a gap in it, %.0f m from the "
                              "source at the nearest, and is blank beyond. Use a larger "
                              "chart, or shorten domain.range_m."),
                            nearest_m));
}

GStrv mf_mosaic_warnings(const MfMosaic *self)
{
    Chorus causes[MOST_CAUSES] = {{0}};
    Chorus failures = {0};
    for (int i = 0; i < self->count; i++) {
        const MfSpoke *spoke = own_spoke(self, i);
        if (spoke && spoke->failure)
            count_in(&failures, i, spoke->failure);
        for (gsize j = 0; spoke && j < g_variant_n_children(spoke->warnings); j++) {
            int cause = 0;
            const char *text = NULL;
            g_variant_get_child(spoke->warnings, j, "(i&s)", &cause, &text);
            count_in(&causes[(guint)cause % MOST_CAUSES], i, text);
        }
    }
    const MfMosaicTally tally = mf_mosaic_tally(self);
    GPtrArray *list = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_autofree char *missing = g_strdup_printf(_("The run failed, and is left blank: %s"),
                                               failures.text ? failures.text : "");
    failures.text = missing;
    add_chorus(self, list, failures, tally.spokes);
    add_edge(self, list);
    if (tally.seam_db > SEAM_ACCURACIES * mf_region_accuracy_db(self->region))
        g_ptr_array_add(
            list, g_strdup_printf(_("Neighbouring sectors differ by %.1f dB on average where they "
                                    "meet, and the map may be out by as much there. The seabed "
                                    "turns sound further than one march can follow."),
                                  tally.seam_db));
    for (int cause = 0; cause < MOST_CAUSES; cause++)
        add_chorus(self, list, causes[cause], tally.spokes);
    return (GStrv)g_ptr_array_free(list, FALSE);
}

const char *mf_cover_name(MfCover cover)
{
    static const char *const names[MF_COVERS] = {
        [MF_COVER_UNCOMPUTED] = N_("Not computed"), [MF_COVER_GROUND] = N_("Land"),
        [MF_COVER_BEHIND_LAND] = N_("Behind land"), [MF_COVER_OFF_CHART] = N_("Beyond the chart"),
        [MF_COVER_FAILED] = N_("The run failed"),
    };
    return names[cover] ? _(names[cover]) : NULL;
}
