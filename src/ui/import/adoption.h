/* Putting an imported file into a scenario so that the result runs: the file's keys, and whatever
 * else must give way, such as a source that would lie under the new seabed. No GTK. */
#pragma once

#include "core/import/import.h"
#include "core/scenario/document.h"
#include "ui/import/footprint.h"

typedef struct {
    const MfDocument *open; /* the scenario that the user has now */
    const char *path;       /* absolute */
    const MfImport *import;
    MfImportChoice choice;
    MfFootprint footprint; /* for a chart */
} MfOffer;

typedef struct {
    char *scenario;
    gboolean is_new;    /* it is not the open one edited */
    GPtrArray *changes; /* translated sentences: what else was set */
} MfAdoption;

/* Edits the open scenario, or starts a new one if that is of the wrong kind or cannot be made
 * valid. Fails with a reason to show. */
MfAdoption *mf_adoption_new(const MfOffer *offer, GError **error);
void mf_adoption_free(MfAdoption *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfAdoption, mf_adoption_free)

/* The purpose for which @open names @path already, with its @choice (borrowed from @open), or
 * MF_PURPOSE_AUTO. */
MfPurpose mf_adoption_recall(const MfDocument *open, const char *path, MfImportChoice *choice);

/* Where the offer's chart is placed already, or else a suggestion. */
MfFootprint mf_adoption_footprint(const MfOffer *offer);
