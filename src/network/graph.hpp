#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/ids.hpp"

namespace evsite {

/// Travel time as traffic grows: free_flow_hours * (1 + alpha * (flow / capacity_vph) ^ beta).
struct DelayCurve {
  double free_flow_hours = 0;
  double capacity_vph = 1;
  double alpha = 0;
  double beta = 4;
};

struct Link {
  NodeId from;
  NodeId to;
  double length_km = 0;
  DelayCurve delay;
};

/// An immutable directed graph in flat arrays. A route may start or end at a centroid, but not pass one.
class Graph {
 public:
  Graph() = default;
  Graph(std::vector<bool> is_centroid, std::vector<Link> links);

  std::size_t node_count() const { return is_centroid_.size(); }
  std::size_t link_count() const { return links_.size(); }
  bool is_centroid(NodeId node) const { return is_centroid_[node]; }
  const Link& link(LinkId id) const { return links_[id]; }
  const std::vector<Link>& links() const { return links_; }
  std::span<const LinkId> outgoing(NodeId node) const { return outgoing_.of(node); }
  std::span<const LinkId> incoming(NodeId node) const { return incoming_.of(node); }

  std::vector<double> lengths_km() const;
  std::vector<double> free_flow_hours() const;
  /// Every link turned round, with its id kept.
  Graph reversed() const;

 private:
  struct Adjacency {
    std::vector<std::uint32_t> first;
    std::vector<LinkId> links;
    std::span<const LinkId> of(NodeId node) const {
      return {links.data() + first[node], links.data() + first[node + 1]};
    }
  };
  Adjacency group_by(NodeId Link::*end) const;

  std::vector<bool> is_centroid_;
  std::vector<Link> links_;
  Adjacency outgoing_;
  Adjacency incoming_;
};

}  // namespace evsite
