#pragma once

#include <optional>
#include <span>

#include "core/matrix.hpp"

namespace evsite {

struct GravityResult {
  /// Origins by destinations.
  Matrix<double> trips;
  double mean_trip_km = 0;
  /// The mean that was aimed at.
  double target_km = 0;
};

/// A doubly constrained gravity model in which trips fall off as a power of the distance, which leaves a long
/// tail, with the decay set to give the mean trip length. Rows sum to `leaving` and columns to `arriving`,
/// whose totals must be equal. `km` has the mean length of a trip inside each cell on its diagonal, and is
/// infinite where no route runs. Without a mean, one is chosen to suit the size of the place. A mean out of
/// reach is approached.
GravityResult gravity_trips(std::span<const double> leaving, std::span<const double> arriving,
                            const Matrix<double>& km, std::optional<double> mean_trip_km);

}  // namespace evsite
