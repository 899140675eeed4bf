#include "core/export/sampling.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    SECTION_COLUMNS = 2000,
    SECTION_ROWS = 1000,
    CUT_POINTS = 20000,
    CUT_REFINEMENT = 4,
    LISTED_SPANS = 4,
    BLOCK_POINTS = 1 << 16,
    MARCHED_POINTS = 1 << 22 /* a block that takes a march of its own: 100 MB on the way */
};

/* The nearest of 1, 2, 2.5 and 5 times a power of ten. */
static double round_spacing(double spacing_m)
{
    const double decade = pow(10, floor(log10(spacing_m)));
    const double lead = spacing_m / decade;
    return decade * (lead < 1.5 ? 1 : lead < 2.25 ? 2 : lead < 3.6 ? 2.5 : lead < 7.2 ? 5 : 10);
}

static gboolean space_out(MfAxis *axis, const char *name, double every_m, int refinement,
                          GError **error)
{
    const double spacing_m = every_m > 0 ? every_m : round_spacing(axis->step_m / refinement);
    const double length_m = mf_axis_last(axis) - axis->first_m;
    const double low_m = g_str_equal(name, "x_m") ? spacing_m : axis->first_m;
    *axis = mf_axis_multiples(low_m, mf_axis_last(axis), spacing_m);
    if (axis->count >= 1 && axis->count <= MF_SAMPLING_MOST_ON_AXIS)
        return TRUE;
    if (axis->count < 1)
        g_set_error(error, MF_ERROR, MF_ERROR_INPUT,
                    _("--every %g leaves no point on %s; use less than %g"), every_m, name,
                    length_m);
    else
        g_set_error(error, MF_ERROR, MF_ERROR_LIMIT,
                    _("--every %g gives too many points on %s; use more than %g"), every_m, name,
                    length_m / MF_SAMPLING_MOST_ON_AXIS);
    return FALSE;
}

static const char *u_name_of(const MfSection *section)
{
    return section->plane == MF_PLANE_ACROSS ? "y_m" : "x_m";
}

static const char *v_name_of(const MfSection *section)
{
    return section->plane == MF_PLANE_PLAN ? "y_m" : "z_m";
}

gboolean mf_sampling_of_cut(MfSampling *self, const MfField *field, const MfCut *cut,
                            double every_m, GError **error)
{
    const gboolean along_v = cut->kind == MF_CUT_ALONG_V;
    MfAxis u;
    MfAxis v;
    mf_field_axes(field, &cut->section, FALSE, CUT_POINTS, CUT_POINTS, &u, &v);
    *self = (MfSampling){
        .field = field,
        .is_cut = TRUE,
        .cut = *cut,
        .u = along_v ? v : u,
        .v = {cut->at_m, 0, 1},
        .u_name = along_v ? v_name_of(&cut->section) : u_name_of(&cut->section),
    };
    return space_out(&self->u, self->u_name, every_m, CUT_REFINEMENT, error);
}

gboolean mf_sampling_of_section(MfSampling *self, const MfField *field, const MfSection *section,
                                double every_u_m, double every_v_m, GError **error)
{
    *self = (MfSampling){
        .field = field,
        .cut.section = *section,
        .u_name = u_name_of(section),
        .v_name = v_name_of(section),
    };
    mf_field_axes(field, section, FALSE, SECTION_COLUMNS, SECTION_ROWS, &self->u, &self->v);
    if (!space_out(&self->u, self->u_name, every_u_m, 1, error) ||
        !space_out(&self->v, self->v_name, every_v_m, 1, error))
        return FALSE;
    if ((double)self->u.count * self->v.count <= MF_SAMPLING_MOST_POINTS)
        return TRUE;
    g_set_error(error, MF_ERROR, MF_ERROR_LIMIT,
                _("An export of %d × %d points is past the limit of %g; give --every more metres"),
                self->u.count, self->v.count, MF_SAMPLING_MOST_POINTS);
    return FALSE;
}

static MfLattice lattice_of(const MfSampling *self, const MfAxis *u)
{
    return self->is_cut ? mf_lattice_of_cut(&self->cut, u)
                        : (MfLattice){.section = self->cut.section, .u = *u, .v = self->v};
}

