#include "compatibility/first_release_tags.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace evsite::first_release {

std::optional<bool> car_access(const Tags& tags) {
  for (const std::string_view key : {"motorcar", "motor_vehicle", "vehicle", "access"}) {
    if (tags[key].empty()) continue;
    const auto values = split(tags[key], ";");
    return std::any_of(values.begin(), values.end(), [](std::string_view value) {
      return !is_any_of(value, {"no", "private", "agricultural", "forestry", "delivery", "emergency",
                                "military", "psv", "bus", "taxi", "permit"});
    });
  }
  return std::nullopt;
}

bool blocks_cars(const Tags& tags) {
  if (tags["barrier"].empty()) return false;
  const bool is_solid =
      is_any_of(tags["barrier"], {"bollard", "block", "bus_trap", "chain", "cycle_barrier", "debris", "fence",
                                  "jersey_barrier", "kissing_gate", "log", "motorcycle_barrier", "planter",
                                  "stile", "sump_buster", "turnstile", "wall"});
  return !first_release::car_access(tags).value_or(!is_solid && tags["locked"] != "yes");
}

Direction direction_of(const Tags& tags, RoadType type) {
  const std::string_view value = tags["oneway"];
  if (is_any_of(value, {"yes", "true", "1"})) return Direction::along;
  if (is_any_of(value, {"-1", "reverse"})) return Direction::against;
  if (is_any_of(value, {"no", "false", "0", "alternating"})) return Direction::both;
  if (value == "reversible") return Direction::closed;  // which way it runs in the peak hour is not known
  const bool is_implied = type == RoadType::motorway || type == RoadType::motorway_link ||
                          is_any_of(tags["junction"], {"roundabout", "circular"});
  return is_implied ? Direction::along : Direction::both;
}

}  // namespace evsite::first_release
