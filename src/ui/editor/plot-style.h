/* The painter's colours for the desktop's present style. */
#pragma once

#include "plot/theme.h"

#include <adwaita.h>

static inline MfTheme mf_editor_theme(double scale)
{
    return mf_theme(adw_style_manager_get_dark(adw_style_manager_get_default()), scale);
}

/* Redraws @widget when the style changes, or @model emits "changed". */
static inline void mf_editor_redraw_on_change(gpointer widget, gpointer model)
{
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
    g_signal_connect_object(model, "changed", G_CALLBACK(gtk_widget_queue_draw), widget,
                            G_CONNECT_SWAPPED);
}
