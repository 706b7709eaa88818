#pragma once

#include <optional>
#include <vector>

#include "network/road_network.hpp"

namespace evsite {

/// How busy one kind of road is where it leaves the map: a row of gis_data/gateway_traffic.csv.
struct GatewayTraffic {
  /// Empty for any.
  std::vector<RoadType> types;
  std::optional<bool> is_divided;
  double least_speed_kmh = 0;
  /// Vehicles an hour each way are the sum of these three.
  double vph = 0;
  double vph_per_lane = 0;
  double capacity_share = 0;
  /// The most that only passes through the map.
  double through_share = 0;
  /// Traffic from outside tends to stop at the first places that serve it. Half of it would stop before
  /// passing this many trip ends.
  double reach_trips = 0;

  double volume_on(const Carriageway& way) const {
    return vph + vph_per_lane * way.lanes + capacity_share * way.delay.capacity_vph;
  }
};

/// The first row that fits decides, and the last fits every road.
using GatewayRules = std::vector<GatewayTraffic>;

}  // namespace evsite
