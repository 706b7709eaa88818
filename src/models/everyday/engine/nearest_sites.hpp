#pragma once

#include "models/everyday/engine/charge_demand.hpp"

namespace evsite {

/// Up to `count` of the choices, those most like the site in their times to and from the cells first.
std::vector<SiteId> nearest_sites(const TravelTimes& times, SiteId site, std::span<const SiteId> choices,
                                  std::size_t count);

}  // namespace evsite
