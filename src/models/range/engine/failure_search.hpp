#pragma once

#include "models/range/engine/local_search.hpp"
#include "models/range/engine/search.hpp"

namespace evsite {

/// Searches on failures alone, where the bound points, until the best plan is proven close or new starts
/// bring nothing. Returns local optima on all the trips, with their estimates; at least one.
PlanPool search_failures(const SearchTask& task, Random& random);

}  // namespace evsite
