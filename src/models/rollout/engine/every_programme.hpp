// The exact best schedules for a few sites, by dynamic programming over every state in every year.
//
// A state gives each site its ports. The best way to reach one is its own merit plus the best of last year's
// states that have no more at any site, and a running maximum along each site in turn finds that for all
// states at once. The shortfall needs no queues, so a first pass finds the least, and only the states on a
// path that reaches it are solved.
#pragma once

#include "core/journal.hpp"
#include "models/rollout/engine/solved_programme.hpp"

namespace evsite {

/// The states of these sites in all years together: the most that best_at would have to solve.
double state_count(const RolloutProblem& problem, std::span<const SiteId> sites);

/// The best programme that differs from `start` only at these sites, or `start` if the work is stopped.
Programme best_at(const YearSamples& samples, const Programme& start, std::span<const SiteId> sites,
                  Journal& journal);

}  // namespace evsite
