#pragma once

#include "models/everyday/engine/pair_sample.hpp"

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

/// A priced plan without one of its stations, in which any site can be tried.
class SiteEstimator {
 public:
  /// With no slot, all its stations stay. Sites are measured at the given pull.
  SiteEstimator(const SampledPlan& plan, std::optional<std::size_t> slot, double log_pull);
  /// Among stations at which nobody waits.
  SiteEstimator(const PairSample& sample, const Stations& stations, double log_pull);
  StationResponse response_at(SiteId site) const;

 private:
  SiteEstimator(const PairSample& sample, double log_pull);

  const PairSample& sample_;
  double log_pull_;
  /// For each pair: the pull over its total without the station, its charges, those weighted, and what they
  /// cost in other queues.
  std::vector<float> scales_;
  std::vector<float> wanted_;
  std::vector<float> weighted_;
  std::vector<float> relief_;
};

}  // namespace evsite
