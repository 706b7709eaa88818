#pragma once

#include <algorithm>
#include <vector>
#include "models/range/engine/problem.hpp"

namespace evsite {

/// Tells an origin's long trips: those that would accept any site within a radius, in whichever
/// direction. Such trips fail alike under every plan that is about as good, and in a region they
/// are most of the table, so one can stand for them all.
class LongTrips {
 public:
  /// The radius reaches this share of the way from the nearest station to the second. With fewer than two
  /// stations, no trip is long.
  LongTrips(const Problem& problem, CellId origin, const Plan& plan, double reach);

  bool holds(const EvTrip& trip) const {
    if (nearest_.empty()) return false;
    const auto accepts = [&](const Stop& stop) {
      return rules_.accepts(trip.km, stop.from_origin_km, stop.onward_km[trip.destination]);
    };
    return rules_.longest_detour_km(trip.km) >= 2 * radius_km_ && rules_.is_on_the_way(trip.km, second_km_) &&
           rules_.can_finish(trip.km + radius_km_) && std::all_of(nearest_.begin(), nearest_.end(), accepts);
  }

 private:
  DriverRules rules_;
  /// The stations within the radius.
  std::vector<Stop> nearest_;
  double second_km_ = 0;
  double radius_km_ = 0;
};

/// The trips, with each origin's long ones as one. For failures, a swap table on these is the same as on all
/// at the plan and one move from it, but for a constant, if every way back is as long as the way out. With
/// one-way roads, or further off, it is a close estimate.
EvTrips with_long_trips_pooled(const Problem& problem, const Plan& plan);

}  // namespace evsite
