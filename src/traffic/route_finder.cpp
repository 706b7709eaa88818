#include "traffic/route_finder.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/error.hpp"
#include "core/random.hpp"

namespace evsite {

namespace {

// Two sums of the same link times, taken in another order, agree to within this factor.
constexpr double rounding = 1 + 2e-14;

}  // namespace

RouteFinder::Workspace::Workspace(const Hierarchy& hierarchy)
    : phast(hierarchy), reached(hierarchy.graph().node_count()), visited(hierarchy.graph().node_count()) {}

RouteFinder::RouteFinder(const Hierarchy& hierarchy) : metric_(hierarchy) {
  Random random(1);
  for (const Link& link : hierarchy.graph().links()) {
    ends_.push_back({link.from, link.to});
    const LinkId road_link = hierarchy.graph().road_link(LinkId(link_keys_.size()));
    link_keys_.push_back(!road_link.valid()              ? 0
                         : road_link < link_keys_.size() ? link_keys_[road_link]
                                                         : random.bits());
  }
}

double RouteFinder::update(std::span<RouteTree> trees, std::span<const double> link_hours, double tolerance) {
  metric_.customize(link_hours);
  std::vector<double> excess_hours(trees.size());
  const auto update_batch = [&](std::size_t batch) {
    Workspace& space = workspaces_.local(metric_.hierarchy());
    const std::size_t first = batch * Phast::lanes;
    const std::size_t count = std::min(Phast::lanes, trees.size() - first);
    std::array<NodeId, Phast::lanes> origins;
    for (std::size_t lane = 0; lane < count; ++lane) origins[lane] = trees[first + lane].trips.origin;
    space.phast.run(metric_, {origins.data(), count});
    for (std::size_t lane = 0; lane < count; ++lane) {
      excess_hours[first + lane] = update_tree(trees[first + lane], lane, tolerance, space);
    }
  };
  parallel_for(Phast::batch_count(trees.size()), update_batch, trees.size() * metric_.hierarchy().size() / 4);

  return std::accumulate(excess_hours.begin(), excess_hours.end(), 0.0);
}

double RouteFinder::update_tree(RouteTree& tree, std::size_t lane, double tolerance, Workspace& space) const {
  std::erase_if(tree.routes, [](const RouteTree::Route& route) { return route.flow <= 0; });
  tree.prune(space.scratch);
  const auto link_hours = metric_.link_costs();
  space.step_hours.resize(std::max(space.step_hours.size(), tree.steps.size()));
  for (std::size_t step = 1; step < tree.steps.size(); ++step) {
    space.step_hours[step] = space.step_hours[tree.steps[step].previous] + link_hours[tree.steps[step].link];
  }

  double excess_hours = 0;
  bool is_marked = false;
  space.routes.clear();
  auto known = tree.routes.begin();
  for (std::uint32_t position = 0; position < tree.trips.destinations.size(); ++position) {
    const Destination& destination = tree.trips.destinations[position];
    const double quickest = space.phast.cost(lane, destination.node);
    double best_known = infinity;
    for (; known != tree.routes.end() && known->destination == position; ++known) {
      const double hours = space.step_hours[known->last_step];
      excess_hours += known->flow * (hours - quickest);
      best_known = std::min(best_known, hours);
      space.routes.push_back(*known);
    }
    if (quickest == infinity)
      fail("Travel times overflow. Check the capacities and the scale of the demand.");
    if (best_known < infinity && !(best_known > quickest * (rounding + tolerance))) continue;

    if (!is_marked) mark_quickest_steps(tree, lane, space);
    is_marked = true;
    const bool is_new = best_known == infinity;
    const std::uint32_t last_step = trace_route(tree, destination.node, lane, space);
    space.routes.push_back(
        {is_new ? destination.trips : 0, space.step_fingerprint[last_step], last_step, position});
  }
  if (is_marked) tree.routes = space.routes;
  return excess_hours;
}

// New routes branch off the known steps that are quickest, so that only their ends need tracing and storing.
void RouteFinder::mark_quickest_steps(const RouteTree& tree, std::size_t lane, Workspace& space) const {
  const std::uint32_t stamp = ++space.tree_stamp;
  space.step_fingerprint.resize(tree.steps.size());
  for (std::uint32_t step = 1; step < tree.steps.size(); ++step) {
    const auto [link, previous] = tree.steps[step];
    space.step_fingerprint[step] = space.step_fingerprint[previous] + link_keys_[link];
    const NodeId node = ends_[link].to;
    if (space.step_hours[step] <= space.phast.cost(lane, node) * rounding)
      space.reached[node] = {stamp, step};
  }
  space.reached[tree.trips.origin] = {stamp, 0};
}

// Walks back along links that lie on a quickest route. Links of zero time can form cycles of such links,
// so this is a depth-first search that can back out of them.
std::uint32_t RouteFinder::trace_route(RouteTree& tree, NodeId destination, std::size_t lane,
                                       Workspace& space) const {
  const Graph& graph = metric_.hierarchy().graph();
  const auto link_hours = metric_.link_costs();
  const std::uint32_t walk_stamp = ++space.walk_stamp;
  space.walk.clear();
  NodeId node = destination;
  while (space.reached[node].stamp != space.tree_stamp) {
    space.visited[node] = walk_stamp;
    LinkId best;
    double best_hours = space.phast.cost(lane, node) * rounding;
    for (const LinkId link : graph.incoming(node)) {
      const NodeId from = ends_[link].from;
      const double hours = space.phast.cost(lane, from) + link_hours[link];
      if (hours > best_hours || space.visited[from] == walk_stamp) continue;
      if (graph.is_centroid(from) && from != tree.trips.origin) continue;
      best = link;
      best_hours = hours;
    }
    if (best.valid()) {
      space.walk.push_back(best);
      node = ends_[best].from;
    } else {
      if (space.walk.empty()) throw std::logic_error("a quickest route could not be traced");
      node = ends_[space.walk.back()].to;
      space.walk.pop_back();
    }
  }

  std::uint32_t step = space.reached[node].step;
  for (auto link = space.walk.rbegin(); link != space.walk.rend(); ++link) {
    space.step_fingerprint.push_back(space.step_fingerprint[step] + link_keys_[*link]);
    tree.steps.push_back({*link, step});
    step = static_cast<std::uint32_t>(tree.steps.size() - 1);
    space.reached[ends_[*link].to] = {space.tree_stamp, step};
  }
  return step;
}

}  // namespace evsite
