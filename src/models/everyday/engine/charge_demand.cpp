#include "models/everyday/engine/charge_demand.hpp"

#include <algorithm>

namespace evsite {

TravelTimes::TravelTimes(const SitingInstance& instance, std::span<const double> link_hours,
                         std::span<const Trip> inner_trips)
    : between_cells(instance.router()
                        .costs_by_target(instance.cell_nodes(), instance.cell_nodes(), link_hours)
                        .transposed()),
      legs(instance.legs(link_hours)),
      trips(instance.trips()),
      pair_count(instance.pair_count()) {
  for (const Trip& inner : inner_trips) {
    if (inner.count == 0) continue;
    auto& row = trips[inner.destination];
    row.insert(std::find_if(row.begin(), row.end(),
                            [&](const Trip& trip) { return trip.destination > inner.destination; }),
               inner);
    between_cells(inner.destination, inner.destination) = 0;
    ++pair_count;
  }
}

double ChargeDemand::total() const {
  double sum = 0;
  for (std::size_t origin = 0; origin < instance.cell_count(); ++origin) {
    for (const Trip& trip : times.trips[origin]) sum += wanted(origin, trip);
  }
  return sum;
}

ChargeDemand ChargeDemand::scaled(double factor) const {
  ChargeDemand demand = *this;
  for (double& rate : demand.charges_per_km) rate *= factor;
  return demand;
}

}  // namespace evsite
