#include "core/march/band.h"

#include "core/scenario/environment.h"

#include <math.h>

/* The reference lies this far down the band: near the flat waves, which stay longest. */
#define REFERENCE_DEPTH 0.35
#define FEWEST_STEPS 32

double mf_band_turn(const MfPlan *plan)
{
    if (plan->accuracy_db >= 0.5)
        return 2.0;
    return plan->accuracy_db >= 0.05 ? 1.6 : 1.2;
}

double mf_band_step(const MfPlan *plan, MfBand band)
{
    return 2 * mf_band_turn(plan) / (band.high - band.low);
}

static double hand_reference(const MfScenario *scenario)
{
    return scenario->solver.reference_index * mf_environment_vacuum_k(scenario);
}

double mf_band_limited_step(const MfPlan *plan, MfBand band)
{
    double step_m = mf_band_step(plan, band);
    if (!plan->free_reference) {
        const double k0 = hand_reference(plan->chosen);
        step_m = fmin(step_m, mf_band_turn(plan) / fmax(fabs(band.high - k0), fabs(band.low - k0)));
    }
    return fmin(step_m * plan->step_share, plan->chosen->domain.range_m / FEWEST_STEPS);
}

double mf_band_first_step(const MfPlan *plan, MfBand band)
{
    return plan->free_step ? fmin(mf_band_limited_step(plan, band), plan->demand.longest_step_m)
                           : plan->chosen->solver.step_m;
}

double mf_band_reference(const MfPlan *plan, MfBand band, double k_source)
{
    if (!plan->free_reference)
        return hand_reference(plan->chosen);
    if (!plan->free_step || plan->chosen->solver.method == MF_METHOD_SPLIT_STEP_FOURIER)
        return k_source;
    return band.high - REFERENCE_DEPTH * (band.high - band.low);
}

MfBand mf_band_narrowed(MfBand band)
{
    return (MfBand){(band.low + band.high) / 2, band.high};
}
