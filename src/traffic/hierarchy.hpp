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

 private:
  friend class Metric;
  friend class SearchSpace;

  void add_shortcuts();
  void index_arcs_from_below();
  void plan_stages();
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
  /// For each link, twice its arc, and one more if it runs downward.
  std::vector<std::uint32_t> way_of_link_;
  /// The order of customizing. Each stage has jobs that can run side by side, and each job is a list of
  /// ranks.
  std::vector<std::vector<std::vector<std::uint32_t>>> stages_;
};

/// The cost of every shortcut under one set of link costs, and what it stands for. An arc has two *ways*:
/// twice its number is the way up it, and the next the way down.
class Metric {
 public:
  explicit Metric(const Hierarchy& hierarchy) : hierarchy_(&hierarchy) {}
  Metric(const Hierarchy& hierarchy, std::span<const double> link_costs) : hierarchy_(&hierarchy) {
    customize(link_costs);
  }

  /// Costs are by road link, and must be finite and not negative.
  void customize(std::span<const double> link_costs);
  const Hierarchy& hierarchy() const { return *hierarchy_; }

  /// After the arcs' ways come the links, each a way of its own.
  std::uint32_t first_link_way() const { return static_cast<std::uint32_t>(2 * hierarchy_->upper_.size()); }
  double cost(std::uint32_t way) const { return costs_[way]; }
  /// Of an arc's way that can be driven: the link that it is; or none, and then the two ways that it is made
  /// of, in order.
  LinkId link_of(std::uint32_t way) const {
    return parts_[way] < 0 ? LinkId(static_cast<std::size_t>(-1 - parts_[way])) : LinkId();
  }
  std::array<std::uint32_t, 2> halves(std::uint32_t way) const;

 private:
  void take_links(std::span<const double> link_costs);
  void relax_triangles(std::span<const std::uint32_t> ranks);

  const Hierarchy* hierarchy_;
  std::vector<double> costs_;
  /// By way of an arc: -1 less its link, or the two arcs from a lower node to its lower and upper ends, 32
  /// bits each.
  std::vector<std::int64_t> parts_;
};

}  // namespace evsite
