#include "input/road_layer/overture_bans.hpp"

#include <unordered_map>

#include "core/text.hpp"
#include "input/road_layer/overture_rules.hpp"

namespace evsite {

using namespace overture;

class OvertureBans::Reader {
 public:
  Reader(const Table& table, OvertureBans& result) : table_(table), result_(result), id_(table.find({"id"})) {
    for (std::size_t row = 0; row < table.size(); ++row) {
      const Shape& shape = table.shapes[row];
      if (shape.kind == Shape::Kind::line && shape.parts.size() == 1 && shape.parts[0].size() > 1)
        rows_.emplace(table.cell(row, id_), row);
    }
  }

  void read(std::size_t column, Journal& journal) {
    std::vector<std::string> broken;
    for (std::size_t row = 0; row < table_.size(); ++row) {
      const Json rules = parse_list(table_.cell(row, column));
      if (!rules.is_array() || (!rules.empty() && !rows_.contains(table_.cell(row, id_)))) {
        broken.push_back(std::to_string(table_.row_number(row)));
        continue;
      }
      for (const Json& rule : rules) add(rows_.at(table_.cell(row, id_)), rule);
    }
    conditional_.report(table_.label, journal);
    if (!id_ || !broken.empty())
      journal.warn(
          "{}: turn bans are left out{}. They need the field id, one line for each segment, and whole JSON "
          "lists in "
          "{}, which a shapefile cuts short. Save the layer from its source as a GeoPackage or GeoJSON.",
          table_.label, broken.empty() ? "" : fmt::format(" at {} {}", table_.row_word, list_of(broken, 5)),
          table_.columns[column]);
  }

 private:
  /// Where a ban passes from one segment to the next, as a part of the length of each.
  struct Joint {
    Position at;
    double leaving;
    double entering;
  };

  const std::vector<Position>& points(std::size_t row) const { return table_.shapes[row].parts[0]; }

  std::optional<double> connector_part(std::size_t row, const Json& id) const {
    for (const Json& connector : parse_list(table_.cell(row, table_.find({"connectors"})))) {
      if (member(connector, "connector_id") == id && member(connector, "at").is_number())
        return connector["at"].get<double>();
    }
    return std::nullopt;
  }

  /// A vertex of both segments. If they meet more than once, the connector's place says where.
  std::optional<Joint> joint_of(std::size_t from, std::size_t to, const Json& connector) const {
    const std::vector<double> leaving = parts_along(points(from));
    const std::vector<double> entering = parts_along(points(to));
    const auto part = connector_part(from, connector);
    std::optional<Joint> best;
    for (std::size_t first = 0; first < leaving.size(); ++first) {
      const Position at = points(from)[first];
      const auto second = std::find(points(to).begin(), points(to).end(), at);
      if (second == points(to).end() || (best && best->at == at)) continue;
      if (best && !part) return std::nullopt;
      if (!best || std::abs(leaving[first] - *part) < std::abs(best->leaving - *part))
        best = {at, leaving[first], entering[static_cast<std::size_t>(second - points(to).begin())]};
    }
    return best;
  }

  /// Notes that a ban turns at this part of a segment. Returns whether the segment runs on both ways from
  /// there.
  bool mark_turn(std::size_t row, double part) {
    const bool is_within = (part > 0 && part < 1) || points(row).front() == points(row).back();
    Line& line = result_.lines_.try_emplace(row, Line{points(row)}).first->second;
    line.needs_heading = line.needs_heading || is_within;
    return is_within;
  }

  /// The ways in which a segment can be driven up to a place on it, or away from it, if `heading` allows.
  std::vector<Leg> legs_at(std::size_t row, double part, bool is_arriving, const Json& heading) {
    const bool is_within = mark_turn(row, part);
    std::vector<Leg> legs;
    for (const bool is_backward : {false, true}) {
      if ((is_within || (part == 0) == (is_backward == is_arriving)) &&
          (heading.is_null() || heading == (is_backward ? "backward" : "forward")))
        legs.emplace_back(row, is_backward);
    }
    return legs;
  }

  bool holds_now(std::size_t row, const Json& rule) {
    const Json& during = member(member(rule, "when"), "during");
    if (!during.is_string()) return true;
    const auto holds = holds_in_peak_hour(during.get<std::string>());
    if (holds)
      ++(*holds ? conditional_.obeyed : conditional_.lifted);
    else
      conditional_.unread.push_back(
          fmt::format("segment {} '{}'", table_.cell(row, id_), during.get<std::string>()));
    return holds == true;
  }

