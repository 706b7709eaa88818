#pragma once

#include <vector>

#include "models/range/engine/site_blocks.hpp"
#include "siting/plan_limits.hpp"

namespace evsite {

/// The estimated objective of one plan and of every plan one move away, with travel priced at marginal cost.
/// These are the gain, loss and extra tables of Resende and Werneck's fast interchange; `regain` is their
/// extra. After a change of plan only the drivers who choose differently are worked through again.
class SwapTable {
 public:
  /// It answers nothing until it is moved to a plan. All arguments must outlive it; `prices` may be null.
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

  /// A band of drivers, as the vector loop needs it. Lengths are of the whole journey by way of a station.
  struct Drivers {
    CellId destination;
    /// The row of their station in the tables; 0 if they fail or use an existing one.
    std::uint32_t slot;
    /// The quantiles of charge between which they lie.
    float low;
    float high;
    /// A journey shorter than this wins them from their station, or from their second choice.
    float beats_best_km;
    float beats_second_km;
    /// What one of them adds to the objective at each of those choices.
    float best_cost;
    float second_cost;
    /// The trip's EVs an hour; below zero to take them out of the table.
    float count;
    bool operator==(const Drivers&) const = default;
  };

 private:
  /// What a change of plan does to one origin.
  struct OriginChange {
    std::vector<Drivers> drivers;
    float highest = 0;
    double estimate = 0;
  };

  void list_all_changes(const std::vector<SiteId>& old_slots, const std::vector<SiteId>& changed_sites);
  void apply_all_changes();
  void list_changes(CellId origin, const std::vector<SiteId>& old_slots,
                    const std::vector<SiteId>& changed_sites);
  double list_drivers(CellId origin, const EvTrip& trip, std::span<const Stop> stops,
                      std::vector<Drivers>& list) const;
  void apply_changes(std::size_t first_block, std::size_t last_block);

  const Problem* problem_;
  const EvTrips* trips_;
  const SiteBlocks* blocks_;
  const MarginalHours* prices_;
  std::size_t existing_count_;
  bool is_filled_ = false;
  Plan plan_;
  /// The existing stations, then the new ones, each of which keeps its place while it is open.
  std::vector<SiteId> slots_;
  double estimate_ = 0;
  // A swap changes the estimate by loss[station] - gain[candidate] - regain[station][candidate].
  // Row 0 of loss and regain takes what belongs to no new station.
  std::vector<double> loss_;
  std::vector<double> gain_;
  std::vector<std::vector<double>> regain_;
  std::vector<OriginChange> changes_;
};

}  // namespace evsite
