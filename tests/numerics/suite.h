/* The numerics tests are one program; each file adds its cases. */
#pragma once

#include <complex.h>
#include <glib.h>

void add_pade_tests(void);
void add_banded_tests(void);
void add_transform_tests(void);

static inline double complex random_complex(GRand *random)
{
    const double re = g_rand_double_range(random, -1, 1);
    return CMPLX(re, g_rand_double_range(random, -1, 1));
}
