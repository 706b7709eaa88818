#include "input/read_sites.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "geo/area.hpp"
#include "input/placing.hpp"
#include "input/read_table.hpp"
#include "input/roads/field_values.hpp"
#include "input/tables/numbers.hpp"

namespace evsite {
namespace {

using Kind = Amenity::Kind;

std::vector<std::string_view> words_of(const std::string& value) {
  auto words = split(value, ", ");
  std::erase(words, "");
  return words;
}

std::vector<ListedSite> from_map(const std::string& option, const std::string& value,
                                 const SiteListOptions& options,
                                 const std::optional<std::vector<Amenity>>& amenities, Journal& journal) {
  if (!amenities)
    fail("{} {} needs the roads to be an OpenStreetMap file. Give a layer of sites instead.", option, value);
  const bool wants_chargers = contains(value, "osm");
  std::vector<ListedSite> sites;
  ValueCounts left_out;
  for (const Amenity& amenity : *amenities) {
    const bool is_rapid = amenity.kind == Kind::rapid_charger ||
                          (amenity.kind == Kind::one_make_charger && options.include_one_make);
    if (amenity.kind == Kind::supermarket) continue;
    const bool is_charger = !amenity.is_plot();
    if (is_charger ? wants_chargers && is_rapid
                   : contains(value, amenity.kind == Kind::fuel ? "fuel" : "parking")) {
      sites.push_back(
          {amenity.id, amenity.name, amenity.at, {}, {}, amenity.ports, {}, false, amenity.id, {}});
    } else if (is_charger && wants_chargers) {
      left_out.add(amenity.kind == Kind::unknown_charger ? "unknown power"
                   : amenity.kind == Kind::slow_charger  ? "under 50 kW"
                                                         : "one make only; see --include-tesla");
    }
  }
  journal.note("{} {}: the map has {}.", option, value,
               count_of(sites.size(), wants_chargers ? "rapid charger" : "such site"));
  if (!left_out.empty()) journal.warn("{} {}: chargers left out: {}.", option, value, left_out.listing());
  return sites;
}

/// The US Department of Energy's station list, of which only open, public DC fast chargers count.
class StationListFilter {
 public:
  StationListFilter(const Table& table, bool include_one_make)
      : table_(table), include_one_make_(include_one_make) {}

  /// Empty for a row that counts.
  std::string_view reason_against(std::size_t row) const {
    if (!fast_ports_) return {};
    if (!(to_number(table_.cell(row, fast_ports_)) > 0.0)) return "no DC fast charger";
    if (!table_.cell(row, access_).empty() && !lower(table_.cell(row, access_)).starts_with("public"))
      return "not public";
    if (!is_any_of(lower(table_.cell(row, status_)), {"", "e"})) return "not open";
    const std::string connectors = lower(table_.cell(row, connectors_));
    const bool is_for_one_make =
        contains(connectors, "tesla") && !contains(connectors, "combo") && !contains(connectors, "chademo");
    return is_for_one_make && !include_one_make_ ? "Tesla only; see --include-tesla" : "";
  }

