#pragma once

#include "network/road_network.hpp"

namespace evsite {

/// For each node, whether it only joins two pieces of one road, and so might as well not be there.
std::vector<bool> find_joints(const RoadNetwork& network);

/// Roads that follow each other through joints.
struct Stretch {
  NodeId start;
  NodeId end;
  std::vector<RoadId> roads;
};
/// Every road but the connectors is in one.
std::vector<Stretch> find_stretches(const RoadNetwork& network, const std::vector<bool>& is_joint);

/// Puts a waypoint about every km along each long street, at the same places however it was drawn in pieces.
void add_waypoints(RoadNetwork& network);

}  // namespace evsite
