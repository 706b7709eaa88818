#pragma once

#include "demand/activity.hpp"
#include "formats/files.hpp"

namespace evsite {

/// The people of a GeoTIFF that counts them by the pixel, as GHS-POP and WorldPop do, in any coordinate
/// system. Only those within the outline of the roads are read, and a large pixel is spread over several
/// points.
std::vector<Residents> read_residents(const std::string& path, const RoadNetwork& network);

}  // namespace evsite
