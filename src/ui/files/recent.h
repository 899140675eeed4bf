/* The files that Marchfield has lately opened or saved, in the desktop's list of recent files. */
#pragma once

#include <gtk/gtk.h>

void mf_recent_add(GFile *file);
void mf_recent_remove(GFile *file);

/* A menu of win.open-recent items, newest first, that keeps itself up to date. */
GMenuModel *mf_recent_menu_new(void);
