#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/parallel.hpp"
#include "traffic/link_loads.hpp"
#include "traffic/route_tree.hpp"

namespace evsite {

/// A fork is a choice between two sets of links. Many pairs of routes, from many origins, differ by the
/// same fork, so balancing forks in place of routes does each piece of work once.
class Forks {
 public:
  /// Finds the forks between the trees' routes. They point into the trees until the next call.
  void collect(std::span<RouteTree> trees, std::size_t link_count);

  /// Shifts flow to the quicker side of each fork, in passes, until about `enough_hours` of excess remain.
  void balance(LinkLoads& loads, double enough_hours);

 private:
  /// Two routes to one destination.
  struct RoutePair {
    std::uint64_t fingerprint;
    RouteTree::Route* sides[2];
    const RouteTree* tree;
  };
  struct Fork {
    const LinkId* links;  // side 0, then side 1
    std::uint32_t link_counts[2];
    RoutePair* pairs;
    std::uint32_t pair_count;
  };
  /// The forks whose fingerprints share their leading bits; bins are built in parallel.
  struct Bin {
    std::vector<RoutePair> pairs;
    std::vector<LinkId> links;
    std::vector<Fork> forks;
  };

  static void list_pairs(RouteTree& tree, std::vector<RoutePair>& pairs);
  static void build(Bin& bin, std::vector<std::int8_t>& marks);
  /// One Newton step. Returns the fork's excess before it, in vehicle-hours.
  static double shift(Fork& fork, LinkLoads& loads);

  std::vector<Bin> bins_;
  std::vector<Fork> forks_;
};

}  // namespace evsite
