#pragma once

#include "siting/instance.hpp"

namespace evsite {

/// The trips that stop at a station, an hour.
struct ChargingTrips {
  /// In the order of SitingInstance::open_sites.
  std::vector<SiteId> sites;
  /// Between each cell (row) and station (column).
  Matrix<double> to_station;
  Matrix<double> from_station;
  /// In step with the instance's trips.
  std::vector<std::vector<double>> charging_trips;
};

/// All traffic, with each charging trip broken in two at its station. With no stops, the trips as they are.
NodeTrips road_trips(const SitingInstance& instance, const ChargingTrips* stops);

}  // namespace evsite
