#pragma once

#include "demand/zoning.hpp"
#include "geo/area.hpp"

namespace evsite {

/// Gives each zone without a shape one: the land around its streets if the zones were made, else a point.
void draw_zones(std::vector<Zone>& zones, const RoadNetwork& network, const Area* boundary, bool are_made);

}  // namespace evsite
