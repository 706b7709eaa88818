#pragma once

#include "models/everyday/engine/port_limits.hpp"
#include "models/everyday/engine/sampled_plan.hpp"
#include "support/worlds.hpp"

namespace evsite::test {

/// A grid of 16 junctions with random trips that want 12 charges an hour, and the everyday model worked on it
/// by brute force.
class ChargingTown {
 public:
  explicit ChargingTown(std::uint64_t seed);

  struct Equilibrium {
    std::vector<double> charges;
    /// Both in units of the choice spread.
    std::vector<double> waits;
    double benefit = 0;
  };
  /// Straight from the formulas: each station's wait in turn, by bisection, until none moves.
  Equilibrium solve(const Stations& stations) const;

  /// For plans of that many sites and ports, with 1 to 12 ports a site.
  PortLimits limits(std::optional<std::size_t> sites, int ports) const;

  std::unique_ptr<SitingInstance> instance;
  TravelTimes times;
  ChargeDemand demand;
  PairSample sample;

 private:
  Equilibrium choose(const Stations& stations, std::vector<double> waits) const;
};

}  // namespace evsite::test
