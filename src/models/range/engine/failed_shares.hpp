#pragma once

#include <vector>

#include "models/range/engine/problem.hpp"

namespace evsite {

/// The share of each trip's drivers who fail, as stations open one by one. It starts with the existing ones.
class FailedShares {
 public:
  explicit FailedShares(const Problem& problem);

  struct Saving {
    double failed_trips = 0;
    double failed_km = 0;
  };
  Saving saving_of(SiteId site) const;
  void open(SiteId site);

 private:
  template <class Visit>
  void for_each_helped(SiteId site, const Visit& visit) const;

  const Problem* problem_;
  /// In step with the problem's trips.
  std::vector<std::vector<double>> shares_;
  /// By origin, the highest of them: a site beyond that helps nobody there.
  std::vector<double> highest_;
};

struct BuildStep {
  SiteId site;
  /// What the station adds to those before it.
  FailedShares::Saving saving;
};

/// The plan's stations, each next one being that which saves the most failed km.
std::vector<BuildStep> build_order(const Problem& problem, const Plan& plan);

}  // namespace evsite
