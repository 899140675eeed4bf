/* How long an arrival lasts, as far as that can be known before the pulse is summed. */
#pragma once

#include "core/study/study.h"

typedef struct {
    double receiver_s; /* from its first part to its last */
    double longest_s;  /* anywhere, from when the fastest wave would pass */
    double steepness;  /* the greatest spread of along-range wavenumbers, over the wavenumber */
    double run_s;      /* that one of those runs took on all the study's threads, or 0 */
} MfLengths;

/* From the steepest waves that the plan of @field carries. This can be many times too long. */
MfLengths mf_lengths_bound(const MfField *field, double speed_m_s);

/* Shortens them to what a few runs of @tone show, down to about @least_s. For a piece of @study. */
gboolean mf_lengths_measure(MfLengths *self, MfStudy *study, const MfField *field,
                            const MfScenario *tone, double speed_m_s, double least_s,
                            GError **error);
