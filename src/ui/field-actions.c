/* The window's actions on its field: zooming, pinning, measurements and exports. */
#include "ui/window.h"

#include "ui/export/export-dialog.h"
#include "ui/files/prompts.h"

#include <glib/gi18n.h>
#include <math.h>

static const double ZOOM_STEP = 1.5;

static MfView *view_of(MfWindow *self)
{
    return mf_window_parts(self)->view;
}

static void zoom_in(MfWindow *self)
{
    mf_canvas_zoom(mf_window_parts(self)->canvas, ZOOM_STEP);
}

static void zoom_out(MfWindow *self)
{
    mf_canvas_zoom(mf_window_parts(self)->canvas, 1 / ZOOM_STEP);
}

static void zoom_fit(MfWindow *self)
{
    MfViewState state = *mf_view_state(view_of(self));

    state.zoom[0] = state.zoom[1] = (MfSpan){0};
    mf_view_set(view_of(self), &state);
}

static void fit_colours(MfWindow *self)
{
    mf_canvas_fit_colours(mf_window_parts(self)->canvas);
}

static void focus_field(MfWindow *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(mf_window_parts(self)->canvas));
    gtk_window_set_focus_visible(GTK_WINDOW(self), TRUE);
}

static void reset_transects(MfWindow *self)
{
    MfViewState state = *mf_view_state(view_of(self));

    state.below_at_m = state.beside_at_m = NAN;
    mf_view_set(view_of(self), &state);
}

/* The transect that pins and measurements go to where only one can have them. */
static MfSide main_side(MfWindow *self)
{
    const MfViewState *state = mf_view_state(view_of(self));

    return state->beside && !state->below ? MF_SIDE_BESIDE : MF_SIDE_BELOW;
}

static void show_a_transect(MfWindow *self)
{
    MF_VIEW_SET(view_of(self), below, main_side(self) == MF_SIDE_BELOW);
}

static void pin_curve_of(MfResult *result, gpointer self)
{
    if (!result)
        return;
    show_a_transect(self);

    const MfScene scene = mf_scene_of(view_of(self), result);

    for (MfSide side = 0; side < MF_SIDE_COUNT; side++) {
        if (scene.shown[side])
            mf_pins_add_curve(mf_view_pins(view_of(self)), result, &scene.cuts[side]);
    }
    mf_view_changed(view_of(self));
}

static void pin_curve(MfWindow *self)
{
    mf_runner_when_done(mf_window_parts(self)->runner, pin_curve_of, self);
}

static void pin_field_of(MfResult *result, gpointer self)
{
    MfPins *pins = mf_view_pins(view_of(self));

    if (!result)
        return;
    g_clear_pointer(&pins->field, mf_field_unref);
    pins->field = mf_field_ref(result->field);
    mf_view_changed(view_of(self));
    mf_window_tell(self,
                   _("Field pinned. Change a setting, then show the difference with Ctrl+D."));
}

static void pin_field(MfWindow *self)
{
    mf_runner_when_done(mf_window_parts(self)->runner, pin_field_of, self);
}

static void clear_pins(MfWindow *self)
{
    mf_pins_clear(mf_view_pins(view_of(self)));
    MF_VIEW_SET(view_of(self), difference, FALSE);
}

static void on_measured(MfWindow *self, const MfImport *measured, const char *path)
{
    const MfScene *scene = mf_canvas_scene(mf_window_parts(self)->canvas);

    if (!scene) {
        mf_window_tell(self, _("There is no field yet to lay the measurements over"));
        return;
    }

    const MfScenario *scenario = scene->result->edition->scenario;
    const MfQuantity assumed =
        scene->quantity < MF_QUANTITY_PHASE ? scene->quantity : MF_QUANTITY_LEVEL;
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *guess = g_strdup_printf(_("The values are taken as the quantity on show: %s"),
                                             mf_quantity_scale(scenario, assumed).label);

    if (measured->measure == MF_MEASURE_FACTOR && scenario->kind != MF_KIND_RADIO) {
        mf_window_tell(self, _("Only radio has a propagation factor"));
        return;
    }
    if (measured->measure == MF_MEASURE_UNSTATED)
        mf_window_tell(self, guess);
    mf_pins_add_measured(mf_view_pins(view_of(self)), name, measured, assumed, scenario,
                         &scene->cuts[main_side(self)]);
    MF_VIEW_SET(view_of(self), quantity, assumed);
    show_a_transect(self);
}

