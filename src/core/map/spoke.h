/* One bearing's share of a map: a radial, or in a kind with plans a sector. Reference counted, and
 * never changed. */
#pragma once

#include "core/base/axis.h"
#include "core/map/region.h"
#include "core/study/study.h"

/* A sector is marched, and may be read, this far to each side of its bearing. */
#define MF_SECTOR_SIDE_DEG 30.0

/* What a map has at a place. Only the first two come with a level. */
typedef enum {
    MF_COVER_COMPUTED,
    MF_COVER_UNCOMPUTED, /* as mf_field_is_computed() has it */
    MF_COVER_OUTSIDE,    /* past the range, or at the source itself */
    MF_COVER_PENDING,
    MF_COVER_GROUND, /* land at sea, or the receiver lies inside the ground */
    MF_COVER_BEHIND_LAND,
    MF_COVER_OFF_CHART, /* or the way there leaves the chart */
    MF_COVER_FAILED,
    MF_COVERS
} MfCover;

typedef struct {
    MfCover cover;
    double level_db; /* field_db, or NAN */
} MfCovered;

typedef struct {
    GVariant *record; /* holds the rest */
    MfAxis u, v;      /* ahead and to the left; a radial has one v */
    double reach_m;
    MfCover beyond;         /* what lies past that */
    const float *levels_db; /* laid out as a lattice's samples */
    const guint8 *computed;
    const char *failure; /* or NULL */
    GVariant *warnings;  /* a(is): an MfCause and its text */
} MfSpoke;

/* The scenario of the spoke on @bearing_deg, with the accuracy of a map.
 * *@beyond tells why it ends where it does. */
MfScenario *mf_spoke_scenario(const MfRegion *region, double bearing_deg, MfCover *beyond,
                              GError **error);

/* Marches as a piece of @study, with a sample at each multiple of @every_m if that is not 0. A
 * failure is a spoke too. NULL only once the study is cancelled. */
MfSpoke *mf_spoke_march(MfStudy *study, const MfRegion *region, double bearing_deg, double every_m);

/* NULL if there is no sound spoke at @path. */
MfSpoke *mf_spoke_load(const char *path);
gboolean mf_spoke_save(const MfSpoke *self, const char *path, GError **error);

MfSpoke *mf_spoke_ref(MfSpoke *self);
void mf_spoke_unref(MfSpoke *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfSpoke, mf_spoke_unref)

/* At @range_m from the source, @aside_deg clockwise of its bearing, which a radial ignores. */
MfCovered mf_spoke_at(const MfSpoke *self, double range_m, double aside_deg);

/* How far a radial is from changing between computed and not, to either side of @range_m; at most
 * @most_m. */
double mf_spoke_stretch_m(const MfSpoke *self, double range_m, double most_m);
