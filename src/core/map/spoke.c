/* A spoke as it is kept, in memory and on disk alike, and read. */
#include "core/base/units.h"
#include "core/map/spoke-private.h"

#include <math.h>

static void clear(gpointer data)
{
    MfSpoke *self = data;
    g_variant_unref(self->record);
    g_variant_unref(self->warnings);
}

MfSpoke *mf_spoke_ref(MfSpoke *self)
{
    return g_atomic_rc_box_acquire(self);
}

void mf_spoke_unref(MfSpoke *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

MfSpoke *mf_spoke_of_record(GVariant *record)
{
    g_autoptr(MfSpoke) self = g_atomic_rc_box_new0(MfSpoke);
    g_autoptr(GVariant) levels = NULL;
    g_autoptr(GVariant) computed = NULL;
    int beyond = 0;
    self->record = g_variant_ref_sink(record);
    g_variant_get_data(record); /* its members then point into it */
    g_variant_get(record, "((ddi)(ddi)di@au@aym&s@a(is))", &self->u.first_m, &self->u.step_m,
                  &self->u.count, &self->v.first_m, &self->v.step_m, &self->v.count, &self->reach_m,
                  &beyond, &levels, &computed, &self->failure, &self->warnings);
    gsize counts[2];
    self->beyond = (MfCover)beyond;
    self->levels_db = g_variant_get_fixed_array(levels, &counts[0], sizeof(float));
    self->computed = g_variant_get_fixed_array(computed, &counts[1], 1);
    const gboolean sound = self->u.count >= 0 && self->v.count > 0 && self->u.step_m > 0 &&
                           counts[0] == (gsize)self->u.count * (gsize)self->v.count &&
                           counts[1] == counts[0] && beyond > MF_COVER_UNCOMPUTED &&
                           beyond < MF_COVERS;
    return sound ? g_steal_pointer(&self) : NULL;
}

MfSpoke *mf_spoke_load(const char *path)
{
    char *contents = NULL;
    gsize size = 0;
    if (!g_file_get_contents(path, &contents, &size, NULL))
        return NULL;
    return mf_spoke_of_record(g_variant_new_from_data(G_VARIANT_TYPE(MF_SPOKE_RECORD), contents,
                                                      size, FALSE, g_free, contents));
}

gboolean mf_spoke_save(const MfSpoke *self, const char *path, GError **error)
{
    return g_file_set_contents_full(path, g_variant_get_data(self->record),
                                    (gssize)g_variant_get_size(self->record),
                                    G_FILE_SET_CONTENTS_CONSISTENT, 0666, error);
}

/* The sample before @at_m, and the share of the way to the next. Level past the ends. */
static gsize locate(const MfAxis *axis, double at_m, double *share)
{
    const double place = axis->count > 1 ? (at_m - axis->first_m) / axis->step_m : 0;
    const int index = (int)CLAMP(place, 0, MAX(axis->count - 2, 0));
    *share = axis->count > 1 ? CLAMP(place - index, 0, 1) : 0;
    return (gsize)index;
}

MfCovered mf_spoke_at(const MfSpoke *self, double range_m, double aside_deg)
{
    if (range_m > self->reach_m || self->u.count == 0)
        return (MfCovered){self->beyond, NAN};
    const gboolean sector = self->v.count > 1;
    double ahead = 0;
    double left = 0;
    const gsize i = locate(&self->u, range_m * (sector ? cos(mf_radians(aside_deg)) : 1), &ahead);
    const gsize j = sector ? locate(&self->v, -range_m * sin(mf_radians(aside_deg)), &left) : 0;
    const gsize rows = (gsize)self->v.count;
    const gsize nearest = (i + (ahead > 0.5)) * rows + j + (left > 0.5);
    if (isnan(self->levels_db[nearest]))
        return (MfCovered){MF_COVER_GROUND, NAN};
    double level_db = 0;
    for (gsize corner = 0; corner < 4; corner++) {
        const double weight = (corner / 2 ? ahead : 1 - ahead) * (corner % 2 ? left : 1 - left);
        if (weight > 0)
            level_db += weight * self->levels_db[(i + corner / 2) * rows + j + corner % 2];
    }
    return (MfCovered){self->computed[nearest] ? MF_COVER_COMPUTED : MF_COVER_UNCOMPUTED,
                       isnan(level_db) ? self->levels_db[nearest] : level_db};
}

double mf_spoke_stretch_m(const MfSpoke *self, double range_m, double most_m)
{
    const double place = (range_m - self->u.first_m) / self->u.step_m;
    const int here = (int)CLAMP(round(place), 0, self->u.count - 1);
    for (int way = -1; way <= 1; way += 2)
        for (int at = here + way; at >= 0 && at < self->u.count; at += way) {
            const double distance_m = fabs(at - way / 2.0 - place) * self->u.step_m;
            if (distance_m >= most_m)
                break;
            if (self->computed[at] != self->computed[here])
                most_m = distance_m;
        }
    return most_m;
}
