#include "models/range/engine/long_trips.hpp"

#include <cmath>
#include "core/parallel.hpp"

namespace evsite {

LongTrips::LongTrips(const Problem& problem, CellId origin, const Plan& plan, double reach)
    : rules_(problem.rules()) {
  problem.stops_from(origin, problem.instance().open_sites(plan), nearest_);
  if (nearest_.size() < 2) {
    nearest_.clear();
    return;
  }
  second_km_ = nearest_[1].from_origin_km;
  radius_km_ = std::lerp(nearest_[0].from_origin_km, second_km_, reach);
  nearest_.resize(reach < 1 ? 1 : 2);
}

EvTrips with_long_trips_pooled(const Problem& problem, const Plan& plan) {
  EvTrips trips(problem.ev_trips().size());
  const auto pool = [&](std::size_t index) {
    const CellId origin(index);
    const LongTrips long_trips(problem, origin, plan, 1);
    const auto cost_of = [&](const EvTrip& trip) {
      return trip.count * problem.failure_cost(origin, trip.km);
    };
    const EvTrip* dearest = nullptr;
    double cost = 0;
    for (const EvTrip& trip : problem.ev_trips()[origin]) {
      if (!long_trips.holds(trip)) {
        trips[origin].push_back(trip);
        continue;
      }
      cost += cost_of(trip);
      if (dearest == nullptr || cost_of(trip) > cost_of(*dearest)) dearest = &trip;
    }
    if (cost > 0) trips[origin].emplace_back(*dearest).count *= cost / cost_of(*dearest);
  };
  parallel_for(trips.size(), pool, problem.instance().pair_count());
  return trips;
}

}  // namespace evsite
