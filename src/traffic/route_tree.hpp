#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "traffic/chains.hpp"
#include "traffic/equilibrium.hpp"

namespace evsite {

/// The routes in use from one origin. They share their beginnings in a tree, so that one pass over it
/// prices or loads them all, and a region's millions of routes fit in memory.
struct RouteTree {
  /// One chain further from an earlier step. Step 0 is the origin itself.
  struct Step {
    ChainId chain = 0;
    std::uint32_t previous = 0;
    /// The sum of the keys so far: two pairs of routes that differ by the same links differ by the same
    /// amount.
    std::uint64_t fingerprint = 0;
  };
  struct Route {
    double flow = 0;
    std::uint32_t last_step = 0;
    std::uint32_t destination = 0;  // position in trips.destinations
  };

  OriginTrips trips;
  std::vector<Step> steps{Step{}};
  /// Ascending by destination. A new destination has none yet.
  std::vector<Route> routes;
  std::size_t steps_after_pruning = 0;

  /// Keeps the routes to destinations that remain, scaled to their new trips.
  void change_trips(OriginTrips new_trips);
  /// Drops the steps that no route takes, once enough of them may have gathered.
  void prune(std::vector<std::uint32_t>& scratch);
  void add_flows_to(std::span<double> chain_flows, std::vector<double>& scratch) const;
  /// Its road links, in order.
  std::vector<LinkId> links_of(const Route& route, const Chains& chains) const;
};

/// The flow on each road link.
std::vector<double> total_link_flows(std::span<const RouteTree> trees, const Chains& chains);

}  // namespace evsite
