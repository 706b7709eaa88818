#pragma once

#include "models/everyday/engine/site_estimator.hpp"
#include "models/rollout/engine/rollout_problem.hpp"

namespace evsite {

/// What a site would yield in each year with any number of new ports, by its response in that year, before
/// its costs. One thread at a time may use it.
class SiteWorth {
 public:
  SiteWorth(const RolloutProblem& problem, SiteId site);

  SiteId site() const { return site_->station.site; }
  void set_response(std::size_t year, const StationResponse& response) { years_[year].response = response; }
  /// Measures the response near the pull that the site would have with so many ports, starting from a guess
  /// at its wait.
  void measure(std::size_t year, const SiteEstimator& estimator, int ports, double wait);
  /// Discounted.
  double at(std::size_t year, int ports) const;

 private:
  struct Year {
    double discount;
    StationResponse response = {};
    /// By ports; NaN until asked for.
    mutable std::vector<double> known = {};
  };

  const BuildSite* site_;
  const ChoiceRules* rules_;
  std::vector<Year> years_;
};

}  // namespace evsite
