#include "input/link_tables/link_list.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "table/numbers.hpp"

namespace evsite {

bool is_link_list(const Table& table) {
  return !table.has_shapes(Shape::Kind::line) && table.find({"from_node"}) && table.find({"to_node"});
}

RoadSource read_link_list(const Table& table) {
  const NumberColumn numbers(table);
  const auto number = [&](std::size_t row, std::string_view name, std::optional<double> otherwise = {}) {
    const auto column = otherwise ? table.find({name}) : table.require({name});
    const auto value = column ? numbers.at(row, *column) : std::nullopt;
    if (!value && !otherwise) fail("{}: {} is blank. Fill it in.", table.place(row), name);
    return value.value_or(otherwise.value_or(0));
  };
  const auto node = [&](std::size_t row, std::string_view name) {
    const std::string_view text = table.cell(row, table.require({name}));
    if (!to_integer(text)) fail("{}: {} is '{}'. Give a whole number.", table.place(row), name, text);
    return to_integer(text);
  };
  std::vector<SourceLine> lines(table.size());
  for (std::size_t row = 0; row < table.size(); ++row) {
    lines[row].end_nodes = {node(row, "from_node"), node(row, "to_node")};
    Road& road = lines[row].road;
    road.length_km = number(row, "length_km");
    road.type = road_type_named(table.cell(row, table.find({"road_class"}))).value_or(road.type);
    Carriageway& way = road.forward.emplace();
    way.source_id = std::to_string(row + 1);
    way.delay = {number(row, "free_flow_min") / minutes_per_hour, number(row, "capacity_vph"),
                 number(row, "alpha", way.delay.alpha), number(row, "beta", way.delay.beta)};
    if (way.delay.capacity_vph == 0)
      fail("{}: capacity_vph is 0. Give the link a capacity, or delete it.", table.place(row));
    way.speed_kmh = way.delay.free_flow_hours > 0 ? road.length_km / way.delay.free_flow_hours : 0;
  }
  RoadSource result;
  result.network = network_as_is(std::move(lines), {});
  return result;
}

}  // namespace evsite
