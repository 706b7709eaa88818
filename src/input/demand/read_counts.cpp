#include "input/demand/read_counts.hpp"

#include <map>
#include <numbers>
#include <numeric>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/read_table.hpp"
#include "network/count_matching.hpp"
#include "placing/place_table.hpp"
#include "table/field_values.hpp"
#include "table/numbers.hpp"

namespace evsite {
namespace {

constexpr double hours_a_day = 24;

/// What a row says of the traffic that it counts.
struct Heading {
  bool is_two_way = false;
  /// Of length 1, if one way and known.
  std::optional<Xy> direction;
};

std::optional<Heading> heading_of(std::string_view text) {
  const auto towards = [](double degrees) {
    const double radians = degrees * std::numbers::pi / 180;
    return Heading{false, Xy{std::sin(radians), std::cos(radians)}};
  };
  std::string word = fold(text);
  if (is_any_of(word, {"both", "b", "c", "combined", "2way", "twoway", "bidirectional", "total", "all",
                       "bothdirections", "ns", "ew", "nbsb", "ebwb", "northsouth", "eastwest"}))
    return Heading{true, {}};
  if (is_any_of(word, {"1way", "oneway"})) return Heading{};
  if (const auto bearing = to_number(text)) return towards(*bearing);
  for (const auto& [name, letter] :
       {std::pair("bound", ""), {"north", "n"}, {"south", "s"}, {"east", "e"}, {"west", "w"}})
    word = replace_all(word, name, letter);
  if (word.ends_with('b')) word.pop_back();
  constexpr std::array<std::string_view, 8> points = {"n", "ne", "e", "se", "s", "sw", "w", "nw"};
  const auto* point = std::find(points.begin(), points.end(), word);
  return point == points.end() ? std::nullopt
                               : std::optional(towards(45.0 * static_cast<double>(point - points.begin())));
}

class CountLayer {
 public:
  CountLayer(const CountOptions& options, const RoadNetwork& network, const ReadContext& context)
      : options_(options),
        network_(network),
        journal_(context.journal),
        table_(read_table(Source(options.layer), LayerUse::any_shapes, context)) {
    add_points_from_columns(table_);
    if (table_.shapes.empty())
      fail("{} has no points. Give --counts a layer, or a table with longitude and latitude.", table_.label);
    place_beside(table_, network, context);
    column_ = count_column();
    direction_ = options.fields.column(
        table_, "direction",
        {"direction", "direction_of_travel", "dir", "travel_direction", "bearing", "heading"});
    year_ = options.fields.column(table_, "year", {"year", "count_year", "aadt_year"});
    name_ = options.fields.column(table_, "name", {"road_name", "street", "street_name", "road", "name"});
    const auto hours = options.hours ? options.hours : count_hours_from_name(table_.columns[column_]);
    if (!hours)
      fail(
          "{}: it is not clear what period '{}' covers. Say which with --count-period day or --count-period "
          "hour.",
          table_.label, table_.columns[column_]);
    hours_ = *hours;
    journal_.note("{}: '{}' is read as vehicles {}; --count-field and --count-period change that.",
                  table_.label, table_.columns[column_], hours_ == 1 ? "an hour" : "a day");
  }

  double hours() const { return hours_; }

  std::vector<TrafficCount> read() const {
    const CountMatcher matcher(network_);
    const NumberColumn numbers(table_, column_);
    // By their links: the rows of the latest year.
    std::map<std::vector<LinkId>, std::pair<double, std::vector<double>>> found;
    ValueCounts left_out;
    for (std::size_t row = 0; row < table_.size(); ++row) {
      const auto count = numbers.at(row);
      const auto& parts = table_.shapes[row].parts;
      if (!(count > 0.0) || parts.empty()) {
        left_out.add(parts.empty() ? "no position" : "no count");
        continue;
      }
      const Heading heading = heading_in(row);
      const Xy at = Segment{network_.plane.flatten(parts[0][(parts[0].size() - 1) / 2]),
                            network_.plane.flatten(parts[0][parts[0].size() / 2])}
                        .at(0.5);
      const std::vector<LinkId> links =
          matcher.links_at(at, table_.cell(row, name_), heading.is_two_way, heading.direction);
      if (links.empty()) left_out.add("no road of the network beside it");
      if (links.empty()) continue;
      const double year = to_number(table_.cell(row, year_)).value_or(0);
      auto& [latest, counts] = found[links];
      if (year > latest) counts.clear();
      if (year >= latest) counts.push_back(*count);
      latest = std::max(latest, year);
    }
    std::vector<TrafficCount> counts;
    std::size_t repeats = 0;
    for (const auto& [links, rows] : found) {
      repeats += rows.second.size() - 1;
      counts.push_back({links,
                        std::accumulate(rows.second.begin(), rows.second.end(), 0.0) /
                            static_cast<double>(rows.second.size()),
                        {},
                        0,
                        false});
    }
    if (!left_out.empty()) journal_.warn("{}: counts left out: {}.", table_.label, left_out.listing());
    if (repeats > 0)
      journal_.warn(
          "{}: {} fell on a road that had a count already, and the mean was taken. Keep one row for each "
          "place and direction, or name their year with --count-field year=FIELD.",
          table_.label, count_of(repeats, "row"));
    if (counts.empty())
      fail("{} has no count on a road of the network. Check that both cover the same place.", table_.label);
    return counts;
  }

