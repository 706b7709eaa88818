#pragma once

#include <functional>

#include "network/road_network.hpp"
#include "siting/instance.hpp"
#include "siting/listed_site.hpp"

namespace evsite {

/// The length of a line on the ellipsoid, which the engine cannot measure for itself.
using LineMeasure = double (*)(std::span<const Position> line);

/// Whether two sites are within `least_km`: in a straight line on a map, and by road on a network that is not
/// to scale. Empty for no spacing. The network and the sites must outlive it.
std::function<bool(SiteId, SiteId)> spacing_rule(const RoadNetwork& network, const SitingInstance& instance,
                                                 const std::vector<ListedSite>& sites, double least_km,
                                                 LineMeasure exact_km);

}  // namespace evsite
