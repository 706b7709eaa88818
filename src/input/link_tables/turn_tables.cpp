#include "input/link_tables/turn_tables.hpp"

#include <map>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"

namespace evsite {

std::vector<TurnBan> read_turn_bans(const Table& table) {
  std::vector<TurnBan> bans;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const auto cell = [&](std::string_view name) { return std::string(table.cell(row, table.find({name}))); };
    const bool has_place = !table.shapes.empty() && !table.shapes[row].parts.empty();
    TurnBan ban{cell("ban_id"),
                {cell("from_road")},
                to_integer(cell("node_id")),
                has_place ? table.shapes[row].parts[0][0] : Position(),
                lower(cell("kind")) == "only"};
    const std::string via = cell("via_roads");
    for (const std::string_view road : split(via, ";")) {
      if (!road.empty()) ban.roads.emplace_back(road);
    }
    ban.roads.push_back(cell("to_road"));
    if (ban.roads.front().empty() || ban.roads.back().empty() || (!ban.node && !has_place) ||
        !is_any_of(lower(cell("kind")), {"", "no", "only"}))
      fail(
          "{}: a ban needs from_road, to_road, a point or node_id, and the kind 'no' or 'only'. Fill them "
          "in, or delete the row.",
          table.place(row));
    bans.push_back(std::move(ban));
  }
  return bans;
}

std::vector<TurnBan> bans_from_movements(
    const Table& movements, const RoadNetwork& network,
    const std::function<bool(std::string_view)>& is_for_cars,
    const std::function<std::optional<NodeLabel>(std::string_view)>& label_of) {
  std::map<NodeLabel, std::map<std::string, std::set<std::string>>> allowed;
  for (std::size_t row = 0; row < movements.size(); ++row) {
    const auto cell = [&](std::string_view name) {
      return std::string(movements.cell(row, movements.require({name})));
    };
    const auto node = label_of(cell("node_id"));
    if (!node)
      fail("{}: node '{}' is not in node.csv. Add the node or delete the movement.", movements.place(row),
           cell("node_id"));
    auto& exits = allowed[*node][cell("ib_link_id")];
    if (is_for_cars(movements.cell(row, movements.find({"allowed_uses"})))) exits.insert(cell("ob_link_id"));
  }
  std::vector<TurnBan> bans;
  for (const DirectedRoad& exit : directed_roads(network)) {
    const RoadNode& node = network.nodes[exit.from];
    const auto here = allowed.find(node.label.value_or(0));
    if (here == allowed.end()) continue;
    for (const auto& [approach, exits] : here->second) {
      if (!exits.contains(exit.way->source_id))
        bans.push_back({"movement", {approach, exit.way->source_id}, node.label, node.at, false});
    }
  }
  return bans;
}

}  // namespace evsite
