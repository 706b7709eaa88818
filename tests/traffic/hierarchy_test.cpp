#include <gtest/gtest.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>

#include "support/worlds.hpp"

namespace evsite {
namespace {

std::vector<double> dijkstra(const Graph& graph, NodeId source) {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                        boost::property<boost::edge_weight_t, double>>
      reference(graph.node_count());
  for (const Link& link : graph.links()) {
    if (link.from == source || !graph.is_centroid(link.from))
      boost::add_edge(link.from, link.to, link.length_km, reference);
  }
  std::vector<double> km(graph.node_count());
  boost::dijkstra_shortest_paths(reference, source, boost::distance_map(km.data()).distance_inf(infinity));
  return km;
}

TEST(Hierarchy, AgreesWithDijkstraOnGraphsWithCentroidsLoopsZerosAndIslands) {
  Random random(1);
  for (int round = 0; round < 40; ++round) {
    const std::size_t size = 2 + random.below(60);
    std::vector<bool> is_centroid;
    std::vector<NodeId> nodes;
    std::vector<Link> links;
    for (std::size_t node = 0; node < size; ++node) {
      is_centroid.push_back(random.below(5) == 0);
      nodes.emplace_back(node);
    }
    while (links.size() < 5 * size / 2)
      links.push_back(
          test::free_link(random.below(size), random.below(size), static_cast<double>(random.below(6))));
    const Router router(Graph(is_centroid, links));
    const Matrix<double> km = router.costs_by_target(nodes, nodes, router.graph().lengths_km());
    for (const NodeId source : nodes) {
      const std::vector<double> expected = dijkstra(router.graph(), source);
      for (const NodeId target : nodes) ASSERT_EQ(km(target, source), expected[target]) << "round " << round;
    }
  }
}

}  // namespace
}  // namespace evsite
