#pragma once

#include "models/everyday/engine/sampled_plan.hpp"

namespace evsite {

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
