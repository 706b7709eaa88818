#pragma once

#include "result/findings.hpp"
#include "siting/charging_trips.hpp"

namespace evsite {

/// Sums a figure of the cells back to the user's zones, each part taking its share of its cell's trips.
std::vector<double> sum_to_zones(const Zoning& zoning, const std::function<double(CellId)>& of_cell);

/// How a zone's drivers reach the stations.
struct ZoneAccess {
  std::optional<double> nearest_station_km;
  /// Where most of those who charge do so.
  SiteId main_station;
};
std::vector<ZoneAccess> zone_access(const StudyArea& area, const ChargingTrips& stops);
/// The list must outlive the layer.
void add_access_fields(Layer& layer, const std::vector<ZoneAccess>& access, const Findings& findings);

}  // namespace evsite
