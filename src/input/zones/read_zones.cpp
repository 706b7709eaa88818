#include "input/zones/read_zones.hpp"

#include <map>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/read_table.hpp"
#include "input/zones/zone_values.hpp"
#include "placing/place_table.hpp"
#include "placing/tie_zones.hpp"

namespace evsite {
namespace {

/// Node labels as text, blank for the nodes that are not wanted.
std::vector<std::string> node_ids(const RoadNetwork& network, bool centroids_only) {
  std::vector<std::string> ids;
  for (const RoadNode& node : network.nodes)
    ids.push_back(node.label && (node.is_centroid || !centroids_only) ? std::to_string(*node.label) : "");
  return ids;
}

std::size_t matches(const IdIndex& index, const std::vector<std::string>& ids) {
  return static_cast<std::size_t>(std::count_if(
      ids.begin(), ids.end(), [&](const std::string& id) { return index.find(id).has_value(); }));
}

std::optional<std::size_t> choose_id_column(const Table& table, const ZoneOptions& options,
                                            const ZoneSetting& setting, const std::optional<ZoneJoin>& join) {
  if (options.fields.has("id") && (!join || table.find({*options.fields.field_for("id")})))
    return options.fields.column(table, "id");
  std::vector<std::size_t> columns = id_columns(table);
  if (join) columns.insert(columns.begin(), join->zone_column);
  const IdIndex nodes(table.shapes.empty() ? node_ids(setting.network, false) : std::vector<std::string>());
  const bool has_labelled_trips = setting.trips != nullptr && !setting.trips->is_unlabelled;
  std::optional<std::size_t> best;
  double best_fit = -1;
  for (const std::size_t column : columns) {
    const auto ids = table.column_values(column);
    const double fit = table.shapes.empty() ? static_cast<double>(matches(nodes, ids))
                       : has_labelled_trips ? ZoneMatcher(ids).matched_ends(*setting.trips)
                       : setting.trips != nullptr && is_labelled_from_zero(*setting.trips, ids) ? 1
                                                                                                : 0;
    if (fit <= best_fit) continue;
    best = column;
    best_fit = fit;
  }
  return best;
}

/// For zones without ids: 1, or 0 if the trips fit that better, as those that pandas has numbered do.
std::size_t first_row_number(std::size_t zone_count, const TripList* trips) {
  if (trips == nullptr || trips->is_unlabelled) return 1;
  const IdIndex named(trips->ids);
  return named.find("0") && !named.find(std::to_string(zone_count)) ? 0 : 1;
}

std::vector<Zone> list_zones(const Table& table, std::optional<std::size_t> id_column,
                             std::size_t first_number) {
  if (id_column) require_unrounded_ids(table, *id_column);
  std::vector<Zone> zones(table.size());
  std::map<std::string, std::size_t> rows;
  const auto name = table.find({"name", "zone_name", "label", "namelsad"});
  for (std::size_t row = 0; row < table.size(); ++row) {
    zones[row].id = id_column ? std::string(table.cell(row, id_column)) : std::to_string(row + first_number);
    zones[row].name = table.cell(row, name);
    if (zones[row].id.empty())
      fail("{}: the zone has no id in '{}'. Fill it in, or name another field with --zone-field id=FIELD.",
           table.place(row), table.columns[*id_column]);
    if (const auto [first, is_new] = rows.emplace(zones[row].id, row); !is_new) {
      fail(
          "{}: the zone id '{}' is also on {} {}. Dissolve or renumber them, or name another field with "
          "--zone-field id=FIELD.",
          table.place(row), zones[row].id, table.row_word, table.row_number(first->second));
    }
  }
  return zones;
}

/// Whether the zones' ids are those of the network's nodes: of its centroids, if the zones also have shapes.
bool tie_to_nodes(const Table& table, const ZoneSetting& setting, std::vector<Zone>& zones) {
  const RoadNetwork& network = setting.network;
  const IdIndex nodes(node_ids(network, !table.shapes.empty() && network.rules.has_streets));
  std::vector<std::string> ids;
  for (const Zone& zone : zones) ids.push_back(zone.id);
  if (!network.has_own_labels || 2 * matches(nodes, ids) <= zones.size()) {
    if (!table.shapes.empty() && network.rules.has_streets) return false;
    fail(
        "{} cannot be placed: {}its ids ({}) are not the network's node ids. Give polygons or coordinates "
        "(with --zone-table for the figures), or --zone-field id=FIELD.",
        table.label, table.shapes.empty() ? "it has no shapes or coordinates, and " : "", list_of(ids, 3));
  }
  for (Zone& zone : zones) {
    const auto node = nodes.find(zone.id);
    zone.is_far = !node;
    if (node) zone.node = NodeId(*node);
    if (node && setting.boundary != nullptr && !setting.boundary->contains(network.flat(zone.node)))
      zone.inside_share = 0;
  }
  return true;
}

Zone zone_at(const RoadNetwork& network, std::size_t node) {
  Zone zone;
  zone.node = NodeId(node);
  if (network.nodes[node].label) zone.id = std::to_string(*network.nodes[node].label);
  return zone;
}

/// By the zone ids that a GMNS file gives its nodes: a zone's centroid if it has one, else all its nodes.
std::vector<Zone> zones_by_group(const RoadNetwork& network) {
  std::map<std::string, Zone, decltype(&id_less)> groups(id_less);
  for (std::size_t node = 0; node < network.nodes.size(); ++node) {
    if (network.nodes[node].zone.empty()) continue;
    Zone& zone = groups[network.nodes[node].zone];
    zone.id = network.nodes[node].zone;
    zone.centre = network.flat(zone.streets.emplace_back(node));
    if (network.nodes[node].is_centroid) zone.node = NodeId(node);
  }
  std::vector<Zone> zones;
  for (auto& entry : groups) {
    Zone& zone = zones.emplace_back(std::move(entry.second));
    if (zone.streets.size() == 1) zone.node = zone.streets[0];
    if (zone.node.valid()) zone.streets.clear();
  }
  return zones;
}

}  // namespace

std::vector<Zone> zones_of_network(const RoadNetwork& network, const TripList* trips, Journal& journal) {
  std::vector<bool> is_zone;
  for (const RoadNode& node : network.nodes)
    is_zone.push_back(node.is_centroid || (!network.rules.has_streets && !node.zone.empty()));
  if (trips != nullptr && !trips->is_unlabelled) {
    const ZoneMatcher by_node(node_ids(network, false));
    std::vector<Zone> groups = zones_by_group(network);
    std::vector<std::string> group_ids;
    for (const Zone& zone : groups) group_ids.push_back(zone.id);
    if (!groups.empty() && ZoneMatcher(group_ids).matched_ends(*trips) >= by_node.matched_ends(*trips))
      return groups;
    if (!groups.empty())
      journal.note(
          "The ids in {} fit the nodes' ids better than their zone ids, so they are matched to nodes.",
          trips->label);
    for (const std::string& id : trips->ids) {
      if (const auto node = by_node.find(id)) is_zone[*node] = true;
    }
  }
  std::vector<Zone> zones;
  for (std::size_t node = 0; node < is_zone.size(); ++node) {
    if (!is_zone[node]) continue;
    zones.push_back(zone_at(network, node));
    if (zones.back().id.empty()) zones.back().id = std::to_string(zones.size());
  }
  std::sort(zones.begin(), zones.end(), [](const Zone& a, const Zone& b) { return id_less(a.id, b.id); });
  return zones;
}

ReadZones read_zones(const ZoneOptions& options, const ZoneSetting& setting, const ReadContext& context) {
  const bool has_two_files = !options.zones.empty() && !options.table.empty();
  Table table =
      read_table(Source(options.zones.empty() ? options.table : options.zones), LayerUse::zones, context);
  if (table.size() == 0) fail("{} has no zones. Give a layer with at least two.", table.label);
  add_points_from_columns(table);
  if (!table.has_shapes(Shape::Kind::polygon) && !table.has_shapes(Shape::Kind::point)) table.shapes.clear();
  if (!setting.network.rules.has_streets && setting.network.placement != Placement::earth)
    table.shapes.clear();
  if (!table.shapes.empty()) place_beside(table, setting.network, context);

  const Table figures = has_two_files ? read_table(Source(options.table), LayerUse::table, context) : Table();
  const auto join = has_two_files ? std::optional(join_by_id(table, figures, options.fields, context.journal))
                                  : std::nullopt;
  const auto id_column = choose_id_column(table, options, setting, join);
  const std::size_t first_number = first_row_number(table.size(), setting.trips);
  context.journal.note("{} has {}, known by {}.", table.label, count_of(table.size(), "zone"),
                       id_column           ? "the field " + table.columns[*id_column]
                       : first_number == 0 ? "their row numbers from 0"
                                           : "their row numbers");

  ReadZones read;
  std::vector<Zone>& zones = read.zoning.zones = list_zones(table, id_column, first_number);
  std::vector<ZoneRows> sources;
  if (join) sources.push_back({&figures, join->rows});
  sources.push_back({&table, {}});
  for (std::size_t row = 0; row < table.size(); ++row) sources.back().rows.emplace_back(row);
  read.residents = read_zone_values(sources, options.fields, setting.trips == nullptr, context, read.zoning);

  const bool is_keyed_by_node = tie_to_nodes(table, setting, zones);

  for (std::size_t row = 0; row < table.shapes.size(); ++row) zones[row].shape = std::move(table.shapes[row]);
  if (!is_keyed_by_node) {
    tie_to_streets(zones, setting.network, setting.streets, setting.boundary_shapes);
    settle_distant_zones(zones, setting.network);
  }
  if (is_keyed_by_node && setting.trips != nullptr &&
      !setting.trips->is_unlabelled) {  // the table may describe only some
    const IdIndex listed(table.column_values(*id_column));
    for (Zone& zone : zones_of_network(setting.network, setting.trips, context.journal)) {
      if (!listed.find(zone.id)) zones.push_back(std::move(zone));
    }
  }
  return read;
}

}  // namespace evsite
