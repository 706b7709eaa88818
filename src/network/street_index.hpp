#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/spatial_index.hpp"
#include "network/road_network.hpp"

namespace evsite {

/// A point on a road.
struct RoadPoint {
  RoadId road;
  /// Along the shape, on the local plane.
  double from_start_m = 0;
  /// From the place that was asked about.
  double gap_m = 0;
  Xy at = {};
  /// The way that the road is drawn there.
  Xy heading = {};
};

/// Finds the nearest point on some of a network's roads, as they were when the index was made.
class StreetIndex {
 public:
  StreetIndex(const RoadNetwork& network, const std::function<bool(const Road&)>& is_wanted);
  std::optional<RoadPoint> nearest(Xy point) const;

  /// The nearest point of each road that comes within `reach_m`, nearest first.
  std::vector<RoadPoint> within(Xy point, double reach_m) const;
  /// Whether any of the roads crosses the line.
  bool crosses(const Segment& line) const;

 private:
  RoadPoint foot_on(std::size_t segment, Xy point) const;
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

/// Where the roads were that cleaning dropped.
class LostPlaces {
 public:
  explicit LostPlaces(const RoadNetwork& network);
  /// Whether one of them is nearer than half of `gap_m`.
  bool is_much_nearer(Xy at, double gap_m) const {
    return !places_.empty() && 2 * distance(at, places_[index_.nearest(at)]) < gap_m;
  }

 private:
  std::vector<Xy> places_;
  SpatialIndex index_;
};

}  // namespace evsite
