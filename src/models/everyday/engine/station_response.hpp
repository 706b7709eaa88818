#pragma once

#include "models/everyday/engine/queues.hpp"

namespace evsite {

// What a station would be worth with other ports, found without solving the whole plan again.
//
// The station's charges are taken to grow as a power of its pull, the *elasticity*, which is 1 where it has
// few of the drivers who pass and near 0 where it has them all. That demand curve meets the station's own
// queue at one point. The benefit is the integral of the charges over ln pull, so along the curve it is
// linear in the charges. The estimate is exact to first order where it was measured, and only chooses which
// moves to solve.

/// One station's demand curve, with the waits at all others held and priced. Benefit is in charges times the
/// choice spread.
struct StationResponse {
  /// Where it was measured.
  double log_pull = 0;
  double benefit = 0;
  double charges = 0;
  /// d benefit / d ln pull, and d ln charges / d ln pull.
  double benefit_slope = 0;
  double elasticity = 1;

  /// Where the demand curve meets the queue of a station with these ports.
  Queue queue_of(const OpenStation& station, const ChoiceRules& rules) const;
  /// Once its own queue has settled.
  double benefit_of(const OpenStation& station, const ChoiceRules& rules) const;
};

/// Fewer charges an hour than this are none.
inline constexpr double no_charges = 1e-30;

/// Even a station that has all its drivers to itself answers a little to its pull.
inline constexpr double least_elasticity = 1e-3;

}  // namespace evsite
