/* A number or a count: an entry with its unit, a slider, and a button for "auto". */
#include "ui/editor/param-row-private.h"

#include "core/scenario/amount.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    GtkEditable *entry;
    GtkLabel *unit;
    GtkToggleButton *automatic; /* may be NULL */
    GtkRange *slider;
    gboolean held; /* the slider, by the pointer or a key */
} Parts;

typedef struct {
    const char *name; /* translated, or NULL */
    double scale;
} ShownUnit;

/* Radio is shown in megahertz and nanoseconds. */
static ShownUnit shown_unit(const MfParamRow *row)
{
    const gboolean radio = !mf_kind_traits(mf_document_kind(mf_draft_document(row->draft)))->at_sea;
    const char *unit = row->param->unit;

    if (radio && g_strcmp0(unit, "Hz") == 0)
        return (ShownUnit){_("MHz"), 1e6};
    if (radio && g_strcmp0(unit, "s") == 0)
        return (ShownUnit){"ns", 1e-9};
    return (ShownUnit){unit ? _(unit) : NULL, 1};
}

static gboolean is_automatic(const MfParamRow *row)
{
    return (row->param->flags & MF_PARAM_AUTO) &&
           g_ascii_strcasecmp(mf_param_row_value(row), "auto") == 0;
}

static void set_number(MfParamRow *row, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    mf_param_row_set(row, g_ascii_formatd(text, sizeof text, "%.15g", value));
}

/* A number with no unit is in the one that the row shows. What cannot be read is never written. */
static void on_typed(gpointer data, GtkEditable *entry, const char *text)
{
    MfParamRow *row = data;
    g_autoptr(GError) error = NULL;
    double value = 0;

    if (!*text || (g_ascii_strcasecmp(text, "auto") == 0 && (row->param->flags & MF_PARAM_AUTO)))
        mf_param_row_set(row, NULL);
    else if (mf_entry_read_number(entry, text, NULL, &value, NULL))
        set_number(row, value * shown_unit(row).scale);
    else if (mf_entry_read_number(entry, text, row->param->unit, &value, &error))
        set_number(row, value);
    else
        mf_param_row_show_reason(row, error->message);
}

static void on_automatic(MfParamRow *row)
{
    const Parts *parts = row->parts;

    if (row->refreshing)
        return;
    if (gtk_toggle_button_get_active(parts->automatic))
        mf_param_row_set(row, NULL);
    else if (row->chosen > 0 && row->param->type == MF_PARAM_NUMBER)
        set_number(row, mf_number_round(row->chosen, row->chosen / 1000));
    else if (isfinite(row->chosen))
        set_number(row, row->chosen);
    else
        gtk_widget_grab_focus(GTK_WIDGET(parts->entry));
}

static void on_slid(MfParamRow *row)
{
    const Parts *parts = row->parts;
    const MfParam *param = row->param;
    GtkAdjustment *adjustment = gtk_range_get_adjustment(parts->slider);
    double value = gtk_adjustment_get_value(adjustment);
    double grain =
        (gtk_adjustment_get_upper(adjustment) - gtk_adjustment_get_lower(adjustment)) / 200;

    if (row->refreshing)
        return;
    if (param->flags & MF_PARAM_LOG) {
        value = pow(10, value);
        grain = value / 100;
    }
    if (param->type == MF_PARAM_COUNT)
        grain = fmax(grain, 1);
    if (parts->held)
        mf_draft_begin_drag(row->draft);
    value = mf_number_round(value, grain);
    set_number(row, CLAMP(value, param->valid.low, param->valid.high));
}

static void release(MfParamRow *row)
{
    Parts *parts = row->parts;

    if (!parts->held)
        return;
    parts->held = FALSE;
    mf_draft_end_drag(row->draft);
    mf_param_row_refresh(row);
}

/* A slider has no signal for being taken hold of, so its events are watched on their way in. */
static gboolean on_slider_event(MfParamRow *row, GdkEvent *event)
{
    switch (gdk_event_get_event_type(event)) {
    case GDK_BUTTON_PRESS:
    case GDK_TOUCH_BEGIN:
    case GDK_KEY_PRESS:
        ((Parts *)row->parts)->held = TRUE;
        break;
    case GDK_KEY_RELEASE:
        if (!(gdk_event_get_modifier_state(event) & GDK_BUTTON1_MASK))
            release(row);
        break;
    case GDK_BUTTON_RELEASE:
    case GDK_TOUCH_END:
    case GDK_TOUCH_CANCEL:
    case GDK_GRAB_BROKEN:
        release(row);
        break;
    default:
        break;
    }
    return GDK_EVENT_PROPAGATE;
}

/* The wheel then scrolls the sidebar, and leaves the value alone. */
static void ignore_scrolling(GtkWidget *slider)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(slider);

    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);

        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller),
                                                       GTK_PHASE_NONE);
    }
}

