#include "traffic/router.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <utility>

#include "core/parallel.hpp"

namespace evsite {

Router::Router(Graph graph) : graph_(std::move(graph)), hierarchy_(graph_) {}

void Router::search(std::span<const NodeId> sources, std::span<const NodeId> targets, const Metric& metric,
                    Towards direction, const Visitor& visit) const {
  std::vector<NodeId> ends(sources.begin(), sources.end());
  ends.insert(ends.end(), targets.begin(), targets.end());
  SearchSpace space(hierarchy_, ends);
  space.take_costs(metric, direction);
  tbb::enumerable_thread_specific<Phast> searches;
  const auto run_batch = [&](std::size_t batch) {
    const std::size_t first = batch * Phast::lanes;
    const std::size_t count = std::min(Phast::lanes, sources.size() - first);
    Phast& phast = searches.local();
    phast.run(space, sources.subspan(first, count));
    visit(first, count, phast);
  };
  parallel_for(Phast::batch_count(sources.size()), run_batch, sources.size() * space.size());
}

Matrix<double> Router::costs_by_target(std::span<const NodeId> sources, std::span<const NodeId> targets,
                                       std::span<const double> link_costs, Towards direction) const {
  Matrix<double> costs(targets.size(), sources.size());
  search(sources, targets, Metric(hierarchy_, link_costs), direction,
         [&](std::size_t first, std::size_t count, const Phast& phast) {
           for (std::size_t target = 0; target < targets.size(); ++target) {
             for (std::size_t lane = 0; lane < count; ++lane)
               costs(target, first + lane) = phast.cost(lane, targets[target]);
           }
         });
  return costs;
}

}  // namespace evsite