  void add(std::size_t row, const Json& rule) {
    if (!is_for_cars(rule) || is_for_some(rule) || !holds_now(row, rule)) return;
    const std::string id(table_.cell(row, id_));
    std::vector<std::size_t> rows{row};
    std::vector<Joint> joints;
    for (const Json& step : member(rule, "sequence")) {
      const Json& next = member(step, "segment_id");
      const auto found = next.is_string() ? rows_.find(next.get_ref<const std::string&>()) : rows_.end();
      if (next.is_string() && found == rows_.end()) return;  // it is beyond the extract
      const auto joint = next.is_string() ? joint_of(rows.back(), found->second, member(step, "connector_id"))
                                          : std::nullopt;
      if (!joint) {
        joints.clear();
        break;
      }
      joints.push_back(*joint);
      rows.push_back(found->second);
    }
    if (joints.empty())
      return result_.issues_.push_back(
          {"turn_ban", id, "dropped: its segments do not meet at one vertex", points(row).back()});
    constexpr double rounding = 0.001;
    if (joints[0].leaving < reach_of(rule).first - rounding ||
        joints[0].leaving > reach_of(rule).second + rounding)
      return;

    std::vector<Leg> legs(rows.size());
    for (std::size_t via = 1; via < joints.size(); ++via) {
      legs[via] = {rows[via], joints[via].leaving < joints[via - 1].entering};
      mark_turn(rows[via], joints[via - 1].entering);
    }
    for (const Leg& first : legs_at(row, joints[0].leaving, true, member(member(rule, "when"), "heading"))) {
      for (const Leg& last :
           legs_at(rows.back(), joints.back().entering, false, member(rule, "final_heading"))) {
        legs.front() = first;
        legs.back() = last;
        result_.bans_.push_back({id, legs, joints[0].at});
      }
    }
  }

  const Table& table_;
  OvertureBans& result_;
  std::optional<std::size_t> id_;
  std::unordered_map<std::string_view, std::size_t> rows_;
  ConditionalBans conditional_;
};

OvertureBans::OvertureBans(const Table& table, const RoadReading& reading) {
  const auto column = table.find({"prohibited_transitions"});
  if (column && !reading.options.ignores_turn_bans)
    Reader(table, *this).read(*column, reading.context.journal);
}

RoadSource OvertureBans::added_to(RoadSource source) const {
  if (bans_.empty() && issues_.empty()) return source;
  // Roads are known by their vertices, since the user may have chosen another field as their id.
  std::unordered_multimap<Position, std::pair<Position, Leg>, PositionHash> steps;
  for (const auto& [row, line] : lines_) {
    for (std::size_t index = 1; index < line.points.size(); ++index) {
      steps.insert({line.points[index - 1], {line.points[index], {row, false}}});
      steps.insert({line.points[index], {line.points[index - 1], {row, true}}});
    }
  }
  const auto leg_of = [&](const Road& road) -> std::optional<Leg> {
    for (std::size_t index = 1; index < road.shape.size(); ++index) {
      for (auto [step, end] = steps.equal_range(road.shape[index - 1]); step != end; ++step) {
        if (step->second.first == road.shape[index]) return step->second.second;
      }
    }
    return std::nullopt;
  };
  std::map<Leg, std::string> ids;
  const auto name = [&](std::optional<Carriageway>& way, Leg leg) {
    if (way && leg.second && lines_.at(leg.first).needs_heading) way->source_id += ":backward";
    if (way) ids[leg] = way->source_id;
  };
  RoadNetwork& network = source.network;
  for (Road& road : network.roads) {
    const auto leg = leg_of(road);
    if (!leg) continue;
    name(road.forward, *leg);
    name(road.backward, {leg->first, !leg->second});
  }
  for (const Ban& ban : bans_) {
    TurnBan named{ban.id, {}, {}, ban.at};
    for (const Leg& leg : ban.legs) {
      if (ids.contains(leg)) named.roads.push_back(ids.at(leg));
    }
    // Otherwise it bans what no car could drive anyway.
    if (named.roads.size() == ban.legs.size()) network.turn_bans.push_back(std::move(named));
  }
  network.issues.insert(network.issues.end(), issues_.begin(), issues_.end());
  return source;
}

}  // namespace evsite
