#pragma once

#include "result/findings.hpp"
#include "result/layer.hpp"

namespace evsite {

/// A4 pages for a plan: its title and decision, the map with a legend and a scale bar, and a table of
/// stations. `stations_id` is that layer's in the project, and `extent` is in the project's system.
std::string print_layout(const Findings& findings, const Layer& stations, const std::string& stations_id,
                         Extent extent);

}  // namespace evsite
