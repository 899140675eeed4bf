/* Saving a teaching view from the window. */
#pragma once

#include "ui/insight/exhibit.h"
#include "ui/window.h"

/* Asks where to save @exhibit, offering @file_name, whose ending gives the format unless the user
 * types another. Writes it as one of @window's jobs, and tells the outcome. */
void mf_exhibit_ask_to_export(MfExhibit *exhibit, MfWindow *window, const char *file_name);
