/* Difference schemes ∂² ≈ B⁻¹A/Δ², with A and B symmetric and at most five-diagonal. */
#pragma once

/* Centre first. */
typedef struct {
    double a[3];
    double b[3];
} MfScheme;

/* The three-point scheme, of second order. */
MfScheme mf_scheme_second_order(void);

/* The five-point scheme of eighth order. */
MfScheme mf_scheme_compact(void);

/* The five-point scheme that spreads its error over waves of up to @band radians a cell. */
MfScheme mf_scheme_fitted(double band);

/* What the scheme takes θ² to be, for a wave of @theta radians a cell. */
double mf_scheme_square(const MfScheme *self, double theta);
