#pragma once

#include <optional>
#include <string>
#include <vector>

#include "charging/station_size.hpp"
#include "demand/zoning.hpp"
#include "input/read_sites.hpp"
#include "models/range/engine/failed_shares.hpp"
#include "models/range/engine/search.hpp"

namespace evsite {

/// One combination of the options that a sweep may vary.
struct RangeScenario {
  DriverRules rules;
  double ev_share = 0;
  std::string soc;
  Objective objective = Objective::total_cost;
};
std::string_view name_of(Objective objective);

struct StationFigures {
  SiteId site;
  bool is_existing = false;
  StationUse use;
  /// From 1; 0 for an existing station.
  int build_order = 0;
  /// What it adds to the stations built before it.
  FailedShares::Saving gain;
  int ports = 0;
  double wait_hours = 0;
  double peak_kw = 0;
  /// Its load needs more ports or power than its site allows.
  bool is_over_limit = false;
};

/// Trips are those that start in the zone.
struct ZoneFigures {
  double trips = 0;
  double failed_trips = 0;
  double failed_trips_before = 0;
  std::optional<double> nearest_station_km;
  /// Where most of its drivers who charge do so.
  SiteId main_station;
};

/// A scored plan, worked up into what a planner asks. "Before" is with the existing stations alone.
struct PlanFigures {
  RangeScenario variant;
  Plan plan;
  double objective = 0;
  Outcome outcome;
  Outcome before;
  Equilibrium traffic;
  double travel_hours_before = 0;
  std::vector<double> flow_before_vph;
  /// The new ones in build order, then the existing ones.
  std::vector<StationFigures> stations;
  std::vector<ZoneFigures> zones;
  std::vector<Move> runners_up;
  /// No plan within the limits fails fewer km.
  std::optional<double> floor_km;
  /// EV trips that even a full battery cannot make without a charge.
  double trips_beyond_range = 0;
  bool cut_short = false;

  double rescued_share() const {
    return outcome.short_trips() > 0 ? outcome.charging_trips / outcome.short_trips() : 0;
  }
  double rescued_share_before() const {
    return before.short_trips() > 0 ? before.charging_trips / before.short_trips() : 0;
  }
  double mean_detour_km() const {
    return outcome.charging_trips > 0 ? outcome.detour_km / outcome.charging_trips : 0;
  }
  double travel_hours_added() const { return traffic.travel_hours - travel_hours_before; }
  /// A sum over the zones whose weight is above 1, or over the others.
  ZoneFigures total_of(const Zoning& zoning, bool priority) const;
  /// Frees what only a map needs.
  void drop_detail();
};

struct FigureSetting {
  const Zoning& zoning;
  const std::vector<ListedSite>& sites;
  const SizingRules& sizing;
};

PlanFigures figures_of_plan(const Problem& problem, const RangeScenario& variant, Score score,
                            const Score& baseline, const FigureSetting& setting);

}  // namespace evsite
