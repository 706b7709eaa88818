#pragma once

#include <memory>
#include <optional>

#include "core/journal.hpp"
#include "models/range/engine/relaxation.hpp"

namespace evsite {

/// Proves lower bounds on failures, by the volume algorithm of Barahona and Anbil, and shows which sites a
/// good plan could hold. All limits that it is given must have the same usable sites, and outlive it.
class LagrangianBound {
 public:
  LagrangianBound(const Problem& problem, Journal& journal, Measure measure)
      : problem_(problem), journal_(journal), measure_(measure) {}

  /// The usable sites without prices, which a search may share.
  std::shared_ptr<const SiteBlocks> blocks(const PlanLimits& limits);
  /// Starts from the plan, unless it is at work on these limits already.
  void aim_at(const PlanLimits& limits, const Plan& good_plan);
  /// Tells it of the failures of a plan within the limits.
  void lower_ceiling(double value) { ceiling_ = std::min(ceiling_, value); }
  /// Works until the bound is close to the ceiling, for at most `steps`.
  void raise(int steps);
  /// No plan within the limits' count and budget has less.
  double value() const { return std::max(0.0, best_); }
  /// Whether the best plan that it knows of is proven close to the best there is.
  bool is_close() const;
  /// Once it has been aimed.
  const Relaxation& relaxation() const { return *relaxation_; }

  /// All of that for a plan whose failures are `value`, until the bound is close or stops rising.
  double floor(const PlanLimits& limits, const Plan& plan, double value);

 private:
  const Problem& problem_;
  Journal& journal_;
  Measure measure_;
  std::shared_ptr<const SiteBlocks> blocks_;
  std::optional<Relaxation> relaxation_;
  const PlanLimits* limits_ = nullptr;
  double best_ = 0;
  double ceiling_ = 0;
  double boldness_ = 0;
  double squared_direction_ = 0;
  int steps_taken_ = 0;
};

}  // namespace evsite
