/* Radio in the troposphere: one equation in height, on a grid that stands on the ground. */
#pragma once

#include "core/march/model.h"

MfModelNew mf_radio_model_new;
