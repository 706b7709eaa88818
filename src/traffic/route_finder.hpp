#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/parallel.hpp"
#include "traffic/route_tree.hpp"

namespace evsite {

/// Adds the quickest routes to route trees, and measures how far their flows are from equilibrium.
class RouteFinder {
 public:
  explicit RouteFinder(const Hierarchy& hierarchy);

  /// Drops unused routes, and adds an empty one wherever it beats the known ones by more than the share
  /// `tolerance` of its time. A destination with no route gets the quickest, with all its trips.
  /// Returns the vehicle-hours spent above the quickest routes.
  double update(std::span<RouteTree> trees, std::span<const double> link_hours, double tolerance);

 private:
  struct Workspace {
    explicit Workspace(const Hierarchy& hierarchy);
    Phast phast;
    std::vector<double> step_hours;
    std::vector<std::uint64_t> step_fingerprint;
    std::vector<RouteTree::Route> routes;
    std::vector<std::uint32_t> scratch;
    /// For each node, the step by which a quickest route reaches it, if `stamp` is the current tree's.
    struct Reached {
      std::uint32_t stamp = 0;
      std::uint32_t step = 0;
    };
    std::vector<Reached> reached;
    std::uint32_t tree_stamp = 0;
    std::vector<std::uint32_t> visited;
    std::uint32_t walk_stamp = 0;
    std::vector<LinkId> walk;
  };
  struct Ends {
    NodeId from;
    NodeId to;
  };

  double update_tree(RouteTree& tree, std::size_t lane, double tolerance, Workspace& space) const;
  void mark_quickest_steps(const RouteTree& tree, std::size_t lane, Workspace& space) const;
  std::uint32_t trace_route(RouteTree& tree, NodeId destination, std::size_t lane, Workspace& space) const;

  Metric metric_;
  std::vector<Ends> ends_;
  std::vector<std::uint64_t> link_keys_;
  PerWorker<Workspace> workspaces_;
};

}  // namespace evsite
