#pragma once

#include "input/demand/count_rows.hpp"

namespace evsite {

/// The directions of one road, by their links.
using RoadSeries = std::map<std::vector<LinkId>, CountSeries>;

/// Whether any counter has rows for several times of one day.
bool has_times_of_day(const std::vector<CountRow>& rows);

struct Spacing {
  /// The minutes that a row covers, if that is an hour or less.
  int step = 60;
  /// No two rows are within an hour of each other, so they may cover more.
  bool is_sparse = false;
};
Spacing spacing_of(const RoadSeries& road);

/// The vehicles of each direction in the span, of that many minutes, in which the road is busiest. A
/// direction that was never counted so long without a gap is missing.
std::map<std::vector<LinkId>, double> busiest_span(const RoadSeries& road, int step, int minutes);

}  // namespace evsite
