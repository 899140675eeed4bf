/* Gauss–Legendre rules, for integrands that oscillate. */
#pragma once

enum {
    MF_GAUSS_MOST_POINTS = 24
};

/* A rule on the interval from 0 to 1. */
typedef struct {
    int count;
    double node[MF_GAUSS_MOST_POINTS];
    double weight[MF_GAUSS_MOST_POINTS];
} MfGaussRule;

/* Lives as long as the program. */
const MfGaussRule *mf_gauss_rule(int count);

/* The rule that integrates a wave whose phase turns by @phase_rad to about 1e-5, when it is used on
 * each of @panels equal parts of the interval. */
const MfGaussRule *mf_gauss_rule_for_phase(double phase_rad, int *panels);
