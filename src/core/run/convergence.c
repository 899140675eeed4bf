#include "core/run/convergence.h"

#include "core/base/order.h"

#include <float.h>
#include <math.h>

enum {
    COLUMNS = 400,
    ROWS = 300
};

/* As a share of the strongest power at a range. */
#define FAINTEST 1e-4F
/* As a share of the reference: a null counts as 100 dB out, and not as infinitely far. */
#define DEEPEST 1e-10F

static float power(float complex value)
{
    return crealf(value * conjf(value));
}

/* Whether the starter's waves, reflected or not, reach @v_m at @x_m. */
static gboolean is_claimed(const MfPlan *plan, double x_m, double v_m)
{
    const MfScenario *scenario = plan->chosen;
    const MfTraits *traits = mf_traits(scenario);
    const double mirror_m = traits->at_sea ? 0 : traits->boundary_m(scenario, 0, 0);
    const double offset_m =
        fabs(v_m - mirror_m) + (traits->has_plan ? 0 : traits->source_z_m(scenario) - mirror_m);
    return mf_plan_in_cone(plan, x_m, offset_m);
}

/* NAN where the two are not compared. */
static double difference_db(float complex value, float complex reference, float strongest)
{
    if (!(power(reference) > fmaxf(FAINTEST * strongest, FLT_MIN / DEEPEST)) || isnan(power(value)))
        return NAN;
    return fabs(10 *
                log10((double)fmaxf(power(value), DEEPEST * power(reference)) / power(reference)));
}

static double mean(const GArray *values)
{
    double sum = 0;
    for (guint i = 0; i < values->len; i++)
        sum += g_array_index(values, double, i);
    return values->len > 0 ? sum / values->len : 0;
}

static void add_if_compared(GArray *differences, double value_db)
{
    if (!isnan(value_db))
        g_array_append_val(differences, value_db);
}

MfDifference mf_field_difference(const MfField *field, const MfField *reference)
{
    const MfPlan *plan = mf_field_plan(field);
    const MfScenario *scenario = plan->chosen;
    const MfCut cut = mf_cut_receiver(scenario);
    MfAxis u;
    MfAxis v;
    mf_field_axes(field, &cut.section, FALSE, COLUMNS, ROWS, &u, &v);
    const size_t count = (size_t)u.count * v.count;
    g_autofree float complex *values = g_new(float complex, 2 * (count + u.count));
    float complex *wanted = values + count;
    float complex *line = wanted + count;
    float complex *wanted_line = line + u.count;
    mf_field_sample(field, &cut.section, &u, &v, values);
    mf_field_sample(reference, &cut.section, &u, &v, wanted);
    mf_field_sample_cut(field, &cut, &u, line);
    mf_field_sample_cut(reference, &cut, &u, wanted_line);

    g_autoptr(GArray) everywhere = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) on_line = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; i < u.count; i++) {
        const double x_m = mf_axis_at(&u, i);
        const size_t column = (size_t)i * v.count;
        float strongest = 0;
        for (int j = 0; j < v.count; j++)
            strongest = fmaxf(strongest, power(wanted[column + j]));
        for (int j = 0; j < v.count; j++)
            if (is_claimed(plan, x_m, mf_axis_at(&v, j)))
                add_if_compared(everywhere,
                                difference_db(values[column + j], wanted[column + j], strongest));
        const double ground_m =
            cut.kind == MF_CUT_ABOVE_GROUND ? mf_traits(scenario)->boundary_m(scenario, x_m, 0) : 0;
        if (is_claimed(plan, x_m, cut.at_m + ground_m))
            add_if_compared(on_line, difference_db(line[i], wanted_line[i], strongest));
    }
    g_array_sort(everywhere, mf_compare_doubles);
    const double worst_db =
        everywhere->len > 0 ? g_array_index(everywhere, double, everywhere->len * 99 / 100) : 0;
    return (MfDifference){mean(everywhere), worst_db, mean(on_line)};
}
