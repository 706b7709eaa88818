#pragma once

#include "demand/counts.hpp"
#include "formats/files.hpp"

namespace evsite {

struct CountOptions {
  /// Empty for the roads' own field alone.
  std::string layer;
  FieldRoles fields{"--count-field", {}};
  /// 1 or 24.
  std::optional<double> hours;
  std::optional<bool> is_two_way;
  /// The share of a day's traffic that the modelled hour holds.
  double peak_share = 0;
};

/// 24 for a field with a name such as AADT, 1 for one such as peak_hour, and otherwise nothing.
std::optional<double> count_hours_from_name(std::string_view field);

/// The roads' own counts, and those of the layer, which are put on the links in place of any that they had.
std::vector<TrafficCount> read_counts(const CountOptions& options, RoadNetwork& network,
                                      const ReadContext& context);

}  // namespace evsite
