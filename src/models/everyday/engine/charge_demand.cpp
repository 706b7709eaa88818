#include "models/everyday/engine/charge_demand.hpp"

namespace evsite {

TravelTimes::TravelTimes(const SitingInstance& instance, std::span<const double> link_hours)
    : between_cells(instance.router()
                        .costs_by_target(instance.cell_nodes(), instance.cell_nodes(), link_hours)
                        .transposed()),
      legs(instance.legs(link_hours)) {}

double ChargeDemand::total() const {
  double sum = 0;
  for (std::size_t origin = 0; origin < instance.cell_count(); ++origin) {
    for (const Trip& trip : instance.trips()[origin]) sum += wanted(origin, trip);
  }
  return sum;
}

ChargeDemand ChargeDemand::scaled(double factor) const {
  ChargeDemand demand = *this;
  for (double& rate : demand.charges_per_km) rate *= factor;
  return demand;
}

}  // namespace evsite
