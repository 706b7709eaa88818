#pragma once

#include "demand/counts.hpp"
#include "formats/files.hpp"
#include "options/file_options.hpp"

namespace evsite {

struct LayerCounts {
  std::vector<TrafficCount> counts;
  /// That each covers: 1 or 24.
  double hours = 0;
};

/// Reads --counts: all motor traffic, over a known period, on known links. Throws where that cannot be told.
LayerCounts read_count_layer(const CountOptions& options, const RoadNetwork& network,
                             const ReadContext& context);

}  // namespace evsite
