#pragma once

#include "models/rollout/programme_score.hpp"
#include "models/rollout/rollout_scenario.hpp"

namespace evsite {

struct MissedStandard {
  /// The option that sets it: "max-fill" or "access-share".
  std::string standard;
  std::vector<int> years;
  /// The limit in its way: "yearly-budget", "budget", "grid", "stations", "candidates", or "plan" for one
  /// that was given.
  std::string cause;
};

/// One for each standard and cause.
std::vector<MissedStandard> missed_standards(const RolloutScenario& scenario, const RolloutProblem& problem,
                                             const Programme& programme, const ProgrammeScore& score,
                                             bool is_given);

}  // namespace evsite
