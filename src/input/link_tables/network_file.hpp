#pragma once

#include <map>
#include <string>

#include "input/roads/road_source.hpp"

namespace evsite {

/// Whether a layer is the `links` of a network or result that evsite wrote.
bool is_network_file(const Table& links);

/// Reads such a file, with whatever has been edited in it.
RoadSource read_network_file(Table links, const RoadReading& reading);

}  // namespace evsite
