/* Scenarios that a user might bring, drawn from a seed: the same text on every machine. */
#pragma once

#include "core/scenario/scenario.h"

/* The kinds take turns. */
MfKind mf_random_kind(unsigned seed);

/* The text of a scenario file that leaves every numerical setting automatic. */
char *mf_random_scenario(unsigned seed);
