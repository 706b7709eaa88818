#pragma once

namespace evsite {

/// How a kind of network is treated. Code asks for the rule that it needs, never for the kind.
struct NetworkRules {
  /// Islands and traps are dropped, missing values are filled in, and a site may cut a road in two.
  bool may_be_changed;
  /// Its roads are streets, with names, classes and homes, from which zones and junctions can be picked.
  /// Otherwise zones are nodes, and any node may hold a station.
  bool has_streets;
  /// Its coordinates fit its lengths, so that distances can be read off the map.
  bool is_to_scale;
  /// Its size is stated as its own file states it: with the centroids, and with each direction a link.
  bool is_counted_whole;
  /// A listed site may always lie this far from a road.
  double least_site_reach_m;
  /// Traffic that is more times slower than on empty roads points to a mistake in the input.
  double slowest_peak;

  bool operator==(const NetworkRules&) const = default;
};

/// The world's most congested cities take about twice as long in their peak.
inline constexpr NetworkRules street_map_rules{true, true, true, false, 0, 1.9};
/// A benchmark or a bare list of links is used as it is. It has main roads alone, and is often made hard.
inline constexpr NetworkRules as_is_rules{false, false, false, true, 3000, 3};

}  // namespace evsite
