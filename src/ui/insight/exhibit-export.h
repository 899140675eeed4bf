/* Saving a teaching view from the window. */
#pragma once

#include "ui/insight/exhibit.h"

#include <gtk/gtk.h>

/* Asks where to save @exhibit, offering @file_name, whose ending gives the format unless the user
 * types another. Writes on a worker, and tells the outcome over @owner's window. */
void mf_exhibit_ask_to_export(MfExhibit *exhibit, GtkWidget *owner, const char *file_name);
