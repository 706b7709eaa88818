#pragma once

#include "demand/zoning.hpp"

namespace evsite {

/// Two polygons that share more than a sliver, by their positions among the zones.
struct ZoneOverlap {
  /// The smaller, or of two alike the one with more residents.
  std::size_t inner;
  std::size_t outer;
  /// The ground that they share, as a share of each one's area.
  double inner_share;
  double outer_share;

  /// Layers of different levels are often drawn with different detail.
  bool is_nested() const { return inner_share > 0.9; }
};

/// Ascending by inner zone, and for each the smallest outer zone first.
std::vector<ZoneOverlap> find_overlaps(const std::vector<Zone>& zones, const LocalPlane& plane);

}  // namespace evsite