static GtkRange *slider_new(MfParamRow *row)
{
    GtkWidget *slider = gtk_scale_new(GTK_ORIENTATION_HORIZONTAL, NULL);
    GtkEventController *events = gtk_event_controller_legacy_new();
    GtkEventController *focus = gtk_event_controller_focus_new();

    ignore_scrolling(slider);
    mf_widget_set_spoken_name(slider, _(row->param->label));
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(events, "event", G_CALLBACK(on_slider_event), row);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(release), row);
    g_signal_connect_swapped(slider, "unmap", G_CALLBACK(release), row);
    g_signal_connect_swapped(slider, "value-changed", G_CALLBACK(on_slid), row);
    gtk_widget_add_controller(slider, events);
    gtk_widget_add_controller(slider, focus);
    return GTK_RANGE(slider);
}

static GtkToggleButton *automatic_button_new(MfParamRow *row)
{
    /* Translators: short for "automatic", on a very small button. */
    GtkWidget *button = gtk_toggle_button_new_with_label(_("Auto"));
    g_autofree char *name = g_strdup_printf(_("Choose “%s” automatically"), _(row->param->label));

    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    gtk_widget_add_css_class(button, "automatic");
    gtk_widget_set_tooltip_text(button, name);
    mf_widget_set_spoken_name(button, name);
    g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_automatic), row);
    return GTK_TOGGLE_BUTTON(button);
}

static void build(MfParamRow *row)
{
    Parts *parts = row->parts = g_new0(Parts, 1);

    if (row->param->flags & MF_PARAM_AUTO) {
        parts->automatic = automatic_button_new(row);
        gtk_box_append(row->line, GTK_WIDGET(parts->automatic));
    }
    parts->entry = mf_number_entry_new(on_typed, row);
    gtk_box_append(row->line, GTK_WIDGET(parts->entry));
    parts->unit = mf_unit_label_append(row->line, NULL);
    parts->slider = slider_new(row);
    gtk_box_append(row->below, GTK_WIDGET(parts->slider));
    row->main = GTK_WIDGET(parts->entry);
}

/* @value may be NAN, and the knob then stays where it is. */
static void refresh_slider(MfParamRow *row, double value)
{
    const Parts *parts = row->parts;
    const MfScenario *scenario = mf_draft_last_valid(row->draft);
    GtkAdjustment *adjustment = gtk_range_get_adjustment(parts->slider);
    MfInterval span = row->param->slider;

    if (scenario && !mf_param_slider(row->param, scenario, &span))
        span.high = span.low;
    gtk_widget_set_visible(GTK_WIDGET(parts->slider), span.low < span.high);
    if (span.low >= span.high)
        return;
    if (row->param->flags & MF_PARAM_LOG) {
        span = (MfInterval){log10(span.low), log10(span.high)};
        value = value > 0 ? log10(value) : span.low;
    }
    /* A span that was stretched to hold a value stays so while the user may want to go back. */
    if (gtk_widget_is_focus(GTK_WIDGET(parts->slider)) && mf_draft_can_undo(row->draft))
        span = (MfInterval){fmin(span.low, gtk_adjustment_get_lower(adjustment)),
                            fmax(span.high, gtk_adjustment_get_upper(adjustment))};
    if (isnan(value))
        value = gtk_adjustment_get_value(adjustment);
    else if (!mf_draft_reason(row->draft, row->param))
        span = (MfInterval){fmin(span.low, value), fmax(span.high, value)};

    const gboolean whole =
        row->param->type == MF_PARAM_COUNT && !(row->param->flags & MF_PARAM_LOG);
    const double step = fmax((span.high - span.low) / 100, whole ? 1 : 0);

    gtk_range_set_round_digits(parts->slider, whole ? 0 : -1);
    gtk_adjustment_configure(adjustment, value, span.low, span.high, step,
                             fmax(step, (span.high - span.low) / 10), 0);
}

static void refresh(MfParamRow *row)
{
    const Parts *parts = row->parts;
    const gboolean automatic = is_automatic(row);
    const double scale = shown_unit(row).scale;
    const char *unit = shown_unit(row).name;
    double value = automatic ? row->chosen : NAN;
    const gboolean numeric =
        automatic || mf_amount_parse(mf_param_row_value(row), row->param->unit, &value, NULL);
    g_autofree char *text = !numeric    ? g_strdup(mf_param_row_value(row))
                            : automatic ? mf_number_text(value / scale, 3)
                                        : mf_amount_show_bare(value / scale);

    /* What was chosen stands as a placeholder, so that the entry is empty and ready to type in. */
    mf_entry_show(parts->entry, automatic ? "" : text);
    gtk_entry_set_placeholder_text(GTK_ENTRY(parts->entry), automatic ? text : "");
    gtk_label_set_text(parts->unit, unit);
    if (parts->automatic)
        gtk_toggle_button_set_active(parts->automatic, automatic);
    mf_widget_set_class(row, "chosen", automatic);
    if (!parts->held || !mf_draft_dragging(row->draft))
        refresh_slider(row, value);

    g_autofree char *spoken = g_strjoin(" ", text, unit, NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(parts->slider),
                                   GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, spoken, -1);
}

const MfControl mf_control_number = {build, refresh};
