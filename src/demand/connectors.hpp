#pragma once

#include <vector>

#include "network/road_network.hpp"
#include "network/spatial_index.hpp"

namespace evsite {

/// What each node of a network offers, read once from its roads.
struct NodeTraits {
  /// Trips may start here: it is on an ordinary street and on no motorway or ramp.
  bool is_entrance = false;
  /// A station could stand here: none of its roads is a motorway, ramp, bridge or tunnel.
  bool can_host_station = false;
  int arms = 0;
  int rank = 0;
  double homes = 0;
  double jobs = 0;
};
std::vector<NodeTraits> node_traits(const RoadNetwork& network);

bool has_centroids(const RoadNetwork& network);
/// Takes out a travel model's connectors, for zones that get their own.
void drop_own_connectors(RoadNetwork& network);

/// Adds centroids to a network and joins each to several streets around it.
class ConnectorBuilder {
 public:
  /// `entrances` are the nodes that connectors may use; there must be one at least.
  ConnectorBuilder(RoadNetwork& network, const std::vector<NodeTraits>& traits,
                   std::vector<NodeId> entrances);

  NodeId nearest_entrance(Xy at) const { return entrances_[index_.nearest(at)]; }
  /// A connector is as long as the way by road, so none is a shortcut over a river or a railway.
  NodeId add_centroid(Xy at, double radius_m);

 private:
  std::vector<std::pair<NodeId, double>> entrances_near(NodeId start, double reach_m) const;
  void connect(NodeId centroid, NodeId entrance, double length_m);

  RoadNetwork& network_;
  const std::vector<NodeTraits>& traits_;
  std::vector<NodeId> entrances_;
  std::vector<std::vector<RoadId>> roads_at_;
  SpatialIndex index_;
};

}  // namespace evsite
