#include "traffic/router.hpp"

#include <algorithm>
#include <utility>

#include "core/parallel.hpp"

namespace evsite {

Router::Router(Graph graph) : graph_(std::move(graph)), hierarchy_(graph_) {}

const Router& Router::reversed() const {
  std::call_once(is_reversed_, [&] { reversed_ = std::make_unique<Router>(graph_.reversed()); });
  return *reversed_;
}

void Router::search_from(std::span<const NodeId> sources, std::span<const double> link_costs,
                         const Visitor& visit) const {
  if (sources.empty()) return;
  const Metric metric(hierarchy_, link_costs);
  PerWorker<Phast> searches;
  const auto run_batch = [&](std::size_t batch) {
    const std::size_t first = batch * Phast::lanes;
    const std::size_t count = std::min(Phast::lanes, sources.size() - first);
    Phast& phast = searches.local(hierarchy_);
    phast.run(metric, sources.subspan(first, count));
    visit(first, count, phast);
  };
  parallel_for(Phast::batch_count(sources.size()), run_batch, sources.size() * hierarchy_.size());
}

Matrix<double> Router::costs_by_target(std::span<const NodeId> sources, std::span<const NodeId> targets,
                                       std::span<const double> link_costs) const {
  Matrix<double> costs(targets.size(), sources.size());
  search_from(sources, link_costs, [&](std::size_t first, std::size_t count, const Phast& phast) {
    for (std::size_t target = 0; target < targets.size(); ++target) {
      for (std::size_t lane = 0; lane < count; ++lane)
        costs(target, first + lane) = phast.cost(lane, targets[target]);
    }
  });
  return costs;
}

}  // namespace evsite
