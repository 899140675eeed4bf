#include "plot/transect.h"

#include "plot/colouring.h"
#include "plot/section.h"

#include <math.h>

enum {
    LEAST_POSITIONS = 512,
    FINEST_AXIS = 1 << 24
};

MfAxis mf_transect_positions(const MfField *field, const MfCut *cut, MfSpan span, int most)
{
    MfAxis u;
    MfAxis v;

    mf_field_axes(field, &cut->section, FALSE, FINEST_AXIS, FINEST_AXIS, &u, &v);

    /* A curve needs more points than a heatmap for its nulls to look sharp. */
    const double step_m = (cut->kind == MF_CUT_ALONG_V ? v.step_m : u.step_m) / 3;
    const double count = fmax(LEAST_POSITIONS, ceil((span.high - span.low) / step_m) + 1);

    const MfAxis wanted = mf_axis_spanning(span.low, span.high, (int)fmin(count, most));

    /* The booked points of the receiver's line save a march, if enough of them are in sight. */
    const MfAxis booked =
        mf_axis_multiples(span.low, span.high, mf_field_receiver_ranges(field).step_m);
    const MfLattice own = mf_lattice_of_cut(cut, &wanted);
    const MfLattice other = mf_lattice_of_cut(cut, &booked);

    return !mf_field_has(field, &own) && booked.count >= MIN(wanted.count, 2 * LEAST_POSITIONS) &&
                   mf_field_has(field, &other)
               ? booked
               : wanted;
}

MfTable *mf_transect_of_values(const MfScenario *scenario, const MfCut *cut,
                               const MfAxis *positions, const float complex *values,
                               MfQuantity quantity)
{
    MfTable *points = mf_table_new(2);

    for (int i = 0; i < positions->count; i++) {
        const double position_m = mf_axis_at(positions, i);
        const double u_m = cut->kind == MF_CUT_ALONG_V ? cut->at_m : position_m;
        const double x_m = cut->section.plane == MF_PLANE_ACROSS ? cut->section.at_m : u_m;
        /* There is no curve inside the ground. */
        const double value =
            values[i] == 0 ? NAN : mf_quantity_of(scenario, quantity, x_m, values[i]);

        mf_table_append(points, (const double[]){position_m, value});
    }
    return points;
}

MfTable *mf_transect_sample(const MfField *field, const MfCut *cut, const MfAxis *positions,
                            MfQuantity quantity)
{
    g_autofree float complex *values = g_new(float complex, positions->count);

    mf_field_sample_cut(field, cut, positions, values);
    return mf_transect_of_values(mf_field_plan(field)->chosen, cut, positions, values, quantity);
}

MfChart *mf_transect_chart(const MfField *field, const MfCut *cut, MfQuantity quantity)
{
    const MfFrame frame = mf_section_frame(field, &cut->section, FALSE);
    MfScale position = cut->kind == MF_CUT_ALONG_V ? frame.v : frame.u;

    position.reversed = FALSE;
    return mf_chart_new(position, mf_quantity_scale(mf_field_plan(field)->chosen, quantity));
}

void mf_transect_add(MfChart *chart, const MfField *field, const MfCut *cut, MfQuantity quantity,
                     MfSeries style)
{
    const MfAxis positions =
        mf_transect_positions(field, cut, mf_chart_position_scale(chart)->span, 8001);
    g_autoptr(MfTable) points = mf_transect_sample(field, cut, &positions, quantity);

    style.points = points;
    mf_chart_add(chart, style);
}

gboolean mf_samples_fill_watched(MfSamples *samples, const MfWatch *watch, GError **error)
{
    const double look_s = 0.02;

    while (samples && mf_samples_fill(samples, look_s)) {
        if (!mf_watch_report(watch, mf_samples_progress(samples), error))
            return FALSE;
    }
    return TRUE;
}
