#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "traffic/hierarchy.hpp"

namespace evsite {

using ChainId = std::uint32_t;

/// Runs of links that routes are made of. Each is a link, or two older chains end to end: a shortcut of the
/// hierarchy as it stood when a route took it. Thousands of routes share one, so a route is a dozen chains
/// where it would be a hundred links.
class Chains {
 public:
  /// At first, the graph's links under their own ids.
  explicit Chains(const Graph& graph);

  std::size_t size() const { return chains_.size(); }
  NodeId end(ChainId chain) const { return hops_[chain].end; }
  double hours(ChainId chain) const { return hops_[chain].hours; }
  /// The sum of its road links' random keys.
  std::uint64_t key(ChainId chain) const { return chains_[chain].key; }

  /// Brings the hours up to date with a metric that has been customized anew.
  void price(const Metric& metric);
  /// What a way of that metric stands for.
  ChainId of_way(const Metric& metric, std::uint32_t way);
  /// Calls `visit(road_link)` along it.
  template <class Visit>
  void for_each_link(ChainId id, const Visit& visit) const {
    for (; chains_[id].link_count > most_listed_links; id = chains_[id].second)
      for_each_link(chains_[id].first, visit);
    for (const LinkId link : listed_links(chains_[id])) visit(link);
  }
  /// From flows by chain to flows by road link.
  std::vector<double> road_flows(std::vector<double> flows) const;
  /// Drops the chains that are no part of a used one. Returns the new id of each that is kept.
  std::vector<ChainId> keep(std::vector<bool> is_used);

 private:
  /// A chain this short lists its road links, which saves most of the work of taking one apart.
  static constexpr std::uint32_t most_listed_links = 16;

  struct Chain {
    std::uint64_t key;
    ChainId first;
    ChainId second;
    std::uint32_t first_listed;
    std::uint32_t link_count;
  };
  struct Hop {
    double hours;
    NodeId end;
  };
  /// A way's chain, which is known to be right if the stamp is that of the last pricing.
  struct Known {
    ChainId chain = 0;
    std::uint32_t stamp = 0;
  };

  std::span<const LinkId> listed_links(const Chain& chain) const {
    return {listed_.data() + chain.first_listed, chain.link_count};
  }
  ChainId join(ChainId first, ChainId second);

  const Graph* graph_;
  std::vector<Chain> chains_;
  std::vector<Hop> hops_;
  std::vector<LinkId> listed_;
  std::vector<Known> by_way_;
  std::uint32_t stamp_ = 0;
};

}  // namespace evsite
