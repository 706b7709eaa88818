#pragma once

#include "siting/instance.hpp"

namespace evsite {

// Charges follow from energy: a pair of cells wants them in proportion to its vehicle-km.

/// How drivers choose and queue. Times are in hours.
struct ChoiceRules {
  /// τ: how much other things than time sway the choice.
  double spread = 0;
  /// T: what going without costs a driver.
  double give_up = 0;
  double charge_hours = 0;
  double charge_time_cv = 0;

  /// The logarithm of what a port on a driver's very way is benefit, against going without.
  double log_pull() const { return give_up / spread; }
};
/// Beyond this, e to that power leaves too little of a double's range for the detours.
inline constexpr double most_log_pull = 300;

/// Least travel times in the traffic of the trips without detours. Every scenario shares them.
struct TravelTimes {
  TravelTimes(const SitingInstance& instance, std::span<const double> link_hours);

  /// By origin and destination.
  Matrix<double> between_cells;
  SitingInstance::Legs legs;
};

/// The charges that each pair of cells wants, an hour. What it refers to must outlive it.
struct ChargeDemand {
  const SitingInstance& instance;
  const TravelTimes& times;
  ChoiceRules rules;
  /// By origin: the charges that a vehicle-km wants, and how much their benefit counts.
  std::vector<double> charges_per_km;
  std::vector<double> weights;

  double wanted(std::size_t origin, const Trip& trip) const {
    return charges_per_km[origin] * trip.count * trip.km;
  }
  double total() const;
  ChargeDemand scaled(double factor) const;
};

}  // namespace evsite
