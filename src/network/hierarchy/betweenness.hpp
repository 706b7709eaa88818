#pragma once

#include <span>
#include <vector>

#include "network/road_network.hpp"

namespace evsite {

/// For each road, about what share of the quickest routes between all places use it, in its busier direction.
/// Places are spread evenly along the roads, and `km` and `hours` are by road.
///
/// Routes are sampled by trees (Brandes and Pich). A tree flatters the side street that it grows from, so
/// routes are counted once from some origins and once towards other destinations, and the lower count stands.
std::vector<double> betweenness(const RoadNetwork& network, std::span<const double> km,
                                std::span<const double> hours);

}  // namespace evsite
