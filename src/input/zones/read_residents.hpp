#pragma once

#include "demand/activity.hpp"
#include "formats/files.hpp"

namespace evsite {

/// The people of GeoTIFF tiles, as GHS-POP and WorldPop give them, in any coordinate system. Only those
/// within the outline of the roads are read, and a place that several tiles cover is counted once. Warns of
/// streets that no tile speaks of.
std::vector<Residents> read_residents(const std::vector<std::string>& paths, const RoadNetwork& network,
                                      const ReadContext& context);

}  // namespace evsite
