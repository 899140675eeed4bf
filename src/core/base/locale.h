/* The user's language, for both programs, whether installed or run from the build folder. */
#pragma once

#include <glib.h>

/* Takes the locale from the environment and finds the translations. Call it first in main(). */
void mf_locale_init(void);

/* The build folder that the running program lies in, or NULL if the program is installed.
 * The caller frees it. */
char *mf_find_build_folder(void);
