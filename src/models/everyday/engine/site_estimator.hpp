#pragma once

#include "models/everyday/engine/sampled_plan.hpp"

namespace evsite {

// What a station at any candidate site would add to a plan, in one pass over the sample.
//
// In a logit model a new choice with odds x against all the others raises a pair's surplus by ln(1 + x) and
// takes the share x / (1 + x), from each of the others in proportion. Those drivers stop queueing elsewhere,
// which is worth the mean congestion price of the pair's stations:
//
//     benefit = Σ_pairs charges · (ln(1 + x) + x / (1 + x) · mean price)
//
// Where a charge has a worth of its own, those who went without bring that too. Single precision is enough,
// since the estimate only ranks the sites.

/// A priced plan without one of its stations, in which any site can be tried.
class SiteEstimator {
 public:
  /// With no slot, all its stations stay. Sites are measured at the given pull.
  SiteEstimator(const SampledPlan& plan, std::optional<std::size_t> slot, double log_pull);
  /// Among stations at which nobody waits.
  SiteEstimator(const PairSample& sample, const Stations& stations, double log_pull);
  StationResponse response_at(SiteId site) const { return response_at(site, log_pull_); }
  /// Measured at another pull, as near to the one asked for as single precision reaches.
  StationResponse response_at(SiteId site, double log_pull) const;
  /// Opens a station that is taken to keep that pull, and to leave the other queues as they are.
  void open(SiteId site, double log_pull);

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
