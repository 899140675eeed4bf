/* The medium for each kind of scenario. */
#pragma once

#include "core/march/model.h"

MfModel *mf_model_new(const MfScenario *scenario, MfEffort effort, GCancellable *cancellable,
                      GError **error);
