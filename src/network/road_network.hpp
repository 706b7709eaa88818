#pragma once

#include <optional>
#include <string>
#include <vector>

#include "network/geometry.hpp"
#include "network/graph.hpp"
#include "network/network_rules.hpp"
#include "network/road_type.hpp"

namespace evsite {

/// One direction of a road.
struct Carriageway {
  std::string source_id;
  double speed_kmh = 0;
  double lanes = 0;
  /// A free-flow time or capacity of 0 is worked out when the network is built.
  DelayCurve delay{0, 0, 0.15, 4};
  double lane_capacity_vph = 0;
  /// Traffic counted on it; 0 for none.
  double count = 0;
  bool is_speed_assumed = false;
  bool is_lanes_assumed = false;
  bool is_capacity_assumed = false;
};

/// A stretch between two nodes.
struct Road {
  NodeId from;
  NodeId to;
  /// Empty where the source has no coordinates.
  std::vector<Position> shape;
  double length_km = 0;
  std::string name;
  RoadType type = RoadType::unclassified;
  /// A bridge or a tunnel.
  bool is_structure = false;
  bool is_roundabout = false;
  /// Lost at an end where this road does not have priority.
  double junction_delay_hours = 0;
  std::optional<Carriageway> forward;
  std::optional<Carriageway> backward;
  /// Estimated residents and jobs along it.
  double homes = 0;
  double jobs = 0;

  bool is_two_way() const { return forward && backward; }
  bool can_host_station() const { return has_frontage(type) && !is_structure; }
  const std::string& source_id() const { return (forward ? forward : backward)->source_id; }
  template <class Visit>
  void for_each_carriageway(Visit&& visit) {
    if (forward) visit(*forward);
    if (backward) visit(*backward);
  }
  /// The same road, drawn from its other end.
  void turn_round();
  /// Scales what adds up along a road to a share of its length.
  void shorten_to(double share);
};

struct RoadNode {
  /// Missing until label_nodes, unless the source has ids.
  std::optional<NodeLabel> label;
  Position at;
  bool is_centroid = false;
  bool has_signal = false;
  /// The zone that the source puts it in.
  std::string zone;
};

/// Something repaired or dropped.
struct NetworkIssue {
  std::string kind;
  std::string source_id;
  std::string detail;
  std::optional<Position> at;
};

enum class Placement {
  /// No coordinates at all.
  none,
  /// Coordinates that can be drawn, but not put on a map.
  drawing,
  earth,
};

struct RoadNetwork {
  std::vector<RoadNode> nodes;
  std::vector<Road> roads;
  std::vector<NetworkIssue> issues;
  Placement placement = Placement::earth;
  LocalPlane plane;
  /// The source's coordinate system; empty off the earth.
  std::string crs_wkt;
  NetworkRules rules = street_map_rules;
  /// Whether the source numbered the nodes, so that other tables may refer to them.
  bool has_own_labels = false;
  /// Maps of it must credit OpenStreetMap.
  bool is_from_osm = false;
  /// The share of the drivable length that cleaning left.
  double kept_share = 1;
  /// What the roads' homes and jobs were estimated from.
  std::string activity_evidence;

  Xy flat(NodeId node) const { return plane.flatten(nodes[node].at); }
  /// Along the centre lines, without connectors.
  double road_km() const;
  Extent extent() const;
};

/// Drops the roads that are not marked, and the nodes that none is left on.
void keep_roads(RoadNetwork& network, const std::vector<bool>& is_kept);

/// Numbers the nodes that have no label. Centroids come first where there is room, as TNTP needs.
void label_nodes(RoadNetwork& network);

/// For each node, the roads that end there; a loop is listed twice.
std::vector<std::vector<RoadId>> roads_at_nodes(const RoadNetwork& network);

/// A link for each carriageway, in the order of the roads, forward first.
Graph to_graph(const RoadNetwork& network);

struct DirectedRoad {
  const Road* road;
  const Carriageway* way;
  NodeId from;
  NodeId to;
  /// As it is driven.
  std::vector<Position> shape() const;
};
/// In the order of to_graph's links.
std::vector<DirectedRoad> directed_roads(const RoadNetwork& network);

struct AssumedShares {
  double speed = 0;
  double lanes = 0;
  double capacity = 0;
};
/// Of the length of the links.
AssumedShares assumed_shares(const RoadNetwork& network);

}  // namespace evsite
