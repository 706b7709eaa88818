#include "network/hierarchy/betweenness.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <numeric>

#include "core/parallel.hpp"
#include "core/random.hpp"

namespace evsite {
namespace {

/// Fixed, so that the sums do not depend on the threads.
constexpr std::size_t batch_count = 4;
constexpr std::size_t trees_a_batch = 16;

struct Way {
  double hours;
  /// Twice the road's id, and one more against its line.
  std::size_t carriageway;
};
using WayGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Way>;

WayGraph graph_of(const RoadNetwork& network, std::span<const double> hours, bool is_reversed) {
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<Way> ways;
  for (std::size_t id = 0; id < network.roads.size(); ++id) {
    const Road& road = network.roads[id];
    for (const bool is_backward : {false, true}) {
      if (!(is_backward ? road.backward : road.forward)) continue;
      ends.emplace_back(road.from, road.to);
      if (is_backward != is_reversed) std::swap(ends.back().first, ends.back().second);
      ways.push_back({hours[id], 2 * id + (is_backward ? 1 : 0)});
    }
  }
  return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), ways.begin(), network.nodes.size()};
}

struct TreeRecorder : boost::default_dijkstra_visitor {
  std::vector<std::size_t>* order;
  std::vector<WayGraph::edge_descriptor>* reached_by;

  void examine_vertex(std::size_t node, const WayGraph& /*graph*/) const { order->push_back(node); }
  void edge_relaxed(WayGraph::edge_descriptor way, const WayGraph& graph) const {
    (*reached_by)[target(way, graph)] = way;
  }
};

void load_tree(const WayGraph& graph, std::size_t root, std::vector<double> beyond,
               std::vector<double>& loads) {
  std::vector<std::size_t> order;
  std::vector<WayGraph::edge_descriptor> reached_by(beyond.size());
  boost::dijkstra_shortest_paths_no_color_map(
      graph, root, boost::weight_map(get(&Way::hours, graph)).visitor(TreeRecorder{{}, &order, &reached_by}));
  for (auto node = order.rbegin(); node + 1 < order.rend(); ++node) {
    loads[graph[reached_by[*node]].carriageway] += beyond[*node];
    beyond[source(reached_by[*node], graph)] += beyond[*node];
  }
}

}  // namespace

std::vector<double> betweenness(const RoadNetwork& network, std::span<const double> km,
                                std::span<const double> hours) {
  const double total_km = std::accumulate(km.begin(), km.end(), 0.0);
  std::vector<double> shares(network.nodes.size());
  for (std::size_t id = 0; id < km.size(); ++id) {
    for (const NodeId node : {network.roads[id].from, network.roads[id].to})
      shares[node] += km[id] / total_km / 2;
  }
  std::vector<double> up_to(shares.size());
  std::partial_sum(shares.begin(), shares.end(), up_to.begin());

  const std::array graphs = {graph_of(network, hours, false), graph_of(network, hours, true)};
  std::vector<std::vector<double>> loads(2 * batch_count, std::vector<double>(2 * km.size()));
  parallel_for(loads.size(), [&](std::size_t batch) {
    Random random(batch);
    for (std::size_t tree = 0; tree < trees_a_batch; ++tree) {
      const double share = (static_cast<double>(tree) + random.fraction()) / trees_a_batch;
      const auto root = std::lower_bound(up_to.begin(), up_to.end() - 1, share) - up_to.begin();
      load_tree(graphs[batch % 2], static_cast<std::size_t>(root), shares, loads[batch]);
    }
  });
  std::vector<double> use(km.size());
  for (std::size_t carriageway = 0; carriageway < 2 * km.size(); ++carriageway) {
    std::array<double, 2> counts{};
    for (std::size_t batch = 0; batch < loads.size(); ++batch) counts[batch % 2] += loads[batch][carriageway];
    use[carriageway / 2] =
        std::max(use[carriageway / 2], std::min(counts[0], counts[1]) / (batch_count * trees_a_batch));
  }
  return use;
}

}  // namespace evsite
