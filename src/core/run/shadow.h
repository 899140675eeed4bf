/* A radio shadow can be deeper than any numerics reach: behind the horizon it falls by hundreds of
 * decibels, while the PML's echo and rounding stay. */
#pragma once

#include "core/run/field.h"

/* Adds a warning to @warnings if the complete @field ends too faint to be trusted along @cut. */
void mf_field_warn_of_shadow(const MfField *field, const MfCut *cut, GPtrArray *warnings);
