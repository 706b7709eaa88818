#include "demand/connectors.hpp"

#include <array>
#include <queue>
#include <unordered_set>

#include "core/units.hpp"

namespace evsite {
namespace {

// As quick as a side street without its junctions, so that trips fan out by the connector on their way.
constexpr double connector_speed_kmh = 30;
constexpr double connector_capacity_vph = 100'000;
constexpr double shortest_connector_m = 10;

std::vector<Xy> places_of(const RoadNetwork& network, const std::vector<NodeId>& nodes) {
  std::vector<Xy> places;
  for (const NodeId node : nodes) places.push_back(network.flat(node));
  return places;
}

}  // namespace

std::vector<NodeTraits> node_traits(const RoadNetwork& network) {
  std::vector<NodeTraits> traits(network.nodes.size());
  std::vector<bool> is_barred(traits.size());
  std::vector<bool> has_structure(traits.size());
  for (const Road& road : network.roads) {
    if (road.type == RoadType::connector) continue;
    for (const NodeId node : {road.from, road.to}) {
      ++traits[node].arms;
      traits[node].rank = std::max(traits[node].rank, rank_of(road.type));
      traits[node].is_entrance = traits[node].is_entrance || road.can_host_station();
      if (!has_frontage(road.type)) is_barred[node] = true;
      if (road.is_structure) has_structure[node] = true;
    }
  }
  for (std::size_t node = 0; node < traits.size(); ++node) {
    traits[node].is_entrance = traits[node].is_entrance && !is_barred[node];
    traits[node].can_host_station = traits[node].is_entrance && !has_structure[node];
  }
  for (const Road& road : network.roads) {
    const double share = traits[road.from].is_entrance && traits[road.to].is_entrance ? 0.5 : 1;
    for (const NodeId node : {road.from, road.to}) {
      if (!traits[node].is_entrance) continue;
      traits[node].homes += share * road.homes;
      traits[node].jobs += share * road.jobs;
    }
  }
  return traits;
}

ConnectorBuilder::ConnectorBuilder(RoadNetwork& network, const std::vector<NodeTraits>& traits,
                                   std::vector<NodeId> entrances)
    : network_(network),
      traits_(traits),
      entrances_(std::move(entrances)),
      roads_at_(roads_at_nodes(network)),
      index_(places_of(network, entrances_)) {}

std::vector<std::pair<NodeId, double>> ConnectorBuilder::entrances_near(NodeId start, double reach_m) const {
  constexpr std::size_t fewest = 4;
  using Visit = std::pair<double, NodeId>;
  std::priority_queue<Visit, std::vector<Visit>, std::greater<>> queue;
  std::unordered_set<std::size_t> seen;
  std::vector<std::pair<NodeId, double>> found;
  for (queue.emplace(0, start); !queue.empty();) {
    const auto [metres, node] = queue.top();
    queue.pop();
    if (metres > reach_m && (found.size() >= fewest || metres > 2 * reach_m + 200)) break;
    if (!seen.insert(node).second) continue;
    if (traits_[node].is_entrance) found.emplace_back(node, metres);
    for (const RoadId id : roads_at_[node]) {
      const Road& road = network_.roads[id];
      if (has_frontage(road.type))
        queue.emplace(metres + road.length_km * metres_per_km, road.from == node ? road.to : road.from);
    }
  }
  return found;
}

void ConnectorBuilder::connect(NodeId centroid, NodeId entrance, double length_m) {
  Road& road = network_.roads.emplace_back();
  road.from = centroid;
  road.to = entrance;
  road.shape = {network_.nodes[centroid].at, network_.nodes[entrance].at};
  road.length_km = std::max(length_m, shortest_connector_m) / metres_per_km;
  road.type = RoadType::connector;
  Carriageway& way = road.forward.emplace();
  way.speed_kmh = connector_speed_kmh;
  way.delay = {road.length_km / connector_speed_kmh, connector_capacity_vph, 0, 4};
  road.backward = way;
}

NodeId ConnectorBuilder::add_centroid(Xy at, double radius_m) {
  const NodeId anchor = nearest_entrance(at);
  const double access_m = distance(at, network_.flat(anchor));

  // In each quarter of the compass, the best street about a radius away, main streets first.
  struct Pick {
    NodeId node;
    double metres = 0;
    double merit = -infinity;
  };
  std::array<Pick, 4> picks;
  radius_m = std::max(radius_m, 50.0);
  for (const auto& [node, metres] : entrances_near(anchor, 1.6 * radius_m)) {
    const Xy offset = network_.flat(node) - at;
    const std::size_t quarter = (offset.x > offset.y ? 2 : 0) + (offset.x > -offset.y ? 1 : 0);
    const double merit =
        0.3 * std::min(traits_[node].rank, 2) - std::abs(distance(offset, {}) / radius_m - 0.8);
    if (node != anchor && merit > picks[quarter].merit) picks[quarter] = {node, metres, merit};
  }

  const NodeId centroid(network_.nodes.size());
  network_.nodes.push_back({std::nullopt, network_.plane.restore(at), true, false, {}});
  connect(centroid, anchor, access_m);
  for (const Pick& pick : picks) {
    if (pick.node.valid()) connect(centroid, pick.node, access_m + pick.metres);
  }
  return centroid;
}

bool has_centroids(const RoadNetwork& network) {
  return std::any_of(network.nodes.begin(), network.nodes.end(),
                     [](const RoadNode& node) { return node.is_centroid; });
}

void drop_own_connectors(RoadNetwork& network) {
  std::erase_if(network.roads, [&](const Road& road) {
    return network.nodes[road.from].is_centroid || network.nodes[road.to].is_centroid;
  });
}

}  // namespace evsite
