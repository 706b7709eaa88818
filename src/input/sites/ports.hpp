#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace evsite {

/// A socket or cable, or several alike. `kind` and `current` are meanings of gis_data/charger_fields.csv, and
/// empty where the register does not say.
struct Plug {
  std::string_view kind;
  std::string_view current;
  std::optional<double> kw;
  std::optional<double> count;
  bool is_closed = false;
  /// An open, public, rapid plug, which the register's reader decides.
  bool counts = false;
};

/// Plugs whose different kinds are alternatives for one car.
struct Unit {
  std::vector<Plug> plugs;
  /// The register says that it charges one car at a time.
  bool is_one_port = false;
  /// Every plug is listed, and not only every kind.
  bool is_itemised = false;
};

/// A register's own count for a site.
struct StatedPorts {
  enum class Of {
    /// Ports with direct current.
    direct_ports,
    ports,
    /// Ports or plugs, slow ones too.
    points,
  };
  double count = 0;
  Of of = Of::ports;
};

struct RapidPorts {
  double count = 0;
  /// Of all together, and of the best; missing if no plug states its power.
  std::optional<double> kw;
  std::optional<double> best_kw;
};

/// How many cars can charge at once on the plugs that count. There must be one such plug.
RapidPorts count_ports(const std::vector<Unit>& units, std::optional<StatedPorts> stated);

}  // namespace evsite
