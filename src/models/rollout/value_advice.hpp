#pragma once

#include "models/everyday/everyday_model.hpp"

namespace evsite {

/// For a plan whose number of stations was given: notes when a rollout of that one year would build another.
PlanAdviser value_adviser(const OptionReader& options, const Settings& settings);

}  // namespace evsite
