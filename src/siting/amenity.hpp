#pragma once

#include <array>
#include <optional>
#include <string>

#include "core/geometry.hpp"

namespace evsite {

/// A car park, fuel station, shop or charger on the map.
struct Amenity {
  enum class Kind {
    parking,
    fuel,
    shopping_centre,
    supermarket,
    rapid_charger,
    one_make_charger,
    slow_charger,
    unknown_charger
  };
  Kind kind = Kind::parking;
  std::string id;
  std::string name;
  Position at;
  std::optional<double> ports;
  /// Of its best port.
  std::optional<double> port_kw = std::nullopt;

  /// A station could be built on it.
  bool is_plot() const { return kind <= Kind::supermarket; }
  /// Of a plot: "car park" and so on.
  std::string kind_name() const {
    return std::array{"car park", "fuel station", "shopping centre", "supermarket"}.at(
        static_cast<std::size_t>(kind));
  }
};

}  // namespace evsite
