#pragma once

#include <memory>

#include "core/journal.hpp"
#include "models/range/engine/problem.hpp"
#include "siting/plan_limits.hpp"

namespace evsite {

/// Proves lower bounds on failed km, by Lagrangian relaxation. They say nothing of travel time.
class LagrangianBound {
 public:
  LagrangianBound(const Problem& problem, Journal& journal);
  LagrangianBound(const LagrangianBound&) = delete;
  LagrangianBound& operator=(const LagrangianBound&) = delete;
  ~LagrangianBound();

  /// No plan within the limits fails fewer km. `good_plan` only guides the steps. Later calls start from
  /// the last and work less; their limits must have the same usable sites.
  double floor_km(const PlanLimits& limits, const Plan& good_plan);

 private:
  class Relaxation;

  const Problem& problem_;
  Journal& journal_;
  std::unique_ptr<Relaxation> relaxation_;
};

}  // namespace evsite
