#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/geometry.hpp"

namespace evsite {

struct WeightedPoint {
  Xy at;
  double weight = 0;
};

struct Cluster {
  /// Positions in the list of points.
  std::vector<std::uint32_t> members;
  /// The centre of weight.
  Xy centre;
  /// The root mean square distance of the weight from the centre.
  double radius_m = 0;
};

/// At most `count` compact clusters of roughly equal weight, none empty. Weights must be above zero.
/// No randomness is used: the same points in the same order give the same clusters.
std::vector<Cluster> cluster_points(std::span<const WeightedPoint> points, std::size_t count);

}  // namespace evsite
