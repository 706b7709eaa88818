#pragma once

#include "traffic/route_finder.hpp"

namespace evsite {

/// The paper's solver, kept as a baseline. Each solve starts afresh, and gaps below 1e-6 are out of reach.
class FrankWolfe : public EquilibriumSolver {
 public:
  explicit FrankWolfe(const Hierarchy& hierarchy) : graph_(&hierarchy.graph()), finder_(hierarchy) {}

  Equilibrium solve(NodeTrips trips, double target_gap, const RoundListener& keep_going) override;
  std::unique_ptr<EquilibriumSolver> clone() const override { return std::make_unique<FrankWolfe>(*this); }

 private:
  std::vector<double> all_or_nothing(std::vector<RouteTree>& trees, std::span<const double> link_hours);

  const Graph* graph_;
  RouteFinder finder_;
};

}  // namespace evsite