 private:
  const Table& table_;
  bool include_one_make_;
  std::optional<std::size_t> fast_ports_ = table_.find({"ev_dc_fast_count", "ev_dc_fast_num"});
  std::optional<std::size_t> access_ = table_.find({"access_code", "groups_with_access_code"});
  std::optional<std::size_t> status_ = table_.find({"status_code"});
  std::optional<std::size_t> connectors_ = table_.find({"ev_connector_types"});
};

std::optional<Position> position_of(const Shape& shape, const LocalPlane& plane) {
  if (shape.parts.empty()) return std::nullopt;
  if (shape.kind != Shape::Kind::polygon) return shape.parts[0][0];
  const Area area({&shape, 1}, plane);
  return area.empty() ? shape.parts[0][0] : plane.restore(area.inner_point());
}

std::vector<ListedSite> from_table(const std::string& value, const SiteListOptions& options,
                                   const RoadNetwork& network, const ReadContext& context) {
  Table table = read_table(Source(value), LayerUse::sites, context);
  if (table.has_shapes(Shape::Kind::line))
    fail("{} has lines. Give sites as points or polygons.", table.label);
  add_points_from_columns(table);
  const FieldRoles& roles = options.fields;
  // One of our own results brings back its sites' own values, not the figures worked out for them.
  const bool is_result = table.find({"charges_per_h"}) && table.find({"node_id"});
  const auto lenient = [&](std::string_view role, const std::vector<std::string_view>& names) {
    const auto named = roles.field_for(role);
    if (named && lower(*named) != "none" && !table.find({*named}))
      context.journal.warn("--site-field {}={}: {} has no such field.", role, *named, table.label);
    return named && (table.find({*named}) || lower(*named) == "none") ? roles.column(table, role)
                                                                      : table.find(names);
  };
  const auto id = lenient("id", {"site_id", "id", "station_id", "objectid"});
  const auto name = lenient("name", {"name", "site_name", "station_name", "label", "address"});
  auto node = table.find({"node_id", "node"});
  const bool has_places = (table.has_shapes(Shape::Kind::point) || table.has_shapes(Shape::Kind::polygon)) &&
                          (network.placement == Placement::earth || !(node || id));
  if (has_places) place_beside(table, network, context);
  if (!has_places && !node && network.has_own_labels) node = id;
  if (!has_places && !node && table.size() > 0) {
    fail(
        "{} has no shapes, coordinates or node ids among its columns ({}). Add longitude and latitude, x and "
        "y, or node_id.",
        table.label, list_of(table.columns, 12));
  }

  std::vector<std::pair<std::optional<double> ListedSite::*, NumberColumn>> amounts;
  const auto add_amount = [&](std::optional<double> ListedSite::*member, std::optional<std::size_t> column) {
    if (column) amounts.emplace_back(member, NumberColumn(table, *column));
  };
  add_amount(&ListedSite::cost, lenient("cost", {"site_cost", "cost", "capex"}));
  const auto new_ports = is_result ? table.find({"new_ports"}) : std::nullopt;
  add_amount(&ListedSite::new_ports, new_ports);
  // Many layers have a "use" that says what the land is for.
  const auto use = lenient("use", {"use", "observed_charges_per_day"});
  if (use && (roles.has("use") || ValueCounts(table, *use).share_where(looks_numeric) > 0.5))
    add_amount(&ListedSite::use, use);
  add_amount(&ListedSite::ports, is_result ? table.find({new_ports ? "ports" : "port_limit"})
                                           : lenient("ports", {"ports", "max_ports", "port_limit",
                                                               "ev_dc_fast_count", "ev_dc_fast_num"}));
  add_amount(&ListedSite::kw, lenient("kw", {"kw", "max_kw", "kw_limit", "grid_kw"}));

  const StationListFilter filter(table, options.include_one_make);
  std::vector<ListedSite> sites;
  ValueCounts left_out;
  for (std::size_t row = 0; row < table.size(); ++row) {
    ListedSite site{std::string(table.cell(row, id)),
                    std::string(table.cell(row, name)),
                    has_places ? position_of(table.shapes[row], network.plane) : std::nullopt,
                    to_integer(table.cell(row, node)),
                    {},
                    {},
                    {},
                    is_result && table.cell(row, table.find({"status"})) == "existing",
                    table.place(row),
                    {}};
    const std::string_view reason = site.at || site.node_label ? filter.reason_against(row) : "no position";
    if (!reason.empty()) {
      left_out.add(reason);
      continue;
    }
    for (const auto& [member, numbers] : amounts) site.*member = numbers.at(row);
    site.has_only_limits = is_result && !new_ports && !site.is_existing;
    for (std::size_t column = 0; column < table.columns.size() && !is_result; ++column) {
      const bool is_carried_anyway =
          (column == name && fold(table.columns[column]) == "name") || column == node ||
          is_any_of(fold(table.columns[column]), {"", "cost", "siteid", "wkt", "geometry"});
      if (!is_carried_anyway) site.fields.emplace_back(table.columns[column], table.cell(row, column));
    }
    sites.push_back(std::move(site));
  }
  if (!left_out.empty())
    context.journal.warn("{}: {} of {} count. Left out: {}.", table.label,
                         grouped(static_cast<double>(sites.size())), count_of(table.size(), "row"),
                         left_out.listing());
  return sites;
}

}  // namespace

bool is_site_keyword(const std::string& value) {
  const auto words = words_of(value);
  const auto is_id = [](std::string_view word) { return to_integer(word).has_value(); };
  const auto is_word = [](std::string_view word) {
    return is_any_of(word, {"parking", "fuel", "osm", "nodes", "none"});
  };
  return std::all_of(words.begin(), words.end(), is_id) || std::all_of(words.begin(), words.end(), is_word);
}

std::vector<ListedSite> read_sites(const std::string& option, const std::string& value,
                                   const SiteListOptions& options, const RoadNetwork& network,
                                   const std::optional<std::vector<Amenity>>& amenities,
                                   const ReadContext& context) {
  if (!is_site_keyword(value)) return from_table(value, options, network, context);
  if (value == "nodes") fail_usage("{} cannot be 'nodes'. Give a layer, a table or node ids.", option);
  std::vector<ListedSite> sites;
  for (const std::string_view word : words_of(value)) {
    if (word == "none") continue;
    if (!to_integer(word)) return from_map(option, value, options, amenities, context.journal);
    sites.emplace_back().node_label = to_integer(word);
    sites.back().origin = option;
  }
  return sites;
}

}  // namespace evsite
