#include "core/units.hpp"

#include <cmath>

#include "core/text.hpp"

namespace evsite {

std::optional<double> parse_unit(std::string_view name, Dimension dimension) {
  const std::string unit = lower(trim(name));
  switch (dimension) {
    case Dimension::length:
      if (is_any_of(unit, {"km", "kilometer", "kilometers", "kilometre", "kilometres"})) return 1;
      if (is_any_of(unit, {"m", "meter", "meters", "metre", "metres"})) return 1 / metres_per_km;
      if (is_any_of(unit, {"mi", "mile", "miles"})) return km_per_mile;
      if (is_any_of(unit, {"ft", "foot", "feet"})) return km_per_foot;
      if (unit == "yd") return 3 * km_per_foot;
      if (unit == "cm") return 1e-5;
      if (unit == "mm") return 1e-6;
      break;
    case Dimension::time:
      if (is_any_of(unit, {"h", "hr", "hour", "hours"})) return 1;
      if (is_any_of(unit, {"min", "mins", "minute", "minutes"})) return 1 / minutes_per_hour;
      if (is_any_of(unit, {"s", "sec", "second", "seconds"})) return 1 / seconds_per_hour;
      if (unit == "ms") return 1e-3 / seconds_per_hour;
      break;
    case Dimension::power:
      if (unit == "kw" || unit == "kva") return 1;
      if (unit == "w") return 1e-3;
      if (unit == "mw" || unit == "mva") return 1e3;
      break;
  }
  return std::nullopt;
}

std::optional<double> parse_quantity(std::string_view text, Dimension dimension) {
  const std::size_t unit_start = text.find_last_of("0123456789.") + 1;
  const auto number = to_number(text.substr(0, unit_start));
  if (number == 0.0 && trim(text.substr(unit_start)).empty()) return 0;  // zero is zero in any unit
  const auto unit = parse_unit(text.substr(unit_start), dimension);
  if (!number || !unit || !std::isfinite(*number * *unit)) return std::nullopt;
  return *number * *unit;
}

std::string_view quantity_examples(Dimension dimension) {
  if (dimension == Dimension::length) return "300km, 186mi, 50m or 1ft";
  return dimension == Dimension::time ? "30min, 1h or 20s" : "150kW or 1MW";
}

std::string DisplayUnits::length(double km) const {
  const bool is_metric = km_per_unit == 1;
  if (km == 0 || km / km_per_unit >= (is_metric ? 0.995 : 0.1)) return number(km) + " " + name;
  return is_metric ? grouped(km * metres_per_km) + " m" : grouped(km / km_per_foot) + " ft";
}

std::string DisplayUnits::number(double km) const {
  return rounded(km / km_per_unit);
}

}  // namespace evsite
