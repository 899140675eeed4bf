#include "ui/export/shot.h"

MfShot mf_shot_take(const MfWindowParts *parts, MfResult *result)
{
    const MfScene scene = mf_scene_of(parts->view, result);

    return (MfShot){
        .view = mf_canvas_settings(parts->canvas, result),
        .extras = {.minus = scene.minus ? mf_field_ref(scene.minus) : NULL,
                   .minus_label = mf_scene_minus_label(result, scene.minus),
                   .note = mf_scene_note(&scene),
                   .warnings = result->warnings},
        .pins = mf_pins_copy(mf_view_pins(parts->view)),
    };
}

void mf_shot_clear(MfShot *self)
{
    g_clear_pointer(&self->extras.minus, mf_field_unref);
    mf_pins_clear(&self->pins);
}

MfFigure *mf_shot_figure(const MfShot *self, MfField *field, const MfScenario *scenario,
                         const MfWatch *watch, GError **error)
{
    const MfViewPlan plan = mf_view_plan(&self->view, field);
    MfFigure *figure = mf_view_figure(&self->view, field, &self->extras, watch, error);

    for (MfSide side = 0; figure && side < MF_SIDE_COUNT; side++) {
        MfChart *chart = mf_figure_transect(figure, side == MF_SIDE_BESIDE);

        if (!chart)
            continue;

        const MfCut *cut = &plan.cuts[side];
        const MfTable *drawn = mf_chart_series(chart, 0)->points;
        const MfAxis positions = mf_axis_spanning(
            mf_table_at(drawn, 0, 0), mf_table_at(drawn, drawn->rows - 1, 0), drawn->rows);

        mf_pins_plot(&self->pins, chart, scenario, cut,
                     mf_trace_style_for(field, cut, &positions, plan.quantity));
    }
    return figure;
}
