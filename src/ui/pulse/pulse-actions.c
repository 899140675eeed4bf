/* The window's actions on its finished pulse: listening and exports. */
#include "core/pulse/hearing.h"
#include "core/pulse/pulse-export.h"
#include "plot/pulse-figure.h"
#include "ui/export/film-dialog.h"
#include "ui/export/saving.h"
#include "ui/pulse/pulse-page.h"
#include "ui/sound/player.h"

#include <glib/gi18n.h>

typedef struct {
    const MfWindowParts *parts;
    MfPulseCanvas *canvas;
    MfPlayer *player;
    guint job;     /* that makes a sound */
    gboolean sent; /* the last was the source's */
} Actions;

typedef struct {
    Actions *actions;
    MfWave *wave;
    gboolean sent;
    MfHearing hearing;
    MfSound *sound;
} Listening;

static gboolean make_sound(gpointer data, const MfWatch *watch G_GNUC_UNUSED,
                           GError **error G_GNUC_UNUSED)
{
    Listening *self = data;
    const MfArrival *arrival = mf_wave_arrival(self->wave);

    self->hearing = mf_hearing_choose(arrival->received);
    self->sound = mf_hearing_sound(self->hearing, self->sent ? arrival->sent : arrival->received);
    return TRUE;
}

static void on_sound(gpointer data, const GError *error G_GNUC_UNUSED)
{
    const Listening *self = data;
    g_autofree char *how = mf_hearing_describe(self->hearing);

    self->actions->job = 0;
    mf_toast(self->actions->parts->toasts, how);
    mf_player_play(self->actions->player, self->sound);
}

static void free_listening(gpointer data)
{
    Listening *self = data;

    mf_wave_free(self->wave);
    g_clear_pointer(&self->sound, mf_sound_unref);
    g_free(self);
}

static void fall_silent(Actions *self)
{
    mf_jobs_abandon(self->parts->jobs, &self->job);
    mf_player_stop(self->player);
}

/* To ask for the sound that is playing stops it. */
static void on_listen(GSimpleAction *action G_GNUC_UNUSED, GVariant *which, gpointer data)
{
    static const MfJobMethods methods = {make_sound, on_sound, free_listening, FALSE};
    Actions *self = data;
    const gboolean sent = g_str_equal(g_variant_get_string(which, NULL), "sent");
    const gboolean again = mf_player_is_playing(self->player) && sent == self->sent;

    fall_silent(self);
    if (again)
        return;

    const Listening listening = {self, mf_wave_copy(mf_pulser_state(self->parts->pulser)->wave),
                                 .sent = sent};

    self->sent = sent;
    self->job =
        mf_jobs_start(self->parts->jobs, NULL, &methods, g_memdup2(&listening, sizeof listening));
}

typedef struct {
    const char *ending; /* interned */
    MfWave *wave;
    MfPulseFigure *figure;
    double time_s;
    MfPage page;
} Export;

static gboolean write_file(gpointer data, const char *path, const MfWatch *watch, GError **error)
{
    Export *self = data;
    const MfSignal *signal = mf_wave_arrival(self->wave)->received;

    if (g_str_equal(self->ending, "csv"))
        return mf_pulse_write_csv(signal, mf_pulse_usual_rate_hz(signal), path, watch, error);
    if (g_str_equal(self->ending, "wav"))
        return mf_hearing_write(mf_hearing_choose(signal), signal, path, NULL, error);
    mf_page_format_of(path, &self->page.format);
    return mf_page_write(&self->page, mf_pulse_figure_at(self->figure, self->time_s), path, watch,
                         error);
}

static void free_export(gpointer data)
{
    Export *self = data;

    mf_wave_free(self->wave);
    mf_pulse_figure_free(self->figure);
    g_free(self);
}

static void on_export(GSimpleAction *action G_GNUC_UNUSED, GVariant *target, gpointer data)
{
    const Actions *self = data;
    const MfWindowParts *parts = self->parts;
    const MfPulserState *state = mf_pulser_state(parts->pulser);
    const char *ending = g_intern_string(g_variant_get_string(target, NULL));
    MfViewSettings view = mf_view_state(parts->view)->settings;

    view.time_s = isnan(view.time_s) ? mf_pulse_canvas_shown_s(self->canvas) : view.time_s;

    g_autofree char *text = mf_draft_portable_text(parts->draft, &view);
    MfPulseFigure *figure = mf_pulse_figure_new(
        &view, state->wave, &(MfViewExtras){.scenario_text = text, .warnings = state->warnings});

    if (g_str_equal(ending, "film")) {
        mf_film_dialog_present(parts,
                               &(MfFilmSubject){_("The pulse"), mf_pulse_figure_frame, figure,
                                                (GDestroyNotify)mf_pulse_figure_free});
        return;
    }

    const Export export = {ending, mf_wave_copy(state->wave), figure, view.time_s,
                           mf_export_last_page()};

    mf_saving_start(
        parts, &(MfSaving){ending, write_file, g_memdup2(&export, sizeof export), free_export});
}

static void follow_pulser(Actions *self)
{
    const MfPulserState *state = mf_pulser_state(self->parts->pulser);
    const gboolean finished = state->current && state->warnings &&
                              mf_view_state(self->parts->view)->settings.page == MF_VIEW_PULSE;

    if (!finished)
        fall_silent(self);
    mf_action_enable(self->parts->window, "listen", finished);
    mf_action_enable(self->parts->window, "export-pulse", finished);
}

static void free_actions(gpointer data)
{
    g_object_unref(((Actions *)data)->player);
    g_free(data);
}

void mf_add_pulse_actions(const MfWindowParts *parts, MfPulseCanvas *canvas)
{
    static const GActionEntry entries[] = {
        {.name = "listen", .activate = on_listen, .parameter_type = "s"},
        {.name = "export-pulse", .activate = on_export, .parameter_type = "s"},
    };
    Actions *self = g_new(Actions, 1);

    *self = (Actions){parts, canvas, mf_player_new(), 0, FALSE};
    g_object_set_data_full(G_OBJECT(parts->window), "pulse-actions", self, free_actions);
    g_action_map_add_action_entries(G_ACTION_MAP(parts->window), entries, G_N_ELEMENTS(entries),
                                    self);
    g_signal_connect_object(self->player, "failed", G_CALLBACK(mf_toast), parts->toasts,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(parts->window, "unrealize", G_CALLBACK(mf_player_stop), self->player,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(parts->pulser, "changed", G_CALLBACK(follow_pulser), self);
    follow_pulser(self);
}
