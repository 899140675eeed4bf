/* Round numbers, for what is shown or offered to a person. */
#pragma once

#include <math.h>

/* The power of ten times 1, 2 or 5 at or above @value. */
static inline double mf_round_up(double value)
{
    const double decade = pow(10, floor(log10(value)));
    const double lead = value / decade;
    return decade * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}
