#include "ui/advice-bar.h"

#include "core/run/faster.h"
#include "ui/report.h"

#include <glib/gi18n.h>

static const double VERY_LONG_S = 60;

struct _MfAdviceBar {
    GtkBox parent_instance;

    const MfWindowParts *parts;
    GPtrArray *warnings; /* may be NULL */
    guint lineage;       /* of those */
    gboolean pulsing;    /* they are a pulse's */
    guint shown;
    GPtrArray *faster; /* while they are offered */

    GtkWidget *long_box;
    GtkLabel *long_label;
    GtkBox *faster_box;
    GtkWidget *warnings_box;
    GtkLabel *warning_label;
    GtkWidget *mend_button;
    GtkButton *next_button;
};

G_DEFINE_FINAL_TYPE(MfAdviceBar, mf_advice_bar, GTK_TYPE_BOX)

static void show_warning(MfAdviceBar *self, guint index)
{
    const guint count = self->warnings ? self->warnings->len : 0;

    gtk_widget_set_visible(self->warnings_box, count > 0);
    if (count == 0)
        return;
    self->shown = index % count;

    const MfAdvice *advice = mf_advice_at(self->warnings, self->shown);
    g_autofree char *text = mf_report_labelled(advice->text);
    g_autofree char *mend = mf_report_mend(advice, "\n");
    /* Translators: which of several warnings is shown, on the button that shows the next. */
    g_autofree char *place = g_strdup_printf(C_("warning", "%u of %u ›"), self->shown + 1, count);

    gtk_label_set_text(self->warning_label, text);
    gtk_widget_set_visible(self->mend_button, advice->mend->len > 0);
    gtk_widget_set_tooltip_text(self->mend_button, mend);
    gtk_button_set_label(self->next_button, place);
    gtk_widget_set_visible(GTK_WIDGET(self->next_button), count > 1);
}

static void show_next(MfAdviceBar *self)
{
    show_warning(self, self->shown + 1);
}

static void apply(MfAdviceBar *self, const MfAdvice *advice)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_autofree char *news = mf_report_mend(advice, " · ");

    for (guint i = 0; i < advice->mend->len; i++)
        g_strv_builder_add(builder, advice->mend->pdata[i]);

    g_auto(GStrv) edits = g_strv_builder_end(builder);

    mf_draft_apply(self->parts->draft, (const char *const *)edits);
    mf_toast(self->parts->toasts, news);
}

static void apply_mend(MfAdviceBar *self)
{
    apply(self, mf_advice_at(self->warnings, self->shown));
}

static void on_faster(MfAdviceBar *self, GObject *button)
{
    apply(self, g_object_get_data(button, "advice"));
}

static void withdraw_offer(MfAdviceBar *self)
{
    GtkWidget *button = NULL;

    gtk_widget_hide(self->long_box);
    while ((button = gtk_widget_get_first_child(GTK_WIDGET(self->faster_box))))
        gtk_box_remove(self->faster_box, button);
    g_clear_pointer(&self->faster, g_ptr_array_unref);
}

/* Takes @faster. */
static void offer(MfAdviceBar *self, GPtrArray *faster)
{
    self->faster = faster;
    for (guint i = 0; i < faster->len; i++) {
        MfAdvice *advice = faster->pdata[i];
        g_autofree char *label = mf_report_labelled(advice->text);
        g_autofree char *mend = mf_report_mend(advice, "\n");
        GtkWidget *button = gtk_button_new_with_label(label);

        gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                                PANGO_ELLIPSIZE_END);
        gtk_widget_set_tooltip_text(button, mend);
        g_object_set_data(G_OBJECT(button), "advice", advice);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_faster), self);
        gtk_box_append(self->faster_box, button);
    }
    gtk_widget_show(self->long_box);
}

/* Once made, the offer stands until the run ends or the draft changes. */
static void offer_faster_run(MfAdviceBar *self)
{
    MfRunner *runner = self->parts->runner;
    const double seconds = mf_runner_forecast_s(runner);

    if (mf_runner_state(runner) == MF_RUNNER_DONE)
        withdraw_offer(self);
    if (!(seconds > VERY_LONG_S))
        return;

    g_autofree char *time = mf_report_duration(seconds);
    g_autofree char *text = g_strdup_printf(_("This run will take about %s."), time);

    if (!self->faster || mf_runner_is_planned(runner))
        gtk_label_set_text(self->long_label, text);
    if (!self->faster)
        offer(self, mf_faster_alternatives(mf_draft_scenario(self->parts->draft)));
}

