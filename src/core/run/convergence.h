/* How far one field lies from another: what solver.accuracy_db means, and what checking
 * convergence reports. */
#pragma once

#include "core/run/field.h"

typedef struct {
    double mean_db;     /* mean absolute difference of level over the main section */
    double worst_db;    /* the 99th percentile of the same */
    double receiver_db; /* mean absolute difference along the receiver's line */
} MfDifference;

/* Compares where @field makes a claim: inside its starter's angle, and within 40 dB of the
 * strongest level of @reference at that range. Both must be complete. */
MfDifference mf_field_difference(const MfField *field, const MfField *reference);