 private:
  std::size_t count_column() const {
    if (const auto named = options_.fields.column(table_, "count")) return *named;
    if (const auto usual = table_.find({"aadt", "aadf", "aawdt", "adt", "all_motor_vehicles", "dtv", "tmja"}))
      return *usual;
    std::vector<std::string> fitting;
    for (const std::string& name : table_.columns) {
      const bool is_about_counts =
          contains(fold(name), "year") || contains(fold(name), "date") || fold(name).ends_with("id");
      if (!is_about_counts &&
          (count_hours_from_name(name) || is_any_of(fold(name), {"count", "volume", "flow", "vehicles",
                                                                 "traffic", "trafficcount", "total"})))
        fitting.push_back(name);
    }
    if (fitting.size() != 1)
      fail("{}: it is not clear which column holds the counts ({}). Name one with --count-field count=FIELD.",
           table_.label, list_of(fitting.empty() ? table_.columns : fitting, 30));
    return table_.require({fitting[0]});
  }

  Heading heading_in(std::size_t row) const {
    if (const std::string_view text = table_.cell(row, direction_);
        !text.empty() && options_.is_two_way != true) {
      if (const auto heading = heading_of(text)) return *heading;
      fail(
          "{}: the direction is '{}'. Give a compass point, a bearing or 'both'; or --count-directions both.",
          table_.place(row), text);
    }
    // A daily figure is for the whole road unless it says otherwise.
    if (options_.is_two_way || hours_ == hours_a_day) return {options_.is_two_way.value_or(true), {}};
    fail(
        "{}: it is not clear whether the count is for one direction or both. Say which with "
        "--count-directions one or both, or name a field with --count-field direction=FIELD.",
        table_.place(row));
  }

  const CountOptions& options_;
  const RoadNetwork& network_;
  Journal& journal_;
  Table table_;
  std::size_t column_ = 0;
  std::optional<std::size_t> direction_;
  std::optional<std::size_t> year_;
  std::optional<std::size_t> name_;
  double hours_ = 0;
};

}  // namespace

std::optional<double> count_hours_from_name(std::string_view field) {
  const std::string name = fold(field);
  if (contains_any(
          name, {"adt", "awdt", "aadf", "dtv", "tmja", "daily", "perday", "vpd", "24h", "allmotorvehicles"}))
    return hours_a_day;
  return contains_any(name, {"peak", "hour", "vph"}) ? std::optional(1.0) : std::nullopt;
}

std::vector<TrafficCount> read_counts(const CountOptions& options, RoadNetwork& network,
                                      const ReadContext& context) {
  if (options.hours && (options.layer.empty() || !network.count_hours)) network.count_hours = options.hours;
  std::vector<TrafficCount> counts = counts_on_roads(network);
  if (!options.layer.empty()) {
    const CountLayer layer(options, network, context);
    std::vector<Carriageway*> ways;
    std::vector<std::size_t> road_of;
    for (Road& road : network.roads) {
      road.for_each_carriageway([&](Carriageway& way) { ways.push_back(&way); });
      road_of.resize(ways.size(), static_cast<std::size_t>(&road - network.roads.data()));
    }
    // The links hold one period, so the roads' own counts are brought to the layer's.
    const double own_hours = network.count_hours.value_or(layer.hours());
    const double factor = own_hours == layer.hours() ? 1
                          : own_hours == 1           ? 1 / options.peak_share
                                                     : options.peak_share;
    std::vector<TrafficCount> added = layer.read();
    for (Carriageway* way : ways) way->count *= factor;
    for (const TrafficCount& count : added) {
      for (const LinkId link : count.links) ways[link]->count = 0;
    }
    counts = counts_on_roads(network);
    std::map<std::size_t, std::size_t> sites;
    const std::size_t first_site = counts.size();
    for (TrafficCount& count : added) {
      count.site = sites.try_emplace(road_of[count.links[0]], first_site + sites.size()).first->second;
      for (const LinkId link : count.links)
        ways[link]->count = count.count / static_cast<double>(count.links.size());
      counts.push_back(std::move(count));
    }
    network.count_hours = layer.hours();
  }
  for (TrafficCount& count : counts) {
    if (network.count_hours)
      count.peak_vph = count.count * (network.count_hours == 1.0 ? 1 : options.peak_share);
  }
  return counts;
}

}  // namespace evsite
