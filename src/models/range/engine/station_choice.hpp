#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "charging/charge_distribution.hpp"
#include "core/ids.hpp"

namespace evsite {

/// What drivers who are short of range will put up with.
struct DriverRules {
  double range_km = 300;
  double reserve_km = 0;
  /// The weight of a failed km against an hour of travel.
  double omega = 0.5;
  double max_detour_km = infinity;

  double longest_detour_km(double trip_km) const {
    return omega >= 1 ? max_detour_km : std::min(max_detour_km, omega * trip_km / (1 - omega));
  }
  /// Whether the station comes before the point where drivers stop needing one.
  bool is_on_the_way(double trip_km, double to_station_km) const {
    return to_station_km < trip_km + reserve_km - tie_km;
  }
  bool can_finish(double from_station_km) const { return from_station_km + reserve_km <= range_km + tie_km; }
  bool accepts(double trip_km, double to_station_km, double from_station_km) const {
    return is_on_the_way(trip_km, to_station_km) && can_finish(from_station_km) &&
           to_station_km + from_station_km - trip_km <= longest_detour_km(trip_km) + tie_km;
  }
};

/// An open station as seen from one origin.
struct Stop {
  double from_origin_km = 0;
  /// The share of drivers who cannot get this far.
  double share_short = 0;
  /// The distance from the station to each cell.
  const double* onward_km = nullptr;
  NodeLabel label = 0;
  SiteId site;
  /// The caller's own number for the station.
  std::uint32_t slot = 0;
};

/// Sorts stops outward from the origin. Those at the same distance go by node label and share one distance.
void sort_outward(std::vector<Stop>& stops);

/// A station, or failure if `stop` is null.
struct Choice {
  const Stop* stop = nullptr;
  double detour_km = infinity;
};

/// The drivers between two quantiles of charge, who all choose alike.
struct Band {
  double low = 0;
  double high = 0;
  Choice best;
  /// What they would do were their station closed.
  Choice second;
};

/// Calls `visit(band)` for the drivers of one trip who are short of range, from the emptiest batteries up.
/// This solves Eq. 22-27 of the paper.
template <class Visit>
void for_each_band(std::span<const Stop> stops, const DriverRules& rules, CellId destination, double trip_km,
                   double share_short, Visit&& visit) {
  const double longest_detour_km = rules.longest_detour_km(trip_km) + tie_km;
  Band band;
  for (const Stop& stop : stops) {
    if (!rules.is_on_the_way(trip_km, stop.from_origin_km)) break;
    const double onward_km = stop.onward_km[destination];
    const Choice choice{&stop, std::max(0.0, stop.from_origin_km + onward_km - trip_km)};
    if (choice.detour_km > longest_detour_km || choice.detour_km >= band.second.detour_km - tie_km ||
        !rules.can_finish(onward_km)) {
      continue;
    }
    band.high = stop.share_short;
    if (band.high > band.low) visit(band);
    band.low = band.high;
    if (choice.detour_km < band.best.detour_km - tie_km) {
      band.second = band.best;
      band.best = choice;
    } else {
      band.second = choice;
    }
  }
  band.high = share_short;
  if (band.high > band.low) visit(band);
}

/// The shares of a trip that cannot reach the nearest station that it accepts, and the second nearest. The
/// first is the share that fails.
struct NearestTwo {
  double first;
  double second;
  /// The nearest; null if both shares are as they were.
  const Stop* stop;
};

/// Among stops sorted outward, for a trip of which the share `failing` fails without them.
inline NearestTwo nearest_two(std::span<const Stop> stops, const DriverRules& rules, CellId destination,
                              double trip_km, double failing) {
  NearestTwo nearest{failing, failing, nullptr};
  for (const Stop& stop : stops) {
    if (stop.share_short > failing) break;
    if (!rules.accepts(trip_km, stop.from_origin_km, stop.onward_km[destination])) continue;
    if (nearest.stop != nullptr) return {nearest.first, stop.share_short, nearest.stop};
    nearest = {stop.share_short, failing, &stop};
  }
  return nearest;
}

}  // namespace evsite
