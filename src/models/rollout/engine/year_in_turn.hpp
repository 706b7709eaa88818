#pragma once

#include "models/rollout/engine/rollout_problem.hpp"

namespace evsite {

/// One year as a rollout of its own, in which what the programme built before it stands as today's stations
/// that may grow. The problem must not fix the number of sites.
RolloutProblem year_in_turn(const RolloutProblem& problem, const Programme& built, std::size_t year);

/// Adds such a year's answer to the programme, from that year on.
void add_year(const Programme& answer, std::size_t year, const RolloutProblem& problem, Programme& built);

}  // namespace evsite
