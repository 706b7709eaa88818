#include "output/export.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <numeric>

#include "geo/crs.hpp"
#include "geo/ogr_shape.hpp"
#include "output/writers.hpp"

namespace evsite {
namespace {

template <class... Args>
void append(std::string& text, fmt::format_string<Args...> line, Args&&... args) {
  fmt::format_to(std::back_inserter(text), line, std::forward<Args>(args)...);
}

/// TNTP wants the zones numbered from 1, and every centroid below every other node.
struct TntpNumbers {
  explicit TntpNumbers(const StudyArea& area) {
    const auto& nodes = area.network.nodes;
    for (const RoadNode& node : nodes) of_node.push_back(node.label.value_or(0));
    measure(area);
    const auto passes_below = [&](const RoadNode& node) {
      return node.label < 1 || (!node.is_centroid && node.label < first_through);
    };
    is_renumbered = std::any_of(nodes.begin(), nodes.end(), passes_below) ||
                    zone_count > 4 * static_cast<NodeLabel>(area.zoning.cell_nodes.size()) + 1000 ||
                    node_count > 100 * static_cast<NodeLabel>(nodes.size()) + 1'000'000;
    if (!is_renumbered) return;
    std::vector<int> rank;
    for (const RoadNode& node : nodes) rank.push_back(node.is_centroid ? 0 : 2);
    for (const NodeId node : area.zoning.cell_nodes) rank[node] = std::min(rank[node], 1);
    std::vector<std::size_t> order(nodes.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return rank[a] < rank[b]; });
    for (std::size_t index = 0; index < order.size(); ++index)
      of_node[order[index]] = static_cast<NodeLabel>(index + 1);
    measure(area);
  }

  void measure(const StudyArea& area) {
    first_through = 1;
    for (std::size_t node = 0; node < of_node.size(); ++node) {
      if (area.network.nodes[node].is_centroid) first_through = std::max(first_through, of_node[node] + 1);
    }
    zone_count = first_through - 1;
    for (const NodeId node : area.zoning.cell_nodes) zone_count = std::max(zone_count, of_node[node]);
    node_count = *std::max_element(of_node.begin(), of_node.end());
  }

  std::vector<NodeLabel> of_node;
  NodeLabel zone_count = 0;
  NodeLabel first_through = 1;
  NodeLabel node_count = 0;
  bool is_renumbered = false;
};

std::vector<std::string> tntp_texts(const StudyArea& area, Journal& journal) {
  const TntpNumbers numbers(area);
  const auto links = directed_roads(area.network);
  std::string net = fmt::format(
      "<NUMBER OF ZONES> {}\n<NUMBER OF NODES> {}\n<FIRST THRU NODE> {}\n<NUMBER OF LINKS> {}\n<END OF "
      "METADATA>\n\n~ Lengths are in km and times in minutes.\n"
      "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower\tspeed\ttoll\tlink_type\t;\n",
      numbers.zone_count, numbers.node_count, numbers.first_through, links.size());
  for (const DirectedRoad& link : links) {
    const DelayCurve& delay = link.way->delay;
    append(net, "\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{:g}\t0\t{}\t;\n", numbers.of_node[link.from],
           numbers.of_node[link.to], delay.capacity_vph, link.road->length_km,
           delay.free_flow_hours * minutes_per_hour, delay.alpha, delay.beta, link.way->speed_kmh,
           static_cast<int>(link.road->type) + 1);
  }

  std::string trips = fmt::format("<NUMBER OF ZONES> {}\n<TOTAL OD FLOW> {}\n<END OF METADATA>\n",
                                  numbers.zone_count, area.demand.account.assigned);
  const auto& cell_nodes = area.zoning.cell_nodes;
  for (std::size_t origin = 0; origin < cell_nodes.size(); ++origin) {
    append(trips, "\nOrigin {}", numbers.of_node[cell_nodes[origin]]);
    std::size_t count = 0;
    for (const Trip& trip : area.instance->trips()[origin])
      append(trips, "{}{} : {};", count++ % 5 == 0 ? "\n  " : "  ",
             numbers.of_node[cell_nodes[trip.destination]], trip.count);
    trips += '\n';
  }

  std::string nodes = "Node\tX\tY\t;\n";
  std::string renumbering = "tntp_node,node_id\n";
  for (std::size_t node = 0; node < numbers.of_node.size(); ++node) {
    append(nodes, "{}\t{}\t{}\t;\n", numbers.of_node[node], area.network.nodes[node].at.x,
           area.network.nodes[node].at.y);
    append(renumbering, "{},{}\n", numbers.of_node[node], area.network.nodes[node].label.value_or(0));
  }
  if (!numbers.is_renumbered) return {net, trips, nodes};
  journal.warn(
      "TNTP needs the zones to be the lowest nodes, so the nodes are renumbered; node_ids.csv gives their "
      "own ids.");
  return {net, trips, nodes, renumbering};
}

std::vector<std::string> gmns_texts(const Findings& findings) {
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
      "uses,vdf_alpha,vdf_beta,vdf_fftt,geometry\n";
  std::size_t id = 0;
  for (const DirectedRoad& link : directed_roads(network)) {
    const DelayCurve& delay = link.way->delay;
    const double lanes =
        std::max(1.0, std::floor(link.way->lanes));  // GMNS has whole lanes, and capacity by the lane
    const bool is_instant = delay.free_flow_hours == 0;
    append(links, "{},{},{},{},true,{},{},{},{},{},auto,{},{},{},{}\n", ++id, csv_cell(link.road->name),
           label(link.from), label(link.to), link.road->length_km,
           link.road->type == RoadType::connector ? "centroid_connector" : name_of(link.road->type),
           delay.capacity_vph / lanes, is_instant ? "" : fmt::format("{}", link.way->speed_kmh), lanes,
           delay.beta == 0 ? 0 : delay.alpha, delay.beta,
           delay.free_flow_hours * minutes_per_hour * (delay.beta == 0 ? 1 + delay.alpha : 1),
           link.road->shape.empty() ? "" : csv_cell(to_wkt(Shape::line(link.shape()))));
  }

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
  return {nodes, links, demand, config};
}

}  // namespace

std::vector<std::string> export_file_names(ExportFormat format) {
  if (format == ExportFormat::tntp) return {"net.tntp", "trips.tntp", "node.tntp", "node_ids.csv"};
  return {"node.csv", "link.csv", "demand.csv", "config.csv"};
}

std::vector<OutputFile> export_files(ExportFormat format, const std::string& folder, const Findings& findings,
                                     Journal& journal) {
  const std::vector<std::string> names = export_file_names(format);
  std::vector<OutputFile> files;
  for (std::string& text :
       format == ExportFormat::tntp ? tntp_texts(findings.area, journal) : gmns_texts(findings)) {
    files.push_back({std::filesystem::path(folder) / names[files.size()], std::move(text)});
  }
  return files;
}

}  // namespace evsite
