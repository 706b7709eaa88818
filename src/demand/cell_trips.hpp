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
};

struct CellTrips {
  TripTable table;
  TripAccount account;
  /// The part of account.unmatched that lies beyond the boundary, and so was left out on purpose.
  double outside_boundary = 0;
  /// Of an estimate, trips inside a cell included.
  double mean_trip_km = 0;
};

// Both take the distances between cells as (destination, origin), and fill in the trips of the zones' parts.

/// Spreads a table between zones over their cells.
CellTrips spread_trips(Zoning& zoning, std::span<const ZoneTrips> trips, const Matrix<double>& km);

/// Estimates the morning peak hour from each zone's homes and jobs.
CellTrips estimate_trips(Zoning& zoning, std::span<const Activity> activity, double trips_per_resident,
                         std::optional<double> mean_trip_km, const Matrix<double>& km);

}  // namespace evsite
