/* The measures of a claim that are taken of a pulse, at its receiver. */
#pragma once

#include "core/lesson/claim.h"
#include "core/pulse/wave.h"

/* NAN if it has no value. */
double mf_pulse_gauge_read(const MfTerm *term, MfWave *wave);
