#pragma once

#include "network/road_network.hpp"

namespace evsite {

/// The graph that traffic is routed on. Its first nodes are the network's, and its first links those of
/// directed_roads.
///
/// A junction with a ban or a road for local traffic is expanded: links arrive at and leave from nodes of
/// their own, with a turn for each movement allowed. The network's node there becomes a centroid, so that
/// trips can start and end at it but not slip through. Where what a driver may do depends on how they came, a
/// link has a copy for each such history.
Graph to_graph(const RoadNetwork& network);

}  // namespace evsite
