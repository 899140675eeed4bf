#include "ui/pulse/pulse-page.h"

#include "plot/pulse-view.h"
#include "ui/report.h"

/* It does not leap ahead after a longer gap between frames, as when the window was hidden. */
static const double LONGEST_FRAME_S = 0.1;
/* Of all the times: what an arrow key moves by. */
#define STEP 0.004
/* Of a picture that the scenario has left behind. */
static const double STALE_OPACITY = 0.6;

struct _MfPulsePage {
    GtkBox parent_instance;

    const MfWindowParts *parts;
    GSimpleAction *play;
    MfSpan times_s; /* of the newest wave; empty until there is one */
    double time_s;
    guint tick;
    gint64 ticked_us;

    GtkButton *play_button;
    GtkAdjustment *clock;
    GMenu *planes; /* holds the next, in a kind that has plans */
    GMenuModel *plane_menu;
    MfPulseCanvas *pulse;
    GtkLabel *pulse_problem, *pulse_notes;
};

G_DEFINE_FINAL_TYPE(MfPulsePage, mf_pulse_page, GTK_TYPE_BOX)

static double length_s(const MfPulsePage *self)
{
    return self->times_s.high - self->times_s.low;
}

static void show_time(MfPulsePage *self, double time_s)
{
    if (mf_span_is_empty(self->times_s))
        return;
    self->time_s = CLAMP(time_s, self->times_s.low, self->times_s.high);
    gtk_adjustment_set_value(self->clock, (self->time_s - self->times_s.low) / length_s(self));
    mf_pulse_canvas_set_time(self->pulse, self->time_s);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data G_GNUC_UNUSED)
{
    MfPulsePage *self = MF_PULSE_PAGE(widget);
    const gint64 now_us = gdk_frame_clock_get_frame_time(clock);
    const double elapsed_s = fmin(LONGEST_FRAME_S, 1e-6 * (double)(now_us - self->ticked_us));

    self->ticked_us = now_us;
    show_time(self, self->time_s >= self->times_s.high
                        ? self->times_s.low
                        : self->time_s + elapsed_s / MF_PULSE_PLAY_S * length_s(self));
    return G_SOURCE_CONTINUE;
}

static void follow_view(MfPulsePage *self)
{
    const MfViewSettings *view = &mf_view_state(self->parts->view)->settings;
    const gboolean playing = isnan(view->time_s);
    const gboolean ticking =
        playing && view->page == MF_VIEW_PULSE && mf_pulser_state(self->parts->pulser)->wave;

    g_simple_action_set_state(self->play, g_variant_new_boolean(playing));
    gtk_button_set_icon_name(self->play_button, playing ? "media-playback-pause-symbolic"
                                                        : "media-playback-start-symbolic");
    if (self->tick && !ticking)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->tick);
    if (!self->tick && ticking)
        self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
    self->tick = ticking ? self->tick : 0;
    show_time(self, playing ? self->time_s : view->time_s);
}

/* Those that the pulse has added to the scenario's own, such as what it left out of a file. */
static void show_notes(MfPulsePage *self, const MfWave *wave)
{
    const MfScenario *plain = mf_draft_last_valid(self->parts->draft);
    g_autoptr(GString) text = g_string_new(NULL);

    for (char **note = wave && plain ? mf_wave_scenario(wave)->notes : NULL; note && *note;
         note++) {
        g_autofree char *labelled = mf_report_labelled(*note);

        if (!g_strv_contains((const char *const *)plain->notes, *note))
            g_string_append_printf(text, "%s%s", text->len ? " " : "", labelled);
    }
    gtk_label_set_label(self->pulse_notes, text->str);
    gtk_widget_set_visible(GTK_WIDGET(self->pulse_notes), text->len > 0);
}

/* A pulse that takes the place of none starts from the beginning. */
static void on_wave(MfPulsePage *self)
{
    MfWave *wave = mf_pulser_state(self->parts->pulser)->wave;

    self->times_s = wave ? mf_wave_times_s(wave) : (MfSpan){0};
    self->time_s = wave ? self->time_s : -INFINITY;
    show_notes(self, wave);
    follow_view(self);
}

static void show_state(MfPulsePage *self)
{
    const MfPulserState *state = mf_pulser_state(self->parts->pulser);
    g_autofree char *problem = mf_report_labelled(state->problem ? state->problem : "");

    gtk_label_set_label(self->pulse_problem, problem);
    gtk_widget_set_visible(GTK_WIDGET(self->pulse_problem), *problem != '\0');
    gtk_widget_set_opacity(GTK_WIDGET(self->pulse), state->current ? 1 : STALE_OPACITY);
}

