#pragma once

#include <array>
#include <map>

#include "core/ids.hpp"
#include "input/demand/count_times.hpp"

namespace evsite {

/// One number of a table of counts, with what it covers.
struct CountRow {
  std::size_t row = 0;
  Xy at = {};
  /// Those that it counts, and those of its road in both directions.
  std::vector<LinkId> links;
  std::vector<LinkId> road;
  /// Its lane, kind of vehicle, direction to be added, and column. Each is empty where the row has them all.
  std::array<std::string, 4> parts;
  CountTime time;
  double count = 0;
};

/// The vehicles on some links on one date, by the minute at which each figure starts: 0 if there is only one.
struct CountSeries {
  std::size_t first_row = 0;
  int year = 0;
  std::map<int, double> by_minute;
};

struct CombinedCounts {
  /// By their road, then their links.
  std::map<std::vector<LinkId>, std::map<std::vector<LinkId>, CountSeries>> roads;
  /// Rows that were given twice, and rows of a second counter on the same links.
  std::size_t copies = 0;
  std::size_t neighbours = 0;
};

/// Chooses the latest date, takes a total in place of its parts, and adds up the parts. Throws where one
/// counter has two rows that nothing known tells apart.
CombinedCounts combine_counts(const std::vector<CountRow>& rows, const Table& table,
                              const CountColumns& columns);

}  // namespace evsite
