#include "ui/lessons/presenter.h"

#include "ui/editor/param-row.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

struct _MfPresenter {
    GtkBox parent;
    AdwBin *holder;
    GtkMenuButton *chooser;
    GtkWindow *window; /* holds this */
    MfDraft *draft;
    GSimpleAction *action;
    const MfParam *wanted; /* may be NULL */
    gboolean was_fullscreen;
};

G_DEFINE_FINAL_TYPE(MfPresenter, mf_presenter, GTK_TYPE_BOX)

static gboolean is_presenting(MfPresenter *self)
{
    return gtk_widget_get_visible(GTK_WIDGET(self));
}

static gboolean is_usable(MfPresenter *self, const MfParam *param)
{
    return param && param->type != MF_PARAM_TABLE &&
           (!g_str_equal(param->group, "pulse") ||
            mf_draft_view(self->draft)->page == MF_VIEW_PULSE) &&
           mf_document_relevant(mf_draft_document(self->draft), param);
}

static const MfParam *control_of(MfPresenter *self)
{
    const MfParam *slope = mf_param_find("bathymetry.slope_deg");

    if (is_usable(self, self->wanted))
        return self->wanted;
    return is_usable(self, slope) ? slope : mf_param_find("source.frequency_hz");
}

static void refresh(MfPresenter *self)
{
    if (!is_presenting(self))
        return;

    const MfParam *param = control_of(self);
    MfParamRow *row = MF_PARAM_ROW(adw_bin_get_child(self->holder));
    const gboolean fresh = !row || mf_param_row_param(row) != param;

    if (fresh) {
        row = mf_param_row_new(self->draft, param);
        adw_bin_set_child(self->holder, GTK_WIDGET(row));
    }
    mf_param_row_refresh(row);
    if (fresh)
        mf_param_row_focus(row);
}

void mf_presenter_set_control(MfPresenter *self, const MfParam *param)
{
    self->wanted = param;
    refresh(self);
}

static void on_focus_moved(MfPresenter *self)
{
    GtkWidget *focus = gtk_window_get_focus(self->window);
    GtkWidget *row = focus ? gtk_widget_get_ancestor(focus, MF_TYPE_PARAM_ROW) : NULL;
    const MfParam *param = row ? mf_param_row_param(MF_PARAM_ROW(row)) : NULL;

    if (param && param->slider.low < param->slider.high && !is_presenting(self))
        self->wanted = param;
}

static void list_sliders(GtkMenuButton *button, gpointer self)
{
    g_autoptr(GMenu) menu = g_menu_new();

    for (int i = 0; mf_param_at(i); i++) {
        const MfParam *param = mf_param_at(i);

        if (param->slider.low < param->slider.high && is_usable(self, param)) {
            g_autoptr(GMenuItem) item = g_menu_item_new(_(param->label), NULL);

            g_menu_item_set_action_and_target(item, "presenter.control", "s", param->name);
            g_menu_append_item(menu, item);
        }
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void on_control(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *name)
{
    mf_presenter_set_control(MF_PRESENTER(widget), mf_param_find(g_variant_get_string(name, NULL)));
}

static void on_present(MfPresenter *self, GVariant *state)
{
    const gboolean on = g_variant_get_boolean(state);

    if (on == is_presenting(self))
        return;
    if (on)
        self->was_fullscreen = gtk_window_is_fullscreen(self->window);
    gtk_widget_set_visible(GTK_WIDGET(self), on);
    mf_widget_set_class(self->window, "presenting", on);
    g_simple_action_set_state(self->action, state);
    if (on)
        gtk_window_fullscreen(self->window);
    else if (!self->was_fullscreen)
        gtk_window_unfullscreen(self->window);
    adw_bin_set_child(self->holder, NULL);
    refresh(self);
}

static gboolean on_window_key(MfPresenter *self, guint key)
{
    if (key != GDK_KEY_Escape || !is_presenting(self))
        return GDK_EVENT_PROPAGATE;
    g_action_change_state(G_ACTION(self->action), g_variant_new_boolean(FALSE));
    return GDK_EVENT_STOP;
}

MfPresenter *mf_presenter_new(GtkApplicationWindow *window, MfDraft *draft)
{
    MfPresenter *self = g_object_new(MF_TYPE_PRESENTER, NULL);
    GtkEventController *keys = gtk_event_controller_key_new();

    self->window = GTK_WINDOW(window);
    self->draft = g_object_ref(draft);
    self->action = g_simple_action_new_stateful("present", NULL, g_variant_new_boolean(FALSE));
    g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(self->action));
    gtk_widget_add_controller(GTK_WIDGET(window), keys);
    gtk_menu_button_set_create_popup_func(self->chooser, list_sliders, self, NULL);
    g_signal_connect_object(self->action, "change-state", G_CALLBACK(on_present), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_window_key), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(window, "notify::focus-widget", G_CALLBACK(on_focus_moved), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(draft, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(draft, "chosen", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    return self;
}

static void finalize(GObject *object)
{
    MfPresenter *self = MF_PRESENTER(object);

    g_object_unref(self->draft);
    g_object_unref(self->action);
    G_OBJECT_CLASS(mf_presenter_parent_class)->finalize(object);
}

static void mf_presenter_class_init(MfPresenterClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget,
                                                "/org/marchfield/Marchfield/ui/presenter.ui");
    gtk_widget_class_bind_template_child(widget, MfPresenter, holder);
    gtk_widget_class_bind_template_child(widget, MfPresenter, chooser);
    gtk_widget_class_install_action(widget, "presenter.control", "s", on_control);
}

static void mf_presenter_init(MfPresenter *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
