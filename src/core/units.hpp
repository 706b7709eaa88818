#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace evsite {

// Inside the program lengths are in km, times in hours, speeds in km/h and power in kW, unless a name
// says otherwise.
inline constexpr double km_per_mile = 1.609344;
inline constexpr double km_per_foot = 0.0003048;
inline constexpr double metres_per_km = 1000;
inline constexpr double minutes_per_hour = 60;
inline constexpr double seconds_per_hour = 3600;

enum class Dimension { length, time, power };

/// "186mi" in km, "30min" in hours, "150kW" in kW. Nothing if the unit is missing or of another dimension.
std::optional<double> parse_quantity(std::string_view text, Dimension dimension);
/// The size of a unit alone, such as "mile".
std::optional<double> parse_unit(std::string_view name, Dimension dimension);
/// Examples for an error message.
std::string_view quantity_examples(Dimension dimension);

/// The unit of length in what people read.
struct DisplayUnits {
  std::string name = "km";
  double km_per_unit = 1;

  static DisplayUnits us() { return {"mi", km_per_mile}; }
  std::string number(double km) const;
  /// With its unit, which is metres or feet for a short one.
  std::string length(double km) const;
};

}  // namespace evsite
