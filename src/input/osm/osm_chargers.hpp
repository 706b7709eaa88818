#pragma once

#include "input/osm/osm_tags.hpp"
#include "siting/amenity.hpp"

namespace evsite {

/// Sets the kind, ports and power of an amenity=charging_station.
void describe_charger(const Tags& tags, Amenity& charger);

}  // namespace evsite
