#pragma once

#include <vector>

#include "network/road_network.hpp"

namespace evsite {

/// One end of a road, as seen from its node.
struct Arm {
  RoadId road;
  bool is_start;
  /// Away from the node, of length 1.
  Xy heading;
};

/// For each node, its arms.
std::vector<std::vector<Arm>> arms_at_nodes(const RoadNetwork& network);

/// Roads that follow each other as the eye would follow them, in order.
using Stroke = std::vector<RoadId>;

/// Every road is in one stroke. At each node the arms pair off, straightest first (Thomson and Richardson's
/// good continuation). A pair must be drivable one after the other, and may bend further if it keeps its
/// name.
std::vector<Stroke> find_strokes(const RoadNetwork& network, const std::vector<std::vector<Arm>>& arms);

}  // namespace evsite
