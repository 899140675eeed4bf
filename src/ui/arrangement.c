#include "ui/arrangement.h"

#include <math.h>

/* In logical pixels. The sidebar folds away before the field gets narrower than this. */
enum {
    LEAST_FIELD_WIDTH = 520,
    PANEL_WIDTH = 340, /* of the sidebar, and of the teaching panel */
    ROOMY_HEADER_WIDTH = 1100,
    SWITCHER_HEADER_WIDTH = 1000,
    ROOMY_NOTES_WIDTH = 700,
    LARGE_HEIGHT = 1000 /* of a screen that takes larger type */
};

/* In a presentation: the plots' type has its usual size on a screen of this height, and these are
 * the shares of the width for a lesson's column and, outside a lesson, for the teaching panel. */
static const double PLAIN_TYPE_HEIGHT = 450;
static const double COLUMN_SHARE = 0.29;
static const double PANEL_SHARE = 0.42;

static void place_notes(MfArrangement *self, gboolean in_column)
{
    AdwBin *to = in_column ? self->column_bin : self->foot;

    gtk_widget_set_visible(self->column, in_column);
    if (adw_bin_get_child(to) == self->notes)
        return;

    g_autoptr(GtkWidget) notes = g_object_ref(self->notes);

    adw_bin_set_child(in_column ? self->foot : self->column_bin, NULL);
    adw_bin_set_child(to, notes);
}

/* The field and the teaching panel lie side by side, or in a presented lesson one over the other.
 */
static void share_room(MfArrangement *self, const MfLessonStep *step, int width, int height)
{
    const MfFocus focus = step ? step->focus : MF_FOCUS_ALL;
    const gboolean panel = gtk_widget_get_visible(GTK_WIDGET(self->insight)) &&
                           (focus == MF_FOCUS_ALL || focus == MF_FOCUS_PANEL);
    const gboolean field = !panel || focus != MF_FOCUS_PANEL;
    const double scale = self->presenting ? fmax(1, height / PLAIN_TYPE_HEIGHT) : 1;
    const double shared_scale = step && panel ? (1 + scale) / 2 : scale;

    gtk_widget_set_visible(self->insight_bin, panel);
    gtk_widget_set_visible(self->field_box, field);
    mf_widget_set_upright(self->paned, step != NULL);
    gtk_widget_set_size_request(self->insight_bin,
                                self->presenting && !step ? (int)(PANEL_SHARE * width) : -1,
                                step && field ? height / 2 : -1);
    mf_canvas_set_emphasis(self->canvas, shared_scale, focus == MF_FOCUS_TRANSECT);
    mf_pulse_canvas_set_emphasis(mf_pulse_page_canvas(self->pulse_page), shared_scale, focus);
    mf_insight_panel_set_emphasis(self->insight, shared_scale,
                                  !step   ? MF_PANEL_WHOLE
                                  : field ? MF_PANEL_FIGURE
                                          : MF_PANEL_EXPLAINED);
}

void mf_arrange(MfArrangement *self, GtkWidget *window)
{
    const int width = gtk_widget_get_width(window);
    const int height = gtk_widget_get_height(window);
    const MfLessonStep *step = self->presenting ? mf_lesson_bar_step(self->lesson_bar) : NULL;
    const int panels = 1 + gtk_widget_get_visible(GTK_WIDGET(self->insight));
    const gboolean folds = width > 0 && width < LEAST_FIELD_WIDTH + panels * PANEL_WIDTH;
    const gboolean sidebar = self->sidebar && !self->presenting && !folds;
    const gboolean roomy = width == 0 || width >= ROOMY_HEADER_WIDTH;
    const gboolean switcher = self->switching && (roomy || width >= SWITCHER_HEADER_WIDTH);
    const gboolean upright = step || width - sidebar * PANEL_WIDTH < ROOMY_NOTES_WIDTH;

    self->arranging = TRUE;
    adw_flap_set_fold_policy(self->flap,
                             folds ? ADW_FLAP_FOLD_POLICY_ALWAYS : ADW_FLAP_FOLD_POLICY_AUTO);
    adw_flap_set_reveal_flap(self->flap, sidebar);
    gtk_widget_set_visible(self->header, !self->presenting);
    gtk_widget_set_visible(self->examples_button, roomy);
    gtk_widget_set_visible(self->lessons_button, roomy);
    gtk_widget_set_visible(self->switcher, switcher);
    /* Buttons that would give way must not stop the window from getting narrower. */
    gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(self->header),
                                   roomy || switcher ? GTK_POLICY_EXTERNAL : GTK_POLICY_NEVER,
                                   GTK_POLICY_NEVER);
    gtk_widget_set_visible(self->view_bar, !self->presenting && self->page == MF_VIEW_FIELD);
    gtk_widget_set_visible(self->field_page, self->page == MF_VIEW_FIELD);
    gtk_widget_set_visible(self->map_page, self->page == MF_VIEW_MAP);
    gtk_widget_set_visible(GTK_WIDGET(self->pulse_page), self->page == MF_VIEW_PULSE);
    gtk_widget_set_visible(GTK_WIDGET(self->advice_bar), self->page != MF_VIEW_MAP);
    gtk_widget_set_visible(self->status_bar, !step && self->page != MF_VIEW_MAP);
    mf_widget_set_class(window, "large", height >= LARGE_HEIGHT);
    gtk_widget_set_size_request(self->column, (int)(COLUMN_SHARE * width), -1);
    place_notes(self, step != NULL);
    mf_lesson_bar_set_upright(self->lesson_bar, upright);
    mf_advice_bar_set_upright(self->advice_bar, upright);
    share_room(self, step, width, height);
    self->arranging = FALSE;
}
