#include "core/numerics/wall.h"

#include <math.h>

double complex mf_wall_ratio(double complex admittance, double cell_m)
{
    return (2 - admittance * cell_m) / (2 + admittance * cell_m);
}

/* u_(−1) = u_0/ratio, and u_(−2) = (u_(−1) + u_1)/ratio − u_0. */
void mf_wall_fold_row(double complex ratio, int point, double complex entries[5])
{
    double complex *first = &entries[2 - point];
    if (point == 0) {
        first[-1] += first[-2] / ratio;
        first[0] -= first[-2];
        first[1] += first[-2] / ratio;
        first[-2] = 0;
    }
    first[0] += first[-1] / ratio;
    first[-1] = 0;
}

/* The transpose of the wall's rule, as a recurrence that runs the way in which it is stable. Over a
 * ground that carries a surface wave that is outward, from the wave's own strength. Parts of the
 * source that lie deep in the ground would excite it without bound, and are left out of it alone.
 */
void mf_wall_add_image(double complex ratio, const double complex *beyond, int count,
                       double complex *field)
{
    const double growth = -log(cabs(ratio));
    double complex carried = 0;
    for (int j = count - 1; j >= 0; j--) {
        const double complex outer = carried;
        carried = (outer + (growth > 0 ? exp(-pow(growth * j / 2, 4)) : 1) * beyond[j]) / ratio;
        if (growth <= 0)
            field[j] += carried - ratio * outer;
    }
    for (int j = 0; growth > 0 && j < count; j++) {
        const double complex outer = ratio * carried - beyond[j];
        field[j] += carried - ratio * outer;
        carried = outer;
    }
}
