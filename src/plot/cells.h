/* From values in cells to pixels: what the heatmaps of a field and of a pulse share. */
#pragma once

#include "core/base/units.h"
#include "plot/colouring.h"

#include <float.h>
#include <string.h>

/* 10 log₁₀ @power within 1e-4 dB, in a form that the compiler vectorises: the exponent is read from
 * the bits, and ln m = 2 artanh((m − 1)/(m + 1)) is summed for the rest, from √½ to √2. */
static inline float mf_level_of(float power)
{
    const gint32 root_half_bits = 0x3f3504f3;
    gint32 bits = 0;
    float rest = 0;

    memcpy(&bits, &power, sizeof bits);

    const gint32 exponent = ((bits & G_MAXINT32) - root_half_bits) >> 23;

    bits = (gint32)((guint32)bits - ((guint32)exponent << 23));
    memcpy(&rest, &bits, sizeof rest);

    const float s = (rest - 1) / (rest + 1);
    const float level = 3.01029996F * (float)exponent +
                        (float)MF_DB_PER_NEPER * s * (1 + s * s * (1.0F / 3 + s * s / 5));

    return power >= FLT_MIN ? level : isnan(power) ? NAN : -INFINITY;
}

/* Writes the pixel of each of @count @values. @range.low takes the first colour of @map, and may be
 * the greater end. A NAN takes @none. */
void mf_cells_colour(const float *values, int count, MfColourMap map, MfSpan range, guint32 none,
                     guint32 *pixels);

/* The hatching of what is not computed, at a pixel of an image of this size. */
static inline guint32 mf_cells_hatching(size_t column, size_t row, size_t width, size_t height)
{
    const size_t spacing = MAX(6, (width + height) / 210);

    return (column + height - row) % spacing <= spacing / 8 ? 0xff8c8c91U : 0;
}

/* Cells that tile two spans, at [column · rows + row]. */
typedef struct {
    MfSpan u, v;
    int columns, rows;
    const float *values;
} MfCells;

/* Paints @frame's area with them, smoothly. It is hatched where they are NAN. */
void mf_cells_draw(const MfCells *self, cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                   MfColourMap map, MfSpan range);
