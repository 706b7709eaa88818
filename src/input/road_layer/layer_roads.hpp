#pragma once

#include "input/roads/road_source.hpp"

namespace evsite {

/// Roads from a line layer of any schema.
RoadSource read_layer_roads(Table table, const RoadReading& reading);

/// A feature's parts, with those that continue each other put together and repeated points left out.
std::vector<std::vector<Position>> lines_of(Shape shape);

}  // namespace evsite
