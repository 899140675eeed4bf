/* Numbers as people write them, with or without a unit: "2.4 GHz", "25km", "600 ft". In all of
 * these @unit is a key's or a column's own, or NULL, and a value is in that unit. */
#pragma once

#include "core/import/text/text.h"

/* As in a file, the same in every locale: a decimal comma is read unless it could part thousands.
 * The error gives the reason alone, which goes on from the text: "is not a number; …". */
gboolean mf_amount_parse(const char *text, const char *unit, double *value, GError **error);
gboolean mf_amount_read(MfChars text, const char *unit, double *value);

/* Whether @word is the name of a unit. */
gboolean mf_amount_is_unit(MfChars word);

/* To be read by a person, in the locale: "2.86°", "2.4 GHz", "25 km". A value of over six digits
 * is rounded to three, or to a whole number. The second has no unit and no prefix. */
char *mf_amount_show(double value, const char *unit);
char *mf_amount_show_bare(double value);
