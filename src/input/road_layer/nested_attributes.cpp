#include "input/road_layer/nested_attributes.hpp"

#include "core/text.hpp"
#include "input/osm/osm_tags.hpp"
#include "input/roads/class_codes.hpp"

namespace evsite {
namespace {

std::string text_of(std::optional<double> number) {
  return number ? cell_text(*number) : "";
}

CarAttributes from_tags(const Tags& tags) {
  constexpr std::array<const char*, 4> directions = {"both", "along", "against", "closed"};
  const auto type = decode_class(CodeSystem::osm, tags["highway"]);
  const Direction direction = direction_of(tags, type.value_or(RoadType::unclassified));
  const auto values = stated_values(tags, direction);
  CarAttributes car;
  car.road_class = type && tags["area"] != "yes" ? tags["highway"] : "path";
  car.direction = directions.at(static_cast<std::size_t>(direction));
  car.access = car_access(tags) == false ? "no" : is_for_local_traffic(tags) ? "local" : "";
  car.name = tags["name"].empty() ? tags["ref"] : tags["name"];
  for (const char* structure : {"bridge", "tunnel"})
    car.form += is_any_of(tags[structure], {"", "no"}) ? "" : structure;
  if (is_any_of(tags["junction"], {"roundabout", "circular"})) car.form += "roundabout";
  for (std::size_t side = 0; side < 2; ++side) {
    car.kmh[side] = text_of(values[side].speed_kmh);
    car.lanes[side] = text_of(values[side].lanes);
  }
  return car;
}

std::vector<CarAttributes> read_osm_lines(const Table& table, std::size_t other_tags) {
  std::vector<CarAttributes> rows;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const auto others = parse_hstore(table.cell(row, other_tags));
    Tags tags;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      if (!table.cell(row, column).empty())
        tags.pairs.emplace_back(table.columns[column], table.cell(row, column));
    }
    tags.pairs.insert(tags.pairs.end(), others.begin(), others.end());
    rows.push_back(from_tags(tags));
  }
  return rows;
}

}  // namespace

std::vector<std::pair<std::string, std::string>> parse_hstore(std::string_view text) {
  std::vector<std::string> quoted;
  bool is_open = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') {
      is_open = !is_open;
      if (is_open) quoted.emplace_back();
    } else if (is_open) {
      at += text[at] == '\\' && at + 1 < text.size() ? 1 : 0;
      quoted.back() += text[at];
    }
  }
  if (is_open) quoted.pop_back();
  std::vector<std::pair<std::string, std::string>> pairs;
  for (std::size_t index = 0; index + 1 < quoted.size(); index += 2)
    pairs.emplace_back(quoted[index], quoted[index + 1]);
  return pairs;
}

void unpack_nested_attributes(Table& table) {
  const auto other_tags = table.find({"other_tags", "all_tags"});
  const bool is_overture = table.find({"class"}) &&
                           table.find({"access_restrictions", "connectors", "speed_limits"}) &&
                           table.find({"subtype", "names"});
  if (!other_tags && !is_overture) return;
  const std::vector<CarAttributes> rows =
      other_tags ? read_osm_lines(table, *other_tags) : read_overture(table);
  std::vector<std::vector<std::string>> cells;
  for (const CarAttributes& car : rows)
    cells.push_back({car.road_class, car.direction, car.access, car.name, car.form, car.kmh[0], car.kmh[1],
                     car.lanes[0], car.lanes[1]});
  table.add_columns({"car_class", "car_direction", "car_access", "car_name", "car_form", "car_kmh_along",
                     "car_kmh_against", "car_lanes_along", "car_lanes_against"},
                    cells);
}

}  // namespace evsite
