/* Shared libraries that are loaded when first needed, because linking them would slow every start.
 * A module lists the functions that it calls in a macro of its own:
 *
 *     #define FUNCTIONS(EACH) EACH(sf_open) EACH(sf_close)
 *     static struct { FUNCTIONS(MF_LIBRARY_MEMBER) } sndfile;
 *     static const char *const names[] = {FUNCTIONS(MF_LIBRARY_NAME) NULL};
 */
#pragma once

#include <glib.h>

#define MF_LIBRARY_MEMBER(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
#define MF_LIBRARY_NAME(name) G_STRINGIFY(name),        /* by which a header may pick a version */

/* Fills @functions, a struct with a member for each of @names, unless it is filled already. FALSE
 * if the library or any of them is missing. Safe from any thread. */
gboolean mf_library_load(const char *soname, const char *const *names, void *functions);