static void offer_faster_pulse(MfAdviceBar *self, const MfPulseForecast *held)
{
    if (!held)
        withdraw_offer(self);
    if (!held || self->faster)
        return;

    g_autofree char *time = mf_report_duration(held->seconds);
    g_autofree char *text = g_strdup_printf(
        ngettext("This pulse needs %d frequency, and will take about %s and %.0f MB.",
                 "This pulse needs %d frequencies, and will take about %s and %.0f MB.",
                 (gulong)held->frequencies),
        held->frequencies, time, held->bytes / 1e6);
    GtkWidget *button = gtk_button_new_with_mnemonic(_("_Go On"));

    gtk_label_set_text(self->long_label, text);
    offer(self, g_ptr_array_ref(held->faster));
    gtk_widget_set_name(button, "go_on_button");
    gtk_widget_add_css_class(button, "suggested-action");
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(mf_pulser_go_on), self->parts->pulser);
    gtk_box_append(self->faster_box, button);
}

/* Until the next run has something to say, the last one's warnings stay, but dimmed: else the
 * field would change its size with every edit. */
static void follow_work(MfAdviceBar *self)
{
    MfRunner *runner = self->parts->runner;
    const MfPulserState *pulse = mf_pulser_state(self->parts->pulser);
    const gboolean pulsing = mf_view_state(self->parts->view)->settings.page == MF_VIEW_PULSE;
    const gboolean same_work =
        self->lineage == mf_runner_lineage(runner) && self->pulsing == pulsing;
    GPtrArray *warnings = pulsing ? pulse->warnings : mf_runner_warnings(runner);

    if (self->pulsing != pulsing)
        withdraw_offer(self);
    self->pulsing = pulsing;
    if (pulsing)
        offer_faster_pulse(self, pulse->held);
    else
        offer_faster_run(self);
    gtk_widget_set_sensitive(self->warnings_box, warnings != NULL);
    if (warnings == self->warnings || (!warnings && same_work))
        return;
    g_clear_pointer(&self->warnings, g_ptr_array_unref);
    self->warnings = warnings ? g_ptr_array_ref(warnings) : NULL;
    self->lineage = mf_runner_lineage(runner);
    show_warning(self, 0);
}

void mf_advice_bar_attach(MfAdviceBar *self, const MfWindowParts *parts)
{
    self->parts = parts;
    g_signal_connect_object(parts->draft, "changed", G_CALLBACK(withdraw_offer), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(parts->runner, "advanced", G_CALLBACK(follow_work), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(parts->runner, "changed", G_CALLBACK(follow_work), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(parts->pulser, "changed", G_CALLBACK(follow_work), self,
                            G_CONNECT_SWAPPED);
}

void mf_advice_bar_set_upright(MfAdviceBar *self, gboolean upright)
{
    mf_widget_set_upright(self->warnings_box, upright);
    mf_widget_set_upright(self->faster_box, upright);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&MF_ADVICE_BAR(object)->warnings, g_ptr_array_unref);
    g_clear_pointer(&MF_ADVICE_BAR(object)->faster, g_ptr_array_unref);
    G_OBJECT_CLASS(mf_advice_bar_parent_class)->finalize(object);
}

static void mf_advice_bar_class_init(MfAdviceBarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget,
                                                "/org/marchfield/Marchfield/ui/advice-bar.ui");
    gtk_widget_class_bind_template_child(widget, MfAdviceBar, long_box);
    gtk_widget_class_bind_template_child(widget, MfAdviceBar, long_label);
    gtk_widget_class_bind_template_child(widget, MfAdviceBar, faster_box);
    gtk_widget_class_bind_template_child(widget, MfAdviceBar, warnings_box);
    gtk_widget_class_bind_template_child(widget, MfAdviceBar, warning_label);
    gtk_widget_class_bind_template_child(widget, MfAdviceBar, mend_button);
    gtk_widget_class_bind_template_child(widget, MfAdviceBar, next_button);
    gtk_widget_class_bind_template_callback(widget, apply_mend);
    gtk_widget_class_bind_template_callback(widget, show_next);
}

static void mf_advice_bar_init(MfAdviceBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
