#pragma once

#include "demand/counts.hpp"
#include "formats/files.hpp"
#include "options/file_options.hpp"

namespace evsite {

/// 24 for a field with a name such as AADT, 1 for one such as peak_hour, and otherwise nothing.
std::optional<double> count_hours_from_name(std::string_view field);

/// The roads' own counts, and those of the layer, which are put on the links in place of any that they had.
std::vector<TrafficCount> read_counts(const CountOptions& options, RoadNetwork& network,
                                      const ReadContext& context);

}  // namespace evsite
