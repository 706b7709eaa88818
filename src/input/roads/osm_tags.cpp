#include "input/roads/osm_tags.hpp"

#include "core/text.hpp"
#include "core/units.hpp"

namespace evsite {
namespace {

constexpr double walking_kmh = 7;
constexpr double unlimited_kmh = 130;

/// "RO:urban", "DE:zone:30", "GB:nsl_single".
std::optional<double> implied_speed(const std::string& value) {
  const bool is_british = value.starts_with("gb:") || value.starts_with("uk:");
  const double unit = is_british ? km_per_mile : 1;
  if (const auto number = to_number(value.substr(value.find_last_not_of("0123456789") + 1)))
    return *number * unit;
  if (value.ends_with("living_street")) return 15;
  if (value.ends_with("urban") || value.ends_with("restricted")) {
    if (is_british) return 30 * unit;
    return value.starts_with("ru:") || value.starts_with("by:") ? 60 : 50;
  }
  if (value.ends_with("rural") || value.ends_with("nsl_single")) {
    if (is_british) return 60 * unit;
    return value.starts_with("de:") || value.starts_with("at:") ? 100 : 90;
  }
  if (value.ends_with("motorway") || value.ends_with("nsl_dual")) return is_british ? 70 * unit : 120;
  return value.ends_with("trunk") ? std::optional(100.0) : std::nullopt;
}

std::optional<double> one_speed(const std::string& value) {
  if (value == "none") return unlimited_kmh;
  if (value == "walk") return walking_kmh;
  if (contains(value, ":")) return implied_speed(value);
  const std::size_t end = std::min(value.find_first_not_of("0123456789."), value.size());
  const auto number = to_number(value.substr(0, end));
  const std::string unit = fold(value.substr(end));
  if (!number || !is_any_of(unit, {"", "mph", "kmh", "kph"})) return std::nullopt;
  return *number * (unit == "mph" ? km_per_mile : 1);
}

std::optional<double> lane_count(std::string_view value) {
  const auto lanes = field_number(value);
  return lanes > 0.0 && lanes <= 16.0 ? lanes : std::nullopt;
}

/// Of the most specific tag that speaks of cars.
std::string_view access_value(const Tags& tags) {
  for (const std::string_view key : {"motorcar", "motor_vehicle", "vehicle", "access"}) {
    if (!tags[key].empty()) return tags[key];
  }
  return {};
}

Amenity::Kind charger_kind(const Tags& tags) {
  constexpr double rapid_kw = 50;
  bool is_described = false;
  bool is_rapid = false;
  bool has_own_socket = false;
  for (const auto& [key, value] : tags.pairs) {
    if (is_any_of(value, {"no", "0"})) continue;
    if (contains(key, "tesla_supercharger")) {
      has_own_socket = true;
    } else if (key.ends_with("output") || key == "maxpower") {
      for (const std::string_view item : split(value, ";")) {
        const auto kw = to_number(item) ? to_number(item) : parse_quantity(item, Dimension::power);
        is_described = is_described || kw;
        is_rapid = is_rapid || kw >= rapid_kw;
      }
    } else if (key.starts_with("socket:")) {
      is_described = true;
      is_rapid = is_rapid ||
                 is_any_of(key.substr(7), {"chademo", "type2_combo", "type1_combo", "ccs", "nacs", "gb_dc"});
    }
  }
  const bool has_common_socket = !tags["socket:chademo"].empty() || !tags["socket:type2_combo"].empty() ||
                                 !tags["socket:type1_combo"].empty();
  if (has_own_socket && !has_common_socket) return Amenity::Kind::one_make_charger;
  if (is_rapid) return Amenity::Kind::rapid_charger;
  return is_described ? Amenity::Kind::slow_charger : Amenity::Kind::unknown_charger;
}

}  // namespace

std::string_view Tags::operator[](std::string_view key) const {
  for (const auto& pair : pairs) {
    if (pair.first == key) return pair.second;
  }
  return {};
}

std::optional<double> parse_maxspeed(std::string_view value) {
  std::optional<double> least;
  for (const std::string_view item : split(value, ";|,")) {
    const auto speed = one_speed(lower(item));
    if (speed >= 1.0 && speed <= 200.0 && (!least || speed < least)) least = speed;
  }
  return least;
}

std::optional<bool> car_access(const Tags& tags) {
  if (tags["impassable"] == "yes" || tags["smoothness"] == "impassable" || tags["status"] == "impassable")
    return false;
  const auto values = split(access_value(tags), ";");
  if (values[0].empty()) return std::nullopt;
  return std::any_of(values.begin(), values.end(), [](std::string_view value) {
    return !is_any_of(value, {"no", "private", "agricultural", "forestry", "delivery", "emergency",
                              "military", "psv", "bus", "taxi", "permit", "official"});
  });
}

bool is_for_local_traffic(const Tags& tags) {
  // A road for car pools only is open to some of the cars that start or end by it, and to no others.
  if (tags["hov"] == "designated") return true;
  const auto values = split(access_value(tags), ";");
  const auto has_any = [&](std::initializer_list<std::string_view> words) {
    return std::any_of(values.begin(), values.end(),
                       [&](std::string_view value) { return is_any_of(value, words); });
  };
  return has_any({"destination", "customers", "customer", "residents", "resident"}) &&
         !has_any({"yes", "permissive", "designated"});
}

bool blocks_cars(const Tags& tags) {
  if (tags["barrier"].empty()) return false;
  const bool can_be_passed =
      is_any_of(tags["barrier"],
                {"no", "border_control", "bump_gate", "cattle_grid", "checkpoint", "coupure", "entrance",
                 "gate", "hampshire_gate", "height_restrictor", "kerb", "lift_gate", "sally_port",
                 "sliding_beam", "sliding_gate", "spikes", "swing_gate", "toll_booth", "arch"});
  return !car_access(tags).value_or(can_be_passed && tags["locked"] != "yes");
}

bool ends_a_road(const Tags& tags) {
  return tags["noexit"] == "yes" || is_any_of(tags["highway"], {"turning_circle", "turning_loop"}) ||
         tags["amenity"] == "ferry_terminal" || tags["leisure"] == "slipway";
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

std::array<StatedValues, 2> stated_values(const Tags& tags, Direction direction) {
  std::array<StatedValues, 2> values;
  auto speed = parse_maxspeed(tags["maxspeed"]);
  if (!speed) speed = parse_maxspeed(tags["maxspeed:type"]);
  values[0].speed_kmh = parse_maxspeed(tags["maxspeed:forward"]);
  values[1].speed_kmh = parse_maxspeed(tags["maxspeed:backward"]);
  const std::array<std::optional<double>, 2> own_lanes = {lane_count(tags["lanes:forward"]),
                                                          lane_count(tags["lanes:backward"])};
  const auto total = lane_count(tags["lanes"]);
  const double turning = lane_count(tags["lanes:both_ways"]).value_or(0);
  for (std::size_t side = 0; side < 2; ++side) {
    if (!values[side].speed_kmh) values[side].speed_kmh = speed;
    values[side].lanes = own_lanes[side];
    if (own_lanes[side] || !total) continue;
    // One lane on a two-way road is shared: half to each direction.
    const double through = *total - turning;
    values[side].lanes = direction == Direction::both
                             ? std::max(0.5, through - own_lanes[1 - side].value_or(through / 2))
                             : total;
  }
  return values;
}

std::optional<Amenity::Kind> amenity_kind(const Tags& tags) {
  const std::string_view amenity = tags["amenity"];
  if (amenity.empty() && tags["shop"] == "supermarket") return Amenity::Kind::supermarket;
  if (amenity.empty() || car_access(tags) == false) return std::nullopt;
  if (amenity == "fuel") return Amenity::Kind::fuel;
  if (amenity == "charging_station") return charger_kind(tags);
  const bool is_kerbside = is_any_of(tags["parking"], {"street_side", "lane", "on_kerb", "half_on_kerb",
                                                       "garage_boxes", "carports", "sheds"});
  return amenity == "parking" && !is_kerbside ? std::optional(Amenity::Kind::parking) : std::nullopt;
}

}  // namespace evsite
