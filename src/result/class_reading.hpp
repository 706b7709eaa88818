#pragma once

#include <optional>
#include <string>

#include "network/road_network.hpp"

namespace evsite {

/// How one code of the roads' class field was read.
struct ClassReading {
  /// Empty where the roads have no such field, and the codes are the types' own names.
  std::string field;
  std::string code;
  double km = 0;
  /// The name with most length.
  std::string sample_name;
  /// The type with most length, and whether some of its roads have another.
  RoadType type = RoadType::unclassified;
  bool is_mixed = false;
  bool is_drivable = true;
  /// "the network", "its code" and so on.
  std::string basis;
};

/// For roads with no class field: a row for each type that they have.
std::vector<ClassReading> readings_by_type(const RoadNetwork& network);

}  // namespace evsite
