#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "network/graph.hpp"

namespace evsite {

/// A customizable contraction hierarchy (Buchhold, Sanders and Wagner, doi:10.1145/3362693): the graph
/// with shortcuts that depend on its shape alone, so that one build serves every set of link costs.
/// Centroids stay outside it, which is what keeps routes from passing through them.
class Hierarchy {
 public:
  /// The graph must outlive the hierarchy.
  explicit Hierarchy(const Graph& graph);

  const Graph& graph() const { return *graph_; }
  /// A rough count of the steps in one PHAST search.
  std::size_t size() const { return upper_.size() + rank_.size(); }

 private:
  friend class Metric;
  friend class Phast;

  void add_shortcuts();
  void index_arcs_from_below();
  std::uint32_t arc_between(std::uint32_t lower, std::uint32_t upper) const;

  struct ArcFromBelow {
    std::uint32_t lower;
    std::uint32_t arc;
  };

  const Graph* graph_;
  std::vector<std::uint32_t> rank_;  // of each node; centroids come after all others
  std::vector<NodeId> centroids_;
  std::uint32_t through_count_ = 0;
  // Arcs from each rank to the higher ranks next to it, ascending.
  std::vector<std::uint32_t> first_arc_;
  std::vector<std::uint32_t> upper_;
  std::vector<std::uint32_t> first_from_below_;
  std::vector<ArcFromBelow> from_below_;
  std::vector<std::uint32_t> arc_of_link_;
};

/// The cost of every shortcut under one set of link costs.
class Metric {
 public:
  explicit Metric(const Hierarchy& hierarchy) : hierarchy_(&hierarchy) {}
  Metric(const Hierarchy& hierarchy, std::span<const double> link_costs) : hierarchy_(&hierarchy) {
    customize(link_costs);
  }

  /// Costs are by road link, and must be finite and not negative.
  void customize(std::span<const double> link_costs);
  const Hierarchy& hierarchy() const { return *hierarchy_; }
  /// Of every link of the graph.
  std::span<const double> link_costs() const { return link_costs_; }

 private:
  friend class Phast;

  const Hierarchy* hierarchy_;
  std::vector<double> link_costs_;
  std::vector<double> upward_;
  std::vector<double> downward_;
};

/// PHAST (Delling, Goldberg, Nowatzyk and Werneck): the least costs from several sources to every node, by a
/// search up the hierarchy and one scan down it, with one source in each vector lane. Reusable.
class Phast {
 public:
  static constexpr std::size_t lanes = 8;
  struct alignas(64) Label {
    std::array<double, lanes> cost;
  };

  explicit Phast(const Hierarchy& hierarchy);

  /// At most `lanes` sources.
  void run(const Metric& metric, std::span<const NodeId> sources);
  /// Infinite where there is no route.
  double cost(std::size_t lane, NodeId node) const { return labels_[hierarchy_->rank_[node]].cost[lane]; }

  static std::size_t batch_count(std::size_t sources) { return (sources + lanes - 1) / lanes; }

 private:
  void seed(std::size_t lane, NodeId node, double cost);
  void reach_centroids(const Metric& metric, std::span<const NodeId> sources);

  const Hierarchy* hierarchy_;
  std::vector<Label> labels_;
  std::vector<std::uint8_t> is_above_source_;
  std::vector<std::uint32_t> above_sources_;
};

}  // namespace evsite
