#pragma once

#include "models/everyday/engine/pair_sample.hpp"
#include "models/everyday/engine/station_response.hpp"

namespace evsite {

/// A plan at equilibrium on a sample, with the price of each queue.
class SampledPlan {
 public:
  SampledPlan(const PairSample& sample, Stations stations, QueueState start = {});
  /// Another plan, solved from where this one stands. Stations should keep their slots, new ones coming last.
  SampledPlan changed_to(Stations stations) const;

  const PairSample& sample() const { return drivers_.sample(); }
  const ChoiceRules& rules() const { return sample().demand().rules; }
  const Stations& stations() const { return stations_; }
  const QueueState& state() const { return state_; }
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
  std::vector<double> weights_;
  std::vector<double> prices_;
  /// For each pair, the sum of price times pull and decay.
  std::vector<double> external_costs_;
};

}  // namespace evsite
