#pragma once

#include "network/road_type.hpp"
#include "table/tags.hpp"

namespace evsite::first_release {

// How release 1.0 read the tags that decide which nodes there are. These must never change.

std::optional<bool> car_access(const Tags& tags);
bool blocks_cars(const Tags& tags);
Direction direction_of(const Tags& tags, RoadType type);

}  // namespace evsite::first_release
