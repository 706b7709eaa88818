#pragma once

#include "result/findings.hpp"

namespace evsite {

/// A car park, fuel station or supermarket beside a junction, which is no place to build on itself.
struct NearbyPlot {
  std::string kind;
  std::string name;
  std::string osm_id;
  /// In a straight line.
  double metres = 0;
};

/// In step with the plan's stations: for each new one at a junction, the nearest that the map has within
/// reach.
std::vector<std::optional<NearbyPlot>> nearby_plots(const StudyArea& area, const PlanFigures& plan);

}  // namespace evsite
