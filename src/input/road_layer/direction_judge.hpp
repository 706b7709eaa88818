#pragma once

#include <map>

#include "network/road_type.hpp"
#include "table/table.hpp"

namespace evsite {

/// What each code of a one-way field means.
using DirectionReading = std::map<std::string, Direction, std::less<>>;

/// Tests readings of a layer's one-way codes against its own lines, which must be in degrees: a right one
/// leaves no place that cannot be both reached and left, and runs its roundabouts and twin carriageways the
/// country's way. Tries every meaning for the `open` codes, and returns the best reading if it clearly beats
/// every other.
std::optional<DirectionReading> judge_directions(const Table& table, std::size_t column,
                                                 DirectionReading reading,
                                                 const std::vector<std::string>& open);

}  // namespace evsite
