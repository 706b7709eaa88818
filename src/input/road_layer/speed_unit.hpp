#pragma once

#include <string>
#include <string_view>

#include "table/field_values.hpp"

namespace evsite {

struct SpeedUnit {
  double kmh = 1;
  /// "mph, since most speeds end in 5".
  std::string verdict;
  /// The speeds themselves do not show it, in a country that uses both.
  bool is_guess = false;
};

/// Decides between mph and km/h from a field's name, its values, and where on earth the roads are.
SpeedUnit decide_speed_unit(std::string_view field, const ValueCounts& speeds, Position place,
                            bool is_crs_in_feet);

/// By the layer's own travel times, in seconds, minutes or hours, if they fit one unit. Its lines must be in
/// degrees.
std::optional<SpeedUnit> speed_unit_by_times(const Table& table, std::size_t speeds, std::size_t times);

}  // namespace evsite
