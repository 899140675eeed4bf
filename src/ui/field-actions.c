/* The window's actions on its field: zooming, pinning, measurements and exports. */
#include "ui/parts.h"

#include "ui/export/export-dialog.h"
#include "ui/export/film-dialog.h"
#include "ui/files/prompts.h"

#include <glib/gi18n.h>
#include <math.h>

static const double ZOOM_STEP = 1.5;

static void zoom_in(MfWindowParts *self)
{
    mf_canvas_zoom(self->canvas, ZOOM_STEP);
}

static void zoom_out(MfWindowParts *self)
{
    mf_canvas_zoom(self->canvas, 1 / ZOOM_STEP);
}

static void zoom_fit(MfWindowParts *self)
{
    MfViewState state = *mf_view_state(self->view);

    state.settings.zoom_m[0] = state.settings.zoom_m[1] = (MfSpan){0};
    mf_view_set(self->view, &state);
}

static void focus_field(MfWindowParts *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    gtk_window_set_focus_visible(self->window, TRUE);
}

static void reset_transects(MfWindowParts *self)
{
    MfViewState state = *mf_view_state(self->view);

    state.settings.below_at_m = state.settings.beside_at_m = NAN;
    mf_view_set(self->view, &state);
}

/* The transect that pins and measurements go to where only one can have them. */
static MfSide main_side(MfWindowParts *self)
{
    const MfViewState *state = mf_view_state(self->view);

    return state->settings.transect_beside && !state->settings.transect_below ? MF_SIDE_BESIDE
                                                                              : MF_SIDE_BELOW;
}

static void show_a_transect(MfWindowParts *self)
{
    MF_VIEW_SET(self->view, settings.transect_below, main_side(self) == MF_SIDE_BELOW);
}

/* A transect being sampled for a pin. */
typedef struct {
    MfView *view;
    MfResult *result;
    MfCut cut;
    MfPin *pin;
} Pinning;

static gboolean sample_pin(gpointer data, const MfWatch *watch, GError **error)
{
    Pinning *pinning = data;

    pinning->pin = mf_pin_new(pinning->result->field, pinning->result->edition->scenario,
                              &pinning->cut, watch, error);
    return pinning->pin != NULL;
}

static void on_pin_sampled(gpointer data, const GError *error)
{
    Pinning *pinning = data;

    if (error)
        return;
    mf_pins_add(mf_view_pins(pinning->view), g_steal_pointer(&pinning->pin));
    mf_view_changed(pinning->view);
}

static void free_pinning(gpointer data)
{
    Pinning *pinning = data;

    mf_result_unref(pinning->result);
    g_clear_pointer(&pinning->pin, mf_pin_unref);
    g_free(pinning);
}

static void pin_curve_of(MfResult *result, gpointer data)
{
    static const MfJobMethods methods = {sample_pin, on_pin_sampled, free_pinning, FALSE};
    MfWindowParts *self = data;

    if (!result)
        return;
    show_a_transect(self);

    const MfScene scene = mf_scene_of(self->view, result);

    for (MfSide side = 0; side < MF_SIDE_COUNT; side++) {
        if (!scene.plan.shown[side])
            continue;

        Pinning *pinning = g_new(Pinning, 1);

        *pinning = (Pinning){self->view, mf_result_ref(result), scene.plan.cuts[side], NULL};
        mf_jobs_start(self->jobs, _("Pinning the curve"), &methods, pinning);
    }
}

static void pin_curve(MfWindowParts *self)
{
    mf_runner_when_done(self->runner, pin_curve_of, self);
}

static void pin_field_of(MfResult *result, gpointer data)
{
    MfWindowParts *self = data;
    MfPins *pins = mf_view_pins(self->view);

    if (!result)
        return;
    g_clear_pointer(&pins->field, mf_field_unref);
    pins->field = mf_field_ref(result->field);
    mf_view_changed(self->view);
    mf_toast(self->toasts,
             _("Field pinned. Change a setting, then show the difference with Ctrl+D."));
}

static void pin_field(MfWindowParts *self)
{
    mf_runner_when_done(self->runner, pin_field_of, self);
}

static void clear_pins(MfWindowParts *self)
{
    mf_pins_clear(mf_view_pins(self->view));
    MF_VIEW_SET(self->view, difference, FALSE);
}

static void on_measured(MfWindowParts *self, const MfImport *measured, const char *path)
{
    const MfScene *scene = mf_canvas_scene(self->canvas);

    if (!scene) {
        mf_toast(self->toasts, _("There is no field yet to lay the measurements over"));
        return;
    }

    const MfScenario *scenario = scene->result->edition->scenario;
    const MfQuantity assumed =
        scene->plan.quantity < MF_QUANTITY_PHASE ? scene->plan.quantity : MF_QUANTITY_LEVEL;
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *guess = g_strdup_printf(_("The values are taken as the quantity on show: %s"),
                                             mf_quantity_scale(scenario, assumed).label);

    if (measured->measure == MF_MEASURE_FACTOR && !mf_traits(scenario)->to_factor) {
        mf_toast(self->toasts, _("Only radio has a propagation factor"));
        return;
    }
    if (measured->measure == MF_MEASURE_UNSTATED)
        mf_toast(self->toasts, guess);
    mf_pins_add_measured(mf_view_pins(self->view), name, measured, assumed, scenario,
                         &scene->plan.cuts[main_side(self)]);
    MF_VIEW_SET(self->view, settings.quantity, assumed);
    show_a_transect(self);
}

