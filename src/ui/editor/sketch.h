/* A small cross-section of a draft: air or water, ground or seabed with its layers, the profile,
 * and the source and the receiver, which can be dragged up and down. */
#pragma once

#include "ui/files/draft.h"

#include <gtk/gtk.h>

#define MF_TYPE_SKETCH (mf_sketch_get_type())
G_DECLARE_FINAL_TYPE(MfSketch, mf_sketch, MF, SKETCH, GtkDrawingArea)

GtkWidget *mf_sketch_new(MfDraft *draft);
