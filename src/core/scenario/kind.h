/* What a kind of scenario is like. Each medium's folder defines one of these, and core/kinds.c
 * lists them. Code outside the media asks here, and never which kind it has. */
#pragma once

#include "core/files/output.h"
#include "core/scenario/scenario.h"

/* How hard a run tries. */
typedef enum {
    MF_EFFORT_NORMAL,
    MF_EFFORT_PREVIEW, /* about 1 dB, soon; settings that teach (PML, order) still hold */
    MF_EFFORT_FINER,   /* a tenth of the error, in place of any hand setting: checks convergence */
    /* A third of the error, for runs whose fields are summed. It warns as a normal run does. */
    MF_EFFORT_COHERENT,
} MfEffort;

typedef struct MfModel MfModel;

typedef struct {
    /* The field varies in y too. It has plans, and sections along and across, and it is a sum of
     * modes, each marched over y. Any other kind has one vertical plane, and is marched over z. */
    gboolean has_plan;
    /* z is a depth, in water over a seabed. If not, it is a height, in air over the ground. Kinds
     * that agree in this share their environment's keys, and their levels can be compared. */
    gboolean at_sea;

    const char *source_key, *receiver_key; /* that set the z of each */
    const char *size_key;                  /* that sets the extent of the marching grid */
    const char *chart_key;                 /* that names a file of the ground or the seabed */
    const char *level_unit;                /* of field_db */

    /* The z of the ground or the seabed. */
    double (*boundary_m)(const MfScenario *scenario, double x_m, double y_m);
    double (*source_z_m)(const MfScenario *scenario);

    /* |field|² times these gives factor_db and −loss_db, as powers. The first is NULL for a kind
     * that has no propagation factor, and the second where the loss is −field_db. */
    double (*to_factor)(const MfScenario *scenario, double x_m);
    double (*to_gain)(const MfScenario *scenario, double x_m);

    /* Chooses the numerics: see core/march/model.h. A slow one tells @watch how far it is. */
    MfModel *(*new_model)(const MfScenario *scenario, MfEffort effort, const MfWatch *watch,
                          GError **error);
} MfTraits;

const MfTraits *mf_kind_traits(MfKind kind);

static inline const MfTraits *mf_traits(const MfScenario *scenario)
{
    return mf_kind_traits(scenario->kind);
}
