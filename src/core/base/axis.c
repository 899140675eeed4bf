#include "core/base/axis.h"

#include <limits.h>
#include <math.h>

MfAxis mf_axis_spanning(double first_m, double last_m, int count)
{
    return (MfAxis){first_m, count > 1 ? (last_m - first_m) / (count - 1) : 0, count};
}

MfAxis mf_axis_multiples(double low_m, double high_m, double step_m)
{
    const double slack = 1e-9;
    const double first = ceil(low_m / step_m - slack);
    const double count = floor(high_m / step_m + slack) - first + 1;
    return (MfAxis){first * step_m + 0.0, step_m, (int)fmin(fmax(count, 0), INT_MAX)};
}
