#pragma once

#include "network/road_network.hpp"

namespace evsite {

/// Gives a stretch with no speed or lanes of its own those of the same road next to it, where the class's
/// default would make a false bottleneck.
void carry_values_along_roads(RoadNetwork& network);

/// Works out every capacity and free-flow time that is still 0. Times allow for signals and junctions.
void derive_capacities_and_times(RoadNetwork& network);

}  // namespace evsite
