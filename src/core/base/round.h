/* Round numbers, for what is shown or offered to a person. */
#pragma once

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* The power of ten times 1, 2 or 5 at or above @value. */
static inline double mf_round_up(double value)
{
    const double decade = pow(10, floor(log10(value)));
    const double lead = value / decade;
    return decade * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

/* To that many significant figures, and exactly the number that such a text would give. */
static inline double mf_round_figures(double value, int figures)
{
    char digits[40];
    snprintf(digits, sizeof digits, "%.*g", figures, value);
    return strtod(digits, NULL);
}
