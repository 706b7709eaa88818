#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>
#include "core/geometry.hpp"

namespace evsite {

/// Figures for some years. Between them it runs straight.
using YearFigures = std::map<int, double>;

/// A projection of EVs.
struct Uptake {
  /// The table, for messages.
  std::string label;
  /// Numbers of EVs, and not their shares.
  bool is_count = false;
  /// One or the other. A zone that has no row has no years.
  YearFigures whole_area;
  std::vector<YearFigures> by_zone;
};

struct Substation {
  std::string id;
  std::string name;
  std::optional<Position> at;
  /// Missing where it is unknown.
  std::optional<double> headroom_kw;
};

/// The substations that serve any site.
struct Grid {
  struct Connection {
    std::size_t substation;
    /// In a straight line; 0 if either has no place.
    double km;
  };
  std::vector<Substation> substations;
  /// By site.
  std::vector<std::optional<Connection>> connections;
};

/// What a rollout reads beside the roads, trips and sites.
struct RolloutTables {
  std::optional<Uptake> uptake;
  std::optional<Grid> grid;
  /// The share of a day's energy in each hour from midnight.
  std::vector<double> day_profile;
};

}  // namespace evsite
