#pragma once

#include "input/roads/road_source.hpp"

namespace evsite {

/// A TNTP network as it is, with the node and trip files that lie beside it.
RoadSource read_tntp_roads(const RoadReading& reading);

}  // namespace evsite
