#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/parallel.hpp"
#include "traffic/link_loads.hpp"
#include "traffic/route_tree.hpp"

namespace evsite {

/// Paired alternative segments, after Bar-Gera's TAPAS: two runs of links between the same ends. Many pairs
/// of routes, from many origins, differ by the same segments, so balancing those does each piece of work
/// once.
class PairedSegments {
 public:
  /// Finds the segments between the trees' routes. They point into the trees until the next call.
  void collect(std::span<RouteTree> trees, const Chains& chains);

  /// Shifts flow to the quicker side of each pair, in passes, until about `enough_hours` of excess remain.
  void balance(LinkLoads& loads, double enough_hours);

 private:
  /// Two routes to one destination.
  struct RoutePair {
    std::uint64_t fingerprint;
    RouteTree::Route* sides[2];
    std::size_t tree;
  };
  struct SegmentPair {
    const LinkId* links;  // side 0, then side 1
    std::uint32_t link_counts[2];
    RoutePair* pairs;
    std::uint32_t pair_count;
    /// From side 0 to side 1, since the last stride.
    double moved = 0;

    std::span<const LinkId> side(std::size_t index) const {
      return {links + index * link_counts[0], link_counts[index]};
    }
    double flow_on(std::size_t index) const;
    /// Moves a share of every route's flow off one side.
    void move(std::size_t from_side, double share, LinkLoads& loads);
  };
  /// The pairs whose fingerprints share their leading bits; bins are sorted in parallel.
  struct Bin {
    std::vector<RoutePair> pairs;
    std::vector<SegmentPair> segment_pairs;
  };

  static void list_pairs(RouteTree& tree, std::size_t index, std::vector<RoutePair>& pairs);
  static void group(Bin& bin);
  /// Lists the links of those segments whose first pair of routes is in the tree.
  static void find_links(const RouteTree& tree, const Chains& chains,
                         std::span<SegmentPair* const> its_segments, std::vector<std::int16_t>& marks,
                         std::vector<LinkId>& links);
  /// One Newton step. Returns the pair's excess before it, in vehicle-hours.
  static double shift(SegmentPair& segments, LinkLoads& loads);

  void stride(std::span<SegmentPair* const> segment_pairs, LinkLoads& loads);

  std::vector<double> link_change_;
  std::vector<Bin> bins_;
  /// By tree.
  std::vector<std::vector<RoutePair>> listed_;
  std::vector<std::vector<LinkId>> links_;
  std::vector<SegmentPair> segment_pairs_;
};

}  // namespace evsite
