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
  /// Nodes are numbered anew, as places. One that is not in the space has the number `place_count()`.
  std::size_t place_count() const { return parents_.size(); }
  std::uint32_t place_of(NodeId node) const { return place_of_node_[node]; }

  /// A rough count of the steps in one search.
  std::size_t size() const { return downward_.arcs.size() + parents_.size(); }

  struct Arc {
    double cost;
    /// The higher place and the way, as an Arrival holds them.
    std::uint64_t upper_and_way;

    std::uint32_t upper() const { return static_cast<std::uint32_t>(upper_and_way >> 32U); }
    std::uint32_t way() const { return static_cast<std::uint32_t>(upper_and_way); }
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
  /// For each lane, the place and the way by which a search came, in 32 bits each.
  struct alignas(64) Arrival {
    std::array<std::uint64_t, lanes> from;
  };
  enum class Finds { costs, routes };

  /// At most `lanes` sources. They, and all nodes that are asked about, must be ends of the space.
  void run(const SearchSpace& space, std::span<const NodeId> sources, Finds finds = Finds::costs);
  /// Infinite where there is no route.
  double cost(std::size_t lane, NodeId node) const { return cost_at(lane, space_->place_of(node)); }
  double cost_at(std::size_t lane, std::uint32_t place) const { return labels_[place].cost[lane]; }

  /// A way of the metric, and the places at its ends.
  struct Stride {
    std::uint32_t way;
    std::uint32_t from;
    std::uint32_t to;
    bool is_climb;
  };
  /// The last stride of a least route to a place other than the source, if the run found routes. Before a
  /// climb come only climbs, so once one is met, pass `is_climb`.
  Stride last_stride(std::size_t lane, std::uint32_t place, bool is_climb) const {
    is_climb = is_climb || descents_[place].from[lane] == no_descent;
    const std::uint64_t from = (is_climb ? climbs_ : descents_)[place].from[lane];
    return {static_cast<std::uint32_t>(from), static_cast<std::uint32_t>(from >> 32U), place, is_climb};
  }
  static constexpr std::uint64_t no_descent = ~std::uint64_t{0};

  static std::size_t batch_count(std::size_t sources) { return (sources + lanes - 1) / lanes; }

 private:
  void list_with_ancestors(std::uint32_t place);

  const SearchSpace* space_ = nullptr;
  std::vector<Label> labels_;
  std::vector<Arrival> climbs_;
  std::vector<Arrival> descents_;
  std::vector<std::uint8_t> is_above_source_;
  std::vector<std::uint32_t> above_sources_;
};

}  // namespace evsite
