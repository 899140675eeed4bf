/* The user's language, for both programs, whether installed or run from the build folder. */
#pragma once

#include <glib.h>

/* Takes the locale from the environment and finds the translations. Call it first in main(). */
void mf_locale_init(void);

/* A folder of the program's data: @in_build under the build folder that it runs from, or @in_share
 * under the share folder next to its own, wherever that was unpacked, or else @installed. The
 * caller frees it. */
char *mf_find_data(const char *in_build, const char *in_share, const char *installed);
