#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "network/road_network.hpp"
#include "network/spatial_index.hpp"

namespace evsite {

/// A point on a road.
struct RoadPoint {
  RoadId road;
  /// Along the shape, on the local plane.
  double from_start_m = 0;
  /// From the place that was asked about.
  double gap_m = 0;
};

/// Finds the nearest point on some of a network's roads, as they were when the index was made.
class StreetIndex {
 public:
  StreetIndex(const RoadNetwork& network, const std::function<bool(const Road&)>& is_wanted);
  std::optional<RoadPoint> nearest(Xy point) const;

 private:
  const std::vector<Segment>& list(const RoadNetwork& network,
                                   const std::function<bool(const Road&)>& is_wanted);

  std::vector<Segment> segments_;
  std::vector<RoadPoint> starts_;
  SpatialIndex index_;
};

/// The end of the road at which a point needs no cut; invalid if it does.
NodeId end_at(const RoadNetwork& network, const RoadPoint& point);

/// The node at each point, made by cutting the road unless an end is within a few metres.
/// The traffic on a road is the same whether or not it is cut.
std::vector<NodeId> nodes_at(RoadNetwork& network, const std::vector<RoadPoint>& points);

}  // namespace evsite
