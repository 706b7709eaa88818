#pragma once

#include "result/findings.hpp"

namespace evsite {

/// Warns of whatever in a result a planner should not take on trust.
void check_results(const Findings& findings, double target_gap, Journal& journal);

}  // namespace evsite
