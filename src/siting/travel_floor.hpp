#pragma once

#include "siting/instance.hpp"

namespace evsite {

/// Vehicle-hours that no plan can get below, from the flows of any equilibrium. A detour is one more way to
/// route its trip, and total travel is convex in the flows, so its tangent under the cheapest routes is a
/// bound. Nothing where a stop at a station could let a driver make a banned turn.
std::optional<double> least_travel_hours(const SitingInstance& instance, const std::vector<double>& flow_vph);

}  // namespace evsite
