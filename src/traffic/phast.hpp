#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "traffic/hierarchy.hpp"

namespace evsite {

enum class Towards { targets, sources };

/// The part of a hierarchy that routes between some nodes can need: those nodes and all above them. It is a
/// small part, and is packed so that a search of it stays in cache (restricted PHAST).
class SearchSpace {
 public:
  SearchSpace() = default;
  SearchSpace(const Hierarchy& hierarchy, std::span<const NodeId> ends);

  /// The metric must outlive the searches. Towards the sources, every link is followed backward.
  void take_costs(const Metric& metric, Towards direction = Towards::targets);
  /// A rough count of the steps in one search.
  std::size_t size() const { return downward_.arcs.size() + parents_.size(); }

  struct Arc {
    double cost;
    std::uint32_t upper;
    std::uint32_t way;
  };
  /// For each place, those that can be driven.
  struct Arcs {
    std::vector<std::uint32_t> first;
    std::vector<Arc> arcs;
    std::span<const Arc> of(std::uint32_t place) const {
      return {arcs.data() + first[place], arcs.data() + first[place + 1]};
    }
  };

 private:
  friend class Phast;

  void add_links_of(NodeId centroid, bool are_outgoing, Arcs& arcs) const;

  const Metric* metric_ = nullptr;

  // Places ascend as ranks do. Centroids come first: with nothing below them, no route passes through one.
  std::vector<std::uint32_t> place_of_node_;
  std::vector<std::uint32_t> place_of_rank_;
  std::vector<NodeId> nodes_;
  std::vector<NodeId> centroids_;
  std::vector<std::uint32_t> ranks_;
  /// By place, the lowest of its higher neighbours, whose own parents include all the others; itself at the
  /// top.
  std::vector<std::uint32_t> parents_;
  Arcs upward_;
  Arcs downward_;
};

/// PHAST (Delling, Goldberg, Nowatzyk and Werneck): the least costs from several sources, by a search up the
/// hierarchy and one scan down it, with one source in each vector lane. Reusable.
class Phast {
 public:
  static constexpr std::size_t lanes = 8;
  struct alignas(64) Label {
    std::array<double, lanes> cost;
  };
  /// For each lane, the place and the arc by which the search up came.
  struct alignas(64) Climb {
    std::array<std::uint64_t, lanes> from;
  };

  /// At most `lanes` sources. They, and all nodes that are asked about, must be ends of the space.
  void run(const SearchSpace& space, std::span<const NodeId> sources);
  /// Infinite where there is no route.
  double cost(std::size_t lane, NodeId node) const {
    return labels_[space_->place_of_node_[node]].cost[lane];
  }

  /// A way of the metric, and the nodes at its ends.
  struct Stride {
    std::uint32_t way;
    NodeId from;
    NodeId to;
    bool is_climb;
  };
  /// The last stride of a least route to a node other than the source. Before a climb come only climbs, so
  /// once one is met, pass `is_climb`.
  Stride last_stride(std::size_t lane, NodeId node, bool is_climb) const;

  static std::size_t batch_count(std::size_t sources) { return (sources + lanes - 1) / lanes; }

 private:
  void list_with_ancestors(std::uint32_t place);

  const SearchSpace* space_ = nullptr;
  std::vector<Label> labels_;
  std::vector<Climb> climbs_;
  std::vector<std::uint8_t> is_above_source_;
  std::vector<std::uint32_t> above_sources_;
};

}  // namespace evsite
