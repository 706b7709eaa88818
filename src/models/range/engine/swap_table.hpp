#pragma once

#include <vector>

#include "models/range/engine/catchments.hpp"
#include "siting/plan_limits.hpp"

namespace evsite {

/// The estimated objective of one plan and of every plan one move away, with travel priced at marginal cost.
/// These are the gain, loss and extra tables of Resende and Werneck's fast interchange.
/// After a change of plan only the drivers who choose differently are worked through again.
class SwapTable {
 public:
  /// It answers nothing until it is moved to a plan. All arguments must outlive it. Without `prices`, it
  /// counts failures alone.
  SwapTable(const Problem& problem, const EvTrips& trips, const SiteBlocks& blocks,
            const MarginalHours* prices);

  void move_to(const Plan& plan);
  const Plan& plan() const { return plan_; }
  /// Against no new station, so below zero for a plan that helps.
  double estimate() const { return estimate_; }

  /// Calls `visit(move)` for each opening, closing or swap that the limits allow and whose change is
  /// below `ceiling`, which `visit` may lower as it goes.
  void for_each_move(const PlanLimits& limits, const double& ceiling,
                     const std::function<void(const Move&)>& visit) const;

  /// The same for openings alone.
  void for_each_opening(const PlanLimits& limits, const double& ceiling,
                        const std::function<void(const Move&)>& visit) const;
  /// The opening of every candidate, allowed or not, best first.
  std::vector<Move> openings_by_gain() const;

 private:
  void apply_changes(std::size_t first_block, std::size_t last_block);

  const SiteBlocks* blocks_;
  std::unique_ptr<Catchments> catchments_;
  std::size_t trip_count_ = 0;
  bool is_filled_ = false;
  Plan plan_;
  std::vector<SiteId> slots_;
  double estimate_ = 0;
  // By the catchments' rows. A swap changes the estimate by loss[row] - savings[0][candidate] -
  // savings[row][candidate].
  std::vector<double> loss_;
  std::vector<std::vector<double>> savings_;
  std::vector<Catchments::OriginChange> changes_;
};

}  // namespace evsite
