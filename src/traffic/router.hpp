#pragma once

#include <functional>
#include <span>

#include "core/matrix.hpp"
#include "traffic/phast.hpp"

namespace evsite {

/// A graph made ready for many-to-many least costs. It cannot move, as its parts point at each other.
class Router {
 public:
  explicit Router(Graph graph);
  Router(const Router&) = delete;
  Router& operator=(const Router&) = delete;
  ~Router() = default;

  const Graph& graph() const { return graph_; }
  const Hierarchy& hierarchy() const { return hierarchy_; }

  /// Calls `visit(first, count, phast)` in parallel for runs of sources: lane i holds source first + i.
  using Visitor = std::function<void(std::size_t first, std::size_t count, const Phast& phast)>;
  void search(std::span<const NodeId> sources, std::span<const NodeId> targets, const Metric& metric,
              Towards direction, const Visitor& visit) const;

  /// A row for each target and a column for each source; infinite where there is no route.
  Matrix<double> costs_by_target(std::span<const NodeId> sources, std::span<const NodeId> targets,
                                 std::span<const double> link_costs,
                                 Towards direction = Towards::targets) const;

 private:
  Graph graph_;
  Hierarchy hierarchy_;
};

}  // namespace evsite
