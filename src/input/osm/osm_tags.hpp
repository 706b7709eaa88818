#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "input/roads/road_source.hpp"
#include "table/tags.hpp"

namespace evsite {

/// In km/h: "50", "30 mph", "RO:urban", "none", "walk", or the least of a list. Nothing if it tells no speed.
std::optional<double> parse_maxspeed(std::string_view value);

/// Whether a private car may pass, by the most specific access tag; nothing if there is none.
std::optional<bool> car_access(const Tags& tags);
/// Whether it is open only to those with business there.
bool is_for_local_traffic(const Tags& tags);
/// Whether a node stops cars: any barrier but one that is made to be driven through and is open to them.
bool blocks_cars(const Tags& tags);
/// Whether a node says that the road really stops there.
bool ends_a_road(const Tags& tags);
Direction direction_of(const Tags& tags, RoadType type);
/// Along the way, then against it.
std::array<StatedValues, 2> stated_values(const Tags& tags, Direction direction);

/// Nothing for what is not a public car park, fuel station, supermarket or charger. A charger's power is left
/// unknown.
std::optional<Amenity::Kind> amenity_kind(const Tags& tags);

}  // namespace evsite
