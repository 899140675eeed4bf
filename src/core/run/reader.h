/* Reads one equation's solution at any range and any positions across it, by interpolating the
 * stored columns along the range and then across. A reader belongs to one thread. */
#pragma once

#include "core/run/field-private.h"

typedef struct MfReader MfReader;

/* For lines of up to @most positions. Borrows @field. */
MfReader *mf_reader_new(const MfField *field, int most);
void mf_reader_free(MfReader *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfReader, mf_reader_free)

/* Sets the positions on the grid at which to read. Cheap if they are as before. */
void mf_reader_aim(MfReader *self, const MfAxis *positions);

/* The solution at those positions, NAN where there is none; borrowed until the next call. NULL if
 * the equation has faded to nothing by @x_m, which must have been reached. */
const float complex *mf_reader_read(MfReader *self, int equation, double x_m);
