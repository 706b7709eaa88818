#pragma once

#include "core/journal.hpp"
#include "models/everyday/engine/all_pairs.hpp"

namespace evsite {

struct Opening {
  /// In the plan's stations.
  std::size_t slot;
  /// Once it is open, at equilibrium on all the trips. Among very many, it lies on the line between two that
  /// are.
  Service service;
};

/// The order in which to open the stations from `first_new` on: each next one adds the most benefit. On a
/// large trip table, that is judged on `sample`.
std::vector<Opening> opening_order(const Stations& stations, std::size_t first_new, const PairSample& sample,
                                   const WholeTable& table, Journal& journal);

}  // namespace evsite
