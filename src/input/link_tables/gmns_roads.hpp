#pragma once

#include "input/roads/road_source.hpp"

namespace evsite {

/// Whether the source is a folder or a zip with link.csv and node.csv, or is one of those files.
bool is_gmns(const Source& source);

/// A network in the General Modeling Network Specification, with its node ids.
RoadSource read_gmns_roads(const RoadReading& reading);

}  // namespace evsite
