/* How fast anything can travel in a scenario. */
#pragma once

#include "core/scenario/scenario.h"

/* @speed_m_s gets the fastest speed in the water or the air, and @fastest_m_s takes in the seabed
 * too. */
void mf_pulse_speeds(const MfScenario *scenario, double *speed_m_s, double *fastest_m_s);
