#pragma once

#include <string>
#include <utility>
#include <vector>

#include "result/findings.hpp"

namespace evsite {

/// The object that --json prints.
std::string to_json(const Findings& findings);

/// Its single figures, for the run table: "result.failed_km", "result.network.road_km" and so on.
std::vector<std::pair<std::string, std::string>> flat_figures(const Findings& findings);

}  // namespace evsite
