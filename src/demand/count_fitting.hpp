#pragma once

#include "core/journal.hpp"
#include "demand/counts.hpp"
#include "demand/trip_table.hpp"
#include "demand/zoning.hpp"
#include "traffic/router.hpp"

namespace evsite {

/// Adjusts the trips towards the counts, which must have their peak flows, keeping them near what they were.
/// Returns how well that foretells counts that it has not seen: each half of the sites, fitted to the other.
std::optional<CountFit> fit_trips_to_counts(TripTable& trips, const Zoning& zoning, const Router& router,
                                            const RoadNetwork& network,
                                            const std::vector<TrafficCount>& counts, Journal& journal);

}  // namespace evsite
