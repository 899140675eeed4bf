/* What the run of one frequency says, told on behalf of a study of many. */
#pragma once

#include "core/scenario/advice.h"

/* To three digits, with its unit. */
char *mf_tone_name(double frequency_hz);

/* Sets @error to @cause, with the frequency in front. */
void mf_tone_fail(GError **error, const GError *cause, double frequency_hz);

/* Adds a copy of @found to @warnings, with the frequency in front, unless its cause is there. */
void mf_tone_advise(GPtrArray *warnings, const MfAdvice *found, double frequency_hz);
