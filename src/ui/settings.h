/* What is remembered between sessions. It is kept in marchfield/settings.ini under the user's
 * configuration folder, which needs no session bus. */
#pragma once

#include <gio/gio.h>

/* Lives as long as the program. */
GSettings *mf_settings(void);
