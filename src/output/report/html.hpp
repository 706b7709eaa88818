#pragma once

#include <string>

#include "result/findings.hpp"

namespace evsite {

/// One page that needs no other file and no network. The findings must have a plan.
std::string html_report(const Findings& findings);

/// The map as inline SVG with its legend; empty if the network has no coordinates.
std::string map_figure(const Findings& findings, const std::vector<std::string>& year_captions);

/// What the plan gains as it grows, as inline SVG with its caption.
std::string chart_figure(const Chart& chart, bool is_small = false);
std::string gain_figure(const Findings& findings);

/// Points about the line on which the model would be right. The lists must not be empty.
std::string scatter_figure(const std::vector<double>& observed, const std::vector<double>& modelled,
                           const std::string& unit, const std::string& caption);

}  // namespace evsite
