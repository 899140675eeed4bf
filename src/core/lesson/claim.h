/* What a step says of its field, as a statement that runs can bear out or refute:
 *
 *     error(x=5000..20000, exact=mode-sum) > 10 * error(x=5000..20000, pml.width_m=400)
 *
 * A claim is a chain of sums joined by < and >. A term is a number, or a measure of a run or a
 * pulse. */
#pragma once

#include "core/scenario/params.h"

typedef enum {
    MF_GAUGE_NUMBER,
    MF_GAUGE_LEVEL,
    MF_GAUGE_FACTOR,
    MF_GAUGE_LOWEST,
    MF_GAUGE_HIGHEST,
    MF_GAUGE_LOWEST_AT,
    MF_GAUGE_HIGHEST_AT,
    MF_GAUGE_ERROR,
    MF_GAUGE_WARNINGS, /* this and those after it are of the whole run, not of a line */
    MF_GAUGE_TRAPPED,
    MF_GAUGE_APPLICATIONS,
    MF_GAUGE_PEAK, /* this and those after it are of the pulse */
    MF_GAUGE_PEAK_AT,
    MF_GAUGE_POLARITY,
    MF_GAUGE_PITCH,
    MF_GAUGE_PATHS,
    MF_GAUGE_SPREAD,
} MfGauge;

typedef struct {
    /* Adds to the present sum if 0; else starts the next, which that one is '<' or '>'. */
    char relation;
    double weight;
    MfGauge gauge;
    MfInterval x_m, y_m, z_m; /* NAN if not given; at most one is more than a point */
    MfInterval t_s;           /* likewise, for a pulse */
    int mode;                 /* 0 for their sum */
    int step;                 /* whose scenario is run, from 1; 0 for the claim's own */
    int exact;                /* the MfExact that an error is from, or −1 for an automatic run */
    GPtrArray *settings;      /* "group.key=value" to apply first */
} MfTerm;

typedef struct {
    char *text;
    int line;
    GArray *terms;
} MfClaim;

/* The error gives the reason alone. */
MfClaim *mf_claim_parse(const char *text, int line, GError **error);
void mf_claim_free(MfClaim *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfClaim, mf_claim_free)
