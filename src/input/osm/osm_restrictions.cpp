#include "input/osm/osm_restrictions.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace evsite {
namespace {

using Nodes = std::span<const std::int64_t>;

std::string_view rule_for_cars(const Tags& tags) {
  if (!is_any_of(tags["type"], {"restriction", "restriction:motorcar", "restriction:motor_vehicle"}))
    return {};
  for (const std::string_view vehicle : split(tags["except"], ";,")) {
    if (is_any_of(vehicle, {"motorcar", "motor_vehicle", "vehicle"})) return {};
  }
  for (const std::string_view key :
       {"restriction:motorcar", "restriction:motor_vehicle", "restriction:vehicle", "restriction"}) {
    if (!tags[key].empty()) return tags[key].ends_with("_on_red") ? "" : tags[key];
  }
  return {};
}

std::optional<std::int64_t> shared_end(Nodes first, Nodes second) {
  if (first.empty() || second.empty()) return std::nullopt;
  for (const std::int64_t end : {first.back(), first.front()}) {
    if (end == second.front() || end == second.back()) return end;
  }
  return std::nullopt;
}

/// Mappers list the ways along a turn in any order.
std::vector<std::int64_t> in_driving_order(std::int64_t from, std::vector<std::int64_t> via,
                                           const OsmRestrictions::NodesOf& nodes_of) {
  for (auto place = via.begin(); place != via.end(); from = *place++) {
    const auto next = std::find_if(place, via.end(), [&](std::int64_t way) {
      return shared_end(nodes_of(from), nodes_of(way)).has_value();
    });
    if (next != via.end()) std::iter_swap(place, next);
  }
  return via;
}

}  // namespace

void OsmRestrictions::add_relation(std::int64_t id, std::span<const OsmMember> members, const Tags& tags) {
  const std::string_view rule = rule_for_cars(tags);
  if (!rule.starts_with("no_") && !rule.starts_with("only_")) return;
  Restriction& restriction =
      restrictions_.emplace_back(Restriction{id, rule.starts_with("only_"), {}, {}, {}, {}});
  for (const OsmMember& member : members) {
    if (member.type == OsmMember::Type::node && member.role == "via") restriction.via_node = member.id;
    if (member.type != OsmMember::Type::way) continue;
    if (member.role == "from") restriction.from.push_back(member.id);
    if (member.role == "via") restriction.via_ways.push_back(member.id);
    if (member.role == "to") restriction.to.push_back(member.id);
  }
}

std::vector<TurnBan> OsmRestrictions::finish(const Locate& locate, const NodesOf& nodes_of) const {
  std::vector<TurnBan> bans;
  for (const Restriction& restriction : restrictions_) {
    for (const std::int64_t from : restriction.from) {
      for (const std::int64_t to : restriction.to) {
        std::vector<std::int64_t> ways = in_driving_order(from, restriction.via_ways, nodes_of);
        ways.push_back(to);
        const auto node = restriction.via_node && ways.size() == 1
                              ? restriction.via_node
                              : shared_end(nodes_of(from), nodes_of(ways[0]));
        const auto at = node ? locate(*node) : std::nullopt;
        if (!at) continue;
        bans.push_back(
            {std::to_string(restriction.id), {std::to_string(from)}, {}, *at, restriction.is_only_way});
        for (const std::int64_t way : ways) bans.back().roads.push_back(std::to_string(way));
      }
    }
  }
  return bans;
}

}  // namespace evsite
