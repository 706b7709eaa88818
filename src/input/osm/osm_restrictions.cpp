#include "input/osm/osm_restrictions.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace evsite {
namespace {

using Nodes = std::span<const std::int64_t>;

bool is_ban(std::string_view rule) {
  return (rule.starts_with("no_") || rule.starts_with("only_")) && !rule.ends_with("_on_red");
}

/// The "rule @ condition" pairs of a conditional tag. A semicolon may also lie within a condition.
std::vector<std::pair<std::string_view, std::string_view>> rules_and_conditions(std::string_view text) {
  const std::vector<std::string_view> pieces = split(text, "@");
  if (pieces.size() == 1) return {{text, ""}};
  std::vector<std::pair<std::string_view, std::string_view>> pairs;
  std::string_view rule = pieces[0];
  for (std::size_t index = 1; index < pieces.size(); ++index) {
    const std::size_t end = index + 1 < pieces.size() ? pieces[index].rfind(';') : std::string_view::npos;
    pairs.emplace_back(rule, pieces[index].substr(0, end));
    rule = trim(pieces[index].substr(end + 1));
  }
  return pairs;
}

/// The older tags for a ban's times, as a condition; empty if it has none.
std::string times_of(const Tags& tags) {
  std::string times(tags["day_on"]);
  if (!tags["day_off"].empty()) times += fmt::format("-{}", tags["day_off"]);
  const auto starts = words_of(tags["hour_on"], " ;,-");
  const auto ends = words_of(tags["hour_off"], " ;,-");
  if (starts.size() != ends.size()) return fmt::format("{} {} {}", times, tags["hour_on"], tags["hour_off"]);
  for (std::size_t span = 0; span < starts.size(); ++span)
    times += fmt::format(" {}-{}", starts[span], ends[span]);
  return times;
}

struct RuleForCars {
  std::string_view rule;
  bool is_conditional = false;
  std::optional<std::string> unread_condition;

  void offer(std::string_view other, std::string_view condition) {
    const auto holds = holds_in_peak_hour(condition);
    is_conditional = true;
    if (holds == true) rule = other;
    if (!holds) unread_condition = condition;
  }
};

RuleForCars rule_for_cars(const Tags& tags) {
  if (!is_any_of(tags["type"], {"restriction", "restriction:motorcar", "restriction:motor_vehicle"}))
    return {};
  for (const std::string_view vehicle : split(tags["except"], ";,")) {
    if (is_any_of(vehicle, {"motorcar", "motor_vehicle", "vehicle"})) return {};
  }
  // A narrower kind of vehicle overrules a wider one, and a condition that holds overrules the plain tag.
  RuleForCars found;
  const std::string times = times_of(tags);
  for (const std::string key :
       {"restriction", "restriction:vehicle", "restriction:motor_vehicle", "restriction:motorcar"}) {
    if (!tags[key].empty() && times.empty()) found = {tags[key], false, {}};
    if (!tags[key].empty() && !times.empty()) found.offer(tags[key], times);
    const std::string_view conditional = tags[key + ":conditional"];
    if (conditional.empty()) continue;
    for (const auto& [rule, condition] : rules_and_conditions(conditional)) found.offer(rule, condition);
  }
  return found;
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
  const auto [rule, is_conditional, unread] = rule_for_cars(tags);
  if (unread)
    conditional_.unread.push_back(fmt::format("relation {} '{}'", id, trim(*unread)));
  else if (is_conditional)
    ++(is_ban(rule) ? conditional_.obeyed : conditional_.lifted);
  if (!is_ban(rule)) return;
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
