#pragma once

#include "traffic/paired_segments.hpp"
#include "traffic/route_finder.hpp"

namespace evsite {

/// Gradient projection on routes. Each round finds the quickest routes in parallel, then balances the
/// segments between all known routes. Routes are kept, so a solve after a small change of trips is short.
class RouteSolver : public EquilibriumSolver {
 public:
  explicit RouteSolver(const Hierarchy& hierarchy);

  Equilibrium solve(NodeTrips trips, double target_gap, const RoundListener& keep_going) override;
  std::unique_ptr<EquilibriumSolver> clone() const override { return std::make_unique<RouteSolver>(*this); }

  /// As the last solve left them.
  std::span<const RouteTree> routes() const { return trees_; }
  const Chains& chains() const { return finder_.chains(); }

 private:
  void change_trips(NodeTrips trips);
  void load_in_waves();
  double update_in_waves(PairedSegments& segment_pairs, double tolerance);

  RouteFinder finder_;
  LinkLoads loads_;
  std::vector<RouteTree> trees_;
};

}  // namespace evsite
