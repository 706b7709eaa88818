#pragma once

#include <string>
#include <string_view>

#include "input/roads/field_values.hpp"

namespace evsite {

struct SpeedUnit {
  double kmh = 1;
  /// "mph, since most speeds end in 5".
  std::string verdict;
};

/// Decides between mph and km/h from a field's name, its values, and where on earth the roads are.
SpeedUnit decide_speed_unit(std::string_view field, const ValueCounts& speeds, Position place,
                            bool is_crs_in_feet);

}  // namespace evsite
