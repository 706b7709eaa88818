#include "siting/candidates.hpp"

#include <algorithm>

#include "demand/clustering.hpp"
#include "demand/connectors.hpp"

namespace evsite {
namespace {

/// With fewer junctions than this, bends and dead ends count too.
constexpr std::size_t fewest_junctions = 20;

CandidateNodes open_nodes(const RoadNetwork& network, const GroundTest& ground_at,
                          const std::function<bool(NodeId)>& is_fit) {
  CandidateNodes found;
  for (std::size_t index = 0; index < network.nodes.size(); ++index) {
    const NodeId node(index);
    if (network.nodes[node].is_centroid || !is_fit(node)) continue;
    const Ground ground = ground_at(network.flat(node));
    if (ground == Ground::open) found.nodes.push_back(node);
    if (ground == Ground::excluded) ++found.excluded;
  }
  found.possible = found.nodes.size();
  return found;
}

}  // namespace

CandidateNodes every_road_node(const RoadNetwork& network, const GroundTest& ground_at) {
  return open_nodes(network, ground_at, [](NodeId) { return true; });
}

CandidateNodes spread_junctions(const RoadNetwork& network, const GroundTest& ground_at, std::size_t count) {
  const std::vector<NodeTraits> traits = node_traits(network);
  CandidateNodes found = open_nodes(network, ground_at, [&](NodeId node) {
    return traits[node].can_host_station && traits[node].arms >= 3;
  });
  if (found.possible < fewest_junctions)
    found = open_nodes(network, ground_at, [&](NodeId node) { return traits[node].can_host_station; });
  const std::vector<NodeId> junctions = std::move(found.nodes);
  std::vector<WeightedPoint> points;
  for (const NodeId node : junctions) points.push_back({network.flat(node), 1.0 + traits[node].rank});
  found.nodes.clear();
  for (const Cluster& cluster : cluster_points(points, count)) {
    const auto merit = [&](std::uint32_t member) {
      return std::pair(traits[junctions[member]].rank,
                       -std::round(distance(points[member].at, cluster.centre)));
    };
    found.nodes.push_back(junctions[*std::max_element(cluster.members.begin(), cluster.members.end(),
                                                      [&](auto a, auto b) { return merit(a) < merit(b); })]);
  }
  std::sort(found.nodes.begin(), found.nodes.end());
  return found;
}

}  // namespace evsite
