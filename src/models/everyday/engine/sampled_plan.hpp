#pragma once

#include <optional>
#include "models/everyday/engine/pair_sample.hpp"
#include "models/everyday/engine/station_response.hpp"

namespace evsite {

// A plan's benefit on a sample of the trips, and the *congestion price* of each of its queues.
//
// One more charge at a station lengthens its queue, which pushes some drivers to other stations and lengthens
// theirs. The price is what all that costs everybody, from one linear solve with the equilibrium's own
// Jacobian. A change to one station can then be judged with all other waits held still: the drivers that it
// takes from a neighbour are credited with that neighbour's price.

/// Always at equilibrium. The sample must outlive it.
class SampledPlan {
 public:
  SampledPlan(const PairSample& sample, Stations stations, QueueState start = {});
  /// Another plan, solved from where this one stands. Stations should keep their slots, new ones coming last.
  SampledPlan changed_to(Stations stations) const;
  /// The same for stations in any order: each starts from the queue that its site has now.
  SampledPlan rearranged_to(Stations stations) const;
  std::optional<std::size_t> slot_of(SiteId site) const;

  const PairSample& sample() const { return drivers_.sample(); }
  const ChoiceRules& rules() const { return sample().demand().rules; }
  const Stations& stations() const { return stations_; }
  const QueueState& state() const { return state_; }
  /// The weighted consumer surplus, in charges times the choice spread.
  double benefit() const { return benefit_; }
  /// By more than the solver errs.
  bool is_better_than(const SampledPlan& other) const;

  /// Must come before any response is asked for.
  void price();
  /// With a benefit of 0 as it stands.
  StationResponse response_of(std::size_t slot) const;

 private:
  friend class SiteEstimator;
  void settle();

  Stations stations_;
  SampledDrivers drivers_;
  QueueState state_;
  double benefit_ = 0;
  /// By slot: the mean weight of the station's drivers, and its congestion price.
  std::vector<double> weights_;
  std::vector<double> prices_;
  /// For each pair, the sum of price times pull and decay. Empty until priced.
  std::vector<double> external_costs_;
};

}  // namespace evsite