static void overlay_file(GFile *file, gpointer self)
{
    if (file)
        mf_files_import(mf_window_parts(self)->files, g_file_peek_path(file), MF_PURPOSE_MEASURED);
}

static void overlay_measurements(MfWindow *self)
{
    mf_prompt_file(GTK_WINDOW(self),
                   &(MfFileRequest){.title = _("Overlay Measurements"),
                                    .beside = mf_draft_file(mf_window_parts(self)->draft)},
                   overlay_file, self);
}

static void export_picture(MfWindow *self)
{
    mf_export_dialog_present(self, MF_EXPORT_FIGURE);
}

static void export_data(MfWindow *self)
{
    mf_export_dialog_present(self, MF_EXPORT_FIELD);
}

static void copy_picture(MfWindow *self)
{
    mf_export_start(self, &(MfExport){.page = mf_export_last_page()}, NULL);
}

static void follow_runner(MfWindow *self)
{
    static const char *const need_a_run[] = {"pin-curve", "pin-field", "export-picture",
                                             "export-data", "copy-picture"};

    for (size_t i = 0; i < G_N_ELEMENTS(need_a_run); i++)
        mf_window_enable(self, need_a_run[i],
                         mf_runner_state(mf_window_parts(self)->runner) < MF_RUNNER_INVALID);
}

static void follow_scene(MfWindow *self)
{
    const MfScene *scene = mf_canvas_scene(mf_window_parts(self)->canvas);
    const MfPins *pins = mf_view_pins(view_of(self));
    const MfScenario *scenario = scene ? scene->result->edition->scenario : NULL;

    mf_window_enable(self, "clear-pins", !mf_pins_is_empty(pins));
    mf_window_enable(self, "difference",
                     scene && mf_pins_field_for(pins, scene->result->field, &scene->section));
    mf_window_enable(self, "exact", mf_view_state(view_of(self))->exact);
    mf_window_enable(self, "show-contours", scene && scene->section.plane == MF_PLANE_PLAN);
    for (int exact = 0; exact < MF_EXACT_COUNT; exact++) {
        g_autofree char *name = mf_view_exact_action(exact);

        mf_window_enable(self, name,
                         scene && mf_exact_applies(exact, scenario, &scene->cuts[main_side(self)]));
    }
}

void mf_window_add_field_actions(MfWindow *self)
{
    static const MfCommand commands[] = {
        {"zoom-in", zoom_in},
        {"zoom-out", zoom_out},
        {"zoom-fit", zoom_fit},
        {"fit-colours", fit_colours},
        {"focus-field", focus_field},
        {"reset-transects", reset_transects},
        {"pin-curve", pin_curve},
        {"pin-field", pin_field},
        {"clear-pins", clear_pins},
        {"overlay-measurements", overlay_measurements},
        {"export-picture", export_picture},
        {"export-data", export_data},
        {"copy-picture", copy_picture},
    };
    const MfWindowParts *parts = mf_window_parts(self);

    mf_window_add_commands(self, commands, G_N_ELEMENTS(commands));
    g_signal_connect_swapped(parts->files, "measured", G_CALLBACK(on_measured), self);
    g_signal_connect_swapped(parts->runner, "changed", G_CALLBACK(follow_runner), self);
    g_signal_connect_swapped(parts->canvas, "changed", G_CALLBACK(follow_scene), self);
    follow_scene(self);
}
