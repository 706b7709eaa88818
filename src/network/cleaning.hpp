#pragma once

#include <string>
#include <vector>

#include "network/road_network.hpp"

namespace evsite {

/// A connected group of roads that was dropped.
struct LostPart {
  double km = 0;
  Position at;
  std::string street;
};

/// Keeps the longest part in which every node can reach every other, records the rest as issues, and sets
/// kept_share. Returns what was lost, longest first.
std::vector<LostPart> keep_main_part(RoadNetwork& network);

/// Orders nodes and roads by place, so that nothing later depends on the order of a file's rows.
void sort_by_place(RoadNetwork& network);

}  // namespace evsite
