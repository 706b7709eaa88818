#pragma once

#include <optional>
#include <string_view>

namespace evsite {

/// Below this a charger is not rapid.
inline constexpr double rapid_kw = 50;

/// The highest power in a text such as "2x150kW", "150 kW, 22 kW" or "62,5 kW". A bare number is in kW, or in
/// watts from 1000 up.
std::optional<double> highest_kw(std::string_view text);

}  // namespace evsite
