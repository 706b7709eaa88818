#pragma once

#include "demand/counts.hpp"
#include "demand/gateway_traffic.hpp"
#include "demand/trip_table.hpp"
#include "demand/zoning.hpp"
#include "traffic/router.hpp"

namespace evsite {

/// One for each place where main roads leave the map, the two carriageways of a road together, and one for
/// each of a travel model's centroids at the edge that is among no `zone_nodes`. Volumes follow from the kind
/// of road.
std::vector<Gateway> find_gateways(const RoadNetwork& network, const std::vector<NodeId>& zone_nodes,
                                   const GatewayRules& rules);

/// One at a node of the user's choice.
Gateway gateway_at(const RoadNetwork& network, NodeId node, const GatewayRules& rules);

/// A travel model's centroids whose connectors lead only to the edge of the map.
std::vector<NodeId> external_centroids(const RoadNetwork& network);

/// Sets the volumes of gateways that rest on their class from any count on their road, and marks those
/// counts. Gateways whose roads merge before a count share it.
void take_volumes_from_counts(std::vector<Gateway>& gateways, const RoadNetwork& network,
                              std::vector<TrafficCount>& counts);

/// The zoning's gateways, with the volumes of trips that were fitted to counts.
std::vector<Gateway> gateways_as_fitted(const Zoning& zoning, const TripTable& trips);

/// Scales the trips of each gateway that has a count on its road to that count.
void hold_gateways_to_counts(TripTable& trips, const Zoning& zoning, const RoadNetwork& network,
                             std::vector<TrafficCount> counts);

/// Gives each of the zoning's gateways a centroid and a cell.
void connect_gateways(Zoning& zoning, RoadNetwork& network);
void time_gateways(Zoning& zoning, const Router& router);

}  // namespace evsite
