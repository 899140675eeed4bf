/* How a field's power is spread over the angle of its waves. */
#pragma once

#include "core/run/field.h"

/* Rows of the angle to the range, from 0°, and the power of the waves that rise or fall at it, in
 * dB below the strongest; from a transform across @section at @x_m, in a medium of wavenumber @k.
 * It has no rows where there is no field. */
MfTable *mf_spectrum_of(const MfField *field, const MfSection *section, double x_m, double k);
