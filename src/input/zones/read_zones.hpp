#pragma once

#include "demand/zoning.hpp"
#include "formats/files.hpp"
#include "geo/area.hpp"
#include "options/file_options.hpp"
#include "table/trip_list.hpp"

namespace evsite {

/// What zones are placed against.
struct ZoneSetting {
  const RoadNetwork& network;
  const Streets& streets;
  /// Null for no limit.
  const Area* boundary;
  const std::vector<Shape>& boundary_shapes;
  /// Null if the demand is to be estimated.
  const TripList* trips;
};

struct ReadZones {
  Zoning zoning;
  /// By any field that fits; empty if none does.
  std::vector<double> residents;
};

/// The user's zones, each tied to a node, to its streets or to a point. No cells are made yet.
ReadZones read_zones(const ZoneOptions& options, const ZoneSetting& setting, const ReadContext& context);

/// The zones that a network brings: its centroids, and the nodes or node groups that the trips name.
std::vector<Zone> zones_of_network(const RoadNetwork& network, const TripList* trips, Journal& journal);

}  // namespace evsite
