#pragma once

#include "models/everyday/engine/queues.hpp"

namespace evsite {

/// How the benefit of one station changes with its ports, if the waits at all others are held and priced.
/// Benefit is in charges times the choice spread.
struct StationResponse {
  /// Where it was measured.
  double log_pull = 0;
  double benefit = 0;
  double charges = 0;
  /// d benefit / d ln pull, and d ln charges / d ln pull.
  double benefit_slope = 0;
  double elasticity = 1;

  Queue queue_of(const OpenStation& station, const ChoiceRules& rules) const;
  /// Once its own queue has settled.
  double benefit_of(const OpenStation& station, const ChoiceRules& rules) const;
};

/// Fewer charges an hour than this are none.
inline constexpr double no_charges = 1e-30;

/// Even a station that has all its drivers to itself answers a little to its pull.
inline constexpr double least_elasticity = 1e-3;

}  // namespace evsite
