#pragma once

#include "models/range/engine/lagrangian_bound.hpp"
#include "models/range/engine/scorer.hpp"
#include "models/range/range_plan.hpp"

namespace evsite {

/// Proves how far one scenario's plans can be from the best. What it is given must outlive it.
class Floors {
 public:
  Floors(const Problem& problem, const Score& baseline, Journal& journal);

  /// For the search to steer by.
  LagrangianBound& on_cost() { return on_cost_; }
  /// Sets the plan's floors. Throws std::logic_error if one is above it.
  void prove(const PlanLimits& limits, RangePlan& plan);

 private:
  const Problem& problem_;
  const Score& baseline_;
  LagrangianBound on_cost_;
  LagrangianBound on_km_;
  /// What a failed km costs, if it is the same for all.
  std::optional<double> cost_a_km_;
  bool has_travel_floor_ = false;
  std::optional<double> least_travel_hours_;
};

}  // namespace evsite
