#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <cstdint>
#include <span>
#include <vector>

#include "core/parallel.hpp"
#include "traffic/phast.hpp"
#include "traffic/route_tree.hpp"

namespace evsite {

/// Adds the quickest routes to route trees, and measures how far their flows are from equilibrium.
class RouteFinder {
 public:
  explicit RouteFinder(const Hierarchy& hierarchy);

  /// Every later update must be of some of these trees.
  void aim_at(std::span<const RouteTree> trees);
  /// Drops unused routes, and adds an empty one wherever it beats the known ones by more than the share
  /// `least_gain` of its time, and by enough to matter beside its tree's excess. A destination with no route
  /// gets the quickest, with all its trips. Returns the vehicle-hours spent above the quickest routes.
  double update(std::span<RouteTree> trees, std::span<const double> link_hours, double least_gain);
  /// Drops the chains that none of all the trees needs, once enough of them may have gathered.
  void tidy(std::span<RouteTree> trees);
  const Chains& chains() const { return chains_; }

 private:
  struct Workspace {
    Phast phast;
    std::vector<double> step_hours;

    std::vector<RouteTree::Route> routes;
    std::vector<double> best_known;
    std::vector<std::uint32_t> scratch;
    /// For each place, the quickest step that reaches it, if `stamp` is the current tree's.
    struct Reached {
      double hours = 0;
      std::uint32_t stamp = 0;
      std::uint32_t step = 0;
    };
    std::vector<Reached> reached;
    std::uint32_t tree_stamp = 0;
    std::vector<Phast::Stride> walk;
    /// A bit for each way that a new step takes.
    std::vector<std::uint64_t> new_ways;
    std::vector<double> quickest;
  };

  void take_hours(std::span<const double> link_hours);
  void name_new_steps(std::span<RouteTree> trees, std::span<const std::size_t> old_steps);
  double update_tree(RouteTree& tree, std::size_t lane, double least_gain, Workspace& space) const;
  void time_steps(const RouteTree& tree, Workspace& space) const;
  std::uint32_t trace_route(RouteTree& tree, std::uint32_t destination, std::size_t lane,
                            Workspace& space) const;

  Metric metric_;
  SearchSpace space_;
  Chains chains_;
  std::size_t chains_after_tidying_;
  /// Scratch space, so a copy of the finder starts without any.
  struct Workspaces : tbb::enumerable_thread_specific<Workspace> {
    Workspaces() = default;
    Workspaces(const Workspaces& /*other*/) : Workspaces() {}
  };
  Workspaces workspaces_;
};

}  // namespace evsite
