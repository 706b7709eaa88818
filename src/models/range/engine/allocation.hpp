#pragma once

#include <vector>

#include "models/range/engine/problem.hpp"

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
  Outcome& operator+=(const Outcome& other);
};

struct StationUse {
  double charges = 0;
  double detour_km = 0;
  /// What closing this station alone would add.
  double failed_km_saved = 0;
};

/// Who charges where under one plan. Stations are in the order of SitingInstance::open_sites.
struct Allocation {
  std::vector<SiteId> sites;
  Outcome total;
  std::vector<Outcome> by_origin;
  std::vector<StationUse> stations;
  /// Trips between each cell (row) and station (column).
  Matrix<double> to_station;
  Matrix<double> from_station;
  /// In step with the instance's trips.
  std::vector<std::vector<double>> charging_trips;
};

Allocation allocate(const Problem& problem, const Plan& plan);

/// The failures' part of the objective alone, on one thread.
double failure_cost(const Problem& problem, const Plan& plan);

/// All traffic, with each charging trip broken in two at its station. With no allocation, the trips as they
/// are.
NodeTrips road_trips(const SitingInstance& instance, const Allocation* allocation);

}  // namespace evsite