static void offer_planes(MfPulsePage *self)
{
    const MfKind kind = mf_document_kind(mf_draft_document(self->parts->draft));

    g_menu_remove_all(self->planes);
    if (mf_kind_traits(kind)->has_plan)
        g_menu_append_section(self->planes, NULL, self->plane_menu);
}

static void pause_at(MfPulsePage *self, double time_s)
{
    if (!mf_span_is_empty(self->times_s))
        MF_VIEW_SET(self->parts->view, settings.time_s,
                    CLAMP(time_s, self->times_s.low, self->times_s.high));
}

static void on_play(MfPulsePage *self, GVariant *playing)
{
    if (g_variant_get_boolean(playing))
        MF_VIEW_SET(self->parts->view, settings.time_s, NAN);
    else
        pause_at(self, self->time_s);
}

static gboolean on_slid(MfPulsePage *self, GtkScrollType how G_GNUC_UNUSED, double share)
{
    pause_at(self, self->times_s.low + share * length_s(self));
    return GDK_EVENT_STOP;
}

static void step(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *share)
{
    MfPulsePage *self = MF_PULSE_PAGE(widget);

    pause_at(self, self->time_s + g_variant_get_double(share) * length_s(self));
}

void mf_pulse_page_attach(MfPulsePage *self, const MfWindowParts *parts)
{
    self->parts = parts;
    self->play = g_simple_action_new_stateful("play", NULL, g_variant_new_boolean(TRUE));
    g_action_map_add_action(G_ACTION_MAP(parts->window), G_ACTION(self->play));
    mf_pulse_canvas_attach(self->pulse, parts);
    mf_add_pulse_actions(parts, self->pulse);
    g_signal_connect_object(self->play, "change-state", G_CALLBACK(on_play), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(parts->view, "changed", G_CALLBACK(follow_view), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(parts->pulser, "wave", G_CALLBACK(on_wave), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(parts->pulser, "changed", G_CALLBACK(show_state), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(parts->draft, "changed", G_CALLBACK(offer_planes), self,
                            G_CONNECT_SWAPPED);
    offer_planes(self);
    on_wave(self);
}

MfPulseCanvas *mf_pulse_page_canvas(MfPulsePage *self)
{
    return self->pulse;
}

static void mf_pulse_page_dispose(GObject *object)
{
    g_clear_object(&MF_PULSE_PAGE(object)->play);
    gtk_widget_dispose_template(GTK_WIDGET(object), MF_TYPE_PULSE_PAGE);
    G_OBJECT_CLASS(mf_pulse_page_parent_class)->dispose(object);
}

static void add_keys(GtkWidgetClass *widget_class)
{
    static const struct {
        guint back, on;
        GdkModifierType modifiers;
        double share;
    } steps[] = {
        {GDK_KEY_Left, GDK_KEY_Right, 0, STEP},
        {GDK_KEY_Left, GDK_KEY_Right, GDK_SHIFT_MASK, 10 * STEP},
        {GDK_KEY_Home, GDK_KEY_End, 0, 1},
    };

    gtk_widget_class_install_action(widget_class, "pulse.step", "d", step);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_space, 0, "win.play", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        gtk_widget_class_add_binding_action(widget_class, steps[i].back, steps[i].modifiers,
                                            "pulse.step", "d", -steps[i].share);
        gtk_widget_class_add_binding_action(widget_class, steps[i].on, steps[i].modifiers,
                                            "pulse.step", "d", steps[i].share);
    }
}

static void mf_pulse_page_class_init(MfPulsePageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = mf_pulse_page_dispose;
    g_type_ensure(MF_TYPE_PULSE_CANVAS);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marchfield/Marchfield/ui/pulse-page.ui");
    gtk_widget_class_bind_template_child(widget_class, MfPulsePage, play_button);
    gtk_widget_class_bind_template_child(widget_class, MfPulsePage, clock);
    gtk_widget_class_bind_template_child(widget_class, MfPulsePage, planes);
    gtk_widget_class_bind_template_child(widget_class, MfPulsePage, plane_menu);
    gtk_widget_class_bind_template_child(widget_class, MfPulsePage, pulse);
    gtk_widget_class_bind_template_child(widget_class, MfPulsePage, pulse_problem);
    gtk_widget_class_bind_template_child(widget_class, MfPulsePage, pulse_notes);
    gtk_widget_class_bind_template_callback(widget_class, on_slid);
    add_keys(widget_class);
}

static void mf_pulse_page_init(MfPulsePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_adjustment_configure(self->clock, 0, 0, 1, STEP, 10 * STEP, 0);
}
