/* Exact answers to lay over a cut of the computed field. Safe from any thread. */
#pragma once

#include "core/files/output.h"
#include "core/run/field.h"

typedef enum {
    MF_EXACT_FREE_SPACE,   /* radio: the antenna alone */
    MF_EXACT_TWO_RAYS,     /* radio: the direct ray and the one reflected by a flat earth */
    MF_EXACT_LLOYD_MIRROR, /* sea: the source and its image in the surface */
    MF_EXACT_MODE_SUM,     /* sea: Hankel functions over a flat bottom */
    MF_EXACT_WEDGE_IMAGES, /* sea-3d: source images in a penetrable wedge; takes seconds */
} MfExact;

enum {
    MF_EXACT_COUNT = MF_EXACT_WEDGE_IMAGES + 1
};

/* The name for files and flags, such as "two-rays". */
const char *mf_exact_key(MfExact exact);
gboolean mf_exact_from_key(const char *key, MfExact *exact);

/* Translated: a short name for a legend. */
const char *mf_exact_name(MfExact exact);

/* Whether @exact is worth offering for @cut. Free space, two rays and Lloyd's mirror are offered
 * also as yardsticks, where the scenario has more in it than they know. */
gboolean mf_exact_applies(MfExact exact, const MfScenario *scenario, const MfCut *cut);

/* Whether @exact solves the scenario itself, so that a right field must agree with it. */
gboolean mf_exact_solves(MfExact exact, const MfScenario *scenario);

/* Writes @exact at each of @positions along @cut, as mf_field_sample_cut() writes the field, so
 * that mf_quantity_of() reads both; NAN where it has no value. Blocks: a window calls it on a
 * worker. @watch may be NULL. Fails with MF_ERROR_INPUT if it does not apply, MF_ERROR_LIMIT if it
 * would take too long, or G_IO_ERROR_CANCELLED. */
gboolean mf_exact_compute(MfExact exact, const MfScenario *scenario, const MfCut *cut,
                          const MfAxis *positions, float complex *values, const MfWatch *watch,
                          GError **error);
