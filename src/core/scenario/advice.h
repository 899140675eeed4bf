/* A warning as data: why a result may be wrong, where, by how much, and the edits that mend it. The
 * command line words it with keys, the window with labels and a button, and tests ask for the
 * cause. A list of them is a GPtrArray; do not change one once it is shared. */
#pragma once

#include "core/scenario/params.h"

typedef enum {
    /* The numerics: a finer run would differ. */
    MF_CAUSE_GRID,
    MF_CAUSE_STEP, /* or the Padé order */
    MF_CAUSE_TOLERANCE,
    MF_CAUSE_PML,
    MF_CAUSE_METHOD,
    MF_CAUSE_STARTER,
    MF_CAUSE_ANGLES, /* steep waves are not carried */
    MF_CAUSE_MODES,
    MF_CAUSE_FLOOR,
    MF_CAUSE_SHADOW, /* the level is below what the numerics reach */
    /* The equation or the domain: a finer run shares most of the error. */
    MF_CAUSE_SIDES,
    MF_CAUSE_DUCT_ABOVE,
    MF_CAUSE_NEAR_FIELD,
    MF_CAUSE_CUT_OFF,
    MF_CAUSE_SLOPE,
    /* What the scenario leaves out of the world. */
    MF_CAUSE_ABSORPTION,
    MF_CAUSE_SCATTER,
    MF_CAUSE_SHORT_CAST,
    MF_CAUSE_BEAM,
    MF_CAUSE_APERTURE,
    /* A pulse. */
    MF_CAUSE_WINDOW, /* an arrival wraps round in time */
    MF_CAUSE_BAND,   /* frequencies that matter are left out */
} MfCause;

typedef struct {
    MfCause cause;
    char *text;        /* translated sentences that name keys as a file does, and end on the mend */
    GPtrArray *keys;   /* the MfParam of each key that the text names */
    MfInterval range;  /* the x over which it holds: all of them, unless its maker says otherwise */
    MfInterval across; /* the same for y in a kind that has plans, and for z in any other */
    double size_db;    /* the likely mean error there; NAN if unknown */
    GPtrArray *mend;   /* edits as "group.key=value"; none if only the user can choose */
} MfAdvice;

GPtrArray *mf_advice_list_new(void);

/* Adds to @list, which owns the result. */
MfAdvice *mf_advise(GPtrArray *list, MfCause cause, double size_db, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Each adds an edit to the mend, and returns @self. */
MfAdvice *mf_advice_mend(MfAdvice *self, const char *key, const char *value);
MfAdvice *mf_advice_mend_number(MfAdvice *self, const char *key, double value);

static inline const MfAdvice *mf_advice_at(const GPtrArray *list, guint index)
{
    return list->pdata[index];
}

/* The first of @cause, or NULL. */
const MfAdvice *mf_advice_find(const GPtrArray *list, MfCause cause);

GStrv mf_advice_texts(const GPtrArray *list);
