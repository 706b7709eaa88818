#include <set>

#include "core/text.hpp"
#include "geo/ogr_shape.hpp"
#include "network/turns/turn_bans.hpp"
#include "output/contents/layers.hpp"
#include "output/export/export_formats.hpp"
#include "output/writers/writers.hpp"

namespace evsite {
namespace {

/// GMNS lists, for each link that has a ban at its end, the movements that are left. It has no word for a ban
/// along several links.
void add_turns(const RoadNetwork& network, ExportTexts& texts, Journal& journal) {
  const BanFinder finder(network);
  const auto& links = finder.links();
  std::map<LinkId, std::set<LinkId>> banned;
  std::vector<TurnBan> long_bans;
  for (const BannedPath& path : finder.banned_paths()) {
    if (path.size() == 2) banned[path[0]].insert(path[1]);
    if (path.size() == 2) continue;
    const RoadNode& node = network.nodes[links[path[0]].to];
    long_bans.push_back({std::to_string(long_bans.size() + 1), {}, node.label, node.at, false});
    for (const LinkId link : path) long_bans.back().roads.push_back(std::to_string(link + 1));
  }
  std::multimap<NodeId, LinkId> leaving;
  for (std::size_t link = 0; link < links.size() && !banned.empty(); ++link)
    leaving.emplace(links[link].from, link);
  std::size_t id = 0;
  for (const auto& [link, exits] : banned) {
    std::string& text =
        texts.try_emplace("movement.csv", "mvmt_id,node_id,ib_link_id,ob_link_id,allowed_uses\n")
            .first->second;
    const auto [first, last] = leaving.equal_range(links[link].to);
    const bool has_way_on = std::distance(first, last) > std::ssize(exits);
    for (auto exit = first; exit != last; ++exit) {
      // A link with no movement at all would be taken to have no bans.
      if (!exits.contains(exit->second) || !has_way_on)
        append(text, "{},{},{},{},{}\n", ++id, network.nodes[links[link].to].label.value_or(0), link + 1,
               exit->second + 1, has_way_on ? "auto" : "walk");
    }
  }
  if (long_bans.empty()) return;
  Layer table = turn_bans_layer(long_bans, network);
  table.kind = Shape::Kind::none;
  texts["turn_bans.csv"] = to_csv(table, "");
  journal.warn(
      "GMNS cannot hold bans along several links. The {} are in turn_bans.csv, which only evsite reads.",
      long_bans.size());
}

}  // namespace

ExportTexts gmns_texts(const Findings& findings, Journal& journal) {
  const StudyArea& area = findings.area;
  const RoadNetwork& network = area.network;
  const auto label = [&](NodeId node) { return network.nodes[node].label.value_or(0); };
  std::vector<bool> is_zone(network.nodes.size());
  for (const NodeId node : area.zoning.cell_nodes) is_zone[node] = true;
  std::string nodes = "node_id,x_coord,y_coord,node_type,zone_id\n";
  for (std::size_t index = 0; index < network.nodes.size(); ++index) {
    const RoadNode& node = network.nodes[index];
    append(nodes, "{},{},{},{}\n", label(NodeId(index)),
           network.placement == Placement::none ? "," : fmt::format("{},{}", node.at.x, node.at.y),
           node.is_centroid ? "centroid" : "", is_zone[index] ? std::to_string(label(NodeId(index))) : "");
  }

  std::string links =
      "link_id,name,from_node_id,to_node_id,directed,length,facility_type,capacity,free_speed,lanes,allowed_"
      "uses,vdf_alpha,vdf_beta,vdf_fftt,access,geometry\n";
  std::size_t id = 0;
  for (const DirectedRoad& link : directed_roads(network)) {
    const DelayCurve& delay = link.way->delay;
    const double lanes =
        std::max(1.0, std::floor(link.way->lanes));  // GMNS has whole lanes, and capacity by the lane
    const bool is_instant = delay.free_flow_hours == 0;
    append(links, "{},{},{},{},true,{},{},{},{},{},auto,{},{},{},{},{}\n", ++id, csv_cell(link.road->name),
           label(link.from), label(link.to), link.road->length_km,
           link.road->type == RoadType::connector ? "centroid_connector" : name_of(link.road->type),
           delay.capacity_vph / lanes, is_instant ? "" : fmt::format("{}", link.way->speed_kmh), lanes,
           delay.beta == 0 ? 0 : delay.alpha, delay.beta,
           delay.free_flow_hours * minutes_per_hour * (delay.beta == 0 ? 1 + delay.alpha : 1),
           name_of(link.road->access),
           link.road->shape.empty() ? "" : csv_cell(to_wkt(Shape::line(link.shape()))));
  }

  std::string zones = "zone_id\n";
  for (const NodeId node : area.zoning.cell_nodes) append(zones, "{}\n", label(node));
  std::string demand = "o_zone_id,d_zone_id,volume\n";
  for (std::size_t origin = 0; origin < area.zoning.cell_nodes.size(); ++origin) {
    for (const Trip& trip : area.instance->trips()[origin])
      append(demand, "{},{},{}\n", label(area.zoning.cell_nodes[origin]),
             label(area.zoning.cell_nodes[trip.destination]), trip.count);
  }
  const std::string config = fmt::format(
      "dataset_name,short_length,long_length,speed,crs,geometry_field_format,version_number,used_as_is\n{},"
      "meter,kilometer,kph,{},wkt,0.95,{}\n",
      csv_cell(findings.title), network.placement == Placement::earth ? "EPSG:4326" : "",
      network.rules == as_is_rules);
  ExportTexts texts = {
      {"node.csv", nodes},    {"link.csv", links},
      {"demand.csv", demand}, {"config.csv", config},
      {"zone.csv", zones},    {"use_definition.csv", "use,persons_per_vehicle,pce\nauto,1,1\nwalk,1,0\n"}};
  add_turns(network, texts, journal);
  return texts;
}

}  // namespace evsite
