#pragma once

#include <array>
#include <vector>

#include "core/statistics.hpp"
#include "result/findings.hpp"
#include "result/layer.hpp"

namespace evsite {

// How this city's values become widths and classes, alike in QGIS and in the report.

struct FlowScale {
  /// Below this a street is drawn as a thin grey line.
  double quiet = 0;
  /// This is drawn at full width.
  double high = 1;
  double widest_mm = 1;
};
FlowScale flow_scale(const Layer& links);

/// The quartiles of the zones' failed share.
std::array<double, 3> failed_share_breaks(const Layer& zones);
/// "0.52%".
std::string share_text(double share);

/// By a rough map of the countries that do.
bool drives_on_the_left(const RoadNetwork& network);

}  // namespace evsite
