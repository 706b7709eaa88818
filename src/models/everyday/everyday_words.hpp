#pragma once

#include <string>
#include "models/everyday/everyday_scenario.hpp"
#include "result/findings.hpp"

namespace evsite {

/// To a tenth, with no unit; empty for none.
std::string minutes(std::optional<double> hours);
std::string whole_percent(double share);
std::string ports_text(int ports);
/// "of residents live within 5 minutes' drive of a station".
std::string near_text(const Findings& findings, const EverydayScenario& scenario);

}  // namespace evsite
