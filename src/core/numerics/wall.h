/* A boundary half a cell before the first point, on which u′ + αu = 0.
 *
 * On the grid, the law makes u_j − ratio·u_(j−1) odd about the boundary, where
 * ratio = (1 − αΔ/2)/(1 + αΔ/2). That gives every value beyond it. A ratio of −1 is the odd mirror
 * (u = 0), and 1 the even one. */
#pragma once

#include <complex.h>

double complex mf_wall_ratio(double complex admittance, double cell_m);

/* u_(−1−j), from u_(−j), u_j and u_(j−1). For j = 0 the first and the last are 0. */
static inline double complex mf_wall_continue(double complex inverse_ratio,
                                              double complex last_image, double complex value,
                                              double complex last_value)
{
    return (last_image + value) * inverse_ratio - last_value;
}

/* Moves the entries of row @point (0 or 1) that fall beyond the wall onto the points inside it. */
void mf_wall_fold_row(double complex ratio, int point, double complex entries[5]);

/* Adds to @field the image of a source whose part beyond the wall is @beyond, nearest point first.
 * Both have @count points. */
void mf_wall_add_image(double complex ratio, const double complex *beyond, int count,
                       double complex *field);
