#pragma once

#include "core/journal.hpp"
#include "demand/zoning.hpp"

namespace evsite {

/// Takes from each zone the residents and jobs of the zones that lie within it, and their streets too unless
/// a trip table says where trips start. Warns of that, and of overlaps that the shapes cannot settle.
void count_zones_once(std::vector<Zone>& zones, const LocalPlane& plane, bool has_trip_table,
                      const std::string& label, Journal& journal);

}  // namespace evsite
