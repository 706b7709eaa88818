#include "traffic/route_tree.hpp"

#include <algorithm>
#include <utility>

#include "core/parallel.hpp"

namespace evsite {

void RouteTree::change_trips(OriginTrips new_trips) {
  std::size_t kept = 0;
  std::uint32_t position = 0;
  const auto& wanted = new_trips.destinations;
  for (Route route : routes) {
    const Destination& old = trips.destinations[route.destination];
    while (position < wanted.size() && wanted[position].node < old.node) ++position;
    if (position == wanted.size() || wanted[position].node != old.node) continue;
    route.flow *= wanted[position].trips / old.trips;
    route.destination = position;
    routes[kept++] = route;
  }
  routes.resize(kept);
  trips = std::move(new_trips);
}

void RouteTree::prune(std::vector<std::uint32_t>& scratch) {
  if (steps.size() <= steps_after_pruning + steps_after_pruning / 4) return;
  auto& new_position = scratch;
  new_position.assign(steps.size(), 0);
  for (const Route& route : routes) new_position[route.last_step] = 1;
  for (std::size_t step = steps.size(); --step > 0;) new_position[steps[step].previous] |= new_position[step];
  new_position[0] = 0;
  std::uint32_t kept = 1;
  for (std::size_t step = 1; step < steps.size(); ++step) {
    if (new_position[step] == 0) continue;
    steps[kept] = {steps[step].link, new_position[steps[step].previous]};
    new_position[step] = kept++;
  }
  steps.resize(kept);
  if (steps.capacity() > 2 * steps.size()) steps.shrink_to_fit();
  steps_after_pruning = kept;
  for (Route& route : routes) route.last_step = new_position[route.last_step];
}

void RouteTree::add_flows_to(std::span<double> link_flows, std::vector<double>& scratch) const {
  auto& step_flow = scratch;
  step_flow.assign(steps.size(), 0);
  for (const Route& route : routes) step_flow[route.last_step] += route.flow;
  for (std::size_t step = steps.size(); --step > 0;) {
    step_flow[steps[step].previous] += step_flow[step];
    link_flows[steps[step].link] += step_flow[step];
  }
}

std::vector<double> total_link_flows(std::span<const RouteTree> trees, const Graph& graph) {
  const std::size_t link_count = graph.link_count();
  const std::size_t shares = std::clamp<std::size_t>(trees.size() / 16, 1, 8);
  std::vector<std::vector<double>> flows(shares);
  const auto load_share = [&](std::size_t share) {
    flows[share].assign(link_count, 0);
    std::vector<double> scratch;
    for (std::size_t tree = share; tree < trees.size(); tree += shares)
      trees[tree].add_flows_to(flows[share], scratch);
  };
  parallel_for(shares, load_share, trees.size() * link_count / 4);
  for (std::size_t share = 1; share < shares; ++share) {
    for (std::size_t link = 0; link < link_count; ++link) flows[0][link] += flows[share][link];
  }
  for (std::size_t link = graph.road_link_count(); link < link_count; ++link) {
    if (const LinkId copied = graph.road_link(LinkId(link)); copied.valid())
      flows[0][copied] += flows[0][link];
  }
  flows[0].resize(graph.road_link_count());
  return std::move(flows[0]);
}

}  // namespace evsite
