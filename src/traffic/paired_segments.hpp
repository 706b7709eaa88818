#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>
#include "traffic/link_bundles.hpp"
#include "traffic/route_tree.hpp"

namespace evsite {

/// Two runs of links between the same ends, with all the pairs of routes that differ by just those.
struct SegmentPair {
  /// The flows of two routes to one destination.
  using RouteFlows = std::array<double*, 2>;

  const LinkId* bundles;  // side 0, then side 1
  std::uint32_t bundle_counts[2];
  std::span<const RouteFlows> routes;
  /// From side 0 to side 1, since the last stride.
  double moved = 0;

  std::span<const LinkId> side(std::size_t index) const {
    return {bundles + index * bundle_counts[0], bundle_counts[index]};
  }
  std::span<const LinkId> both_sides() const { return {bundles, bundle_counts[0] + bundle_counts[1]}; }
};

/// Paired alternative segments, after Bar-Gera's TAPAS. Many pairs of routes, from many origins, differ by
/// the same segments, so balancing those does each piece of work once.
class PairedSegments {
 public:
  /// Finds the segments between the trees' routes, and shifts flow to the quicker side of each pair until
  /// about `enough_hours` of excess remain.
  void balance(std::span<RouteTree> trees, const Chains& chains, LinkLoads& loads, double enough_hours);

 private:
  /// Two routes of a tree. Pairs that differ by the same segments have the same fingerprint.
  struct RoutePair {
    std::uint64_t fingerprint;
    std::uint32_t routes[2];
  };

  /// The first pair of routes of a pair of segments, which is walked to find its links.
  struct Specimen {
    RoutePair pair;
    std::uint32_t tree;
    std::uint32_t route_count;
    SegmentPair* segments;
  };

  /// The pairs whose fingerprints share their leading bits; bins are grouped in parallel.
  struct Bin {
    std::vector<Specimen> specimens;
    std::vector<SegmentPair::RouteFlows> routes;
  };

  struct OfTree {
    /// By bin.
    std::vector<RoutePair> pairs;
    std::vector<std::uint32_t> bin_ends;
    std::vector<const Specimen*> specimens;
    /// The specimens' sides, end to end: first as chains, and then as bundles.
    std::vector<ChainId> chains;
    std::vector<LinkId> bundles;
  };

  std::size_t bin_of(const RoutePair& pair) const { return (pair.fingerprint >> 48U) * bins_.size() >> 15U; }
  void list_pairs(const RouteTree& tree, OfTree& found) const;
  void group(std::size_t bin, std::span<RouteTree> trees);
  void pair_routes(std::span<RouteTree> trees);
  static void find_chains(const RouteTree& tree, OfTree& found, std::vector<std::int16_t>& marks,
                          std::vector<std::uint64_t>& signatures);
  void find_bundles(OfTree& found, std::vector<std::int16_t>& marks) const;

  std::vector<Bin> bins_;
  std::vector<OfTree> of_trees_;
  std::vector<SegmentPair> segment_pairs_;
  LinkBundles bundles_;
};

}  // namespace evsite
