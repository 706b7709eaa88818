#pragma once

#include <optional>
#include <string>

#include "core/geometry.hpp"

namespace evsite {

/// A car park, fuel station, supermarket or charger on the map.
struct Amenity {
  enum class Kind {
    parking,
    fuel,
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
};

}  // namespace evsite
