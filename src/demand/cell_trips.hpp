#pragma once

#include <optional>
#include <span>

#include "core/matrix.hpp"
#include "demand/trip_table.hpp"
#include "demand/zoning.hpp"

namespace evsite {

/// Trips between two zones; an invalid id stands for one that matched no zone.
struct ZoneTrips {
  ZoneId origin;
  ZoneId destination;
  double count = 0;
  /// The id that matched no zone is that of a place outside the area.
  bool is_outside = false;
};

struct CellTrips {
  TripTable table;
  /// For each of the zones' cells, the trips that stay within it or its zone, with their mean length.
  std::vector<Trip> inner;
  TripAccount account;
  /// The part of account.unmatched that starts or ends outside the area, and so was left out on purpose.
  double outside = 0;
  /// The part of account.unreachable that starts or ends in a zone whose own streets were dropped.
  double cut_off = 0;
  /// Of an estimate, trips inside a cell included, and what was aimed at.
  double mean_trip_km = 0;
  double target_trip_km = 0;
};

// Both take the distances between cells as (destination, origin), fill in the trips of the zones' parts, and
// add the gateways' traffic.

/// Spreads a table between zones over their cells. Trips with one end outside the area use the gateways, if
/// there are any.
CellTrips spread_trips(Zoning& zoning, std::span<const ZoneTrips> trips, const Matrix<double>& km);

/// Estimates the morning peak hour from each zone's homes and jobs.
CellTrips estimate_trips(Zoning& zoning, std::span<const Activity> activity, double trips_per_resident,
                         std::optional<double> mean_trip_km, const Matrix<double>& km);

/// The trips that start or end at a gateway.
double external_trips(const Zoning& zoning, const TripTable& trips);

}  // namespace evsite
