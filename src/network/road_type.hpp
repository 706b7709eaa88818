#pragma once

#include <optional>
#include <string_view>

namespace evsite {

/// The classes that every source's codes are mapped to, named as in OpenStreetMap, most important first.
enum class RoadType {
  motorway,
  motorway_link,
  trunk,
  trunk_link,
  primary,
  primary_link,
  secondary,
  secondary_link,
  tertiary,
  tertiary_link,
  unclassified,
  residential,
  living_street,
  service,
  track,
  path,
  connector,
};

/// Which way traffic may go, as a line is drawn.
enum class Direction { both, along, against, closed };

std::string_view name_of(RoadType type);
std::optional<RoadType> road_type_named(std::string_view name);
/// 5 for a motorway down to 0 for a side street. A ramp ranks with its road.
int rank_of(RoadType type);
/// Whether homes and stations can open onto it: not a motorway, a ramp or a connector.
bool has_frontage(RoadType type);
/// The type of a ramp that belongs to this road.
RoadType ramp_of(RoadType type);

}  // namespace evsite
