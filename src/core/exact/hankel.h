/* The Hankel function of an outgoing cylindrical wave. */
#pragma once

#include <complex.h>

/* H0⁽¹⁾(@z) in the first quadrant, to about 1e-10. */
double complex mf_hankel(double complex z);
