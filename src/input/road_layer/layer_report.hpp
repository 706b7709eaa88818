#pragma once

#include "input/road_layer/road_typing.hpp"

namespace evsite {

/// For each code of the class field, main roads first. Empty if there is no such field.
std::vector<ClassReading> class_readings(const RoadTyping& typing);

/// Tells how the layer was read, warns of what was guessed, and adds the rows that were left out to the
/// network's issues.
void report_layer(const RoadTyping& typing, RoadSource& result);

}  // namespace evsite
