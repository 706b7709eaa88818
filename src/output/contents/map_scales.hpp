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

/// From 0 for flowing freely to 3 for over capacity.
inline int load_level(double vc_ratio) {
  return (vc_ratio >= 0.5 ? 1 : 0) + (vc_ratio >= 0.8 ? 1 : 0) + (vc_ratio >= 1 ? 1 : 0);
}

std::array<double, 3> quartiles(const std::vector<double>& values);
}  // namespace evsite
