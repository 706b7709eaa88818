#pragma once

#include <memory>

#include "core/random.hpp"
#include "models/range/engine/problem.hpp"

namespace evsite::test {

/// A link whose time in hours equals its length, whatever the traffic.
Link free_link(std::size_t from, std::size_t to, double km);

/// Two-way streets of whole km, so that ties abound, with congestion. The last `centroids` nodes are
/// centroids.
Graph random_grid(std::size_t side, std::size_t centroids, Random& random);

struct TripBetween {
  std::size_t from;
  std::size_t to;
  double count;
};

/// Every node is a cell, and every node but the centroids and `existing` is a candidate, in node order.
std::unique_ptr<SitingInstance> instance_of(Graph graph, const std::vector<TripBetween>& trips,
                                            const std::vector<std::size_t>& existing = {},
                                            const std::vector<double>& costs = {});
std::vector<TripBetween> random_trips(std::size_t nodes, std::size_t count, Random& random);

/// All trips by EV, with one distribution of charge.
Fleet fleet_for(const SitingInstance& instance, const DriverRules& rules,
                std::string_view charge = "uniform");
DriverRules random_rules(Random& random);
Plan random_plan(std::size_t candidates, std::size_t size, Random& random);

}  // namespace evsite::test
