/* A folder of a test's own, which is removed with all that it holds. */
#pragma once

#include <glib.h>

typedef struct MfScratch MfScratch;

MfScratch *mf_scratch_new(void);
void mf_scratch_free(MfScratch *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfScratch, mf_scratch_free)

/* The strings returned live as long as the folder. */

/* The absolute path of @name; of the folder itself for "". */
const char *mf_scratch_path(MfScratch *self, const char *name);

/* Makes any folders on the way, and returns the path. A @size of -1 means a string. */
const char *mf_scratch_write(MfScratch *self, const char *name, const char *contents, gssize size);

/* NULL if there is no such file. @size may be NULL. */
const char *mf_scratch_read(MfScratch *self, const char *name, gsize *size);

/* The names in the folder @name, hidden ones too, sorted and parted by spaces. */
const char *mf_scratch_list(MfScratch *self, const char *name);

/* Fails the test, showing both, unless @text holds @part. */
#define mf_assert_contains(text, part)                                                             \
    g_assert_cmpstr((text) && strstr((text), (part)) ? (part) : (text), ==, (part))