static void overlay_file(GFile *file, gpointer data)
{
    MfWindowParts *self = data;

    if (file)
        mf_files_import(self->files, g_file_peek_path(file), MF_PURPOSE_MEASURED);
}

static void overlay_measurements(MfWindowParts *self)
{
    mf_prompt_file(
        self->window,
        &(MfFileRequest){.title = _("Overlay Measurements"), .beside = mf_draft_file(self->draft)},
        overlay_file, self);
}

/* The other pages export by a file's @ending. */
static void export_page(MfWindowParts *self, MfExportContent content, const char *ending)
{
    const MfViewPage page = mf_view_state(self->view)->settings.page;
    GAction *action =
        G_ACTION(mf_action_find(self->window, page == MF_VIEW_MAP ? "export-map" : "export-pulse"));

    if (page == MF_VIEW_FIELD)
        mf_export_dialog_present(self, content);
    else if (g_action_get_enabled(action))
        g_action_activate(action, g_variant_new_string(ending));
    else
        mf_toast(self->toasts, _("This page can be exported once it is finished"));
}

static void export_picture(MfWindowParts *self)
{
    export_page(self, MF_EXPORT_FIGURE, "png");
}

static void export_data(MfWindowParts *self)
{
    export_page(self, MF_EXPORT_FIELD, "csv");
}

static void export_film(MfWindowParts *self)
{
    mf_film_dialog_present(self, NULL);
}

static void copy_picture(MfWindowParts *self)
{
    if (mf_view_state(self->view)->settings.page != MF_VIEW_FIELD)
        mf_toast(self->toasts, _("Only the field can be copied; export this page with Ctrl+E"));
    else
        mf_export_start(self, &(MfExport){.page = mf_export_last_page()}, NULL);
}

static void follow_runner(MfWindowParts *self)
{
    static const char *const need_a_run[] = {"pin-curve",   "pin-field",   "export-picture",
                                             "export-data", "export-film", "copy-picture"};

    for (size_t i = 0; i < G_N_ELEMENTS(need_a_run); i++)
        mf_action_enable(self->window, need_a_run[i],
                         mf_runner_state(self->runner) < MF_RUNNER_INVALID);
}

static void follow_scene(MfWindowParts *self)
{
    const MfScene *scene = mf_canvas_scene(self->canvas);
    const MfPins *pins = mf_view_pins(self->view);
    const MfScenario *scenario = scene ? scene->result->edition->scenario : NULL;

    mf_action_enable(self->window, "clear-pins", !mf_pins_is_empty(pins));
    mf_action_enable(self->window, "difference",
                     scene && mf_pins_field_for(pins, scene->result->field, &scene->plan.section));
    mf_action_enable(self->window, "show-contours",
                     scene && scene->plan.section.plane == MF_PLANE_PLAN);
    for (int exact = 0; exact < MF_EXACT_COUNT; exact++) {
        g_autofree char *name = mf_view_exact_action(exact);

        mf_action_enable(self->window, name,
                         scene &&
                             mf_exact_applies(exact, scenario, &scene->plan.cuts[main_side(self)]));
    }
}

void mf_add_field_actions(MfWindowParts *parts)
{
    static const struct {
        const char *name;
        void (*run)(MfWindowParts *self);
    } commands[] = {
        {"zoom-in", zoom_in},
        {"zoom-out", zoom_out},
        {"zoom-fit", zoom_fit},
        {"focus-field", focus_field},
        {"reset-transects", reset_transects},
        {"pin-curve", pin_curve},
        {"pin-field", pin_field},
        {"clear-pins", clear_pins},
        {"overlay-measurements", overlay_measurements},
        {"export-picture", export_picture},
        {"export-data", export_data},
        {"export-film", export_film},
        {"copy-picture", copy_picture},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        mf_action_add(parts->window, commands[i].name, G_CALLBACK(commands[i].run), parts);
    mf_action_add(parts->window, "fit-colours", G_CALLBACK(mf_canvas_fit_colours), parts->canvas);
    g_signal_connect_swapped(parts->files, "measured", G_CALLBACK(on_measured), parts);
    g_signal_connect_swapped(parts->runner, "changed", G_CALLBACK(follow_runner), parts);
    g_signal_connect_swapped(parts->canvas, "changed", G_CALLBACK(follow_scene), parts);
    follow_scene(parts);
}
