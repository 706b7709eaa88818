#pragma once

#include <vector>

#include "models/range/engine/problem.hpp"
#include "siting/charging_trips.hpp"

namespace evsite {

/// What becomes of the trips that are short of range, an hour.
struct Outcome {
  double failed_trips = 0;
  double failed_km = 0;
  /// The failures' part of the objective.
  double failure_cost = 0;
  double charging_trips = 0;
  double detour_km = 0;

  double short_trips() const { return failed_trips + charging_trips; }
  double rescued_share() const { return short_trips() > 0 ? charging_trips / short_trips() : 0; }
  double mean_detour_km() const { return charging_trips > 0 ? detour_km / charging_trips : 0; }
  Outcome& operator+=(const Outcome& other);
};

struct StationUse {
  double charges = 0;
  double detour_km = 0;
  /// What closing this station alone would add.
  double failed_km_saved = 0;
};

/// Who charges where under one plan, and what becomes of the others.
struct Allocation : ChargingTrips {
  Outcome total;
  std::vector<Outcome> by_origin;
  std::vector<StationUse> stations;
};

Allocation allocate(const Problem& problem, const Plan& plan);

/// The failures' part of the objective alone.
double failure_cost(const Problem& problem, const Plan& plan);

}  // namespace evsite
