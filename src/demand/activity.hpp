#pragma once

#include <span>

#include "core/journal.hpp"
#include "network/road_network.hpp"

namespace evsite {

/// A mapped building, or a shop or workplace mapped as a point.
struct Premises {
  Position at;
  double footprint_m2 = 0;
  double home_floor_m2 = 0;
  double work_floor_m2 = 0;
};

/// Estimates the homes and jobs along each road. Their totals follow from the length and density of the
/// streets; within them, buildings decide where they are well mapped, and street length elsewhere.
void estimate_activity(RoadNetwork& network, std::span<const Premises> premises);

}  // namespace evsite
