#pragma once

#include "input/roads/road_source.hpp"

namespace evsite {

/// Whether a table has no lines, but names the two nodes of each link.
bool is_link_list(const Table& table);

/// A network used as it is, with a row for each direction. Links of the road_class "connector" lead to zones.
RoadSource read_link_list(const Table& table);

}  // namespace evsite
