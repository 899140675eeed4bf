#include "ui/view/pins.h"

#include "plot/section.h"
#include "plot/transect.h"
#include "ui/report.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_CURVES = 6,
    MOST_POSITIONS = 4001
};

struct MfPin {
    MfScenario *scenario; /* as edited */
    MfCut cut;
    int number;

    /* Of a pinned curve. */
    MfAxis positions;
    float complex *values;

    /* Of measurements. */
    char *name;
    MfTable *measured;
    MfQuantity quantity;
};

static void clear_pin(void *data)
{
    MfPin *curve = data;

    mf_scenario_unref(curve->scenario);
    g_clear_pointer(&curve->measured, mf_table_unref);
    g_free(curve->values);
    g_free(curve->name);
}

void mf_pin_unref(MfPin *pin)
{
    g_atomic_rc_box_release_full(pin, clear_pin);
}

void mf_pins_clear(MfPins *self)
{
    g_clear_pointer(&self->curves, g_ptr_array_unref);
    g_clear_pointer(&self->field, mf_field_unref);
    self->pinned = 0;
}

gboolean mf_pins_is_empty(const MfPins *self)
{
    return !self->curves && !self->field;
}

static gpointer acquire_pin(gconstpointer pin, gpointer unused G_GNUC_UNUSED)
{
    return g_atomic_rc_box_acquire((gpointer)pin);
}

MfPins mf_pins_copy(const MfPins *self)
{
    return (MfPins){.curves =
                        self->curves ? g_ptr_array_copy(self->curves, acquire_pin, NULL) : NULL};
}

static MfPin *make_pin(const MfScenario *scenario, const MfCut *cut)
{
    MfPin *curve = g_atomic_rc_box_new0(MfPin);

    curve->scenario = mf_scenario_copy(scenario);
    curve->cut = *cut;
    return curve;
}

void mf_pins_add(MfPins *self, MfPin *pin)
{
    pin->number = ++self->pinned;
    if (!self->curves)
        self->curves = g_ptr_array_new_with_free_func((GDestroyNotify)mf_pin_unref);
    if (self->curves->len == MOST_CURVES)
        g_ptr_array_remove_index(self->curves, 0);
    g_ptr_array_add(self->curves, pin);
}

MfPin *mf_pin_new(const MfField *field, const MfScenario *scenario, const MfCut *cut,
                  const MfWatch *watch, GError **error)
{
    const MfFrame frame = mf_section_frame(field, &cut->section, FALSE);
    const MfSpan span = cut->kind == MF_CUT_ALONG_V ? frame.v.span : frame.u.span;
    const MfAxis positions = mf_transect_positions(field, cut, span, MOST_POSITIONS);
    const MfLattice lattice = mf_lattice_of_cut(cut, &positions);
    g_autoptr(MfSamples) samples = mf_samples_new(field, &lattice);

    if (!mf_samples_fill_watched(samples, watch, error))
        return NULL;

    MfPin *curve = make_pin(scenario, cut);

    curve->positions = positions;
    curve->values =
        g_memdup2(mf_samples_values(samples), (gsize)positions.count * sizeof(float complex));
    return curve;
}

void mf_pins_add_measured(MfPins *self, const char *name, const MfImport *measured,
                          MfQuantity assumed, const MfScenario *scenario, const MfCut *cut)
{
    const MfQuantity quantities[] = {
        [MF_MEASURE_UNSTATED] = assumed,
        [MF_MEASURE_LEVEL] = MF_QUANTITY_LEVEL,
        [MF_MEASURE_LOSS] = MF_QUANTITY_LOSS,
        [MF_MEASURE_FACTOR] = MF_QUANTITY_FACTOR,
    };
    MfPin *curve = make_pin(scenario, cut);

    curve->name = g_strdup(name);
    curve->measured = mf_table_ref(measured->table);
    curve->quantity = quantities[measured->measure];
    mf_pins_add(self, curve);
}

/* The coordinate that @cut runs along. */
static char coordinate_of(const MfCut *cut)
{
    if (cut->kind == MF_CUT_ALONG_V)
        return cut->section.plane == MF_PLANE_PLAN ? 'y' : 'z';
    return cut->section.plane == MF_PLANE_ACROSS ? 'y' : 'x';
}

