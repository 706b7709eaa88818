#include <gtest/gtest.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <set>

#include "support/worlds.hpp"
#include "traffic/route_finder.hpp"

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

/// With centroids, loops, links of no length and islands.
Graph awkward_graph(Random& random) {
  const std::size_t size = 2 + random.below(60);
  std::vector<bool> is_centroid;
  std::vector<Link> links;
  while (is_centroid.size() < size) is_centroid.push_back(random.below(5) == 0);
  while (links.size() < 5 * size / 2)
    links.push_back(
        test::free_link(random.below(size), random.below(size), static_cast<double>(random.below(6))));
  return {is_centroid, links};
}

std::vector<NodeId> one_node_in(std::size_t count, const Graph& graph, Random& random) {
  std::vector<NodeId> nodes;
  for (std::size_t node = 0; node < graph.node_count(); ++node) {
    if (random.below(count) == 0) nodes.emplace_back(node);
  }
  return nodes;
}

TEST(Hierarchy, AgreesWithDijkstraBothWaysBetweenAllNodesOrAFew) {
  Random random(1);
  for (std::size_t round = 0; round < 120; ++round) {
    const Router router(awkward_graph(random));
    const std::vector<NodeId> sources = one_node_in(1 + round % 3, router.graph(), random);
    const std::vector<NodeId> targets = one_node_in(1 + round % 3, router.graph(), random);
    const std::vector<double> lengths = router.graph().lengths_km();
    const Matrix<double> km = router.costs_by_target(sources, targets, lengths);
    const Matrix<double> backward_km = router.costs_by_target(targets, sources, lengths, Towards::sources);
    for (std::size_t source = 0; source < sources.size(); ++source) {
      const std::vector<double> expected = dijkstra(router.graph(), sources[source]);
      for (std::size_t target = 0; target < targets.size(); ++target) {
        ASSERT_EQ(km(target, source), expected[targets[target]]) << "round " << round;
        ASSERT_EQ(backward_km(source, target), expected[targets[target]]) << "round " << round;
      }
    }
  }
}

TEST(Hierarchy, AgreesWithDijkstraWhereItIsCustomizedInStages) {
  Random random(2);
  const Router router(test::random_grid(50, 0, random));
  const std::vector<NodeId> nodes = one_node_in(100, router.graph(), random);
  const Matrix<double> km = router.costs_by_target(nodes, nodes, router.graph().lengths_km());
  for (std::size_t source = 0; source < nodes.size(); ++source) {
    const std::vector<double> expected = dijkstra(router.graph(), nodes[source]);
    for (std::size_t target = 0; target < nodes.size(); ++target)
      ASSERT_EQ(km(target, source), expected[nodes[target]]);
  }
}

TEST(RouteFinder, TracesLeastRoutesThatPassNoCentroidAndNoNodeTwice) {
  Random random(2);
  std::size_t traced = 0;
  for (int round = 0; round < 100; ++round) {
    const Router router(awkward_graph(random));
    const Graph& graph = router.graph();
    std::vector<RouteTree> trees;
    for (const NodeId origin : one_node_in(2, graph, random)) {
      OriginTrips& trips = trees.emplace_back().trips = {origin, {}};
      const std::vector<double> km = dijkstra(graph, origin);
      for (const NodeId node : one_node_in(2, graph, random)) {
        if (node != origin && km[node] < infinity) trips.destinations.push_back({node, 1});
      }
    }
    RouteFinder finder(router.hierarchy());
    finder.aim_at(trees);
    finder.update(trees, graph.lengths_km(), 0);
    for (const RouteTree& tree : trees) {
      const std::vector<double> least_km = dijkstra(graph, tree.trips.origin);
      for (const RouteTree::Route& route : tree.routes) {
        const NodeId destination = tree.trips.destinations[route.destination].node;
        NodeId node = tree.trips.origin;
        std::set<NodeId> passed{node};
        double km = 0;
        for (const LinkId id : tree.links_of(route, finder.chains())) {
          ASSERT_EQ(graph.link(id).from, node);
          ASSERT_TRUE(node == tree.trips.origin || !graph.is_centroid(node));
          ASSERT_TRUE(passed.insert(node = graph.link(id).to).second);
          km += graph.link(id).length_km;
        }
        ASSERT_EQ(node, destination);
        ASSERT_EQ(km, least_km[destination]);
        ++traced;
      }
    }
  }
  EXPECT_GT(traced, 5000);
}

}  // namespace
}  // namespace evsite
