#pragma once

#include <vector>

#include "network/hierarchy/strokes.hpp"

namespace evsite {

/// What a road's line, and the lines around it, show of how it is built.
struct RoadShape {
  double km = 0;
  /// In radians, all its bends added up.
  double turning = 0;
  /// Of its two ends, those at which another road meets it at a wide angle, and those at which one merges or
  /// forks.
  double side_streets = 0;
  double forks = 0;
  /// Lines that cross it without a junction.
  double overpasses = 0;
  /// The share of its length with another line alongside, as close as a pavement or as far as a second
  /// carriageway.
  double close_twin = 0;
  double far_twin = 0;
  /// It lies on no loop.
  bool is_dead_end = false;
  /// Within about a kilometre: km of road a square km, and the share of that which is dead ends.
  double density = 0;
  double dead_ends_around = 0;
};

std::vector<RoadShape> road_shapes(const RoadNetwork& network, const std::vector<std::vector<Arm>>& arms);

}  // namespace evsite
