#pragma once

#include "models/everyday/engine/opening_order.hpp"
#include "models/everyday/everyday_setting.hpp"

namespace evsite {

/// Scores plans at one level of demand, beside today's stations alone. The setting must outlive it.
class EverydayScorer {
 public:
  EverydayScorer(const EverydaySetting& setting, ChargeDemand demand, const Stations& existing,
                 std::size_t new_stations);
  EverydayScorer(const EverydayScorer&) = delete;
  EverydayScorer& operator=(const EverydayScorer&) = delete;
  ~EverydayScorer() = default;

  const ChargeDemand& demand() const { return demand_; }
  const Served& today() const { return today_; }

  /// Today's stations come first.
  Served serve(Stations stations) const;
  std::vector<Opening> order_of(const Stations& stations) const;

  /// Solves the traffic with today's stations, and with those served.
  void add_traffic(const Served& served, PlanFigures& figures);

 private:
  const EverydaySetting& setting_;
  ChargeDemand demand_;
  PairSample sample_;
  WholeTable table_;
  Served today_;
  std::optional<Equilibrium> traffic_today_;
};

}  // namespace evsite
