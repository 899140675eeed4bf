/* The plan's grid: its cell, its points and its absorbing layer. */
#pragma once

#include "core/march/plan.h"

/* Sets plan->grid and the chosen points and [pml] values. The method must be chosen already. */
gboolean mf_plan_lay_out(MfPlan *plan, GError **error);
