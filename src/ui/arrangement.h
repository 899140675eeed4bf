/* Where the parts of a window go: in a wide window, in a narrow one, and in a presentation. There a
 * lesson's words take a column at the side, so that however long they are, and in whatever
 * language, the rest of the screen is left to what the step speaks of. */
#pragma once

#include "core/lesson/lesson.h"
#include "ui/advice-bar.h"
#include "ui/insight/insight-panel.h"
#include "ui/lessons/lesson-bar.h"
#include "ui/pulse/pulse-page.h"

typedef struct {
    GtkWidget *header;
    GtkWidget *examples_button, *lessons_button, *switcher;
    AdwFlap *flap;
    GtkPaned *paned;
    GtkWidget *field_box, *view_bar;
    GtkWidget *field_page, *map_page;
    MfPulsePage *pulse_page;
    MfCanvas *canvas;
    GtkWidget *insight_bin;
    MfInsightPanel *insight;
    GtkWidget *notes; /* the next two, in the foot or else in the column */
    MfLessonBar *lesson_bar;
    MfAdviceBar *advice_bar;
    AdwBin *foot, *column_bin;
    GtkWidget *column;
    GtkWidget *status_bar;

    /* What the user has asked for. */
    gboolean sidebar;
    gboolean presenting;
    MfViewPage page;
    gboolean switching; /* between the pages, in the header */

    gboolean arranging;
} MfArrangement;

/* Lays everything out for the present size of @window. */
void mf_arrange(MfArrangement *self, GtkWidget *window);
