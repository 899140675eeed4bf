/* The harness's X server, and the private folders and settings of the program under test. */
#pragma once

#include <X11/Xlib.h>
#include <glib.h>

/* Call it before GTK starts. The server ends with this process, however that ends. */
void mf_display_start(void);
void mf_display_stop(void);

/* A connection apart from GTK's, through which events are sent. */
Display *mf_display(void);

void mf_display_remove_folder(const char *path);