/* Every quantity in dB is ± the level plus a term for the range, so each gives the others. */
static MfTable *convert_measured(const MfPin *curve, const MfScenario *scenario, const MfCut *cut,
                                 MfQuantity quantity)
{
    MfTable *points = mf_table_new(2);
    const double sign =
        (quantity == MF_QUANTITY_LOSS) == (curve->quantity == MF_QUANTITY_LOSS) ? 1 : -1;
    const double fixed_x_m = cut->section.plane == MF_PLANE_ACROSS ? cut->section.at_m : cut->at_m;

    for (int i = 0; i < curve->measured->rows; i++) {
        const double position_m = mf_table_at(curve->measured, i, 0);
        const double x_m = coordinate_of(cut) == 'x' ? position_m : fixed_x_m;
        double value = mf_table_at(curve->measured, i, 1);

        if (quantity != curve->quantity)
            value = sign * (value - mf_quantity_of(scenario, curve->quantity, x_m, 1)) +
                    mf_quantity_of(scenario, quantity, x_m, 1);
        mf_table_append(points, (const double[]){position_m, value});
    }
    return points;
}

/* Such as "Slope 2.86°": the first number or choice in which @old differs from @now, or NULL. */
static char *describe_change(const MfScenario *old, const MfScenario *now)
{
    const MfParam *param = NULL;

    for (int i = 0; (param = mf_param_at(i)); i++) {
        if (param->type > MF_PARAM_CHOICE || (param->flags & MF_PARAM_HIDDEN) ||
            !mf_param_applies(param, old->kind))
            continue;

        const double was = mf_param_number(param, old);
        const double is = mf_param_number(param, now);

        if (was == is || (isnan(was) && (isnan(is) || !(param->flags & MF_PARAM_AUTO))))
            continue;
        if (isnan(was))
            return g_strdup_printf(_("%s automatic"), _(param->label));

        g_autofree char *value = mf_report_value(param, old);

        return g_strdup_printf("%s %s", _(param->label), value);
    }
    return NULL;
}

static char *name_pinned(const MfPin *curve, const MfScenario *scenario, const MfCut *cut)
{
    g_autofree char *change = NULL;

    if (curve->cut.section.mode != cut->section.mode ||
        curve->cut.section.at_m != cut->section.at_m)
        change = mf_section_describe(curve->scenario, &curve->cut.section);
    if (curve->cut.at_m != cut->at_m) {
        g_free(change);
        change = mf_cut_describe(curve->scenario, &curve->cut);
    }
    if (!change)
        change = describe_change(curve->scenario, scenario);
    if (!change)
        return g_strdup_printf(_("Pin %d"), curve->number);
    /* Translators: a pinned curve's number, and how it differs from the present run. */
    return g_strdup_printf(_("Pin %d: %s"), curve->number, change);
}

void mf_pins_plot(const MfPins *self, MfChart *chart, const MfScenario *scenario, const MfCut *cut,
                  MfTraceStyle style)
{
    const MfQuantity quantity = style.quantity;

    for (guint i = 0; self->curves && i < self->curves->len; i++) {
        const MfPin *curve = g_ptr_array_index(self->curves, i);

        if (coordinate_of(&curve->cut) != coordinate_of(cut) ||
            mf_traits(curve->scenario)->at_sea != mf_traits(scenario)->at_sea ||
            (curve->measured && quantity >= MF_QUANTITY_PHASE))
            continue;

        g_autoptr(MfTable) points = curve->measured
                                        ? convert_measured(curve, scenario, cut, quantity)
                                        : mf_trace_style_points(style, curve->scenario, &curve->cut,
                                                                &curve->positions, curve->values);
        g_autofree char *label =
            curve->measured ? g_strdup(curve->name) : name_pinned(curve, scenario, cut);
        g_autofree char *key =
            g_strdup_printf("%s-%d", curve->measured ? "measured" : "pin", curve->number);

        mf_chart_add(chart,
                     (MfSeries){.points = points,
                                .label = label,
                                .key = key,
                                .colour = 1 + (curve->number - 1) % MOST_CURVES,
                                .stroke = curve->measured ? MF_STROKE_MARKERS : MF_STROKE_SOLID});
    }
}

MfField *mf_pins_field_for(const MfPins *self, const MfField *field, const MfSection *section)
{
    if (!self->field ||
        mf_field_plan(self->field)->chosen->kind != mf_field_plan(field)->chosen->kind ||
        section->mode > mf_field_model(self->field)->equations)
        return NULL;
    return self->field;
}
