#include "models/everyday/engine/charge_demand.hpp"

#include <algorithm>

namespace evsite {
namespace {

Matrix<double> landmark_hours_of(const SitingInstance::Legs& legs) {
  constexpr std::size_t landmark_count = 16;
  const std::size_t stride = 1 + legs.to_site.columns() / landmark_count;
  Matrix<double> hours(legs.to_site.rows(), (legs.to_site.columns() + stride - 1) / stride);
  for (std::size_t site = 0; site < hours.rows(); ++site) {
    for (std::size_t mark = 0; mark < hours.columns(); ++mark)
      hours(site, mark) = legs.to_site(site, mark * stride) + legs.from_site(site, mark * stride);
  }
  return hours;
}

}  // namespace

TravelTimes::TravelTimes(const SitingInstance& instance, std::span<const double> link_hours,
                         std::span<const Trip> inner_trips)
    : between_cells(instance.router()
                        .costs_by_target(instance.cell_nodes(), instance.cell_nodes(), link_hours)
                        .transposed()),
      legs(instance.legs(link_hours)),
      landmark_hours(landmark_hours_of(legs)),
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
