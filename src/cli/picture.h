/* Everything that run and sweep draw. */
#pragma once

#include "cli/view.h"
#include "core/scenario/document.h"

typedef struct MfPicture MfPicture;

/* Reads the flags of a picture. Borrows @view and @scenario. */
MfPicture *mf_picture_new(const MfViewFlags *flags, const MfView *view, const MfScenario *scenario,
                          GError **error);
void mf_picture_free(MfPicture *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfPicture, mf_picture_free)

/* The files to write; each may be NULL. */
typedef struct {
    char *png;
    char *svg;
    char *pdf;
} MfPicturePaths;

/* Draws @field. A PNG carries @scenario_text. */
gboolean mf_picture_write(const MfPicture *self, MfField *field, const char *scenario_text,
                          const MfPicturePaths *paths, GError **error);

/* Draws how far @field lies from @finer, in the format that the end of @path names. */
gboolean mf_picture_write_difference(const MfPicture *self, MfField *field, MfField *finer,
                                     const char *scenario_text, const char *path, GError **error);

/* Fails unless the end of @path names a format for that. */
gboolean mf_picture_check_difference(const char *path, GError **error);

/* The range that the colour bar would be fitted to. */
MfInterval mf_picture_fit(const MfPicture *self, MfField *field);

/* The scenario that a PNG carries. */
MfDocument *mf_picture_document(const char *path, GError **error);
