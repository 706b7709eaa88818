#pragma once

#include <vector>

#include "core/ids.hpp"

namespace evsite {

/// Vehicle trips an hour to one cell, and their shortest distance by road.
struct Trip {
  CellId destination;
  double count = 0;
  double km = 0;
};

/// A row for each origin cell. It holds only trips that use the roads: none within a cell or without a route.
using TripTable = std::vector<std::vector<Trip>>;

inline std::vector<double> row_totals(const TripTable& table) {
  std::vector<double> totals(table.size());
  for (std::size_t origin = 0; origin < table.size(); ++origin) {
    for (const Trip& trip : table[origin]) totals[origin] += trip.count;
  }
  return totals;
}

/// Where the trips went: read = assigned + inside_zone + unmatched + unreachable.
struct TripAccount {
  double read = 0;
  double assigned = 0;
  double inside_zone = 0;
  double unmatched = 0;
  double unreachable = 0;
};

}  // namespace evsite
