#include "traffic/route_finder.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/error.hpp"

namespace evsite {

namespace {

// Two sums of the same link times, taken in another order, agree to within this factor.
constexpr double rounding = 1 + 2e-14;
/// A new route must gain this share of what its tree's routes lose on average: lesser ones cost more to
/// balance than they bring.
constexpr double worthwhile_share = 0.9;

/// Of a mean link's time. Far below any gap, but above rounding.
constexpr double least_link_share = 1e-12;

}  // namespace

RouteFinder::RouteFinder(const Hierarchy& hierarchy)
    : metric_(hierarchy), chains_(hierarchy.graph()), chains_after_tidying_(chains_.size()) {}

void RouteFinder::aim_at(std::span<const RouteTree> trees) {
  std::vector<std::uint8_t> is_end(metric_.hierarchy().graph().node_count());
  for (const RouteTree& tree : trees) {
    is_end[tree.trips.origin] = 1;
    for (const Destination& destination : tree.trips.destinations) is_end[destination.node] = 1;
  }
  std::vector<NodeId> ends;
  for (std::size_t node = 0; node < is_end.size(); ++node) {
    if (is_end[node] != 0) ends.emplace_back(node);
  }
  space_ = SearchSpace(metric_.hierarchy(), ends);
}

void RouteFinder::tidy(std::span<RouteTree> trees) {
  if (chains_.size() < 3 * chains_after_tidying_) return;
  std::vector<bool> is_used(chains_.size());
  for (const RouteTree& tree : trees) {
    for (const RouteTree::Step& step : tree.steps) is_used[step.chain] = true;
  }
  const std::vector<ChainId> new_ids = chains_.keep(std::move(is_used));
  for (RouteTree& tree : trees) {
    for (RouteTree::Step& step : tree.steps) step.chain = new_ids[step.chain];
  }
  chains_after_tidying_ = chains_.size();
}

// A link that takes no time gets a trace of it, or a quickest route could go round a loop of them.
void RouteFinder::take_hours(std::span<const double> link_hours) {
  std::vector<double> hours(link_hours.begin(), link_hours.end());
  if (std::find(hours.begin(), hours.end(), 0) != hours.end()) {
    const std::vector<double> free_flow = metric_.hierarchy().graph().free_flow_hours();
    const double mean =
        std::accumulate(free_flow.begin(), free_flow.end(), 0.0) / static_cast<double>(hours.size());
    std::replace(hours.begin(), hours.end(), 0.0, least_link_share * mean);
  }
  metric_.customize(hours);
  in_parallel([&] { space_.take_costs(metric_); }, [&] { chains_.price(metric_); });
}

// Until now they have held the metric's ways, since the threads may not add chains.
void RouteFinder::name_new_steps(RouteTree& tree, std::size_t first) {
  for (RouteTree::Step& step : std::span(tree.steps).subspan(first)) {
    step.chain = chains_.of_way(metric_, step.chain);
    step.fingerprint = tree.steps[step.previous].fingerprint + chains_.key(step.chain);
  }
}

double RouteFinder::update(std::span<RouteTree> trees, std::span<const double> link_hours,
                           double least_gain) {
  take_hours(link_hours);
  std::vector<std::size_t> old_steps(trees.size());
  std::vector<double> excess_hours(trees.size());
  const auto update_batch = [&](std::size_t batch) {
    Workspace& space = workspaces_.local();
    space.reached.resize(metric_.hierarchy().graph().node_count());
    const std::size_t first = batch * Phast::lanes;
    const std::size_t count = std::min(Phast::lanes, trees.size() - first);
    std::array<NodeId, Phast::lanes> origins;
    for (std::size_t lane = 0; lane < count; ++lane) origins[lane] = trees[first + lane].trips.origin;
    space.phast.run(space_, {origins.data(), count});
    for (std::size_t lane = 0; lane < count; ++lane) {
      RouteTree& tree = trees[first + lane];
      std::erase_if(tree.routes, [](const RouteTree::Route& route) { return route.flow <= 0; });
      tree.prune(space.scratch);
      old_steps[first + lane] = tree.steps.size();
      excess_hours[first + lane] = update_tree(tree, lane, least_gain, space);
    }
  };
  parallel_for(Phast::batch_count(trees.size()), update_batch, trees.size() * space_.size());
  for (std::size_t tree = 0; tree < trees.size(); ++tree) name_new_steps(trees[tree], old_steps[tree]);

  return std::accumulate(excess_hours.begin(), excess_hours.end(), 0.0);
}

double RouteFinder::update_tree(RouteTree& tree, std::size_t lane, double least_gain,
                                Workspace& space) const {
  space.step_hours.resize(std::max(space.step_hours.size(), tree.steps.size()));
  for (std::size_t step = 1; step < tree.steps.size(); ++step)
    space.step_hours[step] =
        space.step_hours[tree.steps[step].previous] + chains_.hours(tree.steps[step].chain);

  const std::vector<Destination>& destinations = tree.trips.destinations;
  double excess_hours = 0;
  double all_hours = 0;
  space.best_known.assign(destinations.size(), infinity);
  for (const RouteTree::Route& route : tree.routes) {
    const double hours = space.step_hours[route.last_step];
    excess_hours += route.flow * (hours - space.phast.cost(lane, destinations[route.destination].node));
    all_hours += route.flow * hours;
    space.best_known[route.destination] = std::min(space.best_known[route.destination], hours);
  }
  const double tolerance =
      rounding + std::max(least_gain, all_hours > 0 ? worthwhile_share * excess_hours / all_hours : 0);

  bool is_marked = false;
  space.routes.clear();
  auto known = tree.routes.begin();
  for (std::uint32_t position = 0; position < destinations.size(); ++position) {
    const double quickest = space.phast.cost(lane, destinations[position].node);
    if (quickest == infinity)
      fail("Travel times overflow. Check the capacities and the scale of the demand.");
    const bool is_new = space.best_known[position] == infinity;
    if (!is_new && !(space.best_known[position] > quickest * tolerance)) continue;

    if (!is_marked) mark_quickest_steps(tree, space);
    is_marked = true;
    for (; known != tree.routes.end() && known->destination <= position; ++known)
      space.routes.push_back(*known);
    const std::uint32_t last_step = trace_route(tree, destinations[position].node, lane, space);
    space.routes.push_back({is_new ? destinations[position].trips : 0, last_step, position});
  }
  if (is_marked) {
    space.routes.insert(space.routes.end(), known, tree.routes.end());
    tree.routes = space.routes;
  }
  return excess_hours;
}

// New routes branch off the known steps that are quickest, so that only their ends need tracing and storing.
void RouteFinder::mark_quickest_steps(const RouteTree& tree, Workspace& space) const {
  const std::uint32_t stamp = ++space.tree_stamp;
  space.reached[tree.trips.origin] = {0, stamp, 0};
  for (std::uint32_t step = 1; step < tree.steps.size(); ++step) {
    Workspace::Reached& reached = space.reached[chains_.end(tree.steps[step].chain)];
    Workspace::Reached beaten;  // a store that goes nowhere is quicker than a branch that cannot be foreseen
    const bool is_quickest =
        static_cast<int>(reached.stamp != stamp) | static_cast<int>(space.step_hours[step] < reached.hours);
    *(is_quickest ? &reached : &beaten) = {space.step_hours[step], stamp, step};
  }
}

std::uint32_t RouteFinder::trace_route(RouteTree& tree, NodeId destination, std::size_t lane,
                                       Workspace& space) const {
  space.walk.clear();
  NodeId node = destination;
  double hours_left = space.phast.cost(lane, destination) * rounding;
  while (node != tree.trips.origin &&
         (space.reached[node].stamp != space.tree_stamp || space.reached[node].hours > hours_left)) {
    space.walk.push_back(
        space.phast.last_stride(lane, node, !space.walk.empty() && space.walk.back().is_climb));
    hours_left -= metric_.cost(space.walk.back().way);
    node = space.walk.back().from;
  }
  Workspace::Reached at = space.reached[node];
  for (auto stride = space.walk.rbegin(); stride != space.walk.rend(); ++stride) {
    tree.steps.push_back({stride->way, at.step, 0});
    at = space.reached[stride->to] = {at.hours + metric_.cost(stride->way), space.tree_stamp,
                                      static_cast<std::uint32_t>(tree.steps.size() - 1)};
  }
  return at.step;
}

}  // namespace evsite
