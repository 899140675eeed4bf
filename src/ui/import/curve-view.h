/* An imported curve as a plot beside its numbers. */
#pragma once

#include "core/import/import.h"

#include <gtk/gtk.h>

#define MF_TYPE_CURVE_VIEW (mf_curve_view_get_type())
G_DECLARE_FINAL_TYPE(MfCurveView, mf_curve_view, MF, CURVE_VIEW, GtkBox)

/* @import must hold a table. */
void mf_curve_view_show(MfCurveView *self, const MfImport *import);