void mf_sampling_book(const MfSampling *self, MfField *field)
{
    const MfAxis first = {self->u.first_m, self->u.step_m,
                          MIN(self->u.count, MAX(1, MARCHED_POINTS / self->v.count))};
    const MfLattice lattice = lattice_of(self, &first);
    mf_field_book(field, &lattice);
}

int mf_sampling_block(const MfSampling *self)
{
    const MfLattice whole = lattice_of(self, &self->u);
    const int points = mf_field_has(self->field, &whole) ? BLOCK_POINTS : MARCHED_POINTS;
    return CLAMP(points / self->v.count, 1, self->u.count);
}

int mf_sampling_read(const MfSampling *self, int first, float complex *values)
{
    const MfAxis part = {mf_axis_at(&self->u, first), self->u.step_m,
                         MIN(mf_sampling_block(self), self->u.count - first)};
    const MfLattice lattice = lattice_of(self, &part);
    mf_field_sample_lattice(self->field, &lattice, values);
    return part.count;
}

double mf_sampling_range_m(const MfSampling *self, int index)
{
    if (self->cut.section.plane == MF_PLANE_ACROSS)
        return self->cut.section.at_m;
    return self->is_cut && self->cut.kind == MF_CUT_ALONG_V ? self->cut.at_m
                                                            : mf_axis_at(&self->u, index);
}

static gboolean is_doubtful(const MfSampling *self, int index, float complex value)
{
    const MfScenario *scenario = mf_field_plan(self->field)->chosen;
    const MfCut *cut = &self->cut;
    const gboolean along_v = cut->kind == MF_CUT_ALONG_V;
    const double u_m = along_v ? cut->at_m : mf_axis_at(&self->u, index);
    const double v_m = along_v ? mf_axis_at(&self->u, index) : cut->at_m;
    const double ground_m =
        cut->kind == MF_CUT_ABOVE_GROUND ? mf_traits(scenario)->boundary_m(scenario, u_m, 0) : 0;
    const double power = pow(cabs(value), 2);
    return power > 0 &&
           !mf_field_is_computed(self->field, &cut->section, u_m, ground_m + v_m, power);
}

/* Each run of doubtful points, as an interval of indices. */
/* NOLINTBEGIN(clang-analyzer-unix.Malloc): it does not see automatic cleanup. */
static GArray *find_doubts(const MfSampling *self)
{
    GArray *spans = g_array_new(FALSE, FALSE, sizeof(MfInterval));
    g_autofree float complex *values = g_new(float complex, mf_sampling_block(self));
    for (int index = 0; index < self->u.count;) {
        const int count = mf_sampling_read(self, index, values);
        for (int i = 0; i < count; i++, index++) {
            if (!is_doubtful(self, index, values[i]))
                continue;
            if (spans->len == 0 ||
                g_array_index(spans, MfInterval, spans->len - 1).high < index - 1)
                g_array_append_vals(spans, &(const MfInterval){index, index}, 1);
            g_array_index(spans, MfInterval, spans->len - 1).high = index;
        }
    }
    return spans;
}
/* NOLINTEND(clang-analyzer-unix.Malloc) */

char *mf_sampling_caveat(const MfSampling *self)
{
    g_autoptr(GArray) spans = self->is_cut ? find_doubts(self) : NULL;
    if (!spans || spans->len == 0)
        return NULL;
    g_autoptr(GString) places = g_string_new(NULL);
    int count = 0;
    for (guint i = 0; i < spans->len; i++) {
        MfInterval span = g_array_index(spans, MfInterval, i);
        count += (int)(span.high - span.low) + 1;
        if (i >= LISTED_SPANS)
            continue;
        /* The last that is listed takes in all the rest. */
        if (i + 1 == LISTED_SPANS)
            span.high = g_array_index(spans, MfInterval, spans->len - 1).high;
        g_string_append_printf(places, "%s%g", i > 0 ? "; " : "",
                               mf_axis_at(&self->u, (int)span.low));
        if (span.high > span.low)
            g_string_append_printf(places, " … %g", mf_axis_at(&self->u, (int)span.high));
    }
    return g_strdup_printf(ngettext("%d exported point is not computed, at %s = %s. Pictures hatch "
                                    "it, and its value may be far out.",
                                    "%d exported points are not computed, within %s = %s. Pictures "
                                    "hatch them, and their values may be far out.",
                                    (unsigned long)count),
                           count, self->u_name, places->str);
}
