#include "core/pulse/slice.h"

#include <glib/gi18n.h>

/* Where its march starts; each part's values; and each warning's cause, size, range, place across,
 * text and mend. */
#define RECORD "(daata(id(dd)(dd)sas))"

/* Radio is marched as from a line source, exp(i(kx − π/4))/√(λx) in free space. */
float complex mf_slice_scale(const MfScenario *tone, double x_m)
{
    const MfTraits *traits = mf_traits(tone);
    return traits->to_factor
               ? (float complex)(sqrt(traits->to_factor(tone, x_m)) / x_m * mf_signal_turn(1.0 / 8))
               : 1;
}

static gsize points_of(const MfLattice *lattice)
{
    return (gsize)lattice->u.count * (gsize)lattice->v.count;
}

static MfSlice *empty_slice(const MfPulsePlan *plan, const MfLattice *lattices, double frequency_hz)
{
    MfSlice *self = g_atomic_rc_box_new0(MfSlice);
    self->frequency_hz = frequency_hz;
    self->sent = mf_pulse_source_at(&plan->source, frequency_hz);
    for (MfPulsePart part = 0; part < MF_PARTS; part++) {
        self->columns[part] = lattices[part].u.count;
        self->values[part] = g_new0(float complex, points_of(&lattices[part]));
    }
    return self;
}

MfSlice *mf_slice_new(const MfPulsePlan *plan, const MfLattice *lattices, double frequency_hz,
                      MfRun *run)
{
    MfSlice *self = empty_slice(plan, lattices, frequency_hz);
    const MfField *field = mf_run_field(run);
    const MfModel *model = mf_field_model(field);
    g_auto(MfEquation) equation = {0};
    model->methods->equation(model, 0, &equation);
    self->blank_m = equation.start_m;
    self->warnings = g_ptr_array_ref(mf_run_warnings(run));
    for (MfPulsePart part = 0; part < MF_PARTS; part++) {
        const MfLattice *lattice = &lattices[part];
        if (lattice->u.count == 0)
            continue;
        float complex *value = self->values[part];
        mf_field_sample_lattice(field, lattice, value);
        for (int column = 0; column < lattice->u.count; column++) {
            const float complex scale =
                mf_slice_scale(model->plan.chosen, mf_axis_at(&lattice->u, column));
            for (int row = 0; row < lattice->v.count; row++, value++)
                *value = isfinite(crealf(*value * scale)) ? *value * scale : 0;
        }
    }
    return self;
}

MfSlice *mf_slice_silent(const MfPulsePlan *plan, const MfLattice *lattices, double frequency_hz,
                         const GError *refusal)
{
    MfSlice *self = empty_slice(plan, lattices, frequency_hz);
    self->warnings = mf_advice_list_new();
    mf_advise(self->warnings, MF_CAUSE_BAND, NAN,
              _("%s. The pulse goes on without it and any lower frequency like it."),
              refusal->message);
    return self;
}

MfSlice *mf_slice_ref(MfSlice *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void clear_slice(gpointer data)
{
    MfSlice *self = data;
    for (MfPulsePart part = 0; part < MF_PARTS; part++)
        g_free(self->values[part]);
    g_ptr_array_unref(self->warnings);
}

void mf_slice_unref(MfSlice *self)
{
    g_atomic_rc_box_release_full(self, clear_slice);
}

double mf_slice_received(const MfSlice *self)
{
    return mf_signal_power(self->sent * self->values[MF_PART_RECEIVER][0]);
}

const float complex *mf_slice_column(const MfSlice *self, MfPulsePart part,
                                     const MfLattice *lattice, int column)
{
    const int own = column == 0 ? 0 : column * ((self->columns[part] - 1) / (lattice->u.count - 1));
    return self->values[part] + (size_t)own * (size_t)lattice->v.count;
}

static char *path_of(const char *stem, double frequency_hz)
{
    guint64 bits = 0;
    memcpy(&bits, &frequency_hz, sizeof bits);
    return g_strdup_printf("%s.%" G_GUINT64_FORMAT, stem, bits);
}

gboolean mf_slice_save(const MfSlice *self, const MfLattice *lattices, const char *stem,
                       GError **error)
{
    GVariantBuilder parts = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("aat"));
    GVariantBuilder warnings = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(id(dd)(dd)sas)"));
    for (MfPulsePart part = 0; part < MF_PARTS; part++)
        g_variant_builder_add_value(
            &parts, g_variant_new_fixed_array(G_VARIANT_TYPE_UINT64, self->values[part],
                                              points_of(&lattices[part]), sizeof(float complex)));
    for (guint i = 0; i < self->warnings->len; i++) {
        const MfAdvice *advice = mf_advice_at(self->warnings, i);
        g_variant_builder_add(
            &warnings, "(id(dd)(dd)s@as)", advice->cause, advice->size_db, advice->range.low,
            advice->range.high, advice->across.low, advice->across.high, advice->text,
            g_variant_new_strv((const char *const *)advice->mend->pdata, advice->mend->len));
    }
    g_autoptr(GVariant) record =
        g_variant_ref_sink(g_variant_new(RECORD, self->blank_m, &parts, &warnings));
    g_autofree char *path = path_of(stem, self->frequency_hz);
    return g_file_set_contents_full(path, g_variant_get_data(record),
                                    (gssize)g_variant_get_size(record),
                                    G_FILE_SET_CONTENTS_CONSISTENT, 0666, error);
}

static GPtrArray *read_warnings(GVariantIter *warnings)
{
    GPtrArray *list = mf_advice_list_new();
    MfAdvice read = {0};
    GStrv mend = NULL;
    while (g_variant_iter_loop(warnings, "(id(dd)(dd)s^as)", &read.cause, &read.size_db,
                               &read.range.low, &read.range.high, &read.across.low,
                               &read.across.high, &read.text, &mend)) {
        MfAdvice *advice = mf_advise(list, read.cause, read.size_db, "%s", read.text);
        advice->range = read.range;
        advice->across = read.across;
        for (char **edit = mend; *edit; edit++)
            g_ptr_array_add(advice->mend, g_strdup(*edit));
    }
    return list;
}

MfSlice *mf_slice_load(const MfPulsePlan *plan, const MfLattice *lattices, double frequency_hz,
                       const char *stem)
{
    g_autofree char *path = path_of(stem, frequency_hz);
    char *contents = NULL;
    gsize size = 0;
    if (!g_file_get_contents(path, &contents, &size, NULL))
        return NULL;
    g_autoptr(GVariant) record = g_variant_ref_sink(
        g_variant_new_from_data(G_VARIANT_TYPE(RECORD), contents, size, FALSE, g_free, contents));
    g_autoptr(GVariantIter) parts = NULL;
    g_autoptr(GVariantIter) warnings = NULL;
    MfSlice *self = empty_slice(plan, lattices, frequency_hz);
    g_variant_get(record, RECORD, &self->blank_m, &parts, &warnings);
    self->warnings = read_warnings(warnings);
    for (MfPulsePart part = 0; part < MF_PARTS; part++) {
        g_autoptr(GVariant) array = g_variant_iter_next_value(parts);
        gsize count = G_MAXSIZE;
        const void *values =
            array ? g_variant_get_fixed_array(array, &count, sizeof(float complex)) : NULL;
        if (count != points_of(&lattices[part])) {
            mf_slice_unref(self);
            return NULL;
        }
        if (values)
            memcpy(self->values[part], values, count * sizeof(float complex));
    }
    return self;
}
