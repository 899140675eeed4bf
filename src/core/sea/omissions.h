/* Warnings of what a sea scenario leaves out of the world, and the threshold for those of what the
 * equations leave out. */
#pragma once

#include "core/march/plan.h"

/* The mean difference in level between two fields whose phases are unrelated: 20 log10 2. */
#define MF_UNRELATED_DB 6.0

/* The mean error past which a limit of the equations is warned of. The estimates are good only to a
 * factor of two or so, and a warning that is often needless hides the rest. */
static inline double mf_sea_tolerated_db(const MfPlan *plan)
{
    return MIN(2.5 * plan->judged_db, plan->judged_db + 0.15);
}

/* Adds a warning for absorption, and for a cast that stops short, if it may cost over 1 dB at the
 * receiver. The sea is at most @deepest_m deep. */
void mf_sea_advise_on_omissions(MfPlan *plan, double deepest_m);
