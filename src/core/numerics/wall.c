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

/* The transpose of the wall's rule, run from the far end. Over a ground that carries a surface wave
 * it magnifies distant parts of the source without bound; those take the image of a wave at
 * grazing, which is what they stand for. */
void mf_wall_add_image(double complex ratio, const double complex *beyond, int count,
                       double complex *field)
{
    const double growth = fmax(0, -log(cabs(ratio)));
    double complex carried = 0;
    for (int j = count - 1; j >= 0; j--) {
        const double share = exp(-pow(growth * j / 2, 4));
        carried = (carried + share * beyond[j]) / ratio;
        field[j] += carried - (1 - share) * beyond[j];
        if (j > 0)
            field[j - 1] -= ratio * carried;
    }
}
